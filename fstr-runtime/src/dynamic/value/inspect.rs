//! Asks a `dyn Pretty` what it is, by listening to the start of its description.

use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::convert::convert;
use crate::protocol::facts::Facts;
use crate::protocol::pretty::Pretty;
use crate::protocol::repr;
use crate::protocol::shape::visit;
use crate::protocol::visitor::{Container, Leaf, Visitor};
use crate::write::display::format_display;

/// Hears the top level of a description. What it does besides is for each question to set.
#[derive(Default)]
struct Listener<'a> {
    /// Gets the first leaf, if nothing has come before that.
    read: Option<&'a mut dyn FnMut(Leaf<'_>)>,
    /// Is put to the facts that come before any leaf or container, until it returns that it has its answer.
    question: Option<Question<'a>>,
    /// How many leaves and containers it has heard, and the first of the containers.
    heard: usize,
    container: Option<Container>,
}

type Question<'a> = &'a mut dyn FnMut(&dyn Facts) -> bool;

impl Listener<'_> {
    fn visit(mut self, value: &dyn Pretty) -> Result<Self> {
        visit(&mut self, |shape| value.pretty(shape)).map(|()| self)
    }

    fn has_heard_one_leaf(&self) -> bool {
        self.heard == 1 && self.container.is_none()
    }
}

impl Visitor for Listener<'_> {
    fn leaf(&mut self, leaf: Leaf<'_>) -> Result {
        self.heard += 1;
        if let (Some(read), 1) = (&mut self.read, self.heard) {
            read(leaf);
        }
        Ok(())
    }

    fn open(&mut self, container: Container, _: &str) -> Option<usize> {
        self.heard += 1;
        self.container.get_or_insert(container);
        None
    }

    fn ask(&mut self, facts: &dyn Facts) -> bool {
        self.heard == 0 && self.question.take_if(|question| question(facts)).is_some()
    }
}

/// Calls `read` with the leaf that `value` is. `None` if it is a container, or several things.
pub(crate) fn with_leaf<R>(value: &dyn Pretty, read: impl FnOnce(Leaf<'_>) -> R) -> Option<R> {
    let (mut read, mut result) = (Some(read), None);
    let mut read = |leaf: Leaf<'_>| result = read.take().map(|read| read(leaf));
    let is_leaf = Listener { read: Some(&mut read), ..Listener::default() }
        .visit(value)
        .ok()?
        .has_heard_one_leaf();
    result.filter(|_| is_leaf)
}

/// The sort of container that `value` is, if it is one.
pub(crate) fn container(value: &dyn Pretty) -> Option<Container> {
    Listener::default().visit(value).ok()?.container
}

/// The first answer that the facts of `value` give to `question`.
pub(crate) fn ask<A>(
    value: &dyn Pretty,
    mut question: impl FnMut(&dyn Facts) -> Option<A>,
) -> Option<A> {
    let mut answer = None;
    let mut put = |facts: &dyn Facts| {
        answer = question(facts);
        answer.is_some()
    };
    // A value that fails to describe itself has given no answer, which the caller reports.
    let _ = Listener { question: Some(&mut put), ..Listener::default() }.visit(value);
    answer
}

/// Writes `value` as a field with this conversion and spec does.
pub(super) fn write_field(
    value: &dyn Pretty,
    out: &mut Output<'_>,
    conversion: Option<Conversion>,
    spec: &Spec<'_>,
) -> Result {
    let Some(conversion) = conversion else { return format(value, out, spec) };
    convert(out, conversion, spec, &|out, spec| format(value, out, spec), &|shape| {
        value.pretty(shape)
    })
}

/// Writes `value` under `spec`: in its own way if it has one, and otherwise as the Python value
/// that it describes.
pub(crate) fn format(value: &dyn Pretty, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
    let mut own = None;
    let mut put = |facts: &dyn Facts| {
        own = facts.own_format(out, spec);
        own.is_some()
    };
    let listener = Listener { question: Some(&mut put), ..Listener::default() }.visit(value)?;
    // A leaf cannot be written while more might follow, so that takes a second hearing.
    let is_leaf = listener.has_heard_one_leaf();
    if let Some(result) = own {
        return result;
    }
    let write = |leaf: Leaf<'_>| match leaf {
        Leaf::Scalar(scalar) => Some(scalar.format(out, spec)),
        Leaf::Text(text) => Some(format_display(text, out, spec)),
        _ => None,
    };
    let written = if is_leaf { with_leaf(value, write).flatten() } else { None };
    written.unwrap_or_else(|| repr::format(out, spec, &|shape| value.pretty(shape)))
}
