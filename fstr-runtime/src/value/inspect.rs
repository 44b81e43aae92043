//! Asks a `dyn Pretty` what it is, by listening to the start of its description.

use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::protocol::format::Format;
use crate::protocol::shape::{Formatter, Pretty, Visitor, visit};
use crate::protocol::visitor::{Container, Leaf};
use crate::types::builtin::format_described;
use crate::types::values::ViaDisplay;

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

/// Writes `value` under `spec`, or as `!s` for `None`: in its own way if it offers one, and
/// otherwise as the Python value that it describes.
pub(crate) fn format(value: &dyn Pretty, out: &mut Output<'_>, spec: Option<&Spec<'_>>) -> Result {
    let mut taker = Taker { out, spec, writes_leaf: false, heard: 0, is_leaf: false, taken: false };
    visit(&mut taker, |shape| value.pretty(shape))?;
    if !taker.taken && taker.heard == 1 && taker.is_leaf {
        taker.writes_leaf = true;
        visit(&mut taker, |shape| value.pretty(shape))?;
    }
    if taker.taken {
        return Ok(());
    }
    format_described(out, spec.unwrap_or(&Spec::EMPTY), &|shape| value.pretty(shape))
}

/// Listens once for an offer. If the description is a single leaf instead, it listens again to
/// write that, which it could not do while more might follow.
struct Taker<'t, 'o> {
    out: &'t mut Output<'o>,
    spec: Option<&'t Spec<'t>>,
    writes_leaf: bool,
    heard: usize,
    is_leaf: bool,
    taken: bool,
}

impl Visitor for Taker<'_, '_> {
    fn leaf(&mut self, leaf: Leaf<'_>) -> Result {
        (self.heard, self.is_leaf) = (self.heard + 1, true);
        let spec = self.spec.unwrap_or(&Spec::EMPTY);
        let result = match leaf {
            Leaf::Scalar(scalar) if self.writes_leaf => scalar.format(self.out, spec),
            Leaf::Text(text) if self.writes_leaf => ViaDisplay(text).format(self.out, spec),
            _ => return Ok(()),
        };
        self.taken = true;
        result
    }

    fn open(&mut self, _: Container, _: &str) -> Option<usize> {
        (self.heard, self.is_leaf) = (self.heard + 1, false);
        None
    }

    fn offer(&mut self, formatter: Formatter<'_>) -> Option<Result> {
        (self.heard == 0).then(|| {
            self.taken = true;
            formatter(self.out, self.spec)
        })
    }
}
