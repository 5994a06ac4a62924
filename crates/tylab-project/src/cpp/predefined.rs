//! The macros that GHC and cabal define, and those of the headers that come with GHC.
//!
//! The platform is the one that tylab runs on.

use super::Macros;
use crate::platform::{self, Version};

/// The types of C that GHC's headers describe, with the types of Haskell that stand for them.
const C_TYPES: [(&str, &str); 24] = [
    ("CHAR", "Int8"),
    ("SIGNED_CHAR", "Int8"),
    ("UNSIGNED_CHAR", "Word8"),
    ("BOOL", "Word8"),
    ("SHORT", "Int16"),
    ("UNSIGNED_SHORT", "Word16"),
    ("INT", "Int32"),
    ("UNSIGNED_INT", "Word32"),
    ("WCHAR_T", "Int32"),
    ("LONG", "Int64"),
    ("UNSIGNED_LONG", "Word64"),
    ("LONG_LONG", "Int64"),
    ("UNSIGNED_LONG_LONG", "Word64"),
    ("SIZE_T", "Word64"),
    ("SSIZE_T", "Int64"),
    ("PTRDIFF_T", "Int64"),
    ("INTPTR_T", "Int64"),
    ("UINTPTR_T", "Word64"),
    ("INTMAX_T", "Int64"),
    ("UINTMAX_T", "Word64"),
    ("TIME_T", "Int64"),
    ("OFF_T", "Int64"),
    ("FLOAT", "Float"),
    ("DOUBLE", "Double"),
];

impl Macros {
    /// Defines a macro of our own. Its name may hold that of a package, which may be no C name.
    fn set(&mut self, definition: std::fmt::Arguments<'_>) {
        self.define(&definition.to_string()).ok();
    }

    /// What GHC defines in every module.
    pub(crate) fn of_compiler(version: &Version) -> Macros {
        let mut macros = Macros::default();
        let [major, minor, patch, subpatch] = [0, 1, 2, 3].map(|position| version.part(position));
        let number = u64::from(major) * 100 + u64::from(minor);
        macros.set(format_args!("__GLASGOW_HASKELL__ {number}"));
        macros.set(format_args!("__GLASGOW_HASKELL_FULL_VERSION__ \"{version}\""));
        macros.set(format_args!("__GLASGOW_HASKELL_PATCHLEVEL1__ {patch}"));
        macros.set(format_args!(
            "MIN_VERSION_GLASGOW_HASKELL(a,b,c,d) ((a)*100+(b) < {number} || (a)*100+(b) == {number} \
             && ((c) < {patch} || (c) == {patch} && (d) <= {subpatch}))"
        ));
        for name in ["__GLASGOW_HASKELL_TH__", "__IO_MANAGER_MIO__"] {
            macros.set(format_args!("{name} 1"));
        }
        for role in ["HOST", "BUILD"] {
            macros.set(format_args!("{}_{role}_OS 1", platform::system()));
            macros.set(format_args!("{}_{role}_ARCH 1", platform::architecture()));
        }
        // A check must not depend on the clock.
        macros.set(format_args!("__DATE__ \"Jan  1 1970\""));
        macros.set(format_args!("__TIME__ \"00:00:00\""));
        macros.add_version("TOOL_VERSION_ghc", Some(version));
        macros
    }

    /// What cabal defines for a dependency. One without a version counts as its newest.
    pub(crate) fn add_dependency(&mut self, package: &str, version: Option<&Version>) {
        self.add_version(&format!("VERSION_{}", package.replace('-', "_")), version);
    }

    /// What cabal defines for the package that is being built.
    pub(crate) fn add_current_package(&mut self, package: &str, version: &Version) {
        self.add_dependency(package, Some(version));
        self.set(format_args!("CURRENT_PACKAGE_VERSION \"{version}\""));
        for name in ["CURRENT_PACKAGE_KEY", "CURRENT_COMPONENT_ID"] {
            self.set(format_args!("{name} \"{package}-{version}-inplace\""));
        }
    }

    fn add_version(&mut self, name: &str, version: Option<&Version>) {
        let Some(version) = version else {
            self.set(format_args!("{name} \"newest\""));
            return self.set(format_args!("MIN_{name}(a,b,c) 1"));
        };
        let [x, y, z] = [0, 1, 2].map(|position| version.part(position));
        self.set(format_args!("{name} \"{version}\""));
        self.set(format_args!(
            "MIN_{name}(a,b,c) ((a) < {x} || (a) == {x} && ((b) < {y} || (b) == {y} && (c) <= {z}))"
        ));
    }

    fn add_size(&mut self, name: &str, bytes: usize) {
        self.set(format_args!("SIZEOF_{name} {bytes}"));
        self.set(format_args!("ALIGNMENT_{name} {bytes}"));
    }

    fn add_c_sizes(&mut self) {
        for (name, haskell) in C_TYPES {
            let bits = haskell.trim_start_matches(char::is_alphabetic).parse();
            self.add_size(name, bits.unwrap_or(if haskell == "Float" { 32 } else { 64 }) / 8);
        }
        for bytes in [1, 2, 4, 8] {
            self.add_size(&format!("INT{}_T", bytes * 8), bytes);
            self.add_size(&format!("UINT{}_T", bytes * 8), bytes);
        }
        self.add_size("VOID_P", size_of::<usize>());
        if cfg!(target_endian = "big") {
            self.set(format_args!("WORDS_BIGENDIAN 1"));
        }
    }

    fn add_haskell_sizes(&mut self) {
        let word = size_of::<usize>();
        for name in ["HSINT", "HSWORD", "HSPTR", "HSFUNPTR", "HSSTABLEPTR"] {
            self.add_size(name, word);
        }
        for (name, bytes) in [("HSCHAR", 4), ("HSFLOAT", 4), ("HSDOUBLE", 8)] {
            self.add_size(name, bytes);
        }
        for bytes in [1, 2, 4, 8] {
            self.add_size(&format!("INT{}", bytes * 8), bytes);
            self.add_size(&format!("WORD{}", bytes * 8), bytes);
        }
        self.set(format_args!("WORD_SIZE_IN_BITS {}", usize::BITS));
        self.set(format_args!("WORD_SIZE_IN_BITS_FLOAT {}.0", usize::BITS));
        self.set(format_args!("TAG_BITS {}", word.ilog2()));
        self.set(format_args!("TAG_MASK {}", word - 1));
    }

    fn add_platform(&mut self) {
        let (architecture, system) = (platform::architecture(), platform::system());
        for role in ["HOST", "BUILD"] {
            self.set(format_args!("{role}_ARCH \"{architecture}\""));
            self.set(format_args!("{role}_OS \"{system}\""));
            self.set(format_args!("{role}_VENDOR \"unknown\""));
        }
    }
}

/// Defines the macros of one of GHC's or cabal's headers. False if `name` is none of those.
pub(super) fn include(name: &str, macros: &mut Macros) -> bool {
    match name {
        "MachDeps.h" => {
            macros.add_c_sizes();
            macros.add_haskell_sizes();
            macros.add_platform();
        }
        "ghcconfig.h" => {
            macros.add_c_sizes();
            macros.add_platform();
        }
        "ghcautoconf.h" => macros.add_c_sizes(),
        "ghcplatform.h" => macros.add_platform(),
        "HsBaseConfig.h" => {
            C_TYPES.iter().for_each(|(c, haskell)| macros.set(format_args!("HTYPE_{c} {haskell}")));
        }
        // Every module has these already.
        _ => return name == "ghcversion.h" || name.ends_with("cabal_macros.h"),
    }
    true
}
