//! Describes anything `Serialize`.

use alloc::string::{String, ToString};
use core::fmt;

use serde::ser::{self, Serialize};

use super::json_number::JsonNumber;
use crate::base::error::Error;
use crate::dynamic::value::inspect;
use crate::protocol::visitor::{Container, Label};
use crate::types::define::copy_reference;
use crate::types::define::*;
use crate::types::text::Bytes;

/// Prints a value through its `Serialize`. If that fails, `<error: …>` stands where it did.
///
/// It shows what is serialized, so `#[serde(…)]` attributes count and `#[pretty(…)]` ones do not.
/// In particular, `redact` hides nothing here.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Pickup {
///     ohms: f64,
/// }
///
/// assert_eq!(fstr::repr(&fstr::ViaSerde(&Pickup { ohms: 8200.0 })), "Pickup(ohms=8200.0)");
/// ```
#[derive(Debug)]
pub struct ViaSerde<'a, T: ?Sized>(pub &'a T);

copy_reference!(ViaSerde);

impl<T: Serialize + ?Sized> Pretty for ViaSerde<'_, T> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        match self.0.serialize(ShapeSerializer(shape, Strings::Text)) {
            Ok(()) => Ok(()),
            Err(Failure::Stopped) => shape.close(),
            Err(Failure::Shape(error)) => Err(error),
            Err(Failure::Value(message)) => shape.text(format_args!("<error: {message}>")),
        }
    }
}

impl<T: Serialize + ?Sized> Format for ViaSerde<'_, T> {
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        inspect::format(self, out, spec)
    }
}

builtin!(Any, [T: Serialize + ?Sized] ViaSerde<'_, T>);

#[derive(Debug)]
enum Failure {
    Shape(Error),
    Value(String),
    /// No more parts are wanted.
    Stopped,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shape(error) => error.fmt(f),
            Self::Value(message) => f.write_str(message),
            Self::Stopped => f.write_str("no more parts are wanted"),
        }
    }
}

impl core::error::Error for Failure {}

impl ser::Error for Failure {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::Value(message.to_string())
    }
}

type Outcome<T = ()> = core::result::Result<T, Failure>;

struct ShapeSerializer<'s, 'a>(&'s mut Shape<'a>, Strings);

/// What a string stands for. `serde_json` passes two things as the one field of a struct.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Strings {
    Text,
    Number,
    RawJson,
}

impl ShapeSerializer<'_, '_> {
    fn describe(self, value: &(impl Pretty + ?Sized)) -> Outcome {
        value.pretty(self.0).map_err(Failure::Shape)
    }

    fn open(self, container: Container, name: &str) -> Outcome<Self> {
        self.0.open(container, name);
        Ok(self)
    }

    fn part(&mut self, label: Label<'_>, value: &(impl Serialize + ?Sized)) -> Outcome {
        if self.1 != Strings::Text {
            return value.serialize(ShapeSerializer(self.0, self.1));
        }
        self.0.part(&label, &ViaSerde(value));
        // Only an error stops a `Serialize`.
        if self.0.wants_more() { Ok(()) } else { Err(Failure::Stopped) }
    }

    fn close(self) -> Outcome {
        self.0.close().map_err(Failure::Shape)
    }
}

macro_rules! scalars {
    ($($method:ident: $type:ty),*) => {$(
        fn $method(self, value: $type) -> Outcome {
            self.describe(&value)
        }
    )*};
}

impl ser::Serializer for ShapeSerializer<'_, '_> {
    type Ok = ();
    type Error = Failure;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeTupleStruct = Self;
    type SerializeTupleVariant = Self;
    type SerializeMap = Self;
    type SerializeStruct = Self;
    type SerializeStructVariant = Self;

    scalars! {
        serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64, serialize_i128: i128,
        serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64, serialize_u128: u128,
        serialize_f32: f32, serialize_f64: f64, serialize_bool: bool, serialize_char: char
    }

    fn serialize_str(self, text: &str) -> Outcome {
        match self.1 {
            Strings::Text => self.describe(text),
            Strings::Number => self.describe(&JsonNumber(text)),
            Strings::RawJson => self.0.text(text).map_err(Failure::Shape),
        }
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Outcome {
        self.describe(&Bytes(bytes))
    }

    fn serialize_none(self) -> Outcome {
        self.0.scalar(Scalar::None).map_err(Failure::Shape)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Outcome {
        self.0.indirect(&|shape| ViaSerde(value).pretty(shape)).map_err(Failure::Shape)
    }

    // A unit is how `serde_json` spells `null`.
    fn serialize_unit(self) -> Outcome {
        self.serialize_none()
    }

    fn serialize_unit_struct(self, name: &'static str) -> Outcome {
        self.0.text(name).map_err(Failure::Shape)
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Outcome {
        self.serialize_unit_struct(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        value: &T,
    ) -> Outcome {
        self.0.object(name).positional(&ViaSerde(value)).finish().map_err(Failure::Shape)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Outcome {
        self.serialize_newtype_struct(variant, value)
    }

    fn serialize_seq(self, _: Option<usize>) -> Outcome<Self> {
        self.open(Container::List, "")
    }

    fn serialize_tuple(self, _: usize) -> Outcome<Self> {
        self.open(Container::Tuple, "")
    }

    fn serialize_tuple_struct(self, name: &'static str, _: usize) -> Outcome<Self> {
        self.open(Container::Object, name)
    }

    fn serialize_tuple_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Outcome<Self> {
        self.open(Container::Object, variant)
    }

    fn serialize_map(self, _: Option<usize>) -> Outcome<Self> {
        self.open(Container::Dict, "")
    }

    fn serialize_struct(self, name: &'static str, _: usize) -> Outcome<Self> {
        match name {
            "$serde_json::private::Number" => Ok(Self(self.0, Strings::Number)),
            "$serde_json::private::RawValue" => Ok(Self(self.0, Strings::RawJson)),
            _ => self.open(Container::Object, name),
        }
    }

    fn serialize_struct_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Outcome<Self> {
        self.open(Container::Object, variant)
    }
}

macro_rules! compounds {
    ($($trait:ident { $($method:ident($($key:ident)?) => $label:expr),* })*) => {$(
        impl ser::$trait for ShapeSerializer<'_, '_> {
            type Ok = ();
            type Error = Failure;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $($key: &'static str,)? value: &T) -> Outcome {
                self.part($label, value)
            })*

            fn end(self) -> Outcome {
                self.close()
            }
        }
    )*};
}

compounds! {
    SerializeSeq { serialize_element() => Label::Item }
    SerializeTuple { serialize_element() => Label::Item }
    SerializeTupleStruct { serialize_field() => Label::Item }
    SerializeTupleVariant { serialize_field() => Label::Item }
    SerializeMap { serialize_key() => Label::Key, serialize_value() => Label::Value }
    SerializeStruct { serialize_field(key) => Label::Keyword(key) }
    SerializeStructVariant { serialize_field(key) => Label::Keyword(key) }
}
