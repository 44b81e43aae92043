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

    /// Lets `write` append. If that passes a limit it is undone, and the result is `false`.
    pub(crate) fn unless_too_long(&mut self, write: impl FnOnce(&mut Self)) -> bool {
        let len = self.len;
        if self.has_failed() {
            return true;
        }
        write(self);
        let is_too_long = self.error.take_if(|error| error.kind() == ErrorKind::Limit).is_some();
        if is_too_long {
            self.truncate(len);
        }
        !is_too_long
    }

    pub(super) fn take_heap(&mut self) -> Option<Heap> {
        None
    }
}
