//! Where a module belongs, and the language and macros that it gets from there.

use std::path::Path;

use tylab_syntax::Edition;

use super::catalogue::{Catalogue, ComponentId};
use super::toolchain::Toolchain;
use crate::cpp::Macros;
use crate::setup::Setup;

/// What a module's imports are resolved against.
#[derive(Clone)]
pub(super) struct Home {
    /// `None` for a loose file.
    pub(super) component: Option<ComponentId>,
    pub(super) toolchain: Toolchain,
}

impl Catalogue<'_> {
    pub(super) fn home_in(&self, component: ComponentId) -> Home {
        Home { component: Some(component), toolchain: self[component.package].toolchain.clone() }
    }

    /// What holds for the modules of `home`. The user's options come after those of a package.
    pub(super) fn setup(&mut self, home: &Home) -> Setup {
        let macros = Macros::of_compiler(&home.toolchain.compiler());
        let mut setup = Setup { macros, ..Setup::default() };
        if let Some(component) = home.component {
            self.add_component(component, &home.toolchain, &mut setup);
        } else {
            for package in home.toolchain.exposed_packages() {
                setup
                    .macros
                    .add_dependency(&package.package, home.toolchain.version(&package).as_ref());
            }
        }
        if let Some(edition) = self.options.edition {
            setup.extensions = setup.extensions.in_edition(edition);
        }
        setup.name_extensions(&self.options.extensions);
        setup.obey(&self.options.definitions, Path::new(""));
        setup
    }

    fn add_component(&mut self, id: ComponentId, toolchain: &Toolchain, setup: &mut Setup) {
        let package = self[id.package].clone();
        let (component, folder) = (package.component(id), &package.folder.shown);
        // This is cabal's default, whatever that of the compiler is.
        let edition = component.language.unwrap_or(Edition::Haskell98);
        setup.extensions = setup.extensions.in_edition(edition);
        setup.name_extensions(&component.extensions);
        setup.lacks_headers = package.description.has_own_build;
        setup.include_folders.extend(component.include_folders.iter().map(|it| folder.join(it)));
        for dependency in &component.dependencies {
            let in_project = self.in_project(id.package, dependency);
            let installed = toolchain.version(dependency).filter(|_| in_project.is_none());
            let elsewhere =
                || self.elsewhere(id.package, dependency).filter(|_| installed.is_none());
            let source = in_project.or_else(elsewhere).map(|it| (&self[it.package], it));
            let version =
                source.map(|(other, _)| &other.description.version).or(installed.as_ref());
            setup.macros.add_dependency(&dependency.package, version);
            setup.lacks_headers |= version.is_none();
            if let Some((other, library)) = source {
                let folders = other.component(library).include_folders.iter();
                setup.include_folders.extend(folders.map(|it| other.folder.shown.join(it)));
            }
        }
        setup.macros.add_current_package(&package.description.name, &package.description.version);
        setup.obey(&component.cpp_options, folder);
        setup.include_folders.push(folder.clone());
        setup.include_folders.extend(toolchain.include_folders(&component.dependencies));
    }
}
