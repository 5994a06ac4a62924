//! What a `.cabal` file means: its components, with common stanzas and conditionals put in.

use rustc_hash::FxHashMap;

use super::component::{Component, boolean};
use super::condition::Facts;
use super::fields::{self, Item, entries, words};
use super::{Description, Mistake};
use crate::limits;
use crate::platform::Version;

const COMPONENTS: [&str; 5] =
    ["library", "foreign-library", "executable", "test-suite", "benchmark"];

pub(super) fn read(text: &str, compiler: &Version) -> Result<Description, Mistake> {
    let items = fields::parse(text)?;
    let field = |name: &str| items.iter().find(|item| item.is_field(name));
    let first_word = |item: &Item| words(&item.text, &[]).into_iter().next().unwrap_or_default();
    let mut stanzas = Stanzas {
        facts: Facts { compiler, flags: flags(&items)? },
        common: FxHashMap::default(),
        imported: 0,
    };
    let mut components = Vec::new();
    for item in &items {
        let Some(body) = &item.items else { continue };
        if item.name == "common" {
            stanzas.add_common(item, body)?;
        } else if COMPONENTS.contains(&item.name.as_str()) {
            let is_library = item.name == "library";
            let mut component =
                Component { name: first_word(item), is_library, ..Component::default() };
            set_all(&mut component, stanzas.fields(body)?)?;
            components.push(component);
        } else if !matches!(item.name.as_str(), "flag" | "source-repository" | "custom-setup") {
            // Cabal passes over a section that it does not know, but not over stray words.
            if body.is_empty() {
                return Err(
                    item.mistake(format!("`{}` is neither a field nor a section", item.name))
                );
            }
        }
    }
    if components.is_empty() {
        components = without_sections(&items)?;
    }
    let missing = |name| Mistake { line: 1, message: format!("the field `{name}` is missing") };
    let version = match field("version") {
        Some(item) => {
            let written = first_word(item);
            Version::parse(written.split('-').next().unwrap_or_default())
                .ok_or_else(|| item.mistake(format!("`{written}` is not a version")))?
        }
        None => Version(vec![0]),
    };
    let is_simple = |item: &Item| first_word(item).eq_ignore_ascii_case("simple");
    Ok(Description {
        name: field("name").map(first_word).ok_or_else(|| missing("name"))?,
        version,
        has_own_build: field("build-type").is_some_and(|item| !is_simple(item)),
        components,
    })
}

fn flags(items: &[Item]) -> Result<FxHashMap<String, bool>, Mistake> {
    let flag = |item: &Item| {
        let default = item.items.iter().flatten().find(|field| field.is_field("default"));
        let value = default.map(|field| boolean(&field.text).map_err(|why| field.mistake(why)));
        Ok((item.text.to_lowercase(), value.transpose()?.unwrap_or(true)))
    };
    items.iter().filter(|item| item.name == "flag" && item.items.is_some()).map(flag).collect()
}

fn set_all<'a>(
    component: &mut Component,
    fields: impl IntoIterator<Item = &'a Item>,
) -> Result<(), Mistake> {
    let set =
        |field: &Item| component.set(&field.name, &field.text).map_err(|why| field.mistake(why));
    fields.into_iter().try_for_each(set)
}

struct Stanzas<'a> {
    facts: Facts<'a>,
    /// The fields that each common stanza comes to.
    common: FxHashMap<String, Vec<&'a Item>>,
    /// How many bytes have been imported from those.
    imported: usize,
}

impl<'a> Stanzas<'a> {
    fn add_common(&mut self, head: &Item, body: &'a [Item]) -> Result<(), Mistake> {
        let fields = self.fields(body)?;
        self.common.insert(head.text.clone(), fields);
        Ok(())
    }

    fn import(&mut self, import: &Item) -> Result<Vec<&'a Item>, Mistake> {
        let mut fields = Vec::new();
        for name in entries(&import.text) {
            let unknown = || import.mistake(format!("no common stanza `{name}` comes before"));
            let stanza = self.common.get(name).ok_or_else(unknown)?;
            self.imported +=
                stanza.iter().map(|it| size_of::<Item>() + it.text.len()).sum::<usize>();
            if self.imported > limits::COMPONENTS_SIZE {
                return Err(import.mistake("the imports of common stanzas come to too much text"));
            }
            fields.extend(stanza);
        }
        Ok(fields)
    }

    /// The fields of `body` that apply, in order.
    fn fields(&mut self, body: &'a [Item]) -> Result<Vec<&'a Item>, Mistake> {
        let mut fields = Vec::new();
        // While a conditional may go on, whether one of its branches has been taken.
        let mut is_settled: Option<bool> = None;
        for item in body {
            let before = is_settled.take();
            let Some(branch) = &item.items else {
                if item.name == "import" {
                    fields.extend(self.import(item)?);
                } else {
                    fields.push(item);
                }
                continue;
            };
            let holds = || self.facts.satisfy(&item.text).map_err(|why| item.mistake(why));
            let is_taken = match (item.name.as_str(), before) {
                ("if", _) => holds()?,
                ("elif", Some(settled)) => holds()? && !settled,
                ("else", Some(settled)) => !settled,
                ("elif" | "else", None) => {
                    return Err(item.mistake(format!("this `{}` follows no `if`", item.name)));
                }
                _ => return Err(item.mistake(format!("`{}` needs a `:` to be a field", item.name))),
            };
            is_settled = match item.name.as_str() {
                "if" => Some(is_taken),
                "elif" => Some(is_taken || before == Some(true)),
                _ => None,
            };
            if is_taken {
                fields.extend(self.fields(branch)?);
            }
        }
        Ok(fields)
    }
}

/// In the oldest form the first fields describe the library, and each field `executable` starts a
/// program. All of them have the first `build-depends`.
fn without_sections(items: &[Item]) -> Result<Vec<Component>, Mistake> {
    let mut components: Vec<Component> = Vec::new();
    let mut dependencies = Vec::new();
    for group in items.chunk_by(|_, next| !next.is_field("executable")) {
        let is_library = !group[0].is_field("executable");
        let name = if is_library { String::new() } else { group[0].text.clone() };
        let mut component = Component {
            name,
            is_library,
            dependencies: dependencies.clone(),
            ..Component::default()
        };
        set_all(&mut component, group.iter().filter(|item| item.items.is_none()))?;
        if is_library {
            dependencies.clone_from(&component.dependencies);
        }
        if !is_library || !component.exposed_modules.is_empty() {
            components.push(component);
        }
    }
    Ok(components)
}
