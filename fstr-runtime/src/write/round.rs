//! The decimal digits of a float, correctly rounded with ties to even.
//!
//! A float is `mantissa × 2^exponent`, so scaling it by a power of ten is integer arithmetic. Where
//! that fits 128 bits it gives the digits at once. Elsewhere `core`'s exact algorithm does.

use core::fmt::Write;

use super::digits::POWERS_OF_TEN;
use crate::base::output::{Buffer, Output};

/// No float has a non-zero digit beyond this many places, or this many significant digits.
const MAX_PLACES: usize = 1074;
const MAX_SIGNIFICANT: usize = 767;

/// Room for the 309 digits before the point, the point, and [`MAX_PLACES`].
pub(crate) type DigitBuffer = Buffer<1400>;

/// Every power of five that a mantissa can be multiplied by within 128 bits.
const POWERS_OF_FIVE: [u128; 33] = {
    let mut powers = [1; 33];
    let mut i = 1;
    while i < powers.len() {
        powers[i] = powers[i - 1] * 5;
        i += 1;
    }
    powers
};

/// The magnitude of a finite float as a mantissa and a power of two.
#[inline]
fn decompose(value: f64) -> (u64, i32) {
    let (fraction, biased) = (value.to_bits() & ((1 << 52) - 1), (value.to_bits() >> 52) & 0x7ff);
    if biased == 0 { (fraction, -1074) } else { (fraction | 1 << 52, biased as i32 - 1075) }
}

/// `n / 2^shift` to the nearest, with ties to even. `shift` is 1 to 127, and `n` leaves room for half
/// a unit.
#[inline]
fn shift_rounding(n: u128, shift: u32) -> u128 {
    let just_under_half = (1 << (shift - 1)) - 1;
    (n + just_under_half + ((n >> shift) & 1)) >> shift
}

/// The magnitude of `value` rounded to `places`, as the digits before and after the point.
#[inline(always)]
pub(crate) fn to_places(value: f64, places: usize) -> Option<(u64, u64)> {
    let unit = *POWERS_OF_TEN.get(places)?;
    let (mantissa, exponent) = decompose(value);
    let shift = exponent.unsigned_abs();
    let (whole, fraction) = match exponent {
        // With the fraction's bits at the top of a word, one multiplication leaves the digits in the
        // high word and what is to be rounded in the low one.
        -63..0 => {
            let (whole, scaled) =
                (mantissa >> shift, u128::from(mantissa << (64 - shift)) * u128::from(unit));
            let last_digit = if places == 0 { whole } else { (scaled >> 64) as u64 };
            (whole, ((scaled + (1 << 63) - 1 + u128::from(last_digit & 1)) >> 64) as u64)
        }
        -127..-63 => (0, shift_rounding(u128::from(mantissa) * u128::from(unit), shift) as u64),
        ..-127 => (0, 0),
        0..12 => (mantissa << shift, 0),
        12.. => return None,
    };
    Some(if fraction == unit { (whole + 1, 0) } else { (whole, fraction) })
}

/// `count` significant digits, of which the first stands for `10^exponent`.
#[derive(Clone, Copy)]
pub(crate) struct Significant {
    pub(crate) digits: u64,
    pub(crate) count: usize,
    pub(crate) exponent: i32,
}

impl Significant {
    /// The magnitude of `value` rounded to `count` (at least 1) digits.
    #[inline(always)]
    pub(crate) fn rounded(value: f64, count: usize) -> Option<Self> {
        if count > 18 {
            return None;
        }
        let (mantissa, binary) = decompose(value);
        if mantissa == 0 {
            return Some(Self { digits: 0, count, exponent: 0 });
        }
        // 78913 / 2^18 is log10(2), so the estimate is right or one short.
        let mut exponent = ((binary + 52) * 78_913) >> 18;
        if let Some(&next) = POWERS_OF_TEN.get((exponent + 1) as usize) {
            // Saves the second round below for most values of 1 and more, without a branch.
            exponent += i32::from(value.abs() as u64 >= next);
        }
        loop {
            let digits = scale(mantissa, binary, count as i32 - 1 - exponent)?;
            if digits < POWERS_OF_TEN[count] {
                return Some(Self { digits, count, exponent });
            }
            exponent += 1;
        }
    }

