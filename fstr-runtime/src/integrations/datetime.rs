//! What dates and times have in common, whichever crate they come from: Python's `str`, `repr`,
//! and reading of a strftime pattern.

use alloc::string::String;
use core::fmt::{self, Write};

use crate::base::check;
use crate::base::error::{Error, ErrorKind, Result, SpecError};
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::protocol::shape::Shape;
use crate::write::text;

/// Python's `date`, `time` or `datetime`, by which parts are there.
#[derive(Clone, Copy, Default)]
pub(super) struct Moment {
    /// Year, month and day.
    pub(super) date: Option<[i32; 3]>,
    /// Hour, minute, second and nanosecond.
    pub(super) time: Option<[i32; 4]>,
    /// Seconds east of UTC.
    pub(super) offset: Option<i32>,
}

/// A date or time of some crate.
pub(super) trait Temporal {
    fn moment(&self) -> Moment;

    /// The crate's own strftime, with a missing date or time filled in as Python does: 1900-01-01,
    /// and midnight.
    fn strftime(&self, pattern: &str, out: &mut Output<'_>) -> fmt::Result;
}

pub(super) fn format(value: &dyn Temporal, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
    let moment = value.moment();
    // Python would print such a spec as it stands, which nobody means.
    if let Some(options) = spec.options().ok().filter(|&options| check::padded(options).is_ok()) {
        return text::format_written(out, options, |out| Ok(moment.write_str(out)?));
    }
    if spec.options() == Err(SpecError::TooLarge) {
        return Err(SpecError::TooLarge.into_error());
    }
    let written = value.strftime(&moment.pythonic(spec.as_str()), out);
    out.status()?;
    written.map_err(|_| {
        Error::detailed(
            ErrorKind::Spec,
            &format_args!("invalid strftime pattern {:?}", spec.as_str()),
        )
    })
}

pub(super) fn pretty(value: &dyn Temporal, shape: &mut Shape<'_>) -> Result {
    let format = |out: &mut Output<'_>, spec: Option<&Spec<'_>>| {
        format(value, out, spec.unwrap_or(&Spec::EMPTY))
    };
    shape.offer(&format, |shape| shape.text(value.moment()))
}

impl Moment {
    fn microsecond(self) -> i32 {
        self.time.map_or(0, |[.., nanosecond]| nanosecond / 1000 % 1_000_000)
    }

    /// Rewrites the directives that mean something else to the Rust crates than to Python.
    fn pythonic(self, pattern: &str) -> String {
        let mut rewritten = String::with_capacity(pattern.len());
        let mut rest = pattern;
        while let Some((text, directive)) = rest.split_once('%') {
            rewritten.push_str(text);
            let (meaning, len) = match directive.as_bytes() {
                [b'f', ..] => ("%6f", 1),
                [b'c', ..] => ("%a %b %e %H:%M:%S %Y", 1),
                [b'x', ..] => ("%m/%d/%y", 1),
                [b'X', ..] => ("%H:%M:%S", 1),
                [b'r', ..] => ("%I:%M:%S %p", 1),
                [b'z' | b'Z', ..] if self.offset.is_none() => ("", 1),
                [b':', b'z', ..] if self.offset.is_none() => ("", 2),
                [b'%', ..] => ("%%", 1),
                _ => ("%", 0),
            };
            rewritten.push_str(meaning);
            rest = &directive[len..];
        }
        rewritten + rest
    }

    fn write_str(self, out: &mut Output<'_>) -> fmt::Result {
        if let Some([year, month, day]) = self.date {
            let (sign, space) =
                (if year < 0 { "-" } else { "" }, if self.time.is_some() { " " } else { "" });
            write!(out, "{sign}{:04}-{month:02}-{day:02}{space}", year.abs())?;
        }
        if let Some([hour, minute, second, _]) = self.time {
            write!(out, "{hour:02}:{minute:02}:{second:02}")?;
        }
        if self.microsecond() != 0 {
            write!(out, ".{:06}", self.microsecond())?;
        }
        if let Some(offset) = self.offset {
            let (sign, seconds) = (if offset < 0 { '-' } else { '+' }, offset.abs());
            write!(out, "{sign}{:02}:{:02}", seconds / 3600, seconds / 60 % 60)?;
            if seconds % 60 != 0 {
                write!(out, ":{:02}", seconds % 60)?;
            }
        }
        Ok(())
    }
}

/// Python's `repr`.
impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.date, self.time) {
            (Some([year, month, day]), None) => write!(f, "datetime.date({year}, {month}, {day}")?,
            (Some([year, month, day]), _) => {
                write!(f, "datetime.datetime({year}, {month}, {day}, ")?
            }
            (None, _) => f.write_str("datetime.time(")?,
        }
        match (self.time, self.microsecond()) {
            (None, _) => {}
            (Some([hour, minute, 0, _]), 0) => write!(f, "{hour}, {minute}")?,
            (Some([hour, minute, second, _]), 0) => write!(f, "{hour}, {minute}, {second}")?,
            (Some([hour, minute, second, _]), micro) => {
                write!(f, "{hour}, {minute}, {second}, {micro}")?
            }
        }
        match self.offset {
            None => {}
            Some(0) => f.write_str(", tzinfo=datetime.timezone.utc")?,
            Some(offset) => {
                let (days, seconds) =
                    (if offset < 0 { "days=-1, " } else { "" }, offset.rem_euclid(86_400));
                write!(
                    f,
                    ", tzinfo=datetime.timezone(datetime.timedelta({days}seconds={seconds}))"
                )?;
            }
        }
        f.write_str(")")
    }
}

/// Implements [`Temporal`] from its two functions, and the public traits from that.
macro_rules! temporal {
    ([$($generics:tt)*] $type:ty, |$value:ident| $moment:expr, |$pattern:ident, $out:ident| $strftime:expr) => {
        const _: () = {
            use crate::base::{error::Result, output::Output, spec::Spec};
            use crate::{dispatch::class::kind, protocol::format::Format, types::builtin::Builtin};
            use crate::integrations::datetime::{self, Temporal};
            use crate::protocol::shape::{Pretty, Shape};

            impl<$($generics)*> Temporal for $type {
                fn moment(&self) -> Moment {
                    let $value = self;
                    $moment
                }

                fn strftime(&self, $pattern: &str, $out: &mut Output<'_>) -> core::fmt::Result {
                    let $value = self;
                    $strftime
                }
            }

            impl<$($generics)*> Format for $type {
                fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
                    datetime::format(self, out, spec)
                }
            }

            impl<$($generics)*> Builtin for $type {
                type Kind = kind::Any;
            }

            impl<$($generics)*> Pretty for $type {
                fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                    datetime::pretty(self, shape)
                }
            }
        };
    };
}
pub(super) use temporal;
