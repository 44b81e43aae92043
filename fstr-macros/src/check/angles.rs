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
    Some(Warning { note, span: call.literals.first()?.token.span() })
}

/// The warning for a `>>` that closes no `<<`, as in `x >> 1`, which prints one `>`. `>>>>` is surely meant.
pub fn lost_angle(call: &Call, parsed: &[Parsed]) -> Option<Warning> {
    let mut open = 0_usize;
    for (literal, parsed) in call.literals.iter().zip(parsed) {
        let text = &literal.decoded.text;
        let (mut fields, mut at) = (fields(std::slice::from_ref(parsed)).peekable(), 0);
        while at < text.len() {
            let is_pair = |pair: &str| {
                text.as_bytes()[at..].starts_with(pair.as_bytes())
                    && !(at..at + pair.len()).any(|at| literal.decoded.is_escaped(at))
            };
            at = match fields.next_if(|field| field.range.start <= at) {
                Some(field) => field.range.end,
                None if is_pair("<<") => {
                    open += 1;
                    at + 2
                }
                None if is_pair(">>") && open > 0 => {
                    open -= 1;
                    at + 2
                }
                None if is_pair(">>>>") => at + 4,
                None if is_pair(">>") => {
                    let note = "for two angles write `>>>>`, and for one write `>`; this `>>` closes no `<<`, and prints one".to_owned();
                    return Some(Warning { note, span: literal.token.span() });
                }
                None => at + 1,
            };
        }
    }
    None
}
