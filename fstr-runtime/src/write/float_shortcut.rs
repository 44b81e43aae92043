//! Writes a float of a usual size to a few places, and rounds it by one multiplication of floats.
//!
//! To print `x` as `.2f` is to round `x * 100` to an integer. The float product is not exact, but it rounds to the
//! same integer unless it lies very near a tie. Each function here finds out whether it does, and then writes nothing
//! and returns false, so that its caller takes the exact path.
//!
//! # The error bound
//!
//! Let `p` be the exact product, and `q` the float product.
//!
//! - **`f` and `%`.** The factor is at most 10^7, so it is exact, and `q` is `p` rounded once. `q` is below 10^14, so
//!   each tie `n + 0.5` near it is a float too. Rounding keeps order, so `p < n + 0.5` gives `q <= n + 0.5`, and
//!   likewise above. Therefore `p` and `q` lie on the same side of every tie, unless `q` is a tie itself.
//! - **`e` and `g`.** The factor, such as 10^-5, is rounded too. Two roundings give a relative error of at most 2^-52, and `q`
//!   is below 10^7, so `|p - q| < 2.3e-9`. A `q` within [`NEAR_A_TIE`] of a tie is left to the exact path.
//!
//!   The exponent comes from a comparison with a rounded power of ten. So it is one too high for the one float that is
//!   that power rounded down. The exact digits of that float are `9.99999999999999…`, which round to the same `1.000…`.

use super::digits::{POWERS_OF_TEN, decimal_len, places_word};
use super::number::{Affix, Frame, SmallNumber, alignment};
use super::round::Significant;
use crate::base::options::{Align, Flag, Options};
use crate::base::output::{Block, Pen};

/// The x87 unit rounds each product twice, so the error bound does not hold for it.
const ROUNDS_ONCE: bool = cfg!(any(not(target_arch = "x86"), target_feature = "sse2"));

/// Four hundred times the error bound of `e`.
const NEAR_A_TIE: f64 = 1e-6;

/// The nearest float to each power of ten, with 1 at the index [`ONE`].
const TENS: [f64; 64] = [
    1e-31, 1e-30, 1e-29, 1e-28, 1e-27, 1e-26, 1e-25, 1e-24, 1e-23, 1e-22, 1e-21, 1e-20, 1e-19,
    1e-18, 1e-17, 1e-16, 1e-15, 1e-14, 1e-13, 1e-12, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5,
    1e-4, 1e-3, 1e-2, 1e-1, 1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12,
    1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22, 1e23, 1e24, 1e25, 1e26, 1e27, 1e28,
    1e29, 1e30, 1e31, 1e32,
];
const ONE: usize = 31;

/// Writes `value` and returns true, or else writes nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn write(pen: &mut Pen<'_>, value: f64, options: Options) -> bool {
    match options.code() {
        Some('f' | 'F' | '%') => write_fixed(pen, value, options),
        Some('e' | 'E') => write_scientific(pen, value, options),
        _ => false,
    }
}

/// [`write()`] for `f`, `F` and `%`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn write_fixed(pen: &mut Pen<'_>, value: f64, options: Options) -> bool {
    let (places, is_percentage) = (options.precision().unwrap_or(6), options.code() == Some('%'));
    // Python too multiplies a percentage as a float, and then rounds that product exactly.
    let magnitude = if is_percentage { value.abs() * 100.0 } else { value.abs() };
    // The sign and the whole digits share one word of eight bytes, as do the point and the places.
    if !(suits(options) && places <= 7 && magnitude < 9_999_999.0) {
        return false;
    }
    let Some(rounded) = nearest_integer(magnitude * TENS[ONE + places], 0.5) else { return false };
    let eight_places = rounded * POWERS_OF_TEN[8 - places];
    let (whole, fraction) = (eight_places / POWERS_OF_TEN[8], eight_places % POWERS_OF_TEN[8]);
    let (whole_digits, fraction_digits) = Block::decimal(whole, fraction).words();

    let sign = Affix::sign(value.is_sign_negative(), options);
    let (head, tail) = (sign.len() + decimal_len(whole), places + usize::from(places > 0));
    let frame =
        Frame::open(pen, options, Affix::default(), head + tail + usize::from(is_percentage));
    pen.word(sign.over_zero(whole_digits.wrapping_shr(64_u32.wrapping_sub(8 * head as u32))), head);
    pen.word(fraction_digits << 8 | u64::from(b'.'), tail);
    if is_percentage {
        pen.half_word(b'%'.into(), 1);
    }
    frame.close(pen);
    true
}

/// [`write()`] for `e` and `E`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn write_scientific(pen: &mut Pen<'_>, value: f64, options: Options) -> bool {
    let places = options.precision().unwrap_or(6);
    let Some(Significant { digits, exponent, .. }) =
        significant(value, places + 1).filter(|_| suits(options))
    else {
        return false;
    };
    let digits = places_word(digits, places + 1);
    let (sign, len) = (Affix::sign(value.is_sign_negative(), options), places + 1 + places.min(1));
    let frame = Frame::open(pen, options, sign, len + "e+00".len());
    pen.word(digits & 0xff | u64::from(b'.') << 8 | digits >> 8 << 16, len);
    let (letter, sign) = (options.code().unwrap_or('e'), if exponent < 0 { b'-' } else { b'+' });
    let exponent = places_word(exponent.unsigned_abs().into(), 2) as u32;
    pen.half_word(u32::from(letter) | u32::from(sign) << 8 | exponent << 16, 4);
    frame.close(pen);
    true
}

