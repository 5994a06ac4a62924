//! What the laboratory asks of a session: the same files under several engines, and without their
//! signatures.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use tylab_check::stages::{self, Begun};
use tylab_check::{Cancel, CheckedModule, Declared, Erased, Report, Statistics};
use tylab_diagnostics::Diagnostic;
use tylab_engines::Spec;
use tylab_project::load::Graph;

use crate::pipeline::imported;
use crate::session::Session;

#[doc(hidden)]
impl Session {
    /// Checks `paths` with each of `engines`. Engines that read the files alike share one reading.
    pub fn check_with_each(&mut self, engines: &[Spec], paths: &[impl AsRef<Path>]) -> Vec<Report> {
        let settings = self.settings().clone();
        let mut readings: Vec<(&Spec, Graph)> = Vec::new();
        let mut reports = Vec::new();
        for engine in engines {
            self.set_settings(settings.clone().engine(engine.clone()));
            let shared = readings.iter().position(|(reader, graph)| suits(graph, reader, engine));
            let position = shared.unwrap_or_else(|| {
                readings.push((engine, self.load(paths)));
                readings.len() - 1
            });
            let report = self.report(&readings[position].1, Statistics::default(), &Cancel::new());
            reports.push(report.expect("nobody else has the switch"));
        }
        self.set_settings(settings);
        reports
    }

    /// For each named module, the errors that are found before `engine` would begin its work.
    pub fn errors_before_inference(
        &mut self,
        engine: &Spec,
        paths: &[impl AsRef<Path>],
    ) -> Vec<(PathBuf, Vec<Diagnostic>)> {
        let (settings, cancel) = (self.settings().clone(), Cancel::new());
        self.set_settings(settings.clone().engine(engine.clone()));
        let graph = self.load(paths);
        let context = self.context(self.threads_for(&graph), &cancel);
        let slots: Vec<OnceLock<(Arc<Declared>, Vec<Diagnostic>)>> =
            graph.nodes.iter().map(|_| OnceLock::new()).collect();
        let declare = |module: usize| {
            let (node, declared) =
                (&graph.nodes[module], |at: usize| Some(slots[at].get()?.0.clone()));
            let imports = node.imports.iter().filter_map(|it| imported(it, declared)).collect();
            let begin = || stages::declare(&node.source, imports, context);
            if let Ok(Begun::Declared(underway)) =
                tylab_threads::guarded(node.source.start(), begin)
            {
                let errors = underway.diagnostics().iter().filter(|it| it.is_error()).cloned();
                slots[module].get_or_init(|| (underway.declared().clone(), errors.collect()));
            }
        };
        context.threads.in_dependency_order(&graph.order, |it| graph.nodes[it].needs(), declare);
        self.set_settings(settings);
        let errors = slots.into_iter().map(|it| it.into_inner().map(|it| it.1).unwrap_or_default());
        graph.nodes[..graph.named].iter().map(|it| it.source.path.clone()).zip(errors).collect()
    }

    /// What the engine of `module` makes of each binding without that one's signature.
    pub fn erase_each_signature(&self, module: &CheckedModule) -> Vec<Erased> {
        module.erase_each_signature(self.context(self.threads(), &Cancel::new()))
    }
}

/// Whether `engine` would read just what `reader` has read into `graph`.
fn suits(graph: &Graph, reader: &Spec, engine: &Spec) -> bool {
    let has_no_directives = || graph.nodes.iter().all(|node| node.source.directives.is_none());
    let is_on_bundled = || graph.nodes.iter().all(|node| node.source.installed.is_none());
    reader.is_class_free() == engine.is_class_free()
        && (reader.is_structural() == engine.is_structural()
            || engine.is_structural() && is_on_bundled())
        && (reader.reads_directives() == engine.reads_directives()
            || reader.reads_directives() && has_no_directives())
}
