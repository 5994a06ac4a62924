//! The modules that cabal writes for every package.

use crate::package::Description;

const FOLDERS: [&str; 6] = ["Bin", "Lib", "DynLib", "Data", "Libexec", "Sysconf"];
const FACTS: [&str; 3] = ["synopsis", "copyright", "homepage"];

/// The text of `module`, if it is the package's `Paths_NAME` or `PackageInfo_NAME`.
pub(super) fn text(module: &str, package: &Description) -> Option<String> {
    let (kind, name) = module.split_once('_')?;
    if name != package.name.replace('-', "_") {
        return None;
    }
    let constant =
        |name: &str, ty: &str, value: &str| format!("{name} :: {ty}\n{name} = {value}\n");
    let members: String = match kind {
        "Paths" => {
            let folder = |it: &str| constant(&format!("get{it}Dir"), "IO FilePath", "return \".\"");
            FOLDERS.map(folder).concat()
                + &constant("getDataFileName", "FilePath -> IO FilePath", "return")
        }
        "PackageInfo" => {
            FACTS.map(|fact| constant(fact, "String", "\"\"")).concat()
                + &constant("name", "String", &format!("{name:?}"))
        }
        _ => return None,
    };
    let version = constant("version", "Version", &format!("makeVersion {:?}", package.version.0));
    Some(format!(
        "module {module} where\nimport Data.Version (Version, makeVersion)\n{version}{members}"
    ))
}
