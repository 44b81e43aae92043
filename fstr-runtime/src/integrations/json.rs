//! A JSON value is the Python value that `json.loads` would give.

use alloc::string::String;

use serde_json::{Map, Number, Value};

use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::class::kind;
use crate::protocol::format::Format;
use crate::protocol::shape::{Pretty, Shape, View};
use crate::types::builtin::{Builtin, format_described};
use crate::types::values::view_items;
use crate::write::float::Float;
use crate::write::int::Int;
use crate::write::scalar::Scalar;

/// `None` only under `arbitrary_precision`, for a number that no Rust type holds.
fn number(number: &Number) -> Option<Scalar<'_>> {
    if number.is_f64() {
        return number.as_f64().map(|value| Scalar::Float(Float::Double(value)));
    }
    number
        .as_i128()
        .map(Int::signed)
        .or_else(|| number.as_u128().map(Int::unsigned))
        .map(Scalar::Int)
}

impl Pretty for Number {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        match number(self) {
            Some(scalar) => shape.scalar(scalar),
            None => shape.text(self),
        }
    }

    fn __scalar(&self) -> Option<Scalar<'_>> {
        number(self)
    }
}

impl Pretty for Map<String, Value> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        match shape.wanted_key().map(|key| self.get_key_value(key)) {
            Some(entry) => shape.dict().entries(entry).finish(),
            None => shape.dict().entries(self).finish(),
        }
    }
}

impl Pretty for Value {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        match self {
            Self::Null => shape.scalar(Scalar::None),
            Self::Bool(value) => value.pretty(shape),
            Self::Number(value) => value.pretty(shape),
            Self::String(value) => value.pretty(shape),
            Self::Array(items) => items.pretty(shape),
            Self::Object(entries) => entries.pretty(shape),
        }
    }

    fn __scalar(&self) -> Option<Scalar<'_>> {
        match self {
            Self::Null => Some(Scalar::None),
            Self::Bool(value) => value.__scalar(),
            Self::Number(value) => value.__scalar(),
            Self::String(value) => value.__scalar(),
            Self::Array(_) | Self::Object(_) => None,
        }
    }

    fn __view(&self) -> View<'_> {
        self.as_array().map_or(View::Opaque, view_items)
    }
}

macro_rules! builtin {
    ($($type:ty: $kind:ident),*) => {$(
        impl Format for $type {
            fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
                match self.__scalar() {
                    Some(scalar) => scalar.format(out, spec),
                    None => format_described(out, spec, &|shape| self.pretty(shape)),
                }
            }
        }

        impl Builtin for $type {
            type Kind = kind::$kind;
        }
    )*};
}

builtin!(Value: Any, Number: Any, Map<String, Value>: Padded);
