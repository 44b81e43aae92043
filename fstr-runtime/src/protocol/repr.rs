//! A description on one line: Python's `repr`. It needs no allocator.

#[cfg(feature = "alloc")]
use alloc::string::String;

use super::shape::{Next, Pretty, Shape, Visitor, visit};
use super::visitor::{Container, Label, Leaf, Place};
use crate::base::error::Result;
#[cfg(feature = "alloc")]
use crate::base::error::or_panic;
use crate::base::output::Output;
#[cfg(feature = "alloc")]
use crate::write::{
    repr::write_escaped,
    text::{Written, collect},
};

/// Python's `repr`, the same as `f!("{value!r}")`.
///
/// ```
/// assert_eq!(fstr::repr(&("it's", [Some(1.0), None])), r#"("it's", [1.0, None])"#);
/// ```
///
/// # Panics
///
/// If a `Pretty`, `Display` or `Debug` implementation within the value returns an error.
#[cfg(feature = "alloc")]
#[must_use]
#[track_caller]
pub fn repr<T: Pretty + ?Sized>(value: &T) -> String {
    or_panic(collect(|out| write(out, |shape| value.pretty(shape))))
}

/// Python's `ascii`: [`repr`] with every character outside ASCII escaped, as in `f!("{value!a}")`.
///
/// ```
/// assert_eq!(fstr::ascii("né"), r"'n\xe9'");
/// ```
///
/// # Panics
///
/// As [`repr`] does.
#[cfg(feature = "alloc")]
#[must_use]
#[track_caller]
pub fn ascii<T: Pretty + ?Sized>(value: &T) -> String {
    or_panic(collect(|out| write_escaped(out, &|out| write(out, |shape| value.pretty(shape)))))
}

/// Writes a description on one line.
#[inline]
pub(crate) fn write(
    out: &mut Output<'_>,
    describe: impl FnOnce(&mut Shape<'_>) -> Result,
) -> Result {
    visit(&mut Flat(out), describe)
}

/// Writes `repr(value)` as the `Debug` of one of this crate's types.
#[cfg(feature = "alloc")]
pub(crate) fn write_to(f: &mut core::fmt::Formatter<'_>, value: &dyn Pretty) -> core::fmt::Result {
    core::fmt::Display::fmt(&Written(&|out| write(out, |shape| value.pretty(shape))), f)
}

struct Flat<'o, 'a>(&'o mut Output<'a>);

impl Visitor for Flat<'_, '_> {
    fn leaf(&mut self, leaf: Leaf<'_>) -> Result {
        leaf.write(self.0)
    }

    // What follows the name depends on whether there are items, so it waits for the first.
    fn open(&mut self, container: Container, name: &str) -> Option<usize> {
        self.0.push_str(container.opening(0).0);
        self.0.push_str(name);
        Some(0)
    }

    fn part(&mut self, place: Place<'_>, _: &dyn Pretty) -> Next {
        match (place.label, place.index, place.container) {
            (Label::Defaulted(_), ..) => return Next::Skip,
            (Label::Value, ..) => self.0.push_str(": "),
            (_, 0, container) => self.0.push_str(container.opening(1).1),
            (_, _, Container::Angular) => self.0.push(' '),
            _ => self.0.push_str(", "),
        }
        if let Label::Keyword(name) = place.label {
            self.0.push_str(name);
            self.0.push('=');
        }
        Next::Describe
    }

    fn write_items(
        &mut self,
        place: Place<'_>,
        write: &mut dyn FnMut(&mut Output<'_>, &'static str),
    ) {
        write(self.0, if place.index == 0 { place.container.opening(1).1 } else { ", " });
    }

    fn close(&mut self, container: Container, count: usize) -> Result {
        if count == 0 {
            self.0.push_str(container.opening(0).1);
        }
        self.0.push_str(container.closing(count));
        self.0.status()
    }
}