    /// Reads the magnitude from the output of `zmij`, which is positional or has an exponent.
    pub(crate) fn read(text: &str) -> Self {
        let (whole, fraction, exponent) = split_number(text.strip_prefix('-').unwrap_or(text));
        let digits = (whole.bytes().chain(fraction.bytes()))
            .fold(0, |digits, digit| digits * 10 + u64::from(digit - b'0'));
        if digits == 0 {
            return Self { digits, count: 1, exponent: 0 };
        }
        let count = super::digits::decimal_len(digits);
        let exponent = exponent - fraction.len() as i32 + count as i32 - 1;
        Self { digits, count, exponent }.trimmed()
    }

    /// Without trailing zeros.
    #[inline]
    pub(crate) fn trimmed(mut self) -> Self {
        while self.count > 1 && self.digits.is_multiple_of(10) {
            self.digits /= 10;
            self.count -= 1;
        }
        self
    }
}

/// `mantissa × 2^binary × 10^decimal` to the nearest integer, which is known to fit 64 bits.
#[inline]
fn scale(mantissa: u64, binary: i32, decimal: i32) -> Option<u64> {
    let fives = *POWERS_OF_FIVE.get(decimal.unsigned_abs() as usize)?;
    let (mantissa, twos) = (u128::from(mantissa), binary + decimal);
    let shift = twos.unsigned_abs();
    let scaled = match (decimal, twos) {
        (0.., 0..) => (mantissa * fives) << shift,
        (0.., -125..) => shift_rounding(mantissa * fives, shift),
        (..0, 0..=74) => divide_rounding(mantissa << shift, fives),
        (..0, ..0) if shift < fives.leading_zeros() => divide_rounding(mantissa, fives << shift),
        _ => return None,
    };
    Some(scaled as u64)
}

/// `n / divisor` to the nearest, with ties to even. `divisor` is below 2^127.
pub(crate) fn divide_rounding(n: u128, divisor: u128) -> u128 {
    let quotient = n / divisor;
    let twice_rest = (n - quotient * divisor) * 2;
    quotient + u128::from(twice_rest + (quotient & 1) > divisor)
}

/// Writes the digits of `value` rounded to `places`, and returns how many precede the point.
pub(crate) fn write_exact_places(digits: &mut Output<'_>, value: f64, places: usize) -> isize {
    let places = places.min(MAX_PLACES);
    keep_digits(digits, format_args!("{:.places$}", value.abs()));
    (digits.as_str().len() - places) as isize
}

/// Writes `count` significant digits of `value`, and returns the power of ten of the first.
pub(crate) fn write_exact_significant(digits: &mut Output<'_>, value: f64, count: usize) -> i32 {
    let places = count.min(MAX_SIGNIFICANT) - 1;
    keep_digits(digits, format_args!("{:.places$e}", value.abs()))
}

/// Writes the mantissa of `number` less its point, and returns its exponent.
fn keep_digits(digits: &mut Output<'_>, number: core::fmt::Arguments<'_>) -> i32 {
    let mut buffer = DigitBuffer::new();
    let mut text = Output::new(&mut buffer);
    // The buffer holds any float, and formatting one has no other way to fail.
    let _ = text.write_fmt(number);
    let (whole, fraction, exponent) = split_number(text.as_str());
    digits.push_out_of_line(whole);
    digits.push_out_of_line(fraction);
    exponent
}

/// The digits before and after the point of a number such as `1.5e-7`, and its exponent.
#[inline(never)]
fn split_number(text: &str) -> (&str, &str, i32) {
    #[inline(never)]
    fn split_at(text: &str, mark: u8) -> (&str, &str) {
        text.bytes()
            .position(|byte| byte == mark)
            .map_or((text, ""), |at| (&text[..at], &text[at + 1..]))
    }
    let (mantissa, exponent) = split_at(text, b'e');
    let (whole, fraction) = split_at(mantissa, b'.');
    (whole, fraction, exponent.parse().unwrap_or(0))
}
