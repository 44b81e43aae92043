//! Asks a `Display` value what `format!` would ask it, and pads it where it does not.

use core::fmt::{self, Display, Write};

use super::escapes::Escapes;
use super::stream::{FromFn, write_arguments};
use super::text::pad_written;
use crate::base::check;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::options::{Align, Flag, Options};
use crate::base::output::Output;
use crate::base::spec::Spec;

/// A width or precision for `core::fmt`, which panics on one above 65,535.
pub(crate) fn core_count(count: usize) -> Result<usize> {
    let message = "a width or precision that goes to `Display` or `Debug` must be at most 65535";
    u16::try_from(count).map(usize::from).map_err(|_| Error::fixed(ErrorKind::Limit, message))
}

/// A reference to a `Display` value, with the one function for each type that writes it to a formatter.
/// `Display` as a supertrait would make that two, and the optimiser would copy the value's code into both.
pub(crate) trait Sends {
    /// Writes it as `write!(f, "{self}")` does.
    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

impl<T: Display + ?Sized> Sends for &T {
    #[inline(never)]
    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if has_no_options(f) { T::fmt(self, f) } else { afresh(self, f) }
    }
}

/// `write!` sets up a formatter with no options.
#[cold]
fn afresh(value: &dyn Sends, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "{}", FromFn(|f| value.send(f)))
}

/// A fill comes only with an alignment. Asking for it would be a call, which costs more than all the rest.
#[inline]
fn has_no_options(f: &fmt::Formatter<'_>) -> bool {
    #[expect(deprecated, reason = "nothing else shows the flags of `x?` and `X?`")]
    let has_no_flags = f.flags() == 0;
    has_no_flags & f.width().is_none() & f.precision().is_none() & f.align().is_none()
}

/// Formats through `Display` under any spec.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn format_display(value: &dyn Display, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
    if spec.is_empty() {
        return write_arguments(out, format_args!("{value}"));
    }
    format(out, value, spec.checked(check::display)?)
}

/// Formats `value` under options that `check::display` has allowed.
fn format(out: &mut Output<'_>, value: &dyn Display, options: Options) -> Result {
    let precision = options.precision().map(core_count).transpose()?;
    // Zeros go after a number's sign, where only the value can put them.
    let pads_whole = options.width() > 0 && options.align().is_some() && !options.pads_with_zeros();
    let request = Request {
        align: options.align().filter(|_| !pads_whole),
        width: core_count(options.width()).ok().filter(|&width| width > 0 && !pads_whole),
        precision,
        options,
    };
    let write = |out: &mut Output<'_>| match request.ask(out, value) {
        Ok(()) if !out.has_failed() => Ok(()),
        _ => out.status().and(Err(fmt::Error.into())),
    };
    pad_written(out, options.padding(), pads_whole.then(Escapes::default), &write)
}

/// What the value finds in its formatter.
struct Request {
    align: Option<Align>,
    width: Option<usize>,
    precision: Option<usize>,
    /// For the sign, `#` and `0`.
    options: Options,
}

/// Stable Rust sets a formatter's options only from a literal. This writes out the `write!` for
/// each way to choose among the parts of one.
macro_rules! with_each_spec {
    ($out:ident, $value:ident, [$($spec:literal)*] [$($count:ident)*]) => {
        write!($out, concat!("{:", $($spec,)* "}"), $value $(, $count = $count)*)
    };
    ($out:ident, $value:ident, $spec:tt $counts:tt
     $choice:expr => { $($pattern:pat => $part:literal $($count:ident)?,)* } $($rest:tt)*) => {
        with_each_spec!(@arms $out, $value, $spec $counts [$($rest)*] $choice,
            $($pattern => [$part] [$($count)?],)*)
    };
    (@arms $out:ident, $value:ident, $spec:tt $counts:tt $rest:tt $choice:expr,
     $($pattern:pat => $part:tt $count:tt,)*) => {
        match $choice {
            $($pattern => with_each_spec!(@join $out, $value, $spec $part $counts $count $rest),)*
        }
    };
    (@join $out:ident, $value:ident, [$($spec:tt)*] [$part:tt] [$($counts:tt)*] [$($count:tt)?]
     [$($rest:tt)*]) => {
        with_each_spec!($out, $value, [$($spec)* $part] [$($counts)* $($count)?] $($rest)*)
    };
}

impl Request {
    fn ask(&self, out: &mut dyn Write, value: &dyn Display) -> fmt::Result {
        with_each_spec!(out, value, [] []
            self.align => {
                Some(Align::Left) => "<",
                Some(Align::Center) => "^",
                Some(Align::Right) => ">",
                _ => "",
            }
            self.options.sign() => { Some('+') => "+", _ => "", }
            self.options.has(Flag::Alternate) => { true => "#", false => "", }
            self.options.has(Flag::Zero) => { true => "0", false => "", }
            self.width => { Some(width) => "width$" width, None => "", }
            self.precision => { Some(precision) => ".precision$" precision, None => "", }
        )
    }
}
