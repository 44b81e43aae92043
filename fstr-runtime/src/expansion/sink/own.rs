//! A sink that has only a `write_fmt` method, which nothing but the macro can call.
//!
//! Both branches of a call are type-checked, whatever the sink. So [`for_write_fmt`] gives every sink
//! that fstr knows a `write_fmt`, and [`ByWriteFmt`] gives every other a `fstr_write`. Neither runs.

use core::fmt;

use super::destination::{Delivery, Destination, Plan, Waiting};
use super::gate::{Gate, Never, gate};
use crate::base::output::Collected;
use crate::expansion::piece::Piece;
use crate::write::stream::FromFn;

/// The pieces, as an argument of `write!`.
pub struct Shown<'a>(pub &'a dyn Piece);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.send(f)
    }
}

/// The delivery that the macro makes itself.
pub enum ByWriteFmt {}

impl Delivery for ByWriteFmt {
    type Pending = Waiting;
    type Unseen = Self;

    fn pending(_: bool) -> Waiting {
        Collected::new()
    }

    fn waiting(pending: &mut Waiting) -> Option<&mut Waiting> {
        Some(pending)
    }
}

// Not for what is unsized, so that a `&mut [u8]` is borrowed itself rather than what it points to.
impl<W> Destination<ByWriteFmt> for W {
    type Result = Never;

    fn text(_: &mut Self, _: &str) -> Never {
        gate()
    }

    fn whole(_: &mut Self, _: &impl Piece) -> Never {
        gate()
    }

    fn more(_: &mut Self, _: &mut Waiting, _: &impl Piece) {}

    fn last(_: &mut Self, _: &mut Waiting, _: &impl Piece) -> Never {
        gate()
    }
}

impl<D: Delivery, G, O> Plan<D, G, O> {
    /// Keeps pieces that more will follow.
    pub fn keep(self, _: O, pending: &mut D::Pending, pieces: &impl Piece) {
        if let Some(waiting) = D::waiting(pending) {
            waiting.append(None, |out| pieces.write(out));
        }
    }

    /// What was kept and the last pieces, as an argument of `write!`.
    pub fn all<'a>(self, pending: &'a mut D::Pending, pieces: &'a impl Piece) -> impl fmt::Display {
        let earlier = D::waiting(pending).map_or(Ok(""), |waiting| Collected::text(waiting));
        FromFn(move |f| match earlier {
            Ok("") => pieces.send(f),
            Ok(earlier) => f.write_str(earlier).and_then(|()| pieces.send(f)),
            Err(_) => Err(fmt::Error),
        })
    }
}

/// The traits that are in scope in the branch that calls `write_fmt`, and not for the user's fields.
pub mod for_write_fmt {
    use core::fmt;
    use core::marker::PhantomData;

    use super::{Gate, Never, Plan, gate};

    /// Lets the branch compile for a sink whose trait the user has not imported. It takes `&self`, to
    /// rank above that trait's method if the user has. `R` is the result for that sort of sink.
    pub trait FstrWriteFmt<R> {
        /// Never called.
        fn write_fmt(&self, _: fmt::Arguments<'_>) -> Unreached<R> {
            Unreached(PhantomData)
        }
    }

    impl<W: fmt::Write + ?Sized> FstrWriteFmt<fmt::Result> for W {}
    #[cfg(feature = "std")]
    impl<W: std::io::Write + ?Sized> FstrWriteFmt<std::io::Result<()>> for W {}

    /// What [`FstrWriteFmt`] returns.
    pub struct Unreached<R>(PhantomData<R>);

    impl<R> Unreached<R> {
        /// Lets the other branch decide on `R`, for a sink that has both traits.
        pub fn fstr_result<D, G, O>(self, _: O, _: Plan<D, G, O>) -> R {
            gate::<Never>()
        }
    }

    /// Ends the branch.
    pub trait FstrResult: Sized {
        /// The value, if the branch is taken.
        #[inline]
        fn fstr_result<D, G, O: Gate>(self, gate: O, _: Plan<D, G, O>) -> O::Passed<Self> {
            gate.pass(self)
        }
    }

    impl<R> FstrResult for R {}
}
