//! An `io::Write` gets a call in one write, which another thread cannot tear.

use std::io;

use super::destination::{Delivery, Destination};
use super::gathered::{Gathered, in_one_piece};
use crate::base::io::IoSink;
use crate::expansion::piece::Piece;

/// The delivery to an `io::Write`, of up to `MOST` bytes in one write.
pub enum AsBytes<const MOST: usize = { 1 << 20 }> {}

/// Nothing can tear a write to a slice, so it is never worth an allocation.
pub type IntoSlice = AsBytes<0>;

impl<const MOST: usize> Delivery for AsBytes<MOST> {
    type Pending = (Gathered, Option<io::Error>);
    type Unseen = Self;

    #[inline(always)]
    fn pending(gathers_all: bool) -> Self::Pending {
        (Gathered::new(gathers_all, MOST), None)
    }
}

/// The sinks for each [`AsBytes`].
pub trait ByteSink<const MOST: usize>: io::Write {}

impl<W: io::Write + ?Sized> ByteSink<{ 1 << 20 }> for W {}
impl ByteSink<0> for &mut [u8] {}
impl<W: ByteSink<0>> ByteSink<0> for &mut W {}

type Pending = <AsBytes as Delivery>::Pending;

impl<W: ByteSink<MOST> + ?Sized, const MOST: usize> Destination<AsBytes<MOST>> for W {
    type Result = io::Result<()>;

    #[inline]
    fn text(sink: &mut Self, text: &str) -> io::Result<()> {
        sink.write_all(text.as_bytes())
    }

    #[inline(never)]
    fn whole(sink: &mut Self, pieces: &impl Piece) -> io::Result<()> {
        match in_one_piece(pieces, |text| sink.write_all(text.as_bytes())) {
            Some(result) => result,
            None => Destination::<AsBytes<MOST>>::last(
                sink,
                &mut AsBytes::<MOST>::pending(false),
                pieces,
            ),
        }
    }

    #[inline]
    fn more(sink: &mut Self, (pending, error): &mut Pending, pieces: &impl Piece) {
        // The error stays in `pending`.
        let _ =
            pending.append(&mut IoSink { writer: sink, error }, &|out| pieces.write(out), false);
    }

    #[inline]
    fn last(
        sink: &mut Self,
        (pending, error): &mut Pending,
        pieces: &impl Piece,
    ) -> io::Result<()> {
        let mut sink = IoSink { writer: sink, error };
        let status = pending.append(&mut sink, &|out| pieces.write(out), true);
        sink.outcome(status)
    }
}
