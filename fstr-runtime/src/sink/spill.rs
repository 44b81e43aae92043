//! Without an allocator, the runs before the last may not fit in [`Waiting`](super::earlier::Waiting). The macro then writes what it has
//! with a `write_fmt` of its own, and goes on from there. For each such run it writes, in short:
//!
//! ```text
//! if !keep_if_it_fits(&mut earlier, run, is_writer(&out, witness)) {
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
pub fn keep_if_it_fits<P: Piece>(earlier: &mut impl Keep, run: &P, is_writer: bool) -> bool {
    (!is_writer || P::IS_SCALAR) && earlier.keep_if_it_fits(run)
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
    pub fn left<R: Status<A>, W: Prefers<A>, A>(&self, result: R, _: fn() -> W) -> E {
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
pub trait Status<A> {
    /// Whether the call is known to have failed.
    fn has_failed(&self) -> bool {
        false
    }
}

impl<R> Status<No> for R {}

impl Status<Yes> for fmt::Result {
    fn has_failed(&self) -> bool {
        self.is_err()
    }
}

/// The question whether a sink has `fmt::Write`.
pub trait IsWriter<A> {
    /// The answer.
    const IS_WRITER: bool = false;
}

impl<S: ?Sized> IsWriter<No> for S {}

impl<S: fmt::Write + ?Sized> IsWriter<Yes> for S {
    const IS_WRITER: bool = true;
}

/// Whether the sink has `fmt::Write`.
pub fn is_writer<S: IsWriter<A> + ?Sized, W: Prefers<A>, A>(_: &S, _: fn() -> W) -> bool {
    S::IS_WRITER
}

/// The question whether the index in a sink such as `ports[i]` is `Clone`.
pub trait Index<A>: Sized {
    /// A clone, if it is.
    fn cloned(&self) -> Option<Self> {
        None
    }
}

impl<I> Index<No> for I {}

impl<I: Clone> Index<Yes> for I {
    fn cloned(&self) -> Option<I> {
        Some(self.clone())
    }
}

/// A clone of an index, with which the sink can be named once more.
pub fn cloned<I: Index<A>, W: Prefers<A>, A>(index: &I, _: fn() -> W) -> Option<I> {
    index.cloned()
}
