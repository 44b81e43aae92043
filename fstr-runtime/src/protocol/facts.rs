//! What a value can be asked beyond its description.

#[cfg(feature = "alloc")]
use alloc::string::String;

use super::pretty::Pretty;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;

/// The questions. A value hands this over with `Shape::tell`, before it describes itself, and each default says
/// that it has no answer. Wrappers describe what they hold, so the answers pass through them.
pub(crate) trait Facts {
    /// Writes the value under `spec`, if it has a way of its own.
    fn own_format(&self, _out: &mut Output<'_>, _spec: &Spec<'_>) -> Option<Result> {
        None
    }

    /// Python's `float()`, of a number that is no scalar. It is infinite if the number is too large.
    fn float(&self) -> Option<f64> {
        None
    }

    /// Python's `int()`, of such a number: lower-case digits after any `-`, or why they are too many to make.
    /// The radix is 8, 10 or 16, and only an integer answers to another than 10.
    #[cfg(feature = "alloc")]
    fn integer(&self, _radix: u32) -> Option<Result<String>> {
        None
    }

    /// What it stands for to the consumer of a template.
    fn meaning(&self) -> Option<Sort> {
        None
    }

    /// Writes the text that goes with its meaning, in the spelling that a database reads.
    fn spell(&self, _out: &mut Output<'_>) -> Result {
        Ok(())
    }

    /// Shows `found` the item of that key, if there is one. Returns whether it is a map that needs no scan for that.
    fn item(&self, _key: &str, _found: &mut dyn FnMut(&dyn Pretty)) -> bool {
        false
    }

    /// Its place in an order, if the text that describes it next does not sort so. It returns the nearest float, or 0
    /// if it is no number, and gives `part` the integers that decide among equal ones, the most significant first.
    fn rank(&self, _part: &mut dyn FnMut(i128)) -> Option<f64> {
        None
    }
}

/// A `Meaning` without its text, and a few that are not public.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "`Meaning` explains them")]
pub enum Sort {
    Json,
    Date,
    Time,
    DateTime,
    Instant,
    Decimal,
    Result,
    Iterator,
    NoTemplate,
    /// The `None` of an `Option` of an `Html`.
    NoHtml,
    /// A `join`.
    Joined,
    /// An `Identifier`.
    Name,
    /// It prints a text of its own, so a `Result` that it describes itself as does not show.
    OwnText,
}

impl Facts for Sort {
    fn meaning(&self) -> Option<Sort> {
        Some(*self)
    }
}

/// A way to take a spec, and perhaps a meaning.
pub(crate) struct Formats<'a>(pub(crate) Formatter<'a>, pub(crate) Option<Sort>);

/// How a value formats itself.
pub(crate) type Formatter<'a> = &'a dyn Fn(&mut Output<'_>, &Spec<'_>) -> Result;

impl Facts for Formats<'_> {
    fn own_format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Option<Result> {
        Some(self.0(out, spec))
    }

    fn meaning(&self) -> Option<Sort> {
        self.1
    }
}

/// A value that is no number, and sorts as its integers do. It may print by a `Display`.
pub(crate) struct Ranked<'a>(pub(crate) &'a [i128], pub(crate) Option<&'a dyn core::fmt::Display>);

impl Facts for Ranked<'_> {
    fn own_format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Option<Result> {
        self.1.map(|text| crate::write::display::format_display(text, out, spec))
    }

    fn rank(&self, part: &mut dyn FnMut(i128)) -> Option<f64> {
        self.0.iter().copied().for_each(part);
        Some(0.0)
    }
}
