//! The wrappers that choose one of `core::fmt`'s traits by hand.

use core::fmt;

use super::define::*;
use crate::base::check;
use crate::write::display;

/// Prints a value through its `Display`, whatever other traits it has.
///
/// ```
/// assert_eq!(fstr::f!("{true} {fstr::ViaDisplay(&true)}"), "True true");
/// ```
#[derive(Debug)]
pub struct ViaDisplay<'a, T: ?Sized>(pub &'a T);

/// Prints a value through its `Debug`, whatever other traits it has. `!p` wraps the text.
///
/// ```
/// assert_eq!(fstr::repr(&fstr::ViaDebug(&Some("a"))), r#"Some("a")"#);
/// ```
#[derive(Debug)]
pub struct ViaDebug<'a, T: ?Sized>(pub &'a T);

/// `derive` would ask `T` to be `Copy` too.
macro_rules! copy_reference {
    ($($wrapper:ident)*) => {$(
        impl<T: ?Sized> Clone for $wrapper<'_, T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T: ?Sized> Copy for $wrapper<'_, T> {}
    )*};
}
copy_reference!(ViaDisplay ViaDebug);
#[cfg(any(feature = "serde", feature = "unicode-width"))]
pub(crate) use copy_reference;

/// Formats through `Display` under any spec.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn format_display(
    value: &dyn fmt::Display,
    out: &mut Output<'_>,
    spec: &Spec<'_>,
) -> Result {
    if spec.is_empty() {
        return crate::write::stream::write_arguments(out, format_args!("{value}"));
    }
    display::format(out, value, spec.checked(check::display)?)
}

/// See [`Shape::offer`].
pub(crate) fn offer_display(shape: &mut Shape<'_>, value: &dyn fmt::Display) -> Option<Result> {
    shape.offer(&|out, spec| format_display(value, out, spec))
}

impl<T: fmt::Display + ?Sized> Format for ViaDisplay<'_, T> {
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        format_display(&self.0, out, spec)
    }
}

described! {
    [T: fmt::Display + ?Sized] ViaDisplay<'_, T>: |value, shape| shape.text(value.0);
    [T: fmt::Debug + ?Sized] ViaDebug<'_, T>: |value, shape| shape.debug(&value.0);
}

formats_as_repr!([T: fmt::Debug + ?Sized] ViaDebug<'_, T>);
builtin!(Displayed, [T: fmt::Display + ?Sized] ViaDisplay<'_, T>);
builtin!(Padded, [T: fmt::Debug + ?Sized] ViaDebug<'_, T>);
