//! The destination of `fwrite!`: a `String`, another `fmt::Write`, or an `io::Write`.
//!
//! The macro calls a method on it, as `write!` does, so that it is borrowed and dereferenced in the
//! same way. Which of the three it is, a short ladder then decides (see `ladder`).

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;
#[cfg(feature = "std")]
use std::io;

use crate::base::error::Result;
#[cfg(feature = "std")]
use crate::base::io::IoSink;
use crate::base::output::{SinkBuffer, Writer};

/// Something to write to, through the trait that `M` stands for.
pub trait Destination<M> {
    /// Borrows it. For anything else the compiler says that this is missing, so the name explains.
    #[inline(always)]
    fn as_fmt_or_io_write(&mut self) -> Target<'_, Self, M> {
        Target(self, FirstChoice(SecondChoice(LastChoice(PhantomData))))
    }
}

impl<W: fmt::Write + ?Sized> Destination<AsText> for W {}
#[cfg(feature = "std")]
impl<W: io::Write + ?Sized> Destination<AsBytes> for W {}

/// A borrowed destination, and the ladder for it.
pub struct Target<'a, W: ?Sized, M>(&'a mut W, pub FirstChoice<W, M>);

/// The rung for a `String`.
pub struct FirstChoice<W: ?Sized, M>(SecondChoice<W, M>);
/// The rung for an `io::Write`.
pub struct SecondChoice<W: ?Sized, M>(LastChoice<W, M>);
/// The rung for a `fmt::Write`.
pub struct LastChoice<W: ?Sized, M>(PhantomData<fn(&W) -> M>);

impl<W: ?Sized, M> Deref for FirstChoice<W, M> {
    type Target = SecondChoice<W, M>;

    #[inline(always)]
    fn deref(&self) -> &SecondChoice<W, M> {
        &self.0
    }
}

impl<W: ?Sized, M> Deref for SecondChoice<W, M> {
    type Target = LastChoice<W, M>;

    #[inline(always)]
    fn deref(&self) -> &LastChoice<W, M> {
        &self.0
    }
}

/// A `String` is appended to in place.
#[cfg(feature = "alloc")]
pub struct InPlace;
/// An `io::Write` is fed from a buffer.
#[cfg(feature = "std")]
pub struct AsBytes;
/// A `fmt::Write` is fed from a buffer.
pub struct AsText;

#[cfg(feature = "alloc")]
impl FirstChoice<String, AsText> {
    /// How to write to it.
    #[inline(always)]
    pub fn choose(&self) -> InPlace {
        InPlace
    }
}

#[cfg(feature = "std")]
impl<W: io::Write + ?Sized> SecondChoice<W, AsBytes> {
    /// How to write to it.
    #[inline(always)]
    pub fn choose(&self) -> AsBytes {
        AsBytes
    }
}

impl<W: ?Sized> LastChoice<W, AsText> {
    /// How to write to it.
    #[inline(always)]
    pub fn choose(&self) -> AsText {
        AsText
    }
}

/// An open destination, with the buffer before it if it needs one.
pub struct Sink<W, B>(W, B);

#[cfg(feature = "alloc")]
impl InPlace {
    /// Opens the destination.
    #[inline(always)]
    pub fn open(self, target: Target<'_, String, AsText>) -> Sink<&mut String, ()> {
        Sink(target.0, ())
    }
}

#[cfg(feature = "alloc")]
impl Sink<&mut String, ()> {
    /// Starts writing.
    #[inline]
    pub fn begin(&mut self) -> Writer<'_> {
        Writer::in_place(self.0)
    }
}

impl AsText {
    /// Opens the destination.
    #[inline(always)]
    pub fn open<W: ?Sized>(self, target: Target<'_, W, Self>) -> Sink<&mut W, SinkBuffer> {
        Sink(target.0, SinkBuffer::NEW)
    }
}

impl<W: ?Sized, B> Sink<&mut W, B> {
    /// The result, as `write!` would give it.
    #[inline(always)]
    pub fn outcome(&mut self, result: Result) -> fmt::Result {
        result.map_err(|_| fmt::Error)
    }
}

#[cfg(feature = "std")]
impl AsBytes {
    /// Opens the destination.
    #[inline(always)]
    pub fn open<W: io::Write + ?Sized>(
        self,
        target: Target<'_, W, Self>,
    ) -> Sink<IoSink<'_, W>, SinkBuffer> {
        Sink(IoSink::new(target.0), SinkBuffer::NEW)
    }
}

#[cfg(feature = "std")]
impl<W: io::Write + ?Sized> Sink<IoSink<'_, W>, SinkBuffer> {
    /// The result, as `write!` would give it.
    #[inline]
    pub fn outcome(&mut self, result: Result) -> io::Result<()> {
        self.0.outcome(result)
    }
}

impl<W: fmt::Write> Sink<W, SinkBuffer> {
    /// Starts writing.
    #[inline]
    pub fn begin(&mut self) -> Writer<'_, W> {
        Writer::to_sink(&mut self.1, &mut self.0)
    }
}
