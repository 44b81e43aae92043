//! What a value is bound as.

use alloc::{string::String, vec::Vec};

use fstr_runtime::consumer::{MeaningTag, meaning_tag, refuse, spelling};

use crate::{Interpolation, Result, Value, ValueKind};

/// The value for a placeholder. The features `rusqlite` and `postgres` give it their `ToSql`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Parameter {
    /// From `None`.
    Null,
    /// From a `bool`.
    Bool(bool),
    /// From any integer that fits.
    Integer(i64),
    /// From an `f32` or `f64`.
    Float(f64),
    /// From text, or from any field with a conversion or a spec.
    Text(String),
    /// From [`Bytes`](crate::Bytes), a `Vec<u8>` or a `&[u8]`.
    Bytes(Vec<u8>),
    /// From a JSON array or object, as compact JSON.
    Json(String),
    /// From a date, as `2024-02-29`.
    Date(String),
    /// From a time, as `23:59:00`.
    Time(String),
    /// From a date and a time with no offset.
    DateTime(String),
    /// From a date and a time with an offset.
    Instant(String),
    /// From a `Decimal`, with all of its digits.
    Decimal(String),
    /// From a list in PostgreSQL, where only one value can stand.
    Array(Vec<Parameter>),
}

pub(super) fn parameter(field: &Interpolation<'_>, value: &Value<'_>) -> Result<Parameter> {
    #[cfg(feature = "std")]
    if value.as_os_str().is_some_and(|text| text.to_str().is_none()) {
        return Err(refuse(field, "it is not UTF-8; pass it as `Bytes`"));
    }
    let too_large = || {
        refuse(
            field,
            "it does not fit 64 bits; make it a `Decimal`, or for a column of text write `{x:d}`",
        )
    };
    let scalar = match value.kind() {
        ValueKind::None => Some(Parameter::Null),
        ValueKind::Bool => value.as_bool().map(Parameter::Bool),
        ValueKind::Int => Some(Parameter::Integer(value.as_i64().ok_or_else(too_large)?)),
        ValueKind::Float => value.as_f64().map(Parameter::Float),
        ValueKind::Str => value.as_str().map(|text| Parameter::Text(text.into())),
        _ => value.as_bytes().map(|bytes| Parameter::Bytes(bytes.into())),
    };
    scalar.map_or_else(|| spelt_out(field, value), Ok)
}

/// The parameter for a value that a database reads from text.
fn spelt_out(field: &Interpolation<'_>, value: &Value<'_>) -> Result<Parameter> {
    let with_text = match meaning_tag(value) {
        Some(MeaningTag::Json) => Parameter::Json,
        Some(MeaningTag::Date) => Parameter::Date,
        Some(MeaningTag::Time) => Parameter::Time,
        Some(MeaningTag::DateTime) => Parameter::DateTime,
        Some(MeaningTag::Instant) => Parameter::Instant,
        Some(MeaningTag::Decimal) => Parameter::Decimal,
        Some(MeaningTag::Joined) => {
            let reason = "it is a `join`; pass the list itself to bind each item, or add `!s` to bind one text";
            return Err(refuse(field, reason));
        }
        _ => {
            let reason = "SQL has no type for it; pass the number or text that it holds, or turn on fstr's feature for its crate";
            return Err(refuse(field, reason));
        }
    };
    spelling(value).map(with_text)
}
