//! Any other `fmt::Write` is fed from a buffer, and gets a usual call in one write.

use core::fmt;

use super::destination::{Delivery, Destination};
use crate::base::error::Result;
use crate::base::output::{Collected, Output, Sink, on_stack};
use crate::expansion::piece::Piece;

/// The text for a sink that gets it in one write, and how much of it may be gathered for that.
pub struct Gathered {
    text: Collected<1024>,
    most: usize,
}

impl Gathered {
    #[inline(always)]
    pub(super) fn new(gathers_all: bool, most: usize) -> Self {
        Self { text: Collected::new(), most: if gathers_all { usize::MAX } else { most } }
    }

    /// Adds what `write` writes, and returns the first error so far.
    pub(super) fn append(
        &mut self,
        writer: &mut dyn fmt::Write,
        write: &dyn Fn(&mut Output<'_>),
        is_last: bool,
    ) -> Result {
        self.text.append(Some(Sink { writer, gather: self.most }), |out| {
            write(out);
            if is_last {
                out.flush();
            }
        });
        self.text.status()
    }
}

/// Shows `deliver` the text of the pieces, if there is some and a pen can write it on the stack.
#[inline(always)]
pub(super) fn in_one_piece<R>(pieces: &impl Piece, deliver: impl FnOnce(&str) -> R) -> Option<R> {
    pieces.size()?;
    on_stack::<1024, _>(
        |pen| pieces.with_pen(pen),
        |text| (!text.is_empty()).then(|| deliver(text)),
    )?
}

/// The delivery to a `fmt::Write`.
pub enum AsText {}

impl Delivery for AsText {
    type Pending = Gathered;
    type Unseen = Self;

    #[inline(always)]
    fn pending(gathers_all: bool) -> Gathered {
        Gathered::new(gathers_all, 0)
    }
}

impl<W: fmt::Write + ?Sized> Destination<AsText> for W {
    type Result = fmt::Result;

    #[inline]
    fn text(sink: &mut Self, text: &str) -> fmt::Result {
        sink.write_str(text)
    }

    #[inline(never)]
    fn whole(sink: &mut Self, pieces: &impl Piece) -> fmt::Result {
        match in_one_piece(pieces, |text| sink.write_str(text)) {
            Some(result) => result,
            None => Destination::<AsText>::last(sink, &mut AsText::pending(false), pieces),
        }
    }

    #[inline]
    fn more(mut sink: &mut Self, pending: &mut Gathered, pieces: &impl Piece) {
        // The error stays in `pending`.
        let _ = pending.append(&mut sink, &|out| pieces.write(out), false);
    }

    #[inline]
    fn last(mut sink: &mut Self, pending: &mut Gathered, pieces: &impl Piece) -> fmt::Result {
        pending.append(&mut sink, &|out| pieces.write(out), true).map_err(|_| fmt::Error)
    }
}
