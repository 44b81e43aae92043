//! What the consumers of templates have in common.

use core::fmt::Display;

use crate::{Error, Interpolation, Result};

/// How deep templates and lists may lie inside each other.
const MAX_DEPTH: usize = 128;

/// The error for a field that cannot stand where it does.
pub(crate) fn refuse(field: &Interpolation<'_>, reason: impl Display) -> Error {
    refuse_named(field.expression(), reason)
}

/// The same, where only the field's expression is still known.
pub(crate) fn refuse_named(expression: &str, reason: impl Display) -> Error {
    Error::custom(format_args!("the field `{}` is refused: {reason}", expression.trim()))
}

/// Whether a conversion or a spec makes the value text, whatever it was.
pub(crate) fn is_formatted(field: &Interpolation<'_>) -> bool {
    field.conversion().is_some() || !field.format_spec().is_empty()
}

/// The depth inside a template or list that lies at `depth`.
pub(crate) fn deeper(field: &Interpolation<'_>, depth: usize) -> Result<usize> {
    if depth == MAX_DEPTH {
        return Err(refuse(
            field,
            "templates and lists nest more than 128 deep in it; join templates with `+`",
        ));
    }
    Ok(depth + 1)
}
