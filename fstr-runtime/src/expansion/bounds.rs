//! Lets a derive ask the compiler where the bound for a field such as `Hex<T>` belongs.
//!
//! If `Hex` has a `Display` of its own, the impl needs `Hex<T>: Display`. If it has only `Debug`, or is an alias of
//! `Vec`, that would never hold, and the bound stays on `T`. A macro cannot see which it is. So it states facts about
//! the field's type, and a constant finds the first that holds when every parameter is [`Anything`]:
//!
//! ```text
//! where Picked<{ first_fact(…) }, Hex<T>, T>: Display
//! ```

use core::fmt;
use core::marker::PhantomData;

use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::choice::{Case, Choose};
use crate::protocol::format::Format;
use crate::protocol::pretty::Pretty;
use crate::protocol::shape::Shape;

/// A type with the traits that a parameter is usually asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Anything;

macro_rules! writes_nothing {
    ($($trait:ident)*) => {$(
        impl fmt::$trait for Anything {
            fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
                Ok(())
            }
        }
    )*};
}

writes_nothing!(Display Binary Octal LowerHex UpperHex LowerExp UpperExp Pointer);

impl core::error::Error for Anything {}

impl AsRef<[u8]> for Anything {
    fn as_ref(&self) -> &[u8] {
        &[]
    }
}

impl AsRef<str> for Anything {
    fn as_ref(&self) -> &str {
        ""
    }
}

impl Format for Anything {
    fn format(&self, _: &mut Output<'_>, _: &Spec<'_>) -> Result {
        Ok(())
    }
}

impl Pretty for Anything {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        shape.text("")
    }
}

/// A generic type with `#[derive(fstr::Display)]`. Its bounds may lead back to the type that asks, so the question
/// whether it has `Display` must not be put.
pub trait Derived {}

/// Something about the parameters `P`, which holds if it is implemented.
pub trait Fact<P> {}

impl<P> Fact<P> for () {}

/// The case that gives `ANSWER` if the fact `F` holds.
pub struct When<F, const ANSWER: bool>(PhantomData<F>);

impl<P, F: Fact<P>, const ANSWER: bool> Case<P> for When<F, ANSWER> {
    type Outcome<'a>
        = ()
    where
        P: 'a;

    fn outcome(_: &P) {}
}

/// The answer of the first of `Cases` that holds for `P`.
pub const fn first_fact<P, Cases, W, A: ?Sized, F, const ANSWER: bool>(
    _: PhantomData<(P, Cases)>,
    _: fn() -> W,
) -> bool
where
    P: Choose<Cases, W, A, When<F, ANSWER>>,
{
    ANSWER
}

/// `First` if `IS_FIRST`, and else `Second`.
pub type Picked<const IS_FIRST: bool, First, Second> = <First as Pick<IS_FIRST, Second>>::Type;

/// See [`Picked`].
pub trait Pick<const IS_FIRST: bool, Second: ?Sized> {
    /// The one that is picked.
    type Type: ?Sized;
}

impl<First: ?Sized, Second: ?Sized> Pick<true, Second> for First {
    type Type = First;
}

impl<First: ?Sized, Second: ?Sized> Pick<false, Second> for First {
    type Type = Second;
}
