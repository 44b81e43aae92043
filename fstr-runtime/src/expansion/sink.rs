//! The destination of `fwrite!`.
//!
//! The macro calls a method on it, as `write!` does, so that it is borrowed in the same way and the
//! fields may still read it. What sort of sink it is, a ladder then decides (see `dispatch::ladder`).

use core::fmt;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use super::piece::Piece;
use crate::base::output::{Collected, Output, Sink, on_stack};
use crate::write::stream::FromFn;

/// Anything that may turn out to be a sink. `M` says which impl applies.
pub trait Destination<M> {
    /// Borrows it, to write `pieces`.
    #[inline]
    fn as_fstr_sink<'a, P>(&'a mut self, pieces: &'a P) -> Target<'a, Self, M, P> {
        Target(self, pieces, PhantomData)
    }
}

// Not for what is unsized, so that a `&mut [u8]` is borrowed itself rather than what it points to.
impl<W> Destination<Other> for W {}
impl<W: fmt::Write + ?Sized> Destination<Text> for W {}

/// A borrowed destination, and pieces to write to it.
pub struct Target<'a, W: ?Sized, M, P>(&'a mut W, &'a P, PhantomData<M>);

impl<W: ?Sized, M, P> Target<'_, W, M, P> {
    /// The same destination with other pieces.
    #[inline]
    pub fn as_fstr_sink<'a, Q>(&'a mut self, pieces: &'a Q) -> Target<'a, W, M, Q> {
        Target(self.0, pieces, PhantomData)
    }
}

/// A way to write to a `W`.
pub trait Way<W: ?Sized> {
    /// What is kept from one tuple of pieces to the next.
    type Pending;
    /// The way that shows the destination nothing before the end.
    type Unseen: Way<W>;
    /// What `write_fmt` is called on.
    type Receiver: ?Sized;
    /// The result of the macro, if that of `write_fmt` is `R`.
    type Result<R>;

    /// Nothing yet. `gathers_all` if the fields may read the destination.
    fn pending(gathers_all: bool) -> Self::Pending;

    /// Writes a whole call with a pen, if it can.
    #[inline(always)]
    fn stroke<R>(_sink: &mut W, _pieces: &impl Piece) -> Option<Self::Result<R>> {
        None
    }

    /// Takes pieces that more will follow.
    fn write(sink: &mut W, pending: &mut Self::Pending, pieces: &impl Piece);

