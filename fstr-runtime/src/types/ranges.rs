//! Ranges, with their ends printed by their own rules.

use core::ops::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

use super::define::*;

fn describe<T: Pretty>(
    shape: &mut Shape<'_>,
    start: Option<&T>,
    dots: &str,
    end: Option<&T>,
) -> Result {
    let parts = |shape: &mut Shape<'_>| {
        start.map_or(Ok(()), |start| shape.indirect(&|shape| start.pretty(shape)))?;
        shape.text(dots)?;
        end.map_or(Ok(()), |end| shape.indirect(&|shape| end.pretty(shape)))
    };
    // Without an offer of its own, that of its start would be taken for the whole.
    shape.offer(&|out, spec| repr::format(out, spec, &parts)).unwrap_or_else(|| parts(shape))
}

/// Whether iteration has used up a range. Only its bounds tell, by leaving out the end.
fn is_exhausted<T>(range: &RangeInclusive<T>) -> bool {
    matches!(core::ops::RangeBounds::end_bound(range), core::ops::Bound::Excluded(_))
}

described! {
    [T: Pretty] Range<T>: |range, shape| describe(shape, Some(&range.start), "..", Some(&range.end));
    [T: Pretty] RangeFrom<T>: |range, shape| describe(shape, Some(&range.start), "..", None);
    [T: Pretty] RangeTo<T>: |range, shape| describe(shape, None, "..", Some(&range.end));
    [T: Pretty] RangeToInclusive<T>: |range, shape| describe(shape, None, "..=", Some(&range.end));
    [T: Pretty] RangeInclusive<T>: |range, shape| {
        let parts = |shape: &mut Shape<'_>| {
            describe(shape, Some(range.start()), "..=", Some(range.end()))?;
            if is_exhausted(range) { shape.text(" (exhausted)") } else { Ok(()) }
        };
        shape.offer(&|out, spec| repr::format(out, spec, &parts)).unwrap_or_else(|| parts(shape))
    };
    [] RangeFull: |_, shape| shape.text("..");
}

waits_for! {
    [T] Range<T>: T;
    [T] RangeFrom<T>: T;
    [T] RangeTo<T>: T;
    [T] RangeToInclusive<T>: T;
    [T] RangeInclusive<T>: T;
}
