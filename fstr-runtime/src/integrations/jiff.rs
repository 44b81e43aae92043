//! `jiff`'s dates and times. Its versions 0.2 and 1 are different crates to Cargo.

macro_rules! version {
    ($jiff:ident, $zoned:ident) => {
        use core::fmt;

        use ::$jiff::civil::{Date, DateTime, Time};
        use ::$jiff::fmt::strtime::BrokenDownTime;
        use ::$jiff::tz::TimeZone;
        use ::$jiff::{Timestamp, $zoned as Zoned};

        use crate::integrations::datetime::{Moment, temporal};

        fn civil(value: DateTime) -> Moment {
            let [hour, minute, second] = [value.hour(), value.minute(), value.second()].map(i32::from);
            let date = [value.year().into(), value.month().into(), value.day().into()];
            Moment { date: Some(date), time: Some([hour, minute, second, value.subsec_nanosecond()]), ..Moment::default() }
        }

        fn write(value: impl Into<BrokenDownTime>, pattern: &str, out: &mut dyn fmt::Write) -> fmt::Result {
            out.write_str(&value.into().to_string(pattern).map_err(|_| fmt::Error)?)
        }

        temporal!(
            [] Date,
            |value| Moment { time: None, ..civil((*value).into()) },
            |pattern, out| write(DateTime::from(*value), pattern, out)
        );
        temporal!(
            [] Time,
            |value| Moment { date: None, ..civil(value.on(1900, 1, 1)) },
            |pattern, out| write(value.on(1900, 1, 1), pattern, out)
        );
        temporal!([] DateTime, |value| civil(*value), |pattern, out| write(*value, pattern, out));
        temporal!(
            [] Zoned,
            |value| Moment {
                offset: Some(value.offset().seconds()),
                instant: value.timestamp().as_nanosecond().div_euclid(1_000_000_000) as i64,
                is_fixed: value.time_zone().iana_name().is_none() && value.time_zone().to_fixed_offset().is_ok(),
                ..civil(value.datetime())
            },
            |pattern, out| write(value, pattern, out)
        );
        temporal!(
            [] Timestamp,
            |value| Zoned::new(*value, TimeZone::UTC).moment(),
            |pattern, out| write(&Zoned::new(*value, TimeZone::UTC), pattern, out)
        );

        impl From<::$jiff::SignedDuration> for crate::types::timedelta::Timedelta {
            fn from(duration: ::$jiff::SignedDuration) -> Self {
                Self::from_nanoseconds(duration.as_nanos())
            }
        }

        crate::types::define::described! {
            [] ::$jiff::SignedDuration: |duration, shape| {
                crate::types::time::describe(shape, duration, Some(duration), duration.as_nanos())
            };
        }
    };
}

#[cfg(feature = "jiff")]
mod v0_2 {
    version!(jiff, Zoned);
}

#[cfg(feature = "jiff1")]
mod v1 {
    version!(jiff1, ZonedDateTime);
}
