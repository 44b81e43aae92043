//! Writes the text of a value that has only `Debug`, and stops it before it overflows the stack.

use core::fmt::{self, Write};

use super::stack::{Gauge, can_measure};
use crate::base::error::{Error, Result};
use crate::base::output::Output;

/// The stack that a `Debug` may use however deep in a description it stands.
const RESERVE: usize = 48 << 10;
/// How many brackets may be open where the stack cannot be measured.
const MAX_BRACKETS: usize = 1024;

/// A value's `Debug`, with the stack that the description around it has used.
#[derive(Clone, Copy)]
pub(crate) struct DebugText<'a> {
    pub(super) value: &'a dyn fmt::Debug,
    pub(super) stack: Gauge,
}

impl DebugText<'_> {
    /// Writes `{:?}` of the value, or its start and `...`.
    ///
    /// The only way into a `Debug` that recurses is the writer: an error from that unwinds it.
    pub(crate) fn write(self, out: &mut Output<'_>) -> Result {
        let brackets = (!can_measure()).then_some(0);
        let mut guard = Guard { out, stack: self.stack, brackets, stopped: false };
        let result = write!(guard, "{:?}", self.value);
        if guard.stopped {
            out.push_str("...");
            return out.status();
        }
        out.status().and(result.map_err(Error::from))
    }
}

struct Guard<'o, 'a> {
    out: &'o mut Output<'a>,
    stack: Gauge,
    /// Counted only where they have to stand in for the gauge.
    brackets: Option<usize>,
    stopped: bool,
}

impl Write for Guard<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.stack.read();
        self.stopped |= self.stack.is_spent(RESERVE) || self.brackets > Some(MAX_BRACKETS);
        if self.stopped {
            return Err(fmt::Error);
        }
        if let Some(open) = &mut self.brackets {
            *open += text.matches(['(', '[', '{']).count();
            *open = open.saturating_sub(text.matches([')', ']', '}']).count());
        }
        self.out.write_str(text)
    }
}
