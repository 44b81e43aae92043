//! Whether a field can be spelt in Python's way and give the same text for every value of its type.

use super::types::Value;
use crate::read::template::{Count, Spec};

/// What follows the expression in the new field. `count` gives the expression for an argument.
pub fn suffix(
    spec: &Spec,
    value: Value,
    python_nan: bool,
    count: impl Fn(usize) -> String,
) -> String {
    let mut text: String = [spec.fill, spec.align, spec.sign].into_iter().flatten().collect();
    text.extend(spec.is_alternate.then_some('#').into_iter().chain(spec.has_zero.then_some('0')));
    for (mark, part) in [("", spec.width), (".", spec.precision)] {
        text += &match part {
            Some(Count::Fixed(number)) => format!("{mark}{number}"),
            Some(Count::Argument(index)) => format!("{mark}{{{}}}", count(index)),
            None => String::new(),
        };
    }
    text += &spec.code;
    let colon = if text.is_empty() { "" } else { ":" };
    match native_code(spec, value, python_nan) {
        Some(code) => format!("{colon}{text}{code}"),
        None => format!("!d{colon}{text}"),
    }
}

/// What to append to the spec for Python's spelling, if there is one.
fn native_code(spec: &Spec, value: Value, python_nan: bool) -> Option<&'static str> {
    let &Spec { fill, align, sign, is_alternate, has_zero, width, precision, .. } = spec;
    // `x::` would read as a path, and `0` overrides an alignment only in Rust.
    let is_shared = sign != Some('-') && !(has_zero && align.is_some());
    let is_same = match (spec.code.as_str(), value) {
        _ if fill == Some(':') => false,
        (code, _) if code.ends_with('?') => true,
        _ if !is_shared => false,
        ("", Value::Text) => sign.is_none() && !is_alternate && !has_zero,
        ("", Value::Signed | Value::Unsigned) => !is_alternate && precision.is_none(),
        // Python's prefix for `X` is `0X`.
        (code @ ("x" | "X" | "o" | "b"), Value::Unsigned) => {
            precision.is_none() && !(code == "X" && is_alternate)
        }
        // fstr pads a value that ignores its width, and keeps the fill to itself.
        ("", Value::Display) => width.is_none() && fill.is_none(),
        // Python writes a plus before `nan`.
        ("", Value::Float)
            if python_nan && precision.is_some() && sign.is_none() && !is_alternate =>
        {
            return Some("f");
        }
        _ => false,
    };
    is_same.then_some("")
}
