//! `sql::Identifier`.

use crate::types::define::*;

/// The name of a table or column, which no parameter can stand for. It is quoted into the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Identifier<T>(pub T);

impl<T: AsRef<str>> Facts for Identifier<T> {
    fn meaning(&self) -> Option<MeaningTag> {
        Some(MeaningTag::Name)
    }

    fn spell(&self, out: &mut Output<'_>) -> Result {
        out.push_str(self.0.as_ref());
        out.status()
    }
}

impl<T: AsRef<str>> Pretty for Identifier<T> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        shape.with_facts(self, |shape| {
            shape.object("Identifier").positional(self.0.as_ref()).finish()
        })
    }
}
