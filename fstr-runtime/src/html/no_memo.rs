//! Without threads to keep a table in, each literal text is read anew.

use fstr_grammar::html::{Reason, Scanner};

#[derive(Default)]
pub(super) struct Memo(Scanner);

impl Memo {
    pub(super) fn scanner(&self) -> &Scanner {
        &self.0
    }

    pub(super) fn scanner_mut(&mut self) -> &mut Scanner {
        &mut self.0
    }

    pub(super) fn read(&mut self, text: &str) -> Result<(), Reason> {
        self.0.read(text)
    }
}
