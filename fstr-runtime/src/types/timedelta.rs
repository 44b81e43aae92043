//! Python's `datetime.timedelta`.

use core::fmt;
use core::time::Duration;

use super::define::*;
use crate::base::check;
use crate::write::round::divide_rounding;
use crate::write::stream::{FromFn, write_arguments};
use crate::write::text::format_written;

/// A duration that prints as Python's `datetime.timedelta`. It is made `from` std's `Duration`, chrono's
/// `TimeDelta` or jiff's `SignedDuration`, and rounded to microseconds with ties to even.
///
/// ```
/// let wait = fstr::Timedelta::from(std::time::Duration::from_millis(90_061_500));
/// assert_eq!(fstr::f!("{wait}"), "1 day, 1:01:01.500000");
/// assert_eq!(fstr::repr(&wait), "datetime.timedelta(days=1, seconds=3661, microseconds=500000)");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Timedelta {
    microseconds: i128,
}

impl Timedelta {
    pub(crate) fn from_nanoseconds(nanoseconds: i128) -> Self {
        Self {
            microseconds: divide_rounding(nanoseconds.unsigned_abs(), 1000).cast_signed()
                * nanoseconds.signum(),
        }
    }

    /// Days, seconds and microseconds. Only the days can be negative.
    fn parts(self) -> [i128; 3] {
        let seconds = self.microseconds.div_euclid(1_000_000);
        [
            seconds.div_euclid(86_400),
            seconds.rem_euclid(86_400),
            self.microseconds.rem_euclid(1_000_000),
        ]
    }

    fn write_str(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [days, seconds, microseconds] = self.parts();
        if days != 0 {
            write!(f, "{days} day{}, ", if days.abs() == 1 { "" } else { "s" })?;
        }
        write!(f, "{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)?;
        if microseconds == 0 { Ok(()) } else { write!(f, ".{microseconds:06}") }
    }

    fn write_repr(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.microseconds == 0 {
            "datetime.timedelta(0"
        } else {
            "datetime.timedelta("
        })?;
        let named = ["days", "seconds", "microseconds"].into_iter().zip(self.parts());
        for (index, (name, part)) in named.filter(|(_, part)| *part != 0).enumerate() {
            write!(f, "{}{name}={part}", if index > 0 { ", " } else { "" })?;
        }
        f.write_str(")")
    }
}

impl From<Duration> for Timedelta {
    fn from(duration: Duration) -> Self {
        Self::from_nanoseconds(duration.as_nanos().cast_signed())
    }
}

impl Format for Timedelta {
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        let text = FromFn(|f| self.write_str(f));
        format_written(out, spec.checked(check::padded)?, |out| {
            write_arguments(out, format_args!("{text}"))
        })
    }
}

impl Facts for Timedelta {
    fn own_format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Option<Result> {
        Some(self.format(out, spec))
    }

    fn rank(&self, part: &mut dyn FnMut(i128)) -> Option<f64> {
        part(self.microseconds);
        Some(0.0)
    }
}

impl Pretty for Timedelta {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        shape.with_facts(self, |shape| shape.text(FromFn(|f| self.write_repr(f))))
    }
}

builtin!(Padded, [] Timedelta);
