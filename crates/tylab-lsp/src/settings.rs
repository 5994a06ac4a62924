//! The settings that a client sends.

use std::error::Error;

use serde_json::Value;
use tylab_driver::Settings;

type Setter = fn(Settings, &str) -> Result<Settings, Box<dyn Error>>;

/// Each key takes a text or a list of texts, as its flag of the command takes them.
const KEYS: [(&str, Setter); 6] = [
    ("engine", |settings, spec| Ok(settings.engine(spec.parse()?))),
    ("importDirs", |settings, folder| Ok(settings.import_folder(folder))),
    ("language", |settings, name| Ok(settings.language(name)?)),
    ("extensions", |settings, name| Ok(settings.extension(name)?)),
    ("defines", |settings, definition| Ok(settings.define(definition)?)),
    ("libraries", |settings, name| Ok(settings.libraries(name.parse()?))),
];

/// `settings` with what the client has `chosen`, and what is wrong with the values that were left out.
pub(crate) fn laid_over(mut settings: Settings, chosen: &Value) -> (Settings, Vec<String>) {
    let mut faults = Vec::new();
    for (key, set) in KEYS {
        let values =
            chosen[key].as_array().map_or(std::slice::from_ref(&chosen[key]), Vec::as_slice);
        for value in values.iter().filter_map(Value::as_str) {
            match set(settings.clone(), value) {
                Ok(changed) => settings = changed,
                Err(error) => faults.push(error.to_string()),
            }
        }
    }
    (settings, faults)
}
