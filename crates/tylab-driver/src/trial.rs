//! Checking texts that the user has not written, to see what an edit would do.

use std::path::Path;

use tylab_check::Report;

use crate::session::Session;

impl Session {
    /// Checks `paths` as if some files had these `texts`, without fixes. It takes from the session's
    /// results and leaves them as they were, so the next check loses nothing by it.
    #[doc(hidden)]
    pub fn check_with(&mut self, paths: &[&Path], texts: &[(&Path, &str)]) -> Report {
        let previous = self.previous.clone();
        let tries_fixes = std::mem::replace(&mut self.settings.fixes, false);
        let report = self.tentatively(|session| {
            for (path, text) in texts {
                session.set_buffer(path, *text);
            }
            session.check(paths)
        });
        (self.previous, self.settings.fixes) = (previous, tries_fixes);
        report
    }
}
