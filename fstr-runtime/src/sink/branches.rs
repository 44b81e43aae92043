//! An extra branch for a sink whose `write_fmt` takes `&self`.
//!
//! `write!(log, …)` compiles with a `log` that is not declared `mut`, if its type has `fn write_fmt(&self, …)`. The
//! usual expansion borrows the sink mutably, and so would refuse that. Only a method call on the sink as the user wrote
//! it can show whether there is such a method. So the macro writes both forms, and the types pick one:
//!
//! ```text
//! match branches(&pieces, witness) {
//!     branches => if branches.is_found {
//!         match (gate(), argument(branches.pieces)) {
//!             (gate, text) => write!(out, "{}", text).fstr_found(gate, branches, text),
//!         }
//!     } else {
//!         match gate() { gate => match out.fstr_start_unless(gate, branches) { … } }
//!     },
//! }
//! ```
//!
//! The first branch is taken if its `write!` finds a real method and the sink is not direct. So that the `write!`
//! compiles in any case, a fallback method of fstr's is in scope there. The fallback's return type selects the second
//! branch.
//!
//! Both branches are type-checked, but only one may be borrow-checked. Each branch therefore starts with a *gate*: a
//! call of [`gate`] whose type is `()` in the branch that is taken and `!` in the other. rustc drops the code after a
//! `!` before it checks borrows. It infers that type too late to warn of unreachable code.
//!
//! All this doubles the time to check a call. A sink named `f`, `fmt` or `formatter` is always borrowed mutably, and
//! goes without it.

use core::marker::PhantomData;

/// `!`, which stable Rust can name only as what a function returns.
pub type Never = <fn() -> ! as Function>::Output;

/// Takes the return type out of a function pointer, for [`Never`].
pub trait Function {
    /// What it returns.
    type Output;
}

impl<Out> Function for fn() -> Out {
    type Output = Out;
}

/// The type of a gate: `()` if its branch is taken, and `!` if not.
pub trait Gate {
    const IS_OPEN: bool;
    /// The gate of the other branch.
    type Other: Gate;

    /// Makes the value.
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
pub fn gate<TheGate: Gate>() -> TheGate {
    TheGate::pass()
}

/// The pieces of a call, with two types that rustc infers from the branches. `TheGate` is the gate of the first branch,
/// and `IsFound` is `Yes` if the `write!` there has found a real method.
pub struct Branches<'a, Pieces, Witness, TheGate, IsFound> {
    /// The pieces.
    pub pieces: &'a Pieces,
    /// Whether to take the first branch.
    pub is_found: bool,
    answers: PhantomData<fn(Witness, TheGate, IsFound)>,
}

/// Starts a call that has both branches.
#[inline]
pub fn branches<Pieces, Witness, TheGate: Gate, IsFound>(
    pieces: &Pieces,
    _: fn() -> Witness,
) -> Branches<'_, Pieces, Witness, TheGate, IsFound> {
    Branches { pieces, is_found: TheGate::IS_OPEN, answers: PhantomData }
}
