//! The branch for a `write_fmt` that takes `&self`, and so needs no `mut`.
//!
//! Only a call on the sink as it is written can tell. If that finds a method, it is the one to call,
//! unless the sink is direct. If it finds [`StandIn`](super::StandIn), the usual form takes over.
//!
//! ```text
//! match plan(&pieces, witness) {
//!     plan => if plan.is_found {
//!         match (gate(), text(plan.pieces)) {
//!             (gate, text) => write!(out, "{}", text).fstr_found(gate, plan, text),
//!         }
//!     } else {
//!         match gate() { gate => match out.fstr_start_unless(gate, plan) { … } }
//!     },
//! }
//! ```
//!
//! Both branches are type-checked. The [`gate`] of the one that is not taken is of type `!`, and the compiler
//! drops what follows that before it checks borrows. The type is inferred only after the gate, too late for
//! a warning about unreachable code. All this doubles the time to check a call, so a sink with one of the
//! names of a `Formatter` goes without it.

use core::marker::PhantomData;

/// `!`, which stable Rust can name only as what a function returns.
pub type Never = <fn() -> ! as Function>::Output;

/// See [`Never`].
pub trait Function {
    /// What it returns.
    type Output;
}

impl<R> Function for fn() -> R {
    type Output = R;
}

/// What a branch starts with: `()`, or `!` if it is not taken.
pub trait Gate {
    const IS_OPEN: bool;
    /// The gate of the other branch.
    type Other: Gate;

    /// Passes it.
    fn pass() -> Self;
}

impl Gate for () {
    const IS_OPEN: bool = true;
    type Other = Never;

    #[inline(always)]
    fn pass() {}
}

impl Gate for Never {
    const IS_OPEN: bool = false;
    type Other = ();

    fn pass() -> Never {
        unreachable!("`IS_OPEN` leads past this branch")
    }
}

/// Starts a branch.
#[inline]
pub fn gate<G: Gate>() -> G {
    G::pass()
}

/// The pieces of a call. `G` is the gate of the first branch, and `F` says whether that has found a method.
pub struct Plan<'a, P, W, G, F> {
    /// The pieces.
    pub pieces: &'a P,
    /// Whether to take the first branch.
    pub is_found: bool,
    answers: PhantomData<fn(W, G, F)>,
}

/// Starts a call. Its branches infer the answers.
#[inline]
pub fn plan<P, W, G: Gate, F>(pieces: &P, _: fn() -> W) -> Plan<'_, P, W, G, F> {
    Plan { pieces, is_found: G::IS_OPEN, answers: PhantomData }
}
