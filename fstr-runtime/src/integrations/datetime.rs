//! What dates and times have in common, whichever crate they come from: Python's `str`, `repr`,
//! and reading of a strftime pattern.

use alloc::string::String;
use core::fmt::{self, Write};

use crate::base::check;
use crate::base::error::{Error, ErrorKind, SpecError};
use crate::types::define::*;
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
    /// Seconds since 1970 in UTC, where there is an offset.
    pub(super) instant: i64,
    /// Whether the zone has no name but its offset.
    pub(super) is_fixed: bool,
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
        return text::format_written(out, options, |out| Ok(moment.write_str(out, false)?));
    }
    if spec.options() == Err(SpecError::TooLarge) {
        return Err(SpecError::TooLarge.into_error());
    }
    let written = moment.pythonic(spec.as_str()).and_then(|pattern| value.strftime(&pattern, out));
    out.status()?;
    written.map_err(|_| {
        Error::detailed(
            ErrorKind::Spec,
            &format_args!("invalid strftime pattern {:?}", spec.as_str()),
        )
    })
}

pub(super) fn pretty(value: &dyn Temporal, shape: &mut Shape<'_>) -> Result {
    shape.with_facts(&value, |shape| shape.text(value.moment()))
}

impl Facts for &dyn Temporal {
    fn own_format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Option<Result> {
        Some(format(*self, out, spec))
    }

    fn meaning(&self) -> Option<MeaningTag> {
        let Moment { date, time, offset, .. } = self.moment();
        Some(match (date, time, offset) {
            (_, None, _) => MeaningTag::Date,
            (None, ..) => MeaningTag::Time,
            (.., None) => MeaningTag::DateTime,
            _ => MeaningTag::Instant,
        })
    }

    fn spell(&self, out: &mut Output<'_>) -> Result {
        Ok(self.moment().write_str(out, true)?)
    }

    fn rank(&self, part: &mut dyn FnMut(i128)) -> Option<f64> {
        let moment = self.moment();
        let [hour, minute, second, nanosecond] = moment.time.unwrap_or_default();
        match moment.offset {
            Some(_) => part(moment.instant.into()),
            None => (moment.date.into_iter().flatten().chain([hour, minute, second]))
                .for_each(|field| part(field.into())),
        }
        part(nanosecond.into());
        Some(0.0)
    }
}

/// An offset as `+05:30`, with `colon` between its parts, and with seconds if it has some.
fn write_offset(out: &mut dyn Write, offset: i32, colon: &str) -> fmt::Result {
    let (sign, seconds) = (if offset < 0 { '-' } else { '+' }, offset.abs());
    write!(out, "{sign}{:02}{colon}{:02}", seconds / 3600, seconds / 60 % 60)?;
    if seconds % 60 == 0 { Ok(()) } else { write!(out, "{colon}{:02}", seconds % 60) }
}

impl Moment {
    fn microsecond(self) -> i32 {
        self.time.map_or(0, |[.., nanosecond]| nanosecond / 1000 % 1_000_000)
    }

    /// Rewrites the directives that mean something else to the Rust crates than to Python.
    fn pythonic(self, pattern: &str) -> core::result::Result<String, fmt::Error> {
        let mut rewritten = String::with_capacity(pattern.len());
        let mut rest = pattern;
        while let Some((text, directive)) = rest.split_once('%') {
            rewritten.push_str(text);
            rest = &directive[self.rewrite(directive.as_bytes(), &mut rewritten)?..];
        }
        Ok(rewritten + rest)
    }

