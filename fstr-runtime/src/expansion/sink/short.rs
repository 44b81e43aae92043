//! The short form of a call, for a sink that is named as a `Formatter` is.
//!
//! ```text
//! match f.fstr_lend().fstr_write(&("x = ", field)) {
//!     (writer, text) => writer.fstr_choose().write_fmt(format_args!("{}", text)),
//! }
//! ```
//!
//! For a `Formatter` the first line does all the work, and the second has only types that cost nothing
//! to check. Any other sink of that name climbs the usual ladder there. It is always borrowed mutably,
//! which is all that this form lacks.

use core::cell::Cell;
use core::fmt::{self, Formatter};
use core::marker::PhantomData;

use super::own::{ByWriteFmt, Shown};
use super::{Deliveries, Delivery, IntoFormatter, Piece, Receive, Takes};
use crate::dispatch::ladder::{Ladder, Rung};

/// A borrowed sink, whose delivery `D` is inferred from what is done with it.
pub struct Lent<'w, W: ?Sized, D>(Cell<Option<&'w mut W>>, PhantomData<D>);

impl<'w, W: ?Sized, D> Lent<'w, W, D> {
    #[inline(always)]
    pub(super) fn new(sink: &'w mut W) -> Self {
        Self(Cell::new(Some(sink)), PhantomData)
    }

    #[inline(always)]
    fn take(&self) -> &'w mut W {
        self.0.take().expect("one rung answers")
    }
}

impl Lent<'_, Formatter<'_>, IntoFormatter> {
    /// Writes the call.
    #[inline]
    pub fn fstr_write(self, pieces: &impl Piece) -> (Sent, u8) {
        (Written(pieces.send(self.take())), 0)
    }
}

/// What is left to do for any other sink.
pub trait WriteLater: Sized {
    /// Its ladder, and the argument for a `write_fmt` of its own.
    #[inline]
    fn fstr_write<'a, P: Piece>(
        &'a self,
        pieces: &'a P,
    ) -> (Ladder<(&'a Self, &'a P), Deliveries>, Shown<'a>) {
        (Ladder::new((self, pieces)), Shown(pieces))
    }
}

impl<W: ?Sized, D> WriteLater for Lent<'_, W, D> {}

impl<D: Delivery, W: Receive<D> + ?Sized, P: Piece> Rung<(&Lent<'_, W, D>, &P)> for Takes<D> {
    type Answer = Written<W::Result>;

    #[inline]
    fn answer((sink, pieces): (&Lent<'_, W, D>, &P)) -> Self::Answer {
        Written(sink.take().whole(pieces))
    }
}

impl<'w, W, P> Rung<(&Lent<'w, W, Self>, &P)> for ByWriteFmt {
    type Answer = &'w mut W;

    fn answer((sink, _): (&Lent<'w, W, Self>, &P)) -> &'w mut W {
        sink.take()
    }
}

/// The result of a call that is written already.
pub struct Written<R>(R);

type Sent = Written<fmt::Result>;

impl Sent {
    /// There is nothing left to choose.
    #[inline]
    pub fn fstr_choose(self) -> Self {
        self
    }
}

impl<R> Written<R> {
    /// That result.
    #[inline]
    pub fn write_fmt(self, _: fmt::Arguments<'_>) -> R {
        self.0
    }
}
