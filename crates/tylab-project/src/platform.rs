//! Versions, and the names of the platform, which conditions in descriptions and in CPP ask about.

use std::fmt;

/// The version of a package or of the compiler.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct Version(pub(crate) Vec<u32>);

impl Version {
    /// Reads numbers with dots between.
    pub(crate) fn parse(text: &str) -> Option<Version> {
        text.split('.').map(|part| part.parse().ok()).collect::<Option<_>>().map(Version)
    }

    /// The number at `position`, or zero if the version is shorter.
    pub(crate) fn part(&self, position: usize) -> u32 {
        self.0.get(position).copied().unwrap_or(0)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<String> = self.0.iter().map(u32::to_string).collect();
        f.write_str(&parts.join("."))
    }
}

/// GHC's name for this operating system.
pub(crate) fn system() -> &'static str {
    system_called(std::env::consts::OS)
}

/// GHC's name for this processor.
pub(crate) fn architecture() -> &'static str {
    architecture_called(std::env::consts::ARCH)
}

/// GHC's name for an operating system that may have others.
pub(crate) fn system_called(name: &str) -> &str {
    match name {
        "windows" | "win32" | "cygwin32" => "mingw32",
        "macos" | "osx" => "darwin",
        "solaris" => "solaris2",
        _ => name,
    }
}

/// GHC's name for a processor that may have others.
pub(crate) fn architecture_called(name: &str) -> &str {
    match name {
        "x86" | "i486" | "i586" | "i686" => "i386",
        "amd64" => "x86_64",
        "arm64" => "aarch64",
        "ppc" => "powerpc",
        "ppc64" => "powerpc64",
        _ => name,
    }
}
