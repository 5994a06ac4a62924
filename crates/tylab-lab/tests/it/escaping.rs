//! A user's text stays text in every format.

use expect_test::expect;
use tylab_lab::figure::{self, Content, Edge, Figure, Node, Style};
use tylab_lab::{Comparison, Format};

use crate::{comparison, written};

pub(crate) const OPERATORS: &str = r#"import Prelude hiding ((<>), (&&), (=<<))
a <> _ = a
a && _ = a
a =<< _ = a
a |$| _ = a
a % _ = a
a \|^~# _ = a
under_score = not "</code><script>alert(1)</script>"
"#;

const PATH: &str = "=<b>&\"x\",_.hs";

fn operators() -> Comparison {
    comparison("w", PATH, OPERATORS)
}

fn before(text: &str, end: &str) -> String {
    text.split(end).next().unwrap().to_owned()
}

#[test]
fn csv_quotes_fields_and_defuses_formulas() {
    let text = written(&operators(), Format::Csv);
    let start = r#""'=<b>&""x"",_.hs","#;
    assert!(text.lines().skip(1).all(|line| line.starts_with(start)), "{text}");
    assert!(text.contains(",4,(=<<),w,accepted,a -> b -> a,"), "{text}");
}

#[test]
fn markdown_keeps_its_columns() {
    expect![[r###"
        ## =\<b\>\&"x",\_.hs

        | binding | `w` | relation |
        | --- | --- | --- |
        | `(<>)` | `a -> b -> a` | not compared |
        | `(&&)` | `a -> b -> a` | not compared |
        | `(=<<)` | `a -> b -> a` | not compared |
        | `(\|$\|)` | `a -> b -> a` | not compared |
        | `(%)` | `a -> b -> a` | not compared |
        | <code>(\\\|^\~\#)</code> | `a -> b -> a` | not compared |
        | `under_score` | rejected at 8:15 | none accepts |

    "###]]
    .assert_eq(&before(&written(&operators(), Format::Markdown), "## Totals"));
}

#[test]
fn latex_has_no_bare_special_character() {
    expect![[r#"
        % Needs \usepackage{array,booktabs,longtable}
        \begingroup\footnotesize\frenchspacing\setlength{\tabcolsep}{3pt}
        \begin{longtable}{
          >{\raggedright\arraybackslash}p{\dimexpr\linewidth*180/1000-2\tabcolsep\relax}
          >{\raggedright\arraybackslash}p{\dimexpr\linewidth*250/1000-2\tabcolsep\relax}
          >{\raggedright\arraybackslash}p{\dimexpr\linewidth*194/1000-2\tabcolsep\relax}
        }
        \caption{\texttt{=\allowbreak{}<{}\allowbreak{}b\allowbreak{}>\allowbreak{}\&\allowbreak{}"\allowbreak{}x\allowbreak{}"\allowbreak{},{}\allowbreak{}{\char95}\allowbreak{}.\allowbreak{}h\allowbreak{}s}} \\
        \toprule
        binding & \texttt{w} & relation \\
        \midrule
        \endfirsthead
        \toprule
        binding & \texttt{w} & relation \\
        \midrule
        \endhead
        \texttt{(<{}>)} & \texttt{a -{}> b -{}> a} & not compared \\
        \texttt{(\&\&)} & \texttt{a -{}> b -{}> a} & not compared \\
        \texttt{(=<{}<{})} & \texttt{a -{}> b -{}> a} & not compared \\
        \texttt{(|{\char36}|)} & \texttt{a -{}> b -{}> a} & not compared \\
        \texttt{(\%)} & \texttt{a -{}> b -{}> a} & not compared \\
        \texttt{({\char92}|{\char94}{\char126}\#)} & \texttt{a -{}> b -{}> a} & not compared \\
        \texttt{under{\char95}score} & rejected at 8:15 & none accepts \\
    "#]].assert_eq(&before(&written(&operators(), Format::Latex), "\\bottomrule"));
}

#[test]
fn html_has_none_of_the_users_markup() {
    let page = written(&operators(), Format::Html);
    for escaped in
        ["(&lt;&gt;)", "(&amp;&amp;)", "(=&lt;&lt;)", "&lt;script&gt;", "=&lt;b&gt;&amp;&quot;x"]
    {
        assert!(page.contains(escaped), "{escaped}");
    }
    assert!(!page.contains("<script") && !page.contains("=<b>"));
}

#[test]
fn a_terminal_gets_no_control_characters() {
    let text = written(&comparison("w", "\x1b[2J.hs", "x = ()"), Format::Table { width: 80 });
    assert!(text.starts_with("\u{FFFD}[2J.hs"), "{text:?}");
}

/// A figure of each form, all of whose text is `label`.
fn figures(label: &str) -> [Figure; 4] {
    let node = Node::new(label, Style::Plain);
    let edge = Edge::new(0, 0, label, Style::Plain);
    [
        Content::Text(vec![label.to_owned()]),
        Content::Table(vec![vec![label.to_owned()]]),
        Content::Tree(vec![(0, node.clone())]),
        Content::Graph(vec![node], vec![edge]),
    ]
    .map(|content| Figure::new(label, content))
}

const LABEL: &str = "<> && =<< | % \"\\N\x07";

#[test]
fn svg_shows_labels_as_they_are() {
    for svg in figures(LABEL).iter().map(figure::svg) {
        let shown = svg.matches(">&lt;&gt; &amp;&amp; =&lt;&lt; | % &quot;\\N\u{FFFD}<").count();
        assert!(shown >= 3 && shown == svg.matches('%').count(), "{svg}");
    }
}

#[test]
fn dot_shows_labels_as_they_are() {
    for dot in figures(LABEL).iter().map(figure::dot) {
        let quoted = dot.matches(r#""<> &amp;&amp; =<< | % \"\\N"#).count();
        let in_table = dot.matches(r">&lt;&gt; &amp;&amp; =&lt;&lt; | % &quot;\\N").count();
        assert!(quoted + in_table >= 2 && quoted + in_table == dot.matches('%').count(), "{dot}");
    }
}
