//! What a `package.yaml` means, in the terms of the `.cabal` file that hpack would make of it.

use std::rc::Rc;

use tylab_syntax::Edition;

use super::component::{Component, boolean, is_module_name};
use super::condition::Facts;
use super::yaml::{Documents, Node, Value};
use super::{Description, Mistake};
use crate::limits;
use crate::platform::Version;

/// `beside` gives the text of a file by its path from the package's folder. A package without a
/// name has that of its `folder`.
pub(super) fn read(
    text: &str,
    folder: &str,
    compiler: &Version,
    beside: &dyn Fn(&str) -> Option<String>,
) -> Result<Description, Mistake> {
    let mut documents = Documents::new(beside);
    let root = documents.parse(text)?;
    if !matches!(root.value, Value::Map(_)) {
        return Err(root.mistake("a package is described by fields, such as `name: demo`"));
    }
    let mut layers = Vec::new();
    add_with_defaults(root.clone(), &mut documents, &mut layers)?;
    let last = |key: &str| layers.iter().rev().find_map(|layer| layer.get(key));
    let name = last("name").and_then(Node::text).unwrap_or(folder).to_owned();
    let version = match last("version") {
        Some(node) => {
            node.text().and_then(Version::parse).ok_or(node.mistake("this is not a version"))?
        }
        None => Version(vec![0, 0, 0]),
    };
    let flags = layers.iter().filter_map(|layer| layer.get("flags")).flat_map(Node::pairs);
    let flags = flags.map(|(name, flag)| {
        let default = flag.get("default").and_then(Node::text).map_or(Ok(true), boolean);
        Ok((name.to_lowercase(), default.map_err(|why| flag.mistake(why))?))
    });
    let facts = Facts { compiler, flags: flags.collect::<Result<_, Mistake>>()? };
    let mut common = Draft::default();
    layers.iter().try_for_each(|layer| common.obey(layer, &facts))?;
    let mut components = Vec::new();
    for (own_name, is_library, section) in layers.iter().flat_map(|layer| sections(layer, &name)) {
        if components.len() * root.size > limits::COMPONENTS_SIZE {
            return Err(section.mistake("there are too many components for so many common fields"));
        }
        let mut draft = common.clone();
        let mut own_layers = Vec::new();
        add_with_defaults(section, &mut documents, &mut own_layers)?;
        own_layers.iter().try_for_each(|layer| draft.obey(layer, &facts))?;
        components.push(draft.finish(own_name, is_library));
    }
    let build_type = last("build-type").and_then(Node::text);
    let has_own_build =
        last("custom-setup").is_some() || build_type.is_some_and(|it| it != "Simple");
    Ok(Description { name, version, has_own_build, components })
}

/// Adds the local files that `node` names as its `defaults`, and then `node`.
fn add_with_defaults(
    node: Rc<Node>,
    documents: &mut Documents<'_>,
    layers: &mut Vec<Rc<Node>>,
) -> Result<(), Mistake> {
    for entry in node.get("defaults").map(Node::elements).unwrap_or_default() {
        let Some(path) = entry.get("local").and_then(Node::text) else { continue };
        let defaults = documents.parse_file(path).map_err(|why| entry.mistake(why))?;
        add_with_defaults(defaults, documents, layers)
            .map_err(|inner| entry.mistake(inner.message))?;
    }
    layers.push(node);
    Ok(())
}

/// The name of each component, whether it is a library, and its fields.
fn sections(root: &Node, package: &str) -> Vec<(String, bool, Rc<Node>)> {
    let mut sections = Vec::new();
    for (key, node) in root.pairs() {
        match key.as_str() {
            "library" => sections.push((String::new(), true, node.clone())),
            "executable" => sections.push((package.to_owned(), false, node.clone())),
            "internal-libraries" | "executables" | "tests" | "benchmarks" => {
                let is_library = key == "internal-libraries";
                let named = node.pairs().iter();
                sections.extend(named.map(|(name, it)| (name.clone(), is_library, it.clone())));
            }
            _ => {}
        }
    }
    sections
}

