//! Chooses how a `join` can be shown a second time.
//!
//! `join(items, ", ")` takes any iterator, and to print an iterator uses it up. But `let line = fargs!("{names}")` may
//! be printed twice. So where the macro still knows the type, it picks a way to start again: borrow the items as a
//! slice, or else clone the iterator.

use super::choice::{Case, Choose, cases};
use crate::protocol::inner::{Cloned, Repeatable, Sliced};

/// The choice. It applies to a value of any type, since the macro cannot see which values are joins.
pub type ForReplay = cases![Sliced, Cloned, Once];

macro_rules! replays {
    ($($how:ty),*) => {$(
        impl<T: Repeatable<$how> + ?Sized> Case<T> for $how {
            type Outcome<'a> = () where T: 'a;

            fn outcome(value: &T) {
                value.allow_repeats();
            }
        }
    )*};
}

replays!(Sliced, Cloned);

/// The last case: the value is no `join`, or its iterator cannot be cloned.
pub enum Once {}

impl<T: ?Sized> Case<T> for Once {
    type Outcome<'a>
        = ()
    where
        T: 'a;

    #[inline(always)]
    fn outcome(_: &T) {}
}

/// Makes the choice for `fargs!("{names:?}")`. A spec of `format!` goes to `core::fmt` and has no route that could make
/// it.
#[inline]
pub fn repeatable<
    T: Choose<ForReplay, Witness, Answers, TheCase>,
    Witness,
    Answers: ?Sized,
    TheCase: Case<T>,
>(
    value: T,
    _: fn() -> Witness,
) -> T {
    TheCase::outcome(&value);
    value
}
