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
    as_one_value(shape, &parts)
}

/// Without a format of its own, that of a range's start would be taken for the whole.
fn as_one_value(shape: &mut Shape<'_>, parts: &dyn Fn(&mut Shape<'_>) -> Result) -> Result {
    shape.with_facts(&Formats(&|out, spec| repr::format(out, spec, parts), None), parts)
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
        as_one_value(shape, &parts)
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
