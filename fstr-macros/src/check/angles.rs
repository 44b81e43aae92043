//! Angle fields that nobody asked for with `<>`, which may have been meant as text.

use fstr_runtime::grammar;

use super::depth::is_rust;
use crate::diagnostic::Warning;
use crate::input::{Call, Macro};
use crate::parse::{Element, Field, Parsed, Suffix};

/// What an error in such a field ends with.
pub const HOW_TO_GET_TEXT: &str = "\nnote: `<` opens a field in this literal; for text, write `<<`, or put `{}` before the literal";

fn fields(parsed: &[Parsed]) -> impl Iterator<Item = &Field> {
    parsed.iter().flat_map(|parsed| &parsed.pieces).filter_map(|piece| match piece {
        Element::Field(field) => Some(field),
        Element::Text(_) => None,
    })
}

/// Whether it has `=`, a conversion or a spec of the mini-language, which text is unlikely to look like.
pub fn is_marked(field: &Field) -> bool {
    let has_spec = matches!(&field.suffix, Suffix::Spec(_, spec) if match &spec[..] {
        [] => false,
        [Element::Text(text)] => grammar::parse(text.trim_end_matches('?')).is_ok(),
        _ => true,
    });
    (field.label.is_some() || field.conversion.is_some() || has_spec)
        && is_rust(&field.expression.rust)
}

/// Whether the call is often given markup or a usage text, and no argument shows that it has fields.
fn is_often_text(call: &Call) -> bool {
    (call.dedents || call.which == Macro::Template) && call.arguments.is_empty()
}

/// Whether the call is text after all, since it cannot be read as fields.
pub fn is_text(call: &Call, parsed: &[Parsed]) -> bool {
    let mut faults = parsed.iter().flat_map(|parsed| &parsed.faults);
    let is_unreadable = faults.any(|fault| !fault.is_in_a_field)
        || fields(parsed).any(|field| !is_rust(&field.expression.rust));
    is_often_text(call) && is_unreadable && !fields(parsed).any(is_marked)
}

/// The warning for a call that can be read as fields, but probably is text.
pub fn warning(call: &Call, parsed: &[Parsed]) -> Option<Warning> {
    let has = |mark: &str| call.literals.iter().any(|literal| literal.decoded.text.contains(mark));
    let note = match fields(parsed).next() {
        Some(field) if is_often_text(call) && !fields(parsed).any(is_marked) => {
            let name = field.expression.written.trim();
            format!(
                "`<{name}>` is a field here, and prints the value of `{name}`; for the text, put `{{}}` \
                 before the literal, and to keep the field put `<>` there"
            )
        }
        // `f!("<<b>>")` is the way to write a tag. In a template, it is more likely two shifts.
        None if call.which == Macro::Template && has(">>") => {
            "`<<` prints one `<` here, and `>>` one `>`; to print both, put `{}` before the \
            literal, and to keep printing one put `<>` there"
                .to_owned()
        }
        None if has("<<") && !has(">>") => {
            "`<<` prints one `<` here; to print both, put `{}` before the \
            literal, and to keep printing one put `<>` there"
                .to_owned()
        }
        _ => return None,
    };
    Some(Warning { name: "UNMARKED_ANGLES", note, span: call.literals.first()?.token.span() })
}
