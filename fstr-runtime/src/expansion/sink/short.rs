//! The short form of a call, for a sink that is named as a `Formatter` is.
//!
//! ```text
//! match f.fstr_borrow().fstr_write(&("x = ", field)) {
//!     (writer, text) => writer.fstr_choose().write_fmt(format_args!("{}", text)),
//! }
//! ```
//!
//! For a `Formatter` the first line does all the work, and the second has only types that cost nothing
//! to check. Any other sink of that name climbs the usual ladder there. It is always borrowed mutably,
//! which is all that this form lacks.

use core::fmt::{self, Formatter};

use super::destination::{BorrowedSink, Delivery, Destination};
use super::formatter::IntoFormatter;
use super::own::{ByWriteFmt, Shown};
use super::probe::{Deliveries, Takes};
use crate::dispatch::ladder::{Ladder, Rung};
use crate::expansion::piece::Piece;

impl BorrowedSink<'_, Formatter<'_>, IntoFormatter> {
    /// Writes the call.
    #[inline]
    pub fn fstr_write(self, pieces: &impl Piece) -> (Sent, u8) {
        (Delivered(pieces.send(self.take())), 0)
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

impl<W: ?Sized, D> WriteLater for BorrowedSink<'_, W, D> {}

impl<D: Delivery, W: Destination<D> + ?Sized, P: Piece> Rung<(&BorrowedSink<'_, W, D>, &P)>
    for Takes<D>
{
    type Answer = Delivered<W::Result>;

    #[inline]
    fn answer((sink, pieces): (&BorrowedSink<'_, W, D>, &P)) -> Self::Answer {
        Delivered(W::whole(sink.take(), pieces))
    }
}

impl<'w, W, P> Rung<(&BorrowedSink<'w, W, Self>, &P)> for ByWriteFmt {
    type Answer = &'w mut W;

    fn answer((sink, _): (&BorrowedSink<'w, W, Self>, &P)) -> &'w mut W {
        sink.take()
    }
}

/// The result of a call that is written already.
pub struct Delivered<R>(R);

type Sent = Delivered<fmt::Result>;

impl Sent {
    /// There is nothing left to choose.
    #[inline]
    pub fn fstr_choose(self) -> Self {
        self
    }
}

impl<R> Delivered<R> {
    /// That result.
    #[inline]
    pub fn write_fmt(self, _: fmt::Arguments<'_>) -> R {
        self.0
    }
}
