//! Makes a value with no trait to print with a type error.

use core::fmt::Display;

use super::class::PaddingSpec;
use crate::dispatch::probe::Routed;
use crate::dispatch::route::ByDisplay;
use crate::dispatch::simple::Displayed;
use crate::protocol::kind;

/// Writes a trait for a field with no spec. It has the field itself as `Self`, which costs nothing to
/// check for a [`Displayed`].
macro_rules! printable {
    ($($(#[$meta:meta])* $field:ident<T $(, $name:ident)?>;)*) => {$(
        $(#[$meta])*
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
        impl<T: ?Sized, R, K: PaddingSpec<T, ()> $(, $name)?> $field<T $(, $name)?> for Routed<&T, R, K> {}
    )*};
}

printable! {
    /// The only field of a call, or an argument, at which the error can point.
    #[diagnostic::on_unimplemented(
        message = "`{T}` cannot be printed: it implements none of `Display`, `Debug` and `fstr::Pretty`",
        label = "a value here has no way to print itself",
        note = "add `#[derive(Debug)]` or `#[derive(fstr::Pretty)]` to the type, or implement `Display`",
        note = "a container needs a trait of its items; `fstr::Format` serves only a field with no conversion"
    )]
    Printable<T>;

    /// One of several fields, which the error names as `F`.
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot be printed: it implements none of `Display`, `Debug` and `fstr::Pretty`",
        label = "a value here has no way to print itself",
        note = "add `#[derive(Debug)]` or `#[derive(fstr::Pretty)]` to the type, or implement `Display`",
        note = "a container needs a trait of its items; `fstr::Format` serves only a field with no conversion"
    )]
    NamedField<T, F>;

    /// A field of a derived type.
    #[diagnostic::on_unimplemented(
        message = "this field cannot be printed: `{T}` implements none of `fstr::Pretty`, `Debug` and `Display`",
        label = "derive `Pretty` or `Debug` for its type, or write `#[pretty(skip)]`, `#[pretty(with = path)]` or `#[pretty(bound = \"T: Debug\")]`"
    )]
    PrintableField<T>;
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

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> Displays for T {}
