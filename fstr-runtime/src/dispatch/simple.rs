//! Chooses the route for the usual field, `{x}`. It is what `probe_format` chooses, but the usual
//! values get it from the first choice, in a third of the time that the compiler takes for a ladder.
//!
//! With no spec and no conversion, a holder's own `Format` or `Display` prints what the route within it
//! would, so holders can wait until after those.

use core::fmt::Display;
use core::ops::{Deref, DerefMut};
use core::slice;

use super::class::Printable;
use super::ladder::{Choose, Ladder};
use super::probe::{BuiltInField, ForFormat, Presumed, Question, Routed, probe_format};
use super::route::{ByDisplay, ByFormat};
use crate::protocol::builtin::kind;
use crate::protocol::format::Format;
use crate::protocol::inner::{Holder, Repeatable};
use crate::write::display::Sends;

/// The value of a field with no spec and no conversion.
pub struct Simple<'a, T: ?Sized>(pub &'a T);

type Held<'a, T> = Ladder<&'a T, <ForFormat as Question>::Held>;
type Bare<'a, T> = Ladder<&'a T, <ForFormat as Question>::Bare>;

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
    Simple<'a, T> where Repeatable => Held<'a, T>, |probe| Choose::fstr_choose(probe_format(probe.0));
    &Simple<'a, T> where Format => Routed<&'a T, ByFormat, kind::Any>, |probe| Routed::new(probe.0);
    &[&'a T] where Holder => Held<'a, T>, |probe| Ladder::new(probe[0]);
    &mut [&'a T] => Bare<'a, T>, |probe| Ladder::new(probe[0]);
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

/// Writes a trait for a field with no spec whose value has a trait to print with. It is `Printable`
/// with the field itself as `Self`, which costs nothing to check for a [`Displayed`].
macro_rules! printable_field {
    ($(#[$meta:meta])* $field:ident<T $(, $name:ident)?>, $message:literal) => {
        $(#[$meta])*
        #[diagnostic::on_unimplemented(
            message = $message,
            label = "a value here has no way to print itself",
            note = "add `#[derive(Debug)]` or `#[derive(fstr::Pretty)]` to the type, or implement `Display`",
            note = "a container needs a trait of its items; `fstr::Format` serves only a field with no conversion"
        )]
        pub trait $field<T: ?Sized $(, $name)?>: Sized {
            /// Passes the field on as it is.
            #[inline(always)]
            fn format_simple($(_: $name,)? field: Self) -> Self {
                field
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($name)?> $field<() $(, $name)?> for Displayed<'_> {}
        #[diagnostic::do_not_recommend]
        impl<T: ?Sized, R, K: Printable<T> $(, $name)?> $field<T $(, $name)?> for Routed<&T, R, K> {}
    };
}

printable_field! {
    /// The only field of a call.
    OnlyField<T>,
    "`{T}` cannot be printed: it implements none of `Display`, `Debug` and `fstr::Pretty`"
}

printable_field! {
    /// One of several, which an error names as `F`.
    NamedField<T, F>,
    "field `{F}`: `{T}` cannot be printed: it implements none of `Display`, `Debug` and `fstr::Pretty`"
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

/// What `{x!d}` asks of its value. It chooses nothing, so the type need not be known yet.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Display`, which `!d` asks for",
    label = "`!d` prints what `format!` prints",
    note = "remove the `!d`, or write `{{x:?}}` for `Debug`"
)]
pub trait Displays {
    /// The value, by its `Display`.
    #[inline]
    fn format_display(&self) -> Routed<&Self, ByDisplay, kind::Displayed> {
        Routed::new(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> Displays for T {}
