//! Chooses the route for the usual field, `{x}`. It is what `probe_format` chooses, but the usual
//! values get it from the first choice, in a third of the time that the compiler takes for a ladder.
//!
//! With no spec and no conversion, a holder's own `Format` or `Display` prints what the route within it
//! would, so holders can wait until after those.

use core::fmt::Display;
use core::ops::{Deref, DerefMut};
use core::slice;

use super::ladder::{Choose, Ladder};
use super::probe::{BuiltInField, Candidates, ForFormat, Presumed, Routed, probe_format};
use super::route::ByFormat;
use crate::protocol::format::Format;
use crate::protocol::inner::{Holder, Repeatable};
use crate::protocol::kind;
use crate::write::display::Sends;

/// The value of a field with no spec and no conversion.
pub struct Simple<'a, T: ?Sized>(pub &'a T);

type HeldLadder<'a, T> = Ladder<&'a T, <ForFormat as Candidates>::Held>;
type BareLadder<'a, T> = Ladder<&'a T, <ForFormat as Candidates>::Bare>;

impl<'a, T: Presumed + ?Sized> Simple<'a, T> {
    /// The one route of a built-in value.
    #[inline]
    pub fn fstr_choose(self) -> BuiltInField<&'a T, T> {
        Routed::new(self.0)
    }
}

macro_rules! ranks {
    ($($receiver:ty $(where $bound:ident)? => $answer:ty, |$probe:ident| $make:expr;)*) => {$(
        impl<'a, T: $($bound +)? ?Sized> Choose for $receiver {
            type Answer = $answer;

            #[inline]
            fn fstr_choose(self) -> $answer {
                let $probe = self;
                $make
            }
        }
    )*};
}

ranks! {
    Simple<'a, T> where Repeatable => HeldLadder<'a, T>, |probe| Choose::fstr_choose(probe_format(probe.0));
    &Simple<'a, T> where Format => Routed<&'a T, ByFormat, kind::Any>, |probe| Routed::new(probe.0);
    &[&'a T] where Holder => HeldLadder<'a, T>, |probe| Ladder::new(probe[0]);
    &mut [&'a T] => BareLadder<'a, T>, |probe| Ladder::new(probe[0]);
}

/// A `Display` value less its type, so that the compiler has next to nothing to check in the calls that
/// it goes through. The optimiser finds the type again.
pub struct Displayed<'a>(pub(crate) &'a dyn Sends);

impl<'s, T: Display + ?Sized> Choose for &'s mut Simple<'_, T> {
    type Answer = Displayed<'s>;

    #[inline]
    fn fstr_choose(self) -> Displayed<'s> {
        Displayed(&self.0)
    }
}

impl Displayed<'_> {
    /// There is nothing left to choose.
    #[inline]
    pub fn fstr_choose(self) -> Self {
        self
    }
}

/// A slice of the one reference is a second receiver that takes no room.
impl<'a, T: ?Sized> Deref for Simple<'a, T> {
    type Target = [&'a T];

    fn deref(&self) -> &[&'a T] {
        slice::from_ref(&self.0)
    }
}

impl<T: ?Sized> DerefMut for Simple<'_, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        slice::from_mut(&mut self.0)
    }
}