/// The magnitude of `value` rounded to `count` significant digits, which is at least 1.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn significant(value: f64, count: usize) -> Option<Significant> {
    let magnitude = value.abs();
    if !(ROUNDS_ONCE && count <= 7 && (1e-24..1e24).contains(&magnitude)) {
        return None;
    }
    let ten_to = |exponent: isize| TENS[ONE.wrapping_add_signed(exponent) % TENS.len()];
    // 78913 / 2^18 is log10(2), so the estimate is right or one short.
    let estimate = (((magnitude.to_bits() >> 52) as isize - 1023) * 78_913) >> 18;
    let exponent = estimate + isize::from(magnitude >= ten_to(estimate + 1));
    let digits =
        nearest_integer(magnitude * ten_to(count as isize - 1 - exponent), 0.5 - NEAR_A_TIE)?;
    // 9.9996 to four digits would need the next exponent.
    (digits < POWERS_OF_TEN[count]).then_some(Significant {
        digits,
        count,
        exponent: exponent as i32,
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn suits(options: Options) -> bool {
    ROUNDS_ONCE
        && SmallNumber::suits(options)
        && options.grouping().is_none()
        && !options.has(Flag::Alternate)
        && !options.has(Flag::NoNegativeZero)
        && alignment(options) != Align::AfterSign
}

/// The integer nearest to `scaled`, if the two are less than `distance` apart. `scaled` is between 0 and 2^51.
#[inline(always)]
fn nearest_integer(scaled: f64, distance: f64) -> Option<u64> {
    // From 2^52 on a float has no fraction, so the sum is rounded and has the integer in its low bits.
    const SHIFT: f64 = (1_u64 << 52) as f64;
    let shifted = scaled + SHIFT;
    ((shifted - SHIFT - scaled).abs() < distance).then(|| shifted.to_bits() - SHIFT.to_bits())
}

#[cfg(test)]
mod tests {
    use std::{format, println};

    use super::*;
    use crate::base::output::on_stack;
    use crate::base::spec::parse;
    use crate::write::float::{Float, exact_with_pen};

    /// Whether the shortcut takes the value. If it does, its text must be that of the exact path.
    fn compare(value: f64, options: Options) -> bool {
        let check = |text: &str| {
            let is_same = on_stack::<96, _>(
                |pen| exact_with_pen(pen, Float::Double(value), options),
                |exact| text == exact,
            );
            let general = || {
                crate::write::written(|out| {
                    crate::write::float::format_general(out, Float::Double(value), options)
                })
            };
            assert!(is_same.unwrap_or_else(|| text == general()), "{value:e}: {text}");
        };
        on_stack::<96, _>(
            |mut pen| if write(&mut pen, value, options) { pen } else { pen.give_up() },
            check,
        )
        .is_some()
    }

    /// A release build compares over 10^8 values: `cargo test --release -p pyfstr-runtime --features std shortcut`.
    #[test]
    fn the_shortcut_writes_what_the_exact_path_writes() {
        let rounds = if cfg!(debug_assertions) { 30 } else { 60_000 };
        let (mut rng, mut taken) = (fastrand::Rng::with_seed(3), 0_u64);
        for (head, code) in
            ["", "+", "*^16"].into_iter().flat_map(|head| ['f', '%', 'e'].map(|code| (head, code)))
        {
            for places in 0..8 {
                let options = parse(&format!("{head}.{places}{code}")).unwrap();
                for _ in 0..rounds {
                    let (digits, exponent) = match code {
                        'e' => {
                            (POWERS_OF_TEN[places]..POWERS_OF_TEN[places + 1], rng.isize(-24..24))
                        }
                        _ => (
                            0..POWERS_OF_TEN[rng.usize(1..8 + places)],
                            if code == '%' { -2 } else { 0 },
                        ),
                    };
                    let unit = TENS[ONE.wrapping_add_signed(exponent - places as isize)];
                    let whole = rng.u64(digits.clone()) as f64;
                    let offsets =
                        [0.5, 0.5 + 1.01e-6, 0.5 - 1.01e-6, 0.0, rng.f64(), rng.f64(), rng.f64()];
                    let powers = [digits.start as f64, digits.end as f64 - 0.5];
                    for center in offsets.map(|offset| whole + offset).into_iter().chain(powers) {
                        let value = center * if rng.bool() { unit } else { -unit };
                        let (below, above) = (value.next_down(), value.next_up());
                        for value in [below.next_down(), below, value, above, above.next_up()] {
                            taken += u64::from(compare(value, options));
                        }
                    }
                }
            }
        }
        println!("the shortcut took {taken} values");
        assert!(taken > rounds * 1_700);
    }
}
