//! How wide tables may be.

/// For output that is not a terminal.
const DEFAULT: usize = 120;

#[derive(clap::Args)]
pub(super) struct WidthOption {
    /// Fit tables to N columns [default: the terminal's width]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(40..))]
    width: Option<u16>,
}

impl WidthOption {
    pub(super) fn columns(&self) -> usize {
        let terminal = || console::Term::stdout().size_checked().map(|(_, columns)| columns);
        let declared = || std::env::var("COLUMNS").ok()?.parse().ok();
        self.width.or_else(terminal).or_else(declared).map_or(DEFAULT, usize::from)
    }
}
