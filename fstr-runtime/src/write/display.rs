//! Asks a `Display` value what `format!` would ask it, and pads it where it does not.

use core::fmt::{self, Display, Write};

use super::escapes::Escapes;
use super::stream::{FromFn, outcome, write_arguments};
use super::text::pad_written;
use crate::base::check;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::options::{Align, Flag, Options};
use crate::base::output::Output;
use crate::base::spec::Spec;

const TOO_LARGE: Error = Error::fixed(
    ErrorKind::Limit,
    "a width or precision that goes to `Display` or `Debug` must be at most 65535",
);

/// A width or precision for `core::fmt`, which panics on one above 65,535.
pub(crate) fn core_count(count: usize) -> Result<usize> {
    u16::try_from(count).map(usize::from).map_err(|_| TOO_LARGE)
}

/// The precision of `e` or `E`, to which `core::fmt` adds one for the first digit.
pub(crate) fn exponent_precision(count: usize) -> Result<usize> {
    let message = "a precision that goes to `LowerExp` or `UpperExp` must be at most 65534";
    if count < u16::MAX.into() { Ok(count) } else { Err(Error::fixed(ErrorKind::Limit, message)) }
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
    match Request::checked(spec) {
        Ok(ref request) if request.options.width() == 0 => request.write(out, value),
        Ok(ref request) => request.pad(out, value),
        Err(error) => Err(error),
    }
}

/// [`format_display`] straight to a formatter's sink, for options that suit it and have no width.
pub(crate) fn send_unpadded(
    value: &dyn Display,
    options: Options,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    match Request::new(options) {
        Some(ref request) => request.ask(f, value),
        None => Err(fmt::Error),
    }
}

/// What the value finds in its formatter.
struct Request {
    align: Option<Align>,
    width: Option<u16>,
    precision: Option<u16>,
    /// Whether the padding is fstr's to add, so that the value is not told of it.
    pads_whole: bool,
    /// For the sign, `#` and `0`.
    options: Options,
}

/// Asks a value for its text, with a width and a precision where the spec has them.
type Ask = fn(&mut dyn Write, &dyn Display, usize, usize) -> fmt::Result;

/// Stable Rust sets a formatter's options only from a literal. This writes out an [`Ask`] for each way to
/// choose among the parts of one. In one function, a debug build would give each `write!` its own stack.
macro_rules! with_each_spec {
    ($width:ident, $precision:ident, [$($spec:literal)*] [$($count:ident)*]) => {
        |out, value, $width, $precision| write!(out, concat!("{:", $($spec,)* "}"), value $(, $count = $count)*)
    };
    ($width:ident, $precision:ident, $spec:tt $counts:tt
     $choice:expr => { $($pattern:pat => $part:literal $($count:ident)?,)* } $($rest:tt)*) => {
        with_each_spec!(@arms $width, $precision, $spec $counts [$($rest)*] $choice,
            $($pattern => [$part] [$($count)?],)*)
    };
    (@arms $width:ident, $precision:ident, $spec:tt $counts:tt $rest:tt $choice:expr,
     $($pattern:pat => $part:tt $count:tt,)*) => {
        match $choice {
            $($pattern => with_each_spec!(@join $width, $precision, $spec $part $counts $count $rest),)*
        }
    };
    (@join $width:ident, $precision:ident, [$($spec:tt)*] [$part:tt] [$($counts:tt)*] [$($count:tt)?]
     [$($rest:tt)*]) => {
        with_each_spec!($width, $precision, [$($spec)* $part] [$($counts)* $($count)?] $($rest)*)
    };
}

impl Request {
    /// `None` if the precision is too large.
    #[inline]
    fn new(options: Options) -> Option<Self> {
        // Zeros go after a number's sign, where only the value can put them.
        let pads_whole =
            options.width() > 0 && options.align().is_some() && !options.pads_with_zeros();
        Some(Self {
            align: options.align().filter(|_| !pads_whole),
            width: u16::try_from(options.width()).ok().filter(|&width| width > 0 && !pads_whole),
            precision: options.precision().map(u16::try_from).transpose().ok()?,
            pads_whole,
            options,
        })
    }

    #[inline]
    fn checked(spec: &Spec<'_>) -> Result<Self> {
        Self::new(spec.checked(check::display)?).ok_or(TOO_LARGE)
    }

    fn pad(&self, out: &mut Output<'_>, value: &dyn Display) -> Result {
        let escapes = self.pads_whole.then(Escapes::default);
        pad_written(out, self.options.padding(), escapes, &|out| self.write(out, value))
    }

    fn write(&self, out: &mut Output<'_>, value: &dyn Display) -> Result {
        let result = self.ask(out, value);
        outcome(out, result)
    }

    fn ask(&self, out: &mut dyn Write, value: &dyn Display) -> fmt::Result {
        self.choose()(
            out,
            value,
            self.width.map_or(0, usize::from),
            self.precision.map_or(0, usize::from),
        )
    }

    #[allow(unused_variables, reason = "most specs lack a count")]
    fn choose(&self) -> Ask {
        with_each_spec!(width, precision, [] []
            self.align => {
                Some(Align::Left) => "<",
                Some(Align::Center) => "^",
                Some(Align::Right) => ">",
                _ => "",
            }
            self.options.sign() => { Some('+') => "+", _ => "", }
            self.options.has(Flag::Alternate) => { true => "#", false => "", }
            self.options.has(Flag::Zero) => { true => "0", false => "", }
            self.width => { Some(_) => "width$" width, None => "", }
            self.precision => { Some(_) => ".precision$" precision, None => "", }
        )
    }
}