    /// Takes the last pieces, and delivers everything.
    fn finish<R>(
        sink: &mut W,
        pending: &mut Self::Pending,
        pieces: &impl Piece,
        write_fmt: impl FnOnce(&mut Self::Receiver, fmt::Arguments<'_>) -> R,
    ) -> Self::Result<R>;
}

/// The receiver for the ways that call no `write_fmt`, so that the macro's closure has a type.
pub enum Unused {}

impl Unused {
    /// Never called.
    pub fn write_fmt(&mut self, _: fmt::Arguments<'_>) {}
}

/// The way that was chosen.
pub struct Chosen<K>(PhantomData<K>);

impl<K> Chosen<K> {
    /// Writes a whole call.
    #[inline(never)]
    pub fn write<W: ?Sized, M, R>(
        self,
        Target(sink, pieces, _): Target<'_, W, M, impl Piece>,
        write_fmt: impl FnOnce(&mut K::Receiver, fmt::Arguments<'_>) -> R,
    ) -> K::Result<R>
    where
        K: Way<W>,
    {
        match K::stroke(sink, pieces) {
            Some(result) => result,
            None => K::finish(sink, &mut K::pending(false), pieces, write_fmt),
        }
    }

    /// Starts a call of several tuples.
    #[inline]
    pub fn start<W: ?Sized, M>(self, _: &Target<'_, W, M, ()>) -> Pending<K, W, M>
    where
        K: Way<W>,
    {
        Pending(K::pending(false), PhantomData)
    }

    /// The same, where the fields may read the destination.
    #[inline]
    pub fn start_unseen<W: ?Sized, M>(self, _: &Target<'_, W, M, ()>) -> Pending<K::Unseen, W, M>
    where
        K: Way<W>,
    {
        Pending(K::Unseen::pending(true), PhantomData)
    }
}

/// A call of several tuples. Only for a sink that gets its text in one write does it hold a buffer.
pub struct Pending<K: Way<W>, W: ?Sized, M>(K::Pending, PhantomData<fn(&W, M)>);

impl<K: Way<W>, W: ?Sized, M> Pending<K, W, M> {
    /// See [`Way::write`].
    #[inline(never)]
    pub fn write(&mut self, Target(sink, pieces, _): Target<'_, W, M, impl Piece>) {
        K::write(sink, &mut self.0, pieces);
    }

    /// See [`Way::finish`].
    #[inline(never)]
    pub fn finish<R>(
        &mut self,
        Target(sink, pieces, _): Target<'_, W, M, impl Piece>,
        write_fmt: impl FnOnce(&mut K::Receiver, fmt::Arguments<'_>) -> R,
    ) -> K::Result<R> {
        K::finish(sink, &mut self.0, pieces, write_fmt)
    }
}

/// Writes `Way` for a sink that takes each tuple at once, through `$write`.
macro_rules! at_once {
    ($way:ty, $unseen:ty, $sink:ty, $write:expr) => {
        at_once!(@ $way, $unseen, $sink, $write);
        at_once!(@ $way, $unseen, &mut $sink, $write);
    };
    (@ $way:ty, $unseen:ty, $sink:ty, $write:expr) => {
        impl Way<$sink> for $way {
            type Pending = fmt::Result;
            type Unseen = $unseen;
            type Receiver = Unused;
            type Result<R> = fmt::Result;

            #[inline(always)]
            fn pending(_: bool) -> fmt::Result {
                Ok(())
            }

            #[inline(always)]
            fn write(sink: &mut $sink, pending: &mut fmt::Result, pieces: &impl Piece) {
                if pending.is_ok() {
                    *pending = $write(pieces, sink);
                }
            }

            #[inline(always)]
            fn finish<R>(
                sink: &mut $sink,
                pending: &mut fmt::Result,
                pieces: &impl Piece,
                _: impl FnOnce(&mut Unused, fmt::Arguments<'_>) -> R,
            ) -> fmt::Result {
                (*pending)?;
                $write(pieces, sink)
            }
        }
    };
}

/// A `Formatter` gets each piece at once, as from `write!`.
pub enum Pieces {}
at_once!(Pieces, Self, fmt::Formatter<'_>, Piece::send);

/// A `String` is appended to in place.
pub enum InPlace {}

#[cfg(feature = "alloc")]
const _: () = {
    use alloc::string::String;

    use crate::base::output::{PEN_MARGIN, attempt_on};

    #[inline(always)]
    fn append(pieces: &impl Piece, string: &mut String) -> fmt::Result {
        #[inline(never)]
        fn general(write: &dyn Fn(&mut Output<'_>), string: &mut String) -> fmt::Result {
            Output::in_place(string, write).map_err(|_| fmt::Error)
        }
        /// Grows the string only if the text needs it, and then so far that a pen has room next time.
        #[inline(never)]
        fn push(string: &mut String, text: &str, size: usize) {
            if text.len() > string.capacity() - string.len() {
                string.reserve(size.max(text.len()) + PEN_MARGIN);
            }
            string.push_str(text);
        }
        #[inline(never)]
        fn by_the_stack(pieces: &impl Piece, string: &mut String, size: usize) -> bool {
            on_stack::<256, _>(|pen| pieces.stroke(pen), |text| push(string, text, size)).is_some()
        }
        if let Some(size) = pieces.size() {
            let has_room = string.capacity() - string.len() > size;
            if has_room && attempt_on(string, |pen| pieces.stroke(pen))
                || size < 256 && by_the_stack(pieces, string, size)
            {
                return Ok(());
            }
        }
        general(&|out| pieces.write(out), string)
    }

    at_once!(InPlace, Text, String, append);
};

/// The text for a sink that gets it in one write, and how much of it may be gathered for that.
pub struct Gathered {
    text: Collected<1024>,
    most: usize,
}

impl Gathered {
    #[inline(always)]
    fn new(gathers_all: bool, most: usize) -> Self {
        Self { text: Collected::new(), most: if gathers_all { usize::MAX } else { most } }
    }

    #[inline(always)]
    fn append(&mut self, writer: &mut dyn fmt::Write, pieces: &impl Piece, is_last: bool) {
        self.append_any(writer, &|out| pieces.write(out), is_last);
    }

    fn append_any(
        &mut self,
        writer: &mut dyn fmt::Write,
        write: &dyn Fn(&mut Output<'_>),
        is_last: bool,
    ) {
        self.text.append(Some(Sink { writer, gather: self.most }), |out| {
            write(out);
            if is_last {
                out.flush();
            }
        });
    }
}

/// Shows `deliver` the text of the pieces, if there is some and a pen can write it on the stack.
#[inline(always)]
fn in_one_piece<R>(pieces: &impl Piece, deliver: impl FnOnce(&str) -> R) -> Option<R> {
    pieces.size()?;
    on_stack::<1024, _>(|pen| pieces.stroke(pen), |text| (!text.is_empty()).then(|| deliver(text)))?
}

/// Any other `fmt::Write` is fed from a buffer.
pub enum Text {}

impl<W: fmt::Write + ?Sized> Way<W> for Text {
    type Pending = Gathered;
    type Unseen = Self;
    type Receiver = Unused;
    type Result<R> = fmt::Result;

    #[inline(always)]
    fn pending(gathers_all: bool) -> Gathered {
        Gathered::new(gathers_all, 0)
    }

    #[inline(always)]
    fn stroke<R>(sink: &mut W, pieces: &impl Piece) -> Option<fmt::Result> {
        in_one_piece(pieces, |text| sink.write_str(text))
    }

    #[inline]
    fn write(mut sink: &mut W, pending: &mut Gathered, pieces: &impl Piece) {
        pending.append(&mut sink, pieces, false);
    }

    #[inline]
    fn finish<R>(
        mut sink: &mut W,
        pending: &mut Gathered,
        pieces: &impl Piece,
        _: impl FnOnce(&mut Unused, fmt::Arguments<'_>) -> R,
    ) -> fmt::Result {
        pending.append(&mut sink, pieces, true);
        pending.text.status().map_err(|_| fmt::Error)
    }
}

/// An `io::Write` gets up to `MOST` bytes in one write, which another thread cannot tear.
pub enum Binary<const MOST: usize = { 1 << 20 }> {}

#[cfg(feature = "std")]
const _: () = {
    use std::io;

    use crate::base::io::IoSink;

    impl<W: io::Write + ?Sized> Destination<Binary> for W {}

    impl<W: io::Write + ?Sized, const MOST: usize> Way<W> for Binary<MOST> {
        type Pending = (Gathered, Option<io::Error>);
        type Unseen = Self;
        type Receiver = Unused;
        type Result<R> = io::Result<()>;

        #[inline(always)]
        fn pending(gathers_all: bool) -> Self::Pending {
            (Gathered::new(gathers_all, MOST), None)
        }

        #[inline(always)]
        fn stroke<R>(sink: &mut W, pieces: &impl Piece) -> Option<io::Result<()>> {
            in_one_piece(pieces, |text| sink.write_all(text.as_bytes()))
        }

        #[inline]
        fn write(sink: &mut W, (pending, error): &mut Self::Pending, pieces: &impl Piece) {
            pending.append(&mut IoSink { writer: sink, error }, pieces, false);
        }

        #[inline]
        fn finish<R>(
            sink: &mut W,
            (pending, error): &mut Self::Pending,
            pieces: &impl Piece,
            _: impl FnOnce(&mut Unused, fmt::Arguments<'_>) -> R,
        ) -> io::Result<()> {
            let mut sink = IoSink { writer: sink, error };
            pending.append(&mut sink, pieces, true);
            sink.outcome(pending.text.status())
        }
    }

    impl Rung3<&mut [u8], Other> {
        /// Nothing can tear a write to a slice, so it is never worth an allocation.
        #[inline]
        pub fn way(&self) -> Chosen<Binary<0>> {
            Chosen(PhantomData)
        }
    }
};

/// Way `K` for what a guard or a box dereferences to.
pub struct Behind<K>(PhantomData<K>);

impl<W: DerefMut, K: Way<W::Target>> Way<W> for Behind<K> {
    type Pending = K::Pending;
    type Unseen = Behind<K::Unseen>;
    type Receiver = K::Receiver;
    type Result<R> = K::Result<R>;

    #[inline(always)]
    fn pending(gathers_all: bool) -> K::Pending {
        K::pending(gathers_all)
    }

    #[inline(always)]
    fn stroke<R>(sink: &mut W, pieces: &impl Piece) -> Option<K::Result<R>> {
        K::stroke(sink, pieces)
    }

    #[inline]
    fn write(sink: &mut W, pending: &mut K::Pending, pieces: &impl Piece) {
        K::write(sink, pending, pieces);
    }

    #[inline]
    fn finish<R>(
        sink: &mut W,
        pending: &mut K::Pending,
        pieces: &impl Piece,
        write_fmt: impl FnOnce(&mut K::Receiver, fmt::Arguments<'_>) -> R,
    ) -> K::Result<R> {
        K::finish(sink, pending, pieces, write_fmt)
    }
}

/// Anything else must have a `write_fmt` method, which only the macro can call.
pub enum Other {}

impl<W: ?Sized> Way<W> for Other {
    type Pending = Collected<1024>;
    type Unseen = Self;
    type Receiver = W;
    type Result<R> = R;

    fn pending(_: bool) -> Collected<1024> {
        Collected::new()
    }

    fn write(_: &mut W, pending: &mut Collected<1024>, pieces: &impl Piece) {
        pending.append(None, |out| pieces.write(out));
    }

    fn finish<R>(
        sink: &mut W,
        pending: &mut Collected<1024>,
        pieces: &impl Piece,
        write_fmt: impl FnOnce(&mut W, fmt::Arguments<'_>) -> R,
    ) -> R {
        let text = FromFn(|f| {
            let earlier = pending.text().map_err(|_| fmt::Error)?;
            if !earlier.is_empty() {
                f.write_str(earlier)?;
            }
            pieces.send(f)
        });
        write_fmt(sink, format_args!("{text}"))
    }
}

/// Writes the rungs, each with the ways that it offers and the impl of [`Destination`] for them.
macro_rules! ladder {
    ([$($above:tt)*] $rung:ident $($(#[$cfg:meta])? $marker:ty => $way:ty)?; $($below:tt)*) => {
        /// A rung of the ladder.
        pub struct $rung<W: ?Sized, M>(PhantomData<fn(&W, M)>);

        impl<W: ?Sized, M> $rung<W, M> {
            const NEW: Self = Self(PhantomData);
        }

        ladder!(@deref $rung $($above)*);

        $($(#[$cfg])? impl<W: ?Sized> $rung<W, $marker> where $way: Way<W> {
            /// This rung's way.
            #[inline]
            pub fn way(&self) -> Chosen<$way> {
                Chosen(PhantomData)
            }
        })?

        ladder!([[] $rung<W, M>] $($below)*);
    };
    (@deref $rung:ident [$($generics:tt)*] $above:ty) => {
        impl<W: ?Sized, M, $($generics)*> Deref for $above {
            type Target = $rung<W, M>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &$rung::NEW
            }
        }
    };
    ($above:tt) => {};
}

ladder! {
    [[P] Target<'_, W, M, P>]
    Rung1 Other => Pieces;
    Rung2 Other => InPlace;
    Rung3;
    Rung4 Binary => Binary;
    Rung5 Text => Text;
    Rung6 Other => Behind<Binary>;
    Rung7 Other => Behind<Text>;
    Rung8 Other => Behind<Behind<Binary>>;
    Rung9 Other => Behind<Behind<Text>>;
    Ground Other => Other;
}
