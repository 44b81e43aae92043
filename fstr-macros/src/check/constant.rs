//! Refuses the fields that `const_f!` cannot format, as far as their text shows that.

use fstr_runtime::Conversion;

use crate::parse::{Element, Fault, Field, Suffix};

/// The compiler's own error for a variable or a generic parameter quotes these words. See `Expression::advice`.
pub const ADVICE: &str = "_must_be_a_constant_or_else_use_f";

pub fn check(field: &Field) -> Result<(), Fault> {
    let (problem, remedy) = match (field.conversion, &field.suffix) {
        (Some(Conversion::Pretty), _) => {
            ("`const_f!` cannot lay out a value with `!p`", "write `{x!r}`")
        }
        (Some(Conversion::Display), Suffix::Spec(_, spec)) if !spec.is_empty() => (
            "`const_f!` takes no spec after `!d`",
            "remove the `!d`, and write a spec of Python's: `{x:>10}`",
        ),
        (_, Suffix::Spec(_, spec)) if matches!(spec.last(), Some(Element::Text(end)) if end.ends_with('?')) => {
            ("`const_f!` cannot call `Debug`", "write `{x!r}`")
        }
        _ => return Ok(()),
    };
    Err(Fault::new(field.range.clone(), problem, remedy))
}
