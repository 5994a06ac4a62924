//! Figures for LaTeX: trees as proof trees, and all else as text in columns. No package is needed.
//!
//! All is set in a fixed-width font, so that what fits a line is known without running TeX.

use tylab_names::limits::recurse;

use super::{Content, Edge, Figure, Node, Style, parents, tagged};
use crate::escape;
use crate::grid::{self, Grid};

/// The columns of a line in the class `article`, and the most that one judgement takes of them.
const ROOM: usize = 76;
const WIDEST_JUDGEMENT: usize = 56;

/// The most lines of one proof tree, so that it fits a page.
const TALLEST: usize = 30;

/// The columns between two premises, and those that the name of a derivation takes.
const GAP: usize = 3;
const NAME_WIDTH: usize = 5;

const PROLOGUE: &str = r"% Run pdflatex on this file, or \input it into a document. It needs no package.
\def\tylabend{}
\expandafter\ifx\csname @nodocument\endcsname\relax\else
  \documentclass{article}\def\tylabend{\end{document}}\def\tylabbegin{\begin{document}}
  \expandafter\tylabbegin
\fi
% \tylabrule{name}{lines of the conclusion}{premises}{conclusion}
\providecommand\tylabrule[4]{\begin{tabular}[b]{@{}c@{}}#3\\\hline\rule{0pt}{2.4ex}#4\end{tabular}%
  \raisebox{\dimexpr#2\normalbaselineskip-1ex\relax}{\,\normalfont\scriptsize\textsc{#1}}}
\providecommand\tylabcell[2]{\makebox[\dimexpr#1\fontcharwd\font`x\relax][l]{#2}}
";

pub(crate) fn document(headline: &str, figures: &[Figure]) -> String {
    let mut out = format!("{PROLOGUE}\n{}", block(&prose(headline)));
    for figure in figures {
        let body = match &figure.content {
            Content::Text(lines) => lines.iter().map(|line| prose(line)).collect(),
            Content::Table(rows) => table(rows),
            Content::Tree(rows) => Proofs::new(rows).displays(),
            Content::Graph(nodes, edges) => table(&edge_list(nodes, edges)),
            _ => String::new(),
        };
        let title = with_formulas(&figure.title, escape::latex);
        out += &format!(
            "\n\\medskip{{\\raggedright\\noindent\\textbf{{{title}}}\\par}}\\nopagebreak\\smallskip\n"
        );
        out += &block(&body);
    }
    out + "\\tylabend\n"
}

fn block(body: &str) -> String {
    format!(
        "{{\\footnotesize\\ttfamily\\frenchspacing\\setlength\\parindent{{0pt}}\\setlength\\parskip{{0pt}}\n{body}}}\n"
    )
}

/// The formula for a symbol of the figures.
fn formula(character: char) -> Option<&'static str> {
    Some(match character {
        '⟦' => "[\\![",
        '⟧' => "]\\!]",
        '≡' => "\\equiv",
        '~' => "\\sim",
        _ => return None,
    })
}

/// Escapes `text` by `escape`, but sets each symbol of the figures as a formula one column wide.
fn with_formulas(text: &str, escape: fn(&str) -> String) -> String {
    let (mut out, mut start) = (String::new(), 0);
    for (at, character) in text.char_indices() {
        if let Some(formula) = formula(character) {
            out += &format!("{}\\makebox[.525em]{{${formula}$}}", escape(&text[start..at]));
            start = at + character.len_utf8();
        }
    }
    out + &escape(&text[start..])
}

/// For the fixed-width font.
fn text(text: &str) -> String {
    with_formulas(text, escape::latex_code)
}

/// `text` with what LaTeX sets in several columns written out, so that its width can be counted.
fn spelt_out(text: &str) -> String {
    let spelling = |character: char| match character.to_string() {
        _ if character == '…' => "...".to_owned(),
        alone if formula(character).is_some() || escape::latex_width(&alone) <= 2 => alone,
        _ => format!("<U+{:04X}>", u32::from(character)),
    };
    text.chars().map(spelling).collect()
}

fn prose(line: &str) -> String {
    grid::wrapped(&spelt_out(line), ROOM)
        .into_iter()
        .map(|line| format!("{}\\par\n", text(line)))
        .collect()
}

/// A paragraph for each line, so that a long table can break across pages.
fn table(rows: &[Vec<String>]) -> String {
    let row = |cells: &Vec<String>| cells.iter().map(|cell| spelt_out(cell)).collect();
    let rows: Vec<Vec<String>> = rows.iter().map(row).collect();
    let (grid, mut out) = (Grid::new(&rows).fitted(ROOM), String::new());
    for (number, cells) in grid.cells().enumerate() {
        for line in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            for (cell, width) in cells.iter().zip(grid.widths()) {
                let cell = cell.get(line).copied().unwrap_or_default();
                let indent = "~".repeat(cell.len() - cell.trim_start_matches(' ').len());
                out +=
                    &format!("\\tylabcell{{{}}}{{{indent}{}}}", width + 2, text(cell.trim_start()));
            }
            out += "\\par\n";
        }
        if number == 0 {
            out += "\\smallskip\\hrule\\smallskip\n";
        }
    }
    out
}

fn edge_list(nodes: &[Node], edges: &[Edge]) -> Vec<Vec<String>> {
    let name = |at: usize| super::text::node_name(nodes, at);
    let row = |edge: &Edge| {
        let line = if edge.directed { "-->" } else { "---" };
        let mark = if edge.style == Style::Blamed { " (blamed)" } else { "" };
        vec![name(edge.from), format!("{line} {}{mark}", edge.label), name(edge.to)]
    };
    let is_alone = |&at: &usize| edges.iter().all(|edge| edge.from != at && edge.to != at);
    let alone = (0..nodes.len()).filter(is_alone).map(|at| vec![name(at)]);
    let header = ["from", "edge", "to"].map(String::from).into();
    std::iter::once(header).chain(edges.iter().map(row)).chain(alone).collect()
}

/// LaTeX for a box, with its size in columns and lines.
struct Piece {
    code: String,
    width: usize,
    height: usize,
    /// Whether it has premises, and so is worth a name of its own.
    is_compound: bool,
}

/// Sets a tree as proof trees. A premise that does not fit is given a name and shown apart.
struct Proofs<'t> {
    tree: &'t [(usize, Node)],
    /// For each node, and last for the tree as a whole.
    children: Vec<Vec<usize>>,
    named: Vec<Piece>,
}

impl<'t> Proofs<'t> {
    fn new(tree: &'t [(usize, Node)]) -> Proofs<'t> {
        let mut children = vec![Vec::new(); tree.len() + 1];
        for (child, parent) in parents(tree).into_iter().enumerate() {
            children[parent.unwrap_or(tree.len())].push(child);
        }
        Proofs { tree, children, named: Vec::new() }
    }

    /// Each named derivation comes before its use.
    fn displays(mut self) -> String {
        let roots = self.children[self.tree.len()].clone();
        let roots: Vec<Piece> = roots.into_iter().map(|root| self.piece(root)).collect();
        let named = (1..).zip(&self.named);
        let named = named.map(|(number, it)| {
            format!("$\\mathcal{{D}}_{{{number}}}$:\\par\\nopagebreak\n{}", display(it))
        });
        named.chain(roots.iter().map(display)).collect()
    }

    fn piece(&mut self, at: usize) -> Piece {
        let node = &self.tree[at].1;
        let (tag, label) = tagged(&node.label);
        let (rule, label) = match tag {
            Some(_) if node.label.starts_with('[') => (tag, label),
            _ => (None, node.label.as_str()),
        };
        let conclusion = judgement(label, rule.is_some(), node.style);
        let children = self.children[at].clone();
        if children.is_empty() && rule.is_none() {
            return conclusion;
        }
        let rule = rule.unwrap_or_default();
        let premises = children.into_iter().map(|child| recurse(|| self.piece(child))).collect();
        let room = ROOM.saturating_sub(grid::width(rule) + 2);
        let premises = self.side_by_side(premises, room);
        Piece {
            code: format!(
                "\\tylabrule{{{}}}{{{}}}{{%\n{}}}{{{}}}",
                escape::latex(rule),
                conclusion.height,
                premises.code,
                conclusion.code
            ),
            width: premises.width.max(conclusion.width) + grid::width(rule) + 2,
            height: premises.height + conclusion.height,
            is_compound: premises.width > 0,
        }
    }

    /// Names the largest premises until the others fit `room`, and then fills as few rows as it can.
    fn side_by_side(&mut self, mut premises: Vec<Piece>, room: usize) -> Piece {
        loop {
            let width: usize = premises.iter().map(|it| it.width + GAP).sum();
            let is_too_large = |it: &&mut Piece| {
                it.width > room || it.height > TALLEST || it.is_compound && width > room + GAP
            };
            let largest = premises.iter_mut().filter(is_too_large).max_by_key(|it| it.width);
            let Some(largest) = largest.filter(|it| it.width > NAME_WIDTH || it.height > 1) else {
                break;
            };
            let code = format!("$\\mathcal{{D}}_{{{}}}$", self.named.len() + 1);
            let name = Piece { code, width: NAME_WIDTH, height: 1, is_compound: false };
            self.named.push(std::mem::replace(largest, name));
        }
        let mut rows: Vec<Piece> = Vec::new();
        for premise in premises {
            match rows.last_mut().filter(|row| row.width + GAP + premise.width <= room) {
                Some(row) => {
                    row.code += &format!("\\quad\n{}", premise.code);
                    row.width += GAP + premise.width;
                    row.height = row.height.max(premise.height);
                }
                None => rows.push(premise),
            }
        }
        Piece {
            code: Vec::from_iter(rows.iter().map(|row| row.code.as_str())).join("\\\\[.5ex]\n"),
            width: rows.iter().map(|row| row.width).max().unwrap_or(0),
            height: rows.iter().map(|row| row.height).sum(),
            is_compound: false,
        }
    }
}

fn judgement(label: &str, has_turnstile: bool, style: Style) -> Piece {
    let label = spelt_out(label);
    let lines = grid::wrapped(&label, WIDEST_JUDGEMENT);
    let turnstile = if has_turnstile { "$\\vdash$ " } else { "" };
    let code = Vec::from_iter(lines.iter().map(|line| text(line))).join("\\\\{}");
    let mut code = match lines.len() {
        1 => format!("{{{turnstile}{code}}}"),
        _ => format!("\\begin{{tabular}}[b]{{@{{}}l@{{}}}}{turnstile}{code}\\end{{tabular}}"),
    };
    if style == Style::Blamed {
        code = format!("\\underline{{{code}}}");
    }
    let widest = lines.iter().map(|line| grid::width(line)).max().unwrap_or(0);
    Piece { code, width: widest + 3, height: lines.len(), is_compound: false }
}

fn display(piece: &Piece) -> String {
    format!("\\centerline{{{}}}\\medskip\n", piece.code)
}
