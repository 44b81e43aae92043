//! Closes the branch of a call that is not taken.
//!
//! Each branch starts with a [`gate`], whose type is `!` in the branch that is not taken. The compiler
//! drops what follows before it checks borrows. That is how a `write_fmt` that takes `&self` needs no
//! `mut` binding, and why the unused branch costs neither code nor stack. The type is inferred only
//! from the end of the branch, too late for a warning about unreachable code.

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

/// `()` for an open gate, and `!` for a closed one.
pub trait Gate {
    /// What becomes of an `R` behind the gate.
    type Passed<R>;

    /// The gate.
    fn open() -> Self;

    /// Gives the branch its value.
    fn pass<R>(self, value: R) -> Self::Passed<R>;
}

impl Gate for () {
    type Passed<R> = R;

    #[inline(always)]
    fn open() {}

    #[inline(always)]
    fn pass<R>(self, value: R) -> R {
        value
    }
}

impl Gate for Never {
    type Passed<R> = Never;

    fn open() -> Never {
        unreachable!("the plan leads past this branch")
    }

    fn pass<R>(self, _: R) -> Never {
        self
    }
}

/// Starts a branch.
#[inline]
pub fn gate<G: Gate>() -> G {
    G::open()
}
