//! Asks a `dyn Pretty` what it is, by listening to the start of its description.

use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::convert::convert;
use crate::protocol::pretty::Pretty;
use crate::protocol::repr;
use crate::protocol::shape::visit;
use crate::protocol::visitor::{Container, Formatter, Leaf, Visitor};
use crate::types::via::format_display;

/// Calls `read` with the leaf that `value` is. `None` if it is a container, or several things.
pub(crate) fn with_leaf<R>(value: &dyn Pretty, read: impl FnOnce(Leaf<'_>) -> R) -> Option<R> {
    struct Reader<F, R>(Option<F>, Option<R>);

    impl<F: FnOnce(Leaf<'_>) -> R, R> Visitor for Reader<F, R> {
        fn leaf(&mut self, leaf: Leaf<'_>) -> Result {
            self.1 = self.0.take().map(|read| read(leaf));
            Ok(())
        }

        fn open(&mut self, _: Container, _: &str) -> Option<usize> {
            *self = Self(None, None);
            None
        }
    }

    let mut reader = Reader(Some(read), None);
    visit(&mut reader, |shape| value.pretty(shape)).ok().and(reader.1)
}

/// The sort of container that `value` is, if it is one.
pub(crate) fn container(value: &dyn Pretty) -> Option<Container> {
    struct Opening(Option<Container>);

    impl Visitor for Opening {
        fn leaf(&mut self, _: Leaf<'_>) -> Result {
            Ok(())
        }

        fn open(&mut self, container: Container, _: &str) -> Option<usize> {
            self.0.get_or_insert(container);
            None
        }
    }

    let mut opening = Opening(None);
    visit(&mut opening, |shape| value.pretty(shape)).ok().and(opening.0)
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

/// Writes `value` under `spec`: in its own way if it offers one, and otherwise as the Python value
/// that it describes.
pub(crate) fn format(value: &dyn Pretty, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
    let mut taker = Taker { out, spec, writes_leaf: false, heard: 0, is_leaf: false, taken: false };
    visit(&mut taker, |shape| value.pretty(shape))?;
    if !taker.taken && taker.heard == 1 && taker.is_leaf {
        taker.writes_leaf = true;
        visit(&mut taker, |shape| value.pretty(shape))?;
    }
    if taker.taken {
        return Ok(());
    }
    repr::format(out, spec, &|shape| value.pretty(shape))
}

/// Listens once for an offer. If the description is a single leaf instead, it listens again to
/// write that, which it could not do while more might follow.
struct Taker<'t, 'o> {
    out: &'t mut Output<'o>,
    spec: &'t Spec<'t>,
    writes_leaf: bool,
    heard: usize,
    is_leaf: bool,
    taken: bool,
}

impl Visitor for Taker<'_, '_> {
    fn leaf(&mut self, leaf: Leaf<'_>) -> Result {
        (self.heard, self.is_leaf) = (self.heard + 1, true);
        let result = match leaf {
            Leaf::Scalar(scalar) if self.writes_leaf => scalar.format(self.out, self.spec),
            Leaf::Text(text) if self.writes_leaf => format_display(text, self.out, self.spec),
            _ => return Ok(()),
        };
        self.taken = true;
        result
    }

    fn open(&mut self, _: Container, _: &str) -> Option<usize> {
        (self.heard, self.is_leaf) = (self.heard + 1, false);
        None
    }

    fn wanted_spec(&self) -> Option<Spec<'_>> {
        (self.heard == 0 && !self.taken).then_some(*self.spec)
    }

    fn take_offer(&mut self, formatter: Formatter<'_>) -> Result {
        self.taken = true;
        formatter(self.out, self.spec)
    }
}
