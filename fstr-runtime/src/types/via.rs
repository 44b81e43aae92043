//! The wrappers that choose one of `core::fmt`'s traits by hand.

use core::fmt;

use super::define::*;
use crate::write::display::format_display;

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

copy_reference!(ViaDisplay ViaDebug);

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
