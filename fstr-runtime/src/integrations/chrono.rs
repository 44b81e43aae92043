//! `chrono`'s dates and times.

use alloc::string::ToString;
use core::fmt::{self, Write};

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, NaiveTime, Offset, TimeZone, Timelike};

use super::datetime::{Moment, temporal};

fn date(date: &impl Datelike) -> Option<[i32; 3]> {
    Some([date.year(), date.month().cast_signed(), date.day().cast_signed()])
}

/// `chrono` counts a leap second as a second billion of nanoseconds.
fn time(time: &impl Timelike) -> Option<[i32; 4]> {
    let second = time.second() + time.nanosecond() / 1_000_000_000;
    Some([time.hour(), time.minute(), second, time.nanosecond()].map(u32::cast_signed))
}

temporal!(
    [] NaiveDate,
    |value| Moment { date: date(value), ..Moment::default() },
    |pattern, out| value.and_time(NaiveTime::MIN).strftime(pattern, out)
);
temporal!(
    [] NaiveTime,
    |value| Moment { time: time(value), ..Moment::default() },
    |pattern, out| NaiveDate::from_yo_opt(1900, 1).ok_or(fmt::Error)?.and_time(*value).strftime(pattern, out)
);
temporal!(
    [] NaiveDateTime,
    |value| Moment { date: date(value), time: time(value), ..Moment::default() },
    |pattern, out| write!(out, "{}", NaiveDateTime::format(value, pattern))
);
temporal!(
    [Z: TimeZone<Offset: fmt::Display>] DateTime<Z>,
    |value| Moment {
        date: date(value),
        time: time(value),
        offset: Some(value.offset().fix().local_minus_utc()),
        instant: value.timestamp(),
        is_fixed: value.offset().to_string() == value.offset().fix().to_string(),
    },
    |pattern, out| write!(out, "{}", DateTime::format(value, pattern))
);

crate::types::define::described! {
    [] chrono::TimeDelta: |delta, shape| {
        crate::types::time::describe(shape, delta, Some(delta), nanoseconds(delta))
    };
}

fn nanoseconds(delta: &chrono::TimeDelta) -> i128 {
    i128::from(delta.num_seconds()) * 1_000_000_000 + i128::from(delta.subsec_nanos())
}

impl From<chrono::TimeDelta> for crate::types::timedelta::Timedelta {
    fn from(delta: chrono::TimeDelta) -> Self {
        Self::from_nanoseconds(nanoseconds(&delta))
    }
}
