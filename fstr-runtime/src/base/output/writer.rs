//! An output that may be held across an `await`.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;
use core::marker::PhantomData;

use super::{Buffer, Output};

/// The [`Output`] of one expansion. It remembers the type of its sink, so that a future which
/// awaits in a field is `Send` whenever the sink is.
pub struct Writer<'a, W: ?Sized = ()>(Output<'a>, PhantomData<&'a mut W>);

// SAFETY: an `Output` has sole use of its buffer or string, and its error is `Send`. That leaves
// the sink, which each constructor below ties to `W`.
unsafe impl<W: ?Sized + Send> Send for Writer<'_, W> {}

impl<'a> Writer<'a> {
    #[inline]
    pub(crate) fn new(buffer: &'a mut Buffer) -> Self {
        Self(Output::new(buffer), PhantomData)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn in_place(string: &'a mut String) -> Self {
        Self(Output::in_place(string), PhantomData)
    }
}

impl<'a, W: fmt::Write> Writer<'a, W> {
    #[inline]
    pub(crate) fn to_sink<const N: usize>(buffer: &'a mut Buffer<N>, sink: &'a mut W) -> Self {
        Self(Output::to_sink(buffer, sink), PhantomData)
    }
}

impl<'a> Writer<'a, dyn fmt::Write> {
    /// A writer for any sink, and so never `Send`.
    pub(crate) fn erased(out: Output<'a>) -> Self {
        Self(out, PhantomData)
    }
}

impl<'a, W: ?Sized> Writer<'a, W> {
    #[inline(always)]
    pub(crate) fn output(&mut self) -> &mut Output<'a> {
        &mut self.0
    }
}
