//! A description on one line: Python's `repr`. It needs no allocator.

use super::pretty::{Pretty, View};
use super::scalars::write_scalars;
use super::shape::{Shape, visit};
use super::visitor::{Container, Label, Leaf, Next, Position, Visitor};
use crate::base::check;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::write::stream::Written;
use crate::write::text::format_written;

/// Writes a description on one line.
#[inline]
pub(crate) fn write(
    out: &mut Output<'_>,
    describe: impl FnOnce(&mut Shape<'_>) -> Result,
) -> Result {
    visit(&mut Flat(out), describe)
}

/// Formats a description as its `repr`, which takes only padding.
pub(crate) fn format(
    out: &mut Output<'_>,
    spec: &Spec<'_>,
    describe: &dyn Fn(&mut Shape<'_>) -> Result,
) -> Result {
    format_written(out, spec.checked(check::padded)?, |out| write(out, describe))
}

/// [`format`] for a list, which needs no description if it has only scalars.
#[inline]
pub(crate) fn format_slice<T: Pretty>(
    out: &mut Output<'_>,
    spec: &Spec<'_>,
    items: &[T],
) -> Result {
    if spec.is_empty()
        && !items.is_empty()
        && items.iter().all(|item| matches!(item.__view(None), View::Scalar(_) | View::Json(_)))
    {
        write_scalars(out, "[", &mut items.iter());
        out.push(']');
        return out.status();
    }
    format(out, spec, &|shape| items.pretty(shape))
}

/// Writes `repr(value)` in place of a `Debug`.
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
        (!self.0.has_failed()).then_some(0)
    }

    fn part(&mut self, position: Position<'_>, _: &dyn Pretty) -> Next {
        match (position.label, position.index, position.container) {
            _ if self.0.has_failed() => return Next::Stop,
            (Label::Defaulted(_), ..) => return Next::Skip,
            (Label::Value, ..) => self.0.push_str(": "),
            (_, 0, container) => self.0.push_str(container.opening(1).1),
            (_, _, Container::Angular) => self.0.push(' '),
            _ => self.0.push_str(", "),
        }
        if let Label::Keyword(name) = position.label {
            self.0.push_str(name);
            self.0.push_str(position.container.colon());
        }
        Next::Describe
    }

    fn write_items(
        &mut self,
        position: Position<'_>,
        write: &mut dyn FnMut(&mut Output<'_>, &'static str),
    ) {
        write(self.0, if position.index == 0 { position.container.opening(1).1 } else { ", " });
    }

    fn close(&mut self, container: Container, count: usize) -> Result {
        if count == 0 {
            self.0.push_str(container.opening(0).1);
        }
        self.0.push_str(container.closing(count));
        self.0.status()
    }
}
