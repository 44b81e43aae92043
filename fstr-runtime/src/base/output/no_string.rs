//! What stands in for `string` where there is no allocator.

use core::marker::PhantomData;

use super::Output;
use crate::base::error::{Error, ErrorKind};

/// The text is always in the buffer.
pub(super) type Store<'a> = PhantomData<&'a ()>;

/// There is never one.
pub(super) type Heap = &'static str;

impl Output<'_> {
    pub(super) fn on_heap(_: Heap) -> Self {
        unreachable!("`take_heap` gives none")
    }

    pub(super) fn grow(&mut self, _needed: usize) {
        self.fail(Error::fixed(ErrorKind::Limit, "too long to hold without the `alloc` feature"));
    }

    pub(super) fn take_heap(&mut self) -> Option<Heap> {
        None
    }
}
