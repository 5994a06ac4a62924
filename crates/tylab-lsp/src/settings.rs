//! The settings that a client sends.

use std::error::Error;
use std::path::PathBuf;

use serde_json::Value;
use tylab_driver::Settings;

type Setter = fn(Settings, &str) -> Result<Settings, Box<dyn Error>>;

/// Each key takes a text or a list of texts, as its flag of the command takes them.
const KEYS: [(&str, Setter); 5] = [
    ("engine", |settings, spec| Ok(settings.engine(spec.parse()?))),
    ("language", |settings, name| Ok(settings.language(name)?)),
    ("extensions", |settings, name| Ok(settings.extension(name)?)),
    ("defines", |settings, definition| Ok(settings.define(definition)?)),
    ("libraries", |settings, name| Ok(settings.libraries(name.parse()?))),
];

/// What the client has chosen. A key of its configuration wins over that of its options.
#[derive(Default)]
pub(crate) struct Chosen {
    pub(crate) options: Value,
    pub(crate) configuration: Value,
}

impl Chosen {
    fn values(&self, key: &str) -> impl Iterator<Item = &str> {
        let value = self.configuration.get(key).unwrap_or(&self.options[key]);
        let values = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        values.iter().filter_map(Value::as_str)
    }

    /// The `importDirs`. A relative one starts at each of the client's `folders`, if it has any.
    pub(crate) fn import_folders(&self, folders: &[PathBuf]) -> Vec<PathBuf> {
        let roots = if folders.is_empty() { &[PathBuf::new()] } else { folders };
        let mut all: Vec<PathBuf> = self
            .values("importDirs")
            .flat_map(|it| roots.iter().map(move |root| root.join(it)))
            .collect();
        all.dedup();
        all
    }

    /// `settings` with these, and what is wrong with the values that were left out.
    pub(crate) fn laid_over(
        &self,
        settings: Settings,
        folders: &[PathBuf],
    ) -> (Settings, Vec<String>) {
        let mut settings =
            self.import_folders(folders).into_iter().fold(settings, Settings::import_folder);
        let mut faults = Vec::new();
        for (key, set) in KEYS {
            for value in self.values(key) {
                match set(settings.clone(), value) {
                    Ok(changed) => settings = changed,
                    Err(error) => faults.push(error.to_string()),
                }
            }
        }
        (settings, faults)
    }
}
