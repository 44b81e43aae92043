//! A JSON value is the Python value that `json.loads` would give.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use serde_json::{Map, Number, Value};

use super::json_number::JsonNumber;
use super::json_text::Json;
use super::long;
use crate::base::options::Flag;
use crate::types::define::*;
use crate::write::display::format_display;
use crate::write::float::Float;
use crate::write::int::Int;
use crate::write::stream::write_arguments;

/// `None` only under `arbitrary_precision`, for an integer that no Rust type holds.
fn scalar(number: &Number) -> Option<Scalar<'static>> {
    match (number.is_f64(), number.as_i128()) {
        (true, _) => number.as_f64().map(|value| Scalar::Float(Float::Double(value))),
        (false, Some(value)) => Some(Scalar::Int(Int::signed(value))),
        (false, None) => JsonNumber(&number.to_string()).scalar(),
    }
}

impl Format for Number {
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        match scalar(self) {
            Some(scalar) => scalar.format(out, spec),
            None => long::format(&JsonNumber(&self.to_string()), out, spec),
        }
    }
}

impl Pretty for Number {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        match scalar(self) {
            Some(scalar) => shape.scalar(scalar),
            None => JsonNumber(&self.to_string()).pretty(shape),
        }
    }

    fn __view<'a>(&'a self, _: EachPart<'a, '_>) -> View<'a> {
        scalar(self).map_or(View::Nothing, View::Scalar)
    }
}

/// `#` is how one asks `serde_json` for indented JSON, and means nothing to a dict, list or string.
fn asks_for_json(spec: &Spec<'_>) -> bool {
    spec.standard().is_some_and(|options| options.has(Flag::Alternate))
}

impl Format for Map<String, Value> {
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        if asks_for_json(spec) {
            return format_display(&Json::Object(self).text()?, out, spec);
        }
        repr::format(out, spec, &|shape| self.pretty(shape))
    }
}

impl Pretty for Map<String, Value> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        if shape.is_answered_by(self) {
            return Ok(());
        }
        let mut dict = shape.dict();
        if dict.0.wants_texts_sorted() && !self.keys().is_sorted() {
            return dict.entries(sorted(self)).finish();
        }
        dict.entries(self).finish()
    }
}

/// Under `preserve_order`, the entries are in that of the document.
fn sorted(map: &Map<String, Value>) -> Vec<(&String, &Value)> {
    let mut entries = Vec::from_iter(map);
    entries.sort_unstable_by_key(|&(key, _)| key);
    entries
}

impl Facts for Map<String, Value> {
    fn own_format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Option<Result> {
        Some(self.format(out, spec))
    }

    fn meaning(&self) -> Option<MeaningTag> {
        Some(MeaningTag::Json)
    }

    fn spell(&self, out: &mut Output<'_>) -> Result {
        write_arguments(out, format_args!("{}", Json::Object(self).text()?))
    }

    fn item(&self, key: &str, found: &mut dyn FnMut(&dyn Pretty)) -> bool {
        self.get(key).inspect(|item| found(*item));
        true
    }
}

impl Facts for Value {
    fn own_format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Option<Result> {
        Some(self.format(out, spec))
    }

    fn meaning(&self) -> Option<MeaningTag> {
        Some(MeaningTag::Json)
    }

    fn spell(&self, out: &mut Output<'_>) -> Result {
        write_arguments(out, format_args!("{}", Json::Value(self).text()?))
    }
}

impl Format for Value {
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        match (self, self.__view(None)) {
            (Self::Number(number), _) => number.format(out, spec),
            (Self::String(_) | Self::Array(_) | Self::Object(_), _) if asks_for_json(spec) => {
                format_display(&Json::Value(self).text()?, out, spec)
            }
            (_, View::Json(scalar)) => scalar.format(out, spec),
            _ => repr::format(out, spec, &|shape| self.pretty(shape)),
        }
    }
}

impl Pretty for Value {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        if shape.is_answered_by(self) {
            return Ok(());
        }
        match self {
            Self::Null => shape.scalar(Scalar::None),
            Self::Bool(value) => value.pretty(shape),
            Self::Number(value) => value.pretty(shape),
            Self::String(value) => value.pretty(shape),
            Self::Array(items) => items.pretty(shape),
            Self::Object(entries) => entries.pretty(shape),
        }
    }

    fn __view<'a>(&'a self, parts: EachPart<'a, '_>) -> View<'a> {
        match self {
            Self::Null => View::Json(Scalar::None),
            Self::Bool(value) => View::Json(Scalar::Bool(*value)),
            Self::Number(value) => scalar(value).map_or(View::Nothing, View::Json),
            Self::String(value) => View::Json(Scalar::Str(value)),
            Self::Array(items) => items.__view(parts),
            Self::Object(_) => View::Nothing,
        }
    }
}

builtin!(Any, [] Value);
builtin!(Any, [] Number);
builtin!(Any, [] Map<String, Value>);
