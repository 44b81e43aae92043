//! What a visitor can ask of a value, beyond its description.

#[cfg(feature = "alloc")]
use alloc::string::String;

use super::pretty::Pretty;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;

/// The questions. Each default means that the value has no answer.
///
/// A date describes itself as `datetime.date(2024, 1, 5)`, but `str_format!("{0.day:%A}", event)` needs its `strftime`,
/// and a query needs to know that it is a date. So before the value describes itself, it passes its facts to
/// `Shape::with_facts`. A wrapper such as `Box` describes the value inside it, so the facts pass through wrappers.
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

    /// What the value stands for in a page, a query or a command.
    fn meaning(&self) -> Option<MeaningTag> {
        None
    }

    /// Writes the text that goes with its meaning, in the spelling that a database reads.
    fn spell(&self, _out: &mut Output<'_>) -> Result {
        Ok(())
    }

    /// Calls `found` with the item of that key, if there is one. Returns false unless the value is a map that can look
    /// a key up.
    fn item(&self, _key: &str, _found: &mut dyn FnMut(&dyn Pretty)) -> bool {
        false
    }

    /// Where the value belongs in a sorted set, if its text does not sort rightly: `Decimal('10')` comes after
    /// `Decimal('9')`. Returns the nearest float, or 0 for a value that is no number. Among equal floats, the integers
    /// that are passed to `part` decide, the most significant first.
    fn rank(&self, _part: &mut dyn FnMut(i128)) -> Option<f64> {
        None
    }
}

/// The variants of the public `Meaning` without their text, and some that are not public.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "`Meaning` explains them")]
pub enum MeaningTag {
    Json,
    Date,
    Time,
    DateTime,
    Instant,
    Decimal,
    Result,
    Iterator,
    /// The `None` of an `Option` of a `Template`.
    NoTemplate,
    /// The `None` of an `Option` of an `Html`.
    NoHtml,
    /// A `join`.
    Joined,
    /// An `Identifier`.
    Name,
    Segment,
    Trusted,
    /// The value prints a text of its own, even if it describes itself as a `Result`.
    OwnText,
}

impl Facts for MeaningTag {
    fn meaning(&self) -> Option<MeaningTag> {
        Some(*self)
    }
}

/// The facts of a value that has its own way to take a spec, and perhaps a meaning.
pub(crate) struct Formats<'a>(pub(crate) Formatter<'a>, pub(crate) Option<MeaningTag>);

/// How a value formats itself.
pub(crate) type Formatter<'a> = &'a dyn Fn(&mut Output<'_>, &Spec<'_>) -> Result;

impl Facts for Formats<'_> {
    fn own_format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Option<Result> {
        Some(self.0(out, spec))
    }

    fn meaning(&self) -> Option<MeaningTag> {
        self.1
    }
}

/// The facts of a value that sorts as some integers do, such as an IP address. It may print by a `Display`.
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