    /// Writes what stands for the `%` and the start of `directive`, and returns how much of that.
    fn rewrite(
        self,
        directive: &[u8],
        out: &mut String,
    ) -> core::result::Result<usize, fmt::Error> {
        let year = self.date.map_or(1900, |[year, ..]| year);
        match (directive, self.offset) {
            ([b'f', ..], _) => write!(out, "{:06}", self.microsecond())?,
            ([b'c', ..], _) => write!(out, "%a %b %e %H:%M:%S {year:04}")?,
            ([b'C', ..], _) => write!(out, "{:02}", year.div_euclid(100))?,
            ([b'y', ..], _) => write!(out, "{:02}", year.rem_euclid(100))?,
            ([b'x' | b'D', ..], _) => write!(out, "%m/%d/{:02}", year.rem_euclid(100))?,
            ([b'g', ..], _) => write!(out, "{:02}", self.week_year().rem_euclid(100))?,
            ([b'X', ..], _) => out.push_str("%H:%M:%S"),
            ([b'r', ..], _) => out.push_str("%I:%M:%S %p"),
            ([b'z' | b'Z', ..] | [b':', b'z', ..], None) => {}
            ([b'z', ..], Some(offset)) => write_offset(out, offset, "")?,
            ([b':', b'z', ..], Some(offset)) => write_offset(out, offset, ":")?,
            ([b'Z', ..], Some(0)) if self.is_fixed => out.push_str("UTC"),
            ([b'Z', ..], Some(offset)) if self.is_fixed => {
                out.push_str("UTC");
                write_offset(out, offset, ":")?;
            }
            ([b'%', ..], _) => out.push_str("%%"),
            // These ask for a locale's other era or digits, and the C locale has none.
            ([b'E', b'c' | b'C' | b'x' | b'X' | b'y' | b'Y', ..], _) => {
                return Ok(1 + self.rewrite(&directive[1..], out)?);
            }
            ([b'O', letter, ..], _) if b"deHImMSuUVwWy".contains(letter) => {
                return Ok(1 + self.rewrite(&directive[1..], out)?);
            }
            _ => {
                out.push('%');
                return Ok(0);
            }
        }
        Ok(if directive[0] == b':' { 2 } else { 1 })
    }

    /// The year of the ISO 8601 week, which is that of its Thursday.
    fn week_year(self) -> i32 {
        let [year, month, day] = self.date.unwrap_or([1900, 1, 1]);
        // Days from Monday to 1 January of the year after `before`.
        let new_year = |before: i32| {
            before + before.div_euclid(4) - before.div_euclid(100) + before.div_euclid(400)
        };
        let to_thursday =
            |new_year: i32, days_after: i32| days_after + 3 - (new_year + days_after).rem_euclid(7);
        match month {
            1 if to_thursday(new_year(year - 1), day - 1) < 0 => year - 1,
            12 if to_thursday(new_year(year), day - 32) >= 0 => year + 1,
            _ => year,
        }
    }

    /// Python's `str`, which has nanoseconds only if it `is_exact`.
    fn write_str(self, out: &mut Output<'_>, is_exact: bool) -> fmt::Result {
        if let Some([year, month, day]) = self.date {
            let (sign, space) =
                (if year < 0 { "-" } else { "" }, if self.time.is_some() { " " } else { "" });
            write!(out, "{sign}{:04}-{month:02}-{day:02}{space}", year.abs())?;
        }
        if let Some([hour, minute, second, _]) = self.time {
            write!(out, "{hour:02}:{minute:02}:{second:02}")?;
        }
        match self.time.map(|[.., nanosecond]| nanosecond % 1000).filter(|_| is_exact) {
            Some(rest @ 1..) => write!(out, ".{:06}{rest:03}", self.microsecond())?,
            _ if self.microsecond() != 0 => write!(out, ".{:06}", self.microsecond())?,
            _ => {}
        }
        self.offset.map_or(Ok(()), |offset| write_offset(out, offset, ":"))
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
        $crate::types::define::impls! {
            use $crate::integrations::datetime::{self, Temporal};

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

            builtin!(Any, [$($generics)*] $type);

            impl<$($generics)*> Pretty for $type {
                fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                    datetime::pretty(self, shape)
                }
            }
        }
    };
}
pub(super) use temporal;
