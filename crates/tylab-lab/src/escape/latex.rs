//! Any text as LaTeX that pdflatex takes with no package.

use super::plain;

/// Characters of LaTeX's mathematics, each followed by its name there.
const MATHEMATICS: &str = "α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota \
    κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho ς varsigma σ sigma τ tau υ upsilon φ varphi χ chi \
    ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega \
    ⊥ bot ⊤ top → rightarrow ← leftarrow ↔ leftrightarrow ↦ mapsto ⇒ Rightarrow ⇐ Leftarrow \
    ⇔ Leftrightarrow ∀ forall ∃ exists ∘ circ ∙ bullet • bullet · cdot × times ÷ div ± pm ≠ neq \
    ≤ leq ≥ geq ≡ equiv ≈ approx ∼ sim ≼ preceq ⪯ preceq ⪰ succeq ∈ in ∉ notin ⊂ subset ⊆ subseteq \
    ⊑ sqsubseteq ⊒ sqsupseteq ∪ cup ∩ cap ⊔ sqcup ⊓ sqcap ∧ wedge ∨ vee ¬ neg ⊕ oplus ⊗ otimes \
    ⊢ vdash ∅ emptyset ∞ infty ★ star ⋆ star ⟨ langle ⟩ rangle ✗ times ′ prime ℓ ell";

/// The letters beyond ASCII that every font encoding can set.
const ACCENTED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿŒœŠšŽžČč";

/// For running text. The empty groups keep ligatures such as `--` from forming.
pub(crate) fn latex(text: &str) -> String {
    let spelling = |character| match character {
        '\\' => "\\textbackslash{}".to_owned(),
        '{' | '}' | '%' | '&' | '#' | '$' | '_' => format!("\\{character}"),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '|' => "\\textbar{}".to_owned(),
        '`' => "\\textasciigrave{}".to_owned(),
        '\'' => "\\textquotesingle{}".to_owned(),
        '[' | '*' => format!("{{{character}}}"),
        '-' => "-{}".to_owned(),
        _ => of_any_font(character),
    };
    plain(text).chars().map(spelling).collect()
}

/// For the argument of `\texttt`. Its font has all of ASCII, each character at its own number.
pub(crate) fn latex_code(text: &str) -> String {
    let spelling = |character| match character {
        '%' | '&' | '#' => format!("\\{character}"),
        '\\' | '{' | '}' | '$' | '_' | '^' | '~' | '`' => format!("{{\\char{}}}", character as u32),
        '-' | '<' | ',' => format!("{character}{{}}"),
        _ => of_any_font(character),
    };
    plain(text).chars().map(spelling).collect()
}

/// How many characters of a typewriter font it takes, at the most, to set `text`.
pub(crate) fn latex_width(text: &str) -> usize {
    let width = |character: char| match character {
        _ if character.is_ascii() || ACCENTED.contains(character) => 1,
        _ if beyond_ascii(character).is_some() => 2,
        _ => code_point(character).len(),
    };
    text.chars().map(width).sum()
}

fn of_any_font(character: char) -> String {
    if character.is_ascii() || ACCENTED.contains(character) {
        return character.to_string();
    }
    beyond_ascii(character).unwrap_or_else(|| format!("\\texttt{{{}}}", code_point(character)))
}

/// What stands for a character that LaTeX's own fonts lack.
fn code_point(character: char) -> String {
    format!("<U+{:04X}>", character as u32)
}

fn beyond_ascii(character: char) -> Option<String> {
    let math = |formula: &str| format!("\\ensuremath{{{formula}}}");
    Some(match character {
        '…' => "\\ldots{}".to_owned(),
        '–' => "\\textrm{--}".to_owned(),
        '‘' | '’' => "\\textrm{'}".to_owned(),
        '∷' => "::".to_owned(),
        '✓' => math("\\ifdefined\\checkmark\\checkmark\\else\\surd\\fi"),
        '₀'..='₉' => math(&format!("{{}}_{}", character as u32 - '₀' as u32)),
        _ => {
            let mut words = MATHEMATICS.split(' ').skip_while(|word| !word.starts_with(character));
            math(&format!("\\{}", words.nth(1)?))
        }
    })
}
