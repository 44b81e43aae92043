//! Points in time.

use std::time::{Instant, SystemTime, SystemTimeError};

use crate::types::define::{debug_text, described, display_text};

described! {
    [] SystemTime: |time, shape| {
        let nanoseconds = match time.duration_since(SystemTime::UNIX_EPOCH) {
            Ok(after) => after.as_nanos().cast_signed(),
            Err(before) => -before.duration().as_nanos().cast_signed(),
        };
        crate::types::time::describe(shape, time, None, nanoseconds)
    };
}

// Its text holds counts that only grow, the most significant first, and so sorts as it does.
debug_text!([] Instant,);
display_text!([] SystemTimeError,);