#[derive(Clone, Default)]
struct Draft {
    component: Component,
    lists_exposed: bool,
    lists_others: bool,
}

impl Draft {
    fn obey(&mut self, section: &Node, facts: &Facts<'_>) -> Result<(), Mistake> {
        for (key, node) in section.pairs() {
            self.lists_exposed |= key == "exposed-modules";
            self.lists_others |= key == "other-modules";
            self.obey_field(key, node)?;
        }
        // What a conditional lists is added to what hpack finds.
        let lists = (self.lists_exposed, self.lists_others);
        for conditional in section.get("when").map(Node::elements).unwrap_or_default() {
            let condition = conditional.get("condition").and_then(Node::text);
            let condition = condition.ok_or(conditional.mistake("`when` needs a `condition`"))?;
            let holds = facts.satisfy(condition).map_err(|why| conditional.mistake(why))?;
            let branch = match holds {
                true => conditional.get("then").or(Some(conditional)),
                false => conditional.get("else"),
            };
            branch.map(|branch| self.obey(branch, facts)).transpose()?;
        }
        (self.lists_exposed, self.lists_others) = lists;
        Ok(())
    }

    fn obey_field(&mut self, key: &str, node: &Node) -> Result<(), Mistake> {
        let field = match key {
            "dependencies" => return self.add_dependencies(node),
            "source-dirs" => "hs-source-dirs",
            "language" => "default-language",
            "main" => "main-is",
            "generated-exposed-modules" | "generated-other-modules" => "autogen-modules",
            "include-dirs" | "default-extensions" | "cpp-options" | "ghc-options" | "buildable"
            | "exposed-modules" | "other-modules" | "reexported-modules" | "signatures" => key,
            _ => return Ok(()),
        };
        for element in node.elements() {
            let text =
                element.text().ok_or(element.mistake(format!("`{key}` takes plain text")))?;
            let value = match field {
                "hs-source-dirs" | "include-dirs" => format!("{text:?}"),
                "main-is" => format!("{:?}", main_file(text)),
                _ => text.to_owned(),
            };
            self.set(field, &value, element)?;
        }
        Ok(())
    }

    /// Dependencies are a list of texts or of mappings with a `name`, or one mapping from names.
    fn add_dependencies(&mut self, node: &Node) -> Result<(), Mistake> {
        let mut named: Vec<(&str, &Node)> =
            node.pairs().iter().map(|(it, node)| (&**it, &**node)).collect();
        if named.is_empty() && !matches!(node.value, Value::Map(_)) {
            for element in node.elements() {
                let name = element.get("name").unwrap_or(element).text();
                named.push((name.ok_or(element.mistake("a dependency needs a name"))?, element));
            }
        }
        for (name, details) in named {
            self.set("build-depends", name, details)?;
            let mixins = details.get("mixin").map(Node::elements).unwrap_or_default();
            for mixin in mixins.into_iter().filter_map(Node::text) {
                self.set("mixins", &format!("{name} {mixin}"), details)?;
            }
        }
        Ok(())
    }

    fn set(&mut self, field: &str, value: &str, node: &Node) -> Result<(), Mistake> {
        self.component.set(field, value).map_err(|why| node.mistake(why))
    }

    fn finish(self, name: String, is_library: bool) -> Component {
        let Draft { component, lists_exposed, lists_others } = self;
        let lists_all = lists_others && (lists_exposed || !is_library);
        Component {
            name,
            is_library,
            takes_all: !lists_all && !component.source_folders.is_empty(),
            language: component.language.or(Some(Edition::Haskell2010)),
            ..component
        }
    }
}

/// `main` names a file, a module, or a function in a module.
fn main_file(main: &str) -> String {
    let module = match main.rsplit_once('.') {
        Some((_, "hs" | "lhs" | "hsc")) => return main.to_owned(),
        Some((module, _)) if !is_module_name(main) => module,
        _ => main,
    };
    module.replace('.', "/") + ".hs"
}
