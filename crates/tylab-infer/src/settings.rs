//! An engine's options, as `key=value,…` gives them.

use std::fmt;

/// An option that an engine takes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Setting {
    /// Its name.
    pub key: &'static str,
    /// Its values, the default first.
    pub values: &'static [&'static str],
    /// Further values, of which several may be joined by `+`.
    pub parts: &'static [&'static str],
    /// What it does, in a few words.
    pub help: &'static str,
}

impl Setting {
    /// Whether Haskell is read with type classes, or with the class-free Prelude. It is for the
    /// front end to obey.
    pub const OVERLOADING: Setting =
        Setting::new("overloading", &["true", "false"], "false: a Prelude without classes");

    /// An option that takes one of `values`, by default the first.
    pub const fn new(
        key: &'static str,
        values: &'static [&'static str],
        help: &'static str,
    ) -> Setting {
        Setting { key, values, parts: &[], help }
    }

    /// Lets it also take any of `parts`, joined by `+`.
    #[must_use]
    pub const fn or_joined(self, parts: &'static [&'static str]) -> Setting {
        Setting { parts, ..self }
    }

    fn admits(&self, value: &str) -> bool {
        self.values.contains(&value) || value.split('+').all(|part| self.parts.contains(&part))
    }
}

/// A value for each of an engine's options.
#[derive(Clone, PartialEq, Eq, Hash, Debug, Default)]
pub struct Settings(Vec<(&'static str, String)>);

/// An unknown key or value. The message lists the valid ones.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct SettingError(String);

impl fmt::Display for SettingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for SettingError {}

impl Settings {
    /// Reads `key=value,…`, which may be empty, against the options that there are.
    pub fn parse(text: &str, known: &[Setting]) -> Result<Settings, SettingError> {
        let default = |it: &Setting| (it.key, it.values.first().copied().unwrap_or("").to_owned());
        let mut settings: Vec<_> = known.iter().map(default).collect();
        for pair in text.split(',').map(str::trim).filter(|pair| !pair.is_empty()) {
            let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
            let Some(at) = known.iter().position(|setting| setting.key == key) else {
                let keys: Vec<_> = known.iter().map(|setting| setting.key).collect();
                return Err(SettingError(match keys.is_empty() {
                    true => format!("there is no option `{key}`: this engine takes none"),
                    false => {
                        format!("there is no option `{key}`; the options are {}", keys.join(", "))
                    }
                }));
            };
            if !known[at].admits(value) {
                let mut valid = known[at].values.join(", ");
                if !known[at].parts.is_empty() {
                    valid +=
                        &format!(", or any of these joined by +: {}", known[at].parts.join(", "));
                }
                return Err(SettingError(format!(
                    "`{key}` cannot be `{value}`; its values are {valid}"
                )));
            }
            settings[at].1 = value.to_owned();
        }
        Ok(Settings(settings))
    }

    /// The value of an option, if the engine has it.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.iter().find(|(known, _)| *known == key).map(|(_, value)| value.as_str())
    }

    /// Whether an option has this value.
    pub fn is(&self, key: &str, value: &str) -> bool {
        self.get(key) == Some(value)
    }
}
