//! What the consumers of templates have in common. None of it is promised.

use core::fmt::Display;

use super::value::ValueKind;
pub use super::value::meaning::{meaning_tag, spelling};
use crate::base::error::{Error, Result};
pub use crate::protocol::facts::MeaningTag;
use crate::protocol::held::Interpolation;

/// How deep templates and lists may lie inside each other.
const MAX_DEPTH: usize = 128;

/// The error for a field that cannot stand where it does.
pub fn refuse(field: &Interpolation<'_>, reason: impl Display) -> Error {
    refuse_named(field.expression(), reason)
}

/// The same, where only the field's expression is still known.
pub fn refuse_named(expression: &str, reason: impl Display) -> Error {
    Error::custom(format_args!("the field `{}` is refused: {reason}", expression.trim()))
}

/// The error for a `Result` or an iterator, whose text is hardly ever what was meant.
pub fn refuse_unfinished(field: &Interpolation<'_>, sort: Option<MeaningTag>) -> Result {
    let reason = match sort {
        Some(MeaningTag::Result) => {
            "it is a `Result`; take its value with `?`, or add `!r` to show it"
        }
        Some(MeaningTag::Iterator) => {
            "it is an iterator; collect it into a `Vec`, or add `!r` to show it"
        }
        _ => return Ok(()),
    };
    Err(refuse(field, reason))
}

/// Whether a conversion or a spec makes the value text, whatever it was.
pub fn is_formatted(field: &Interpolation<'_>) -> bool {
    field.conversion().is_some() || !field.format_spec().is_empty()
}

/// The same, unless the value is a `None` that only a spec of Python's would turn into the word.
pub fn is_text(field: &Interpolation<'_>) -> bool {
    let is_bare = field.conversion().is_none() && !field.format_spec().ends_with('?');
    is_formatted(field) && !(is_bare && field.value().kind() == ValueKind::None)
}

/// The depth inside a template or list that lies at `depth`.
pub fn deeper(field: &Interpolation<'_>, depth: usize) -> Result<usize> {
    if depth == MAX_DEPTH {
        return Err(refuse(
            field,
            "templates and lists nest more than 128 deep in it; join templates with `+`",
        ));
    }
    Ok(depth + 1)
}
