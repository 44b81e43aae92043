//! Without an allocator, the runs before the last may not fit in [`Waiting`](super::earlier::Waiting). The macro then writes what it has
//! with a `write_fmt` of its own, and goes on from there. For each such run it writes, in short:
//!
//! ```text
//! if !keep_if_it_fits(&mut earlier, run, is_fmt_write(&out, witness)) {
//!     match Overflow::new(&earlier, run) {
//!         overflow => earlier = overflow.left(write!(out, "{}", overflow), witness),
//!     }
//! }
//! ```

use core::cell::RefCell;
use core::fmt::{self, Formatter};

use super::earlier::{Keep, Sent};
use crate::base::output::Output;
use crate::dispatch::choice::{No, Prefers, Yes};
use crate::literal::piece::Piece;
use crate::write::formatter::send_whole;

/// Keeps a run, or returns `false` with nothing changed.
///
/// A run that does not fit is formatted again, which an iterator in a `join` does not survive. So a run with a value
/// that is no scalar is tried only where the sink is no `fmt::Write`, and may count the calls of its `write_fmt`.
pub fn keep_if_it_fits<P: Piece>(earlier: &mut impl Keep, run: &P, is_fmt_write: bool) -> bool {
    (!is_fmt_write || P::IS_SCALAR) && earlier.keep_if_it_fits(run)
}

/// The earlier runs and one more, as a piece that hands the sink only what does not fit in the buffer.
pub struct Overflow<'a, E, P> {
    earlier: &'a E,
    run: &'a P,
    /// What did fit, and the first error.
    left: RefCell<E>,
}

impl<'a, E: Keep, P> Overflow<'a, E, P> {
    /// Makes it.
    pub fn new(earlier: &'a E, run: &'a P) -> Self {
        Self { earlier, run, left: RefCell::default() }
    }

    /// What is left for the next run, once `write_fmt` has returned `result`.
    pub fn left<Returned: Status<Answer>, Witness: Prefers<Answer>, Answer>(
        &self,
        result: Returned,
        _: fn() -> Witness,
    ) -> E {
        let mut left = self.left.take();
        if result.has_failed() {
            left.keep(&Sent(Err(fmt::Error)));
        }
        left
    }
}

impl<E: Keep + Piece, P: Piece> Piece for Overflow<'_, E, P> {
    fn write(&self, out: &mut Output<'_>) {
        self.earlier.write(out);
        self.run.write(out);
        let mut left = E::default();
        match out.has_failed() {
            true => left.keep(&Sent(Err(fmt::Error))),
            false => left.keep(&out.as_str()),
        }
        out.truncate(0);
        self.left.replace(left);
    }

    fn send(&self, f: &mut Formatter<'_>) -> fmt::Result {
        send_whole(&|out| self.write(out), f)
    }
}

/// The question whether a `write_fmt` returns a `fmt::Result`. No other type can be examined for an error.
pub trait Status<Answer> {
    /// Whether the call is known to have failed.
    fn has_failed(&self) -> bool {
        false
    }
}

impl<Returned> Status<No> for Returned {}

impl Status<Yes> for fmt::Result {
    fn has_failed(&self) -> bool {
        self.is_err()
    }
}

/// The question whether a sink has `fmt::Write`.
pub trait IsFmtWrite<Answer> {
    /// The answer.
    const ANSWER: bool = false;
}

impl<Sink: ?Sized> IsFmtWrite<No> for Sink {}

impl<Sink: fmt::Write + ?Sized> IsFmtWrite<Yes> for Sink {
    const ANSWER: bool = true;
}

/// Whether the sink has `fmt::Write`.
pub fn is_fmt_write<Sink: IsFmtWrite<Answer> + ?Sized, Witness: Prefers<Answer>, Answer>(
    _: &Sink,
    _: fn() -> Witness,
) -> bool {
    Sink::ANSWER
}

/// The question whether the index in a sink such as `ports[i]` is `Clone`.
pub trait Index<Answer>: Sized {
    /// A clone, if it is.
    fn cloned(&self) -> Option<Self> {
        None
    }
}

impl<TheIndex> Index<No> for TheIndex {}

impl<TheIndex: Clone> Index<Yes> for TheIndex {
    fn cloned(&self) -> Option<TheIndex> {
        Some(self.clone())
    }
}

/// A clone of an index, with which the sink can be named once more.
pub fn cloned<TheIndex: Index<Answer>, Witness: Prefers<Answer>, Answer>(
    index: &TheIndex,
    _: fn() -> Witness,
) -> Option<TheIndex> {
    index.cloned()
}
