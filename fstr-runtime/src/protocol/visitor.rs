//! The receiver of a description, and the types in which a description is given.

use core::fmt;

use super::debug::DebugText;
use super::facts::Facts;
use super::pretty::Pretty;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::write::scalar::Scalar;
use crate::write::stream::write_arguments;

/// Receives a description, one call at a time. `[1, 2]` is `open(List)`, then `part` and `leaf` twice, then `close`.
/// Each `open` has its `close`, unless an error comes first.
pub(crate) trait Visitor {
    fn leaf(&mut self, leaf: Leaf<'_>) -> Result;

    /// Starts a container. Returns the index of the first item that the visitor wants, or `None` if it wants none.
    fn open(&mut self, container: Container, name: &str) -> Option<usize>;

    /// The items of the container that was just opened are sorted already.
    fn keep_order(&mut self) {}

    /// Whether the visitor would sort the dict that was just opened by its keys, if those are texts.
    #[cfg(feature = "serde_json")]
    fn sorts_texts(&self) -> bool {
        false
    }

    fn part(&mut self, _position: Position<'_>, _value: &dyn Pretty) -> Next {
        Next::Skip
    }

    /// Whether [`Self::scalar_part`] may be called for a part that is a scalar.
    fn takes_scalars(&self) -> bool {
        false
    }

    /// [`Self::part`] and then [`Self::leaf`] for such a part, in one dynamic call instead of three.
    fn scalar_part(&mut self, position: Position<'_>, scalar: Scalar<'_>) -> Result<Next> {
        let next = self.part(position, &());
        if next == Next::Describe {
            self.leaf(Leaf::Scalar(scalar))?;
        }
        Ok(next)
    }

    fn close(&mut self, _container: Container, _count: usize) -> Result {
        Ok(())
    }

    /// Lets the items of a list, tuple or set be written in one loop, if the visitor would only write them. `write`
    /// gets the output, and the text to put before the first item.
    fn write_items(
        &mut self,
        _position: Position<'_>,
        _write: &mut dyn FnMut(&mut Output<'_>, &'static str),
    ) {
    }

    /// Receives the facts of the value that is about to describe itself. Returns true if the visitor needs no
    /// description after that.
    fn ask(&mut self, _facts: &dyn Facts) -> bool {
        false
    }
}

/// What a visitor wants of the part it has been shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Next {
    Describe,
    Skip,
    /// Skip this part and the rest of its container.
    Stop,
}

/// A value with no parts.
#[derive(Clone, Copy)]
pub(crate) enum Leaf<'a> {
    Scalar(Scalar<'a>),
    /// Text to show as it is.
    Text(&'a dyn fmt::Display),
    /// Rust's own description, which may be wrapped at its commas.
    Debug(DebugText<'a>),
}

impl Leaf<'_> {
    #[inline]
    pub(crate) fn write(self, out: &mut Output<'_>) -> Result {
        match self {
            Self::Scalar(scalar) => {
                scalar.write_repr(out);
                out.status()
            }
            Self::Text(repr) => write_arguments(out, format_args!("{repr}")),
            Self::Debug(text) => text.write(out),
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
    /// A struct in Rust's spelling: `Name { field: 1 }`.
    Struct,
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
            Self::Struct => ("", " { "),
        }
    }

    /// What stands between two items, ahead of a space or a line break.
    pub(crate) fn comma(self) -> &'static str {
        if self == Self::Angular { "" } else { "," }
    }

    /// What stands between a key or a name and its value.
    #[inline]
    pub(crate) fn colon(self) -> &'static str {
        if matches!(self, Self::Dict | Self::Struct) { ": " } else { "=" }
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
            Self::Struct => " }",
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
pub(crate) struct Position<'a> {
    pub(crate) container: Container,
    /// How many items or entries were shown before it.
    pub(crate) index: usize,
    /// Borrowed, because a copy of what has just been written field by field stalls the processor.
    pub(crate) label: &'a Label<'a>,
}
