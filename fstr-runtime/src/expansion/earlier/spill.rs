//! Without an allocator, the runs before the last may not fit in [`Waiting`]. The macro then writes what it
//! has at once, with a call of its own, and goes on from there.

use core::fmt;

use super::{Keep, Sent, Waiting};
use crate::dispatch::choice::{No, Prefers, Yes};
use crate::expansion::piece::Piece;

/// [`Keep`] with a limit.
pub trait Limited: Keep {
    /// Keeps a run, or returns `false` with nothing changed.
    fn keep_if_it_fits(&mut self, _pieces: &impl Piece) -> bool {
        false
    }
}

impl Limited for Sent {}

impl Limited for Waiting {
    fn keep_if_it_fits(&mut self, pieces: &impl Piece) -> bool {
        let mut fits = true;
        self.0.append(|out| fits = out.unless_too_long(|out| pieces.write(out)));
        fits
    }
}

/// The question whether a `write_fmt` returns a `fmt::Result`. No other error can be kept for the end.
pub trait Status<A> {
    /// Whether the call is known to have gone well.
    fn is_ok(&self) -> bool {
        false
    }
}

impl<R> Status<No> for R {}

impl Status<Yes> for fmt::Result {
    fn is_ok(&self) -> bool {
        Result::is_ok(self)
    }
}

/// Called on what that call has returned.
pub trait Spilled: Sized {
    /// What is left for the next run: nothing, or the error.
    fn fstr_spilled<W: Prefers<A>, A, E: Keep>(self, _: fn() -> W) -> E
    where
        Self: Status<A>,
    {
        let mut left = E::default();
        if !Status::is_ok(&self) {
            left.keep(&Sent(Err(fmt::Error)));
        }
        left
    }
}

impl<R> Spilled for R {}
