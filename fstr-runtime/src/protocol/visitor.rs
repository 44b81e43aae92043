//! The words in which a value's description is told.

use core::fmt;

use super::debug;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::write::int::Int;
use crate::write::scalar::Scalar;
use crate::write::text::write_arguments;

/// A value with no parts.
#[derive(Clone, Copy)]
pub(crate) enum Leaf<'a> {
    Scalar(Scalar<'a>),
    /// Text to show as it is.
    Text(&'a dyn fmt::Display),
    /// Rust's own description, which `pprint` may wrap at its commas.
    Debug(&'a dyn fmt::Debug),
    /// A number that is neither `int` nor `float`, with what Python's `float()` and `int()` make
    /// of it.
    #[cfg_attr(not(all(feature = "rust_decimal", feature = "alloc")), allow(dead_code))]
    Numeral {
        repr: &'a dyn fmt::Display,
        float: f64,
        whole: Int,
    },
}

impl Leaf<'_> {
    #[inline]
    pub(crate) fn write(self, out: &mut Output<'_>) -> Result {
        match self {
            Self::Scalar(scalar) => {
                scalar.write_repr(out);
                out.status()
            }
            Self::Text(repr) | Self::Numeral { repr, .. } => {
                write_arguments(out, format_args!("{repr}"))
            }
            Self::Debug(value) => debug::write(out, value),
        }
    }
}

/// A value with parts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Container {
    Dict,
    List,
    Set,
    Tuple,
    Object,
    Angular,
}

impl Container {
    /// What stands before and after the name, which only objects have, ahead of `count` items.
    #[inline]
    pub(crate) fn opening(self, count: usize) -> (&'static str, &'static str) {
        match self {
            Self::List => ("", "["),
            Self::Set if count == 0 => ("", "set("),
            Self::Set | Self::Dict => ("", "{"),
            Self::Tuple | Self::Object => ("", "("),
            Self::Angular if count == 0 => ("<", ""),
            Self::Angular => ("<", " "),
        }
    }

    /// What stands between two items, ahead of a space or a line break.
    #[cfg(feature = "alloc")]
    pub(crate) fn comma(self) -> &'static str {
        if self == Self::Angular { "" } else { "," }
    }

    #[inline]
    pub(crate) fn closing(self, count: usize) -> &'static str {
        match self {
            Self::List => "]",
            Self::Set if count == 0 => ")",
            Self::Set | Self::Dict => "}",
            Self::Tuple if count == 1 => ",)",
            Self::Tuple | Self::Object => ")",
            Self::Angular => ">",
        }
    }
}

/// What a part is to its container.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Label<'a> {
    /// An item with no name.
    Item,
    /// A dict's key. Its [`Label::Value`] comes next.
    Key,
    /// A dict's value.
    Value,
    /// An object's field, shown as `name=value`.
    Keyword(&'a str),
    /// An object's field, shown without its name.
    Positional(&'a str),
    /// An object's field that is not shown because it has its default value.
    Defaulted(&'a str),
}

/// A part, and where it stands.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub(crate) container: Container,
    /// How many items or entries were shown before it.
    pub(crate) index: usize,
    pub(crate) label: Label<'a>,
}
