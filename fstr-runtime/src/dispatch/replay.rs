//! Chooses how a `join` can be shown again: by borrowing its items, or else by cloning them.

use super::choice::{Case, Choose, cases};
use crate::protocol::inner::{Cloned, Repeatable, Sliced};

/// The choice, for a value of any type.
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

/// The case for which nothing can be done, or has to be.
pub enum Once {}

impl<T: ?Sized> Case<T> for Once {
    type Outcome<'a>
        = ()
    where
        T: 'a;

    #[inline(always)]
    fn outcome(_: &T) {}
}

/// Lets a value that is kept for a spec of `format!`, which no route applies, be shown again.
#[inline]
pub fn repeatable<T: Choose<ForReplay, W, A, C>, W, A: ?Sized, C: Case<T>>(
    value: T,
    _: fn() -> W,
) -> T {
    C::outcome(&value);
    value
}
