//! Text that is kept between two outputs.

use core::{slice, str};

use super::string::Heap;
use super::{Buffer, Output};
use crate::base::error::{Error, Result};

/// The text and the first error of several calls. It borrows nothing, so a field may be evaluated
/// between two calls, and it is `Send`, so that field may await.
pub struct Collected<const N: usize> {
    /// Invariant: the first `len` bytes are UTF-8.
    buffer: Buffer<N>,
    len: usize,
    /// All of the text, once that has outgrown the buffer.
    heap: Option<Heap>,
    error: Option<Error>,
}

impl<const N: usize> Collected<N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn new() -> Self {
        Self { buffer: Buffer::new(), len: 0, heap: None, error: None }
    }

    /// Lets `write` go on where the last call stopped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn append(&mut self, write: impl FnOnce(&mut Output<'_>)) {
        let mut out = Output::new(&mut self.buffer);
        // Taken, so that the invariant holds if `write` panics after it has overwritten the buffer.
        out.len = core::mem::take(&mut self.len);
        if let Some(string) = self.heap.take() {
            out = Output::on_heap(string);
        }
        out.record(self.error.take().map_or(Ok(()), Err));
        write(&mut out);
        self.heap = out.take_heap();
        (self.len, self.error) = (out.len, out.error.take());
    }

    /// The text, up to the first error.
    #[inline]
    pub(crate) fn text(&self) -> &str {
        if let Some(string) = &self.heap {
            return string;
        }
        // SAFETY: by the invariant, these bytes are initialised UTF-8. `append` keeps that through a
        // panic.
        unsafe {
            str::from_utf8_unchecked(slice::from_raw_parts(self.buffer.0.as_ptr().cast(), self.len))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn status(&self) -> Result {
        self.error.as_ref().map_or(Ok(()), Error::repeated)
    }
}
