//! What the run-time products may ask of a value beyond its description. See `Shape::asked`.

use alloc::string::String;

use crate::base::error::Result;

/// The only key of interest, for a map that can find it without a scan.
pub(crate) struct WantedKey(pub(crate) String);

/// Python's `float()`, of a number that is no scalar. It is infinite if the number is too large.
pub(crate) struct AsFloat(pub(crate) Option<f64>);

/// Python's `int()`, of a number that is no scalar.
pub(crate) struct AsInteger {
    /// 8, 10 or 16. Only an integer answers to another than 10.
    pub(crate) radix: u32,
    /// Lower-case digits after a `-` if it is negative, or why they are too many to make.
    pub(crate) digits: Option<Result<String>>,
}

/// What a [`Value`](super::Value) stands for, where its kind does not say. Each text is the value in the
/// spelling that databases read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Meaning {
    /// A value of `serde_json`, as compact JSON. Whoever sent it has chosen its kind.
    Json(String),
    /// `2024-02-29`
    Date(String),
    /// `23:59:00.5`
    Time(String),
    /// A date and a time, with no offset.
    DateTime(String),
    /// A date and a time, with an offset such as `+01:00`.
    Instant(String),
    /// A `Decimal`, with no exponent.
    Decimal(String),
    /// A `Result`.
    Result,
    /// An iterator that would print only its description.
    Iterator,
    /// The `None` of an `Option` of a template.
    NoTemplate,
}

/// The [`Meaning`] of another crate's value.
pub(crate) struct AsMeaning(pub(crate) Option<Meaning>);
