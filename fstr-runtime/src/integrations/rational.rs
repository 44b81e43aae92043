//! A `Ratio` of any integer is Python's `Fraction`. Its digits are rounded exactly, with ties to even.

use alloc::string::String;

use num_bigint04::{BigInt, BigUint, Sign};
use num_rational::Ratio;

use super::long::{self, Long, MAX_BITS};
use crate::base::check;
use crate::base::error::{Error, ErrorKind, SpecError};
use crate::base::options::{Flag, Options};
use crate::base::output::collect;
use crate::types::define::*;
use crate::write::int;
use crate::write::number::{Affix, Frame, Number};

/// The integers that a `Ratio` may hold.
pub trait Term {
    /// The same number.
    fn widened(&self) -> BigInt;
}

macro_rules! terms {
    ($($type:ty),* => |$term:ident| $widened:expr) => {$(
        impl Term for $type {
            fn widened(&self) -> BigInt {
                let $term = self;
                $widened
            }
        }
    )*};
}

terms!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize => |term| (*term).into());
terms!(BigInt => |term| term.clone());
terms!(BigUint => |term| term.clone().into());
#[cfg(feature = "num-bigint")]
terms!(num_bigint::BigInt => |term| BigInt::from_signed_bytes_le(&term.to_signed_bytes_le()));
#[cfg(feature = "num-bigint")]
terms!(num_bigint::BigUint => |term| BigUint::from_bytes_le(&term.to_bytes_le()).into());

struct Fraction {
    negative: bool,
    numerator: BigUint,
    denominator: BigUint,
}

fn check(options: Options) -> core::result::Result<(), SpecError> {
    let has_places = options.precision().is_some() || options.fraction_grouping().is_some();
    let has_zeros = options.has(Flag::Zero) && options.width() > 0;
    match options.code() {
        Some('n') => Err(SpecError::WrongCode('n', &"a fraction")),
        None if has_places || has_zeros || options.has(Flag::NoNegativeZero) => {
            Err(SpecError::Other(
                &"a fraction takes '0', 'z' and a precision only with a code such as 'f'",
            ))
        }
        _ if has_zeros && options.align().is_some() => {
            Err(SpecError::Other(&"a fraction cannot take both an alignment and the '0' flag"))
        }
        _ => check::float(options),
    }
}

impl Fraction {
    fn new<T: Term>(ratio: &Ratio<T>) -> Result<Self> {
        let ((above, numerator), (below, denominator)) =
            (ratio.numer().widened().into_parts(), ratio.denom().widened().into_parts());
        if below == Sign::NoSign {
            return Err(Error::fixed(ErrorKind::Spec, "this fraction's denominator is zero"));
        }
        if numerator.bits().max(denominator.bits()) > MAX_BITS {
            return Err(long::too_long());
        }
        Ok(Self { negative: above * below == Sign::Minus, numerator, denominator })
    }

    /// The whole part of the magnitude times `10^exponent`, and whether rounding would add one.
    fn scaled(&self, exponent: isize) -> Result<(BigUint, bool)> {
        // A decimal digit is more than three bits.
        if exponent.unsigned_abs() as u64 > MAX_BITS / 3 {
            return Err(long::too_long());
        }
        let power = |exponent: isize| BigUint::from(10_u8).pow(exponent.max(0) as u32);
        let (above, below) =
            (&self.numerator * power(exponent), &self.denominator * power(-exponent));
        let whole = &above / &below;
        let twice_the_rest = (above - &whole * &below) << 1_u8;
        let rounds_up = twice_the_rest > below || twice_the_rest == below && whole.bit(0);
        Ok((whole, rounds_up))
    }

    fn rounded(&self, exponent: isize) -> Result<String> {
        self.scaled(exponent)
            .map(|(whole, rounds_up)| (whole + u8::from(rounds_up)).to_str_radix(10))
    }

    /// The first `count` digits, and the power of ten for which the first of them stands.
    fn significant(&self, count: usize) -> Result<(String, isize)> {
        if self.numerator.bits() == 0 {
            return Ok(("0".into(), 0));
        }
        // The lengths in bits give an exponent that is not too small, and at most three too large.
        let bits = self.numerator.bits().cast_signed() - self.denominator.bits().cast_signed();
        let mut exponent = (bits * 301_030).div_euclid(1_000_000) as isize + 2;
        while self.scaled(-exponent)?.0.bits() == 0 {
            exponent -= 1;
        }
        let mut digits = self.rounded(count as isize - 1 - exponent)?;
        exponent += isize::from(digits.len() > count);
        digits.truncate(count);
        Ok((digits, exponent))
    }

    /// `n/d`, or `n` alone if it is whole.
    fn write_terms(&self, out: &mut Output<'_>, options: Options) -> Result {
        let grouping = Options::EMPTY.with_grouping(options.grouping());
        let text = collect(out.allowance(), |text| {
            int::format_digits(text, self.numerator.digits(10)?, grouping, 0);
            if self.denominator.bits() > 1 || options.has(Flag::Alternate) {
                text.push('/');
                int::format_digits(text, self.denominator.digits(10)?, grouping, 0);
            }
            Ok(())
        })?;
        let frame = Frame::open(out, options, Affix::sign(self.negative, options), text.len());
        out.push_str(&text);
        frame.close(out);
        Ok(())
    }

    fn write_decimal(&self, out: &mut Output<'_>, options: Options, code: char) -> Result {
        let (precision, keep_point) =
            (options.precision().unwrap_or(6), options.has(Flag::Alternate));
        let (digits, point, mut places, suffix);
        if matches!(code, 'f' | 'F' | '%') {
            digits = self.rounded(precision as isize + if code == '%' { 2 } else { 0 })?;
            (point, places) = (digits.len() as isize - precision as isize, precision);
            suffix = if code == '%' { Affix::default().then('%') } else { Affix::default() };
        } else {
            let is_general = matches!(code, 'g' | 'G');
            let count = if is_general { precision.max(1) } else { precision + 1 };
            let (shown, exponent) = self.significant(count)?;
            let is_positional = is_general && (-4..count as isize).contains(&exponent);
            let letter = if code.is_uppercase() { 'E' } else { 'e' };
            (digits, point) = (shown, if is_positional { exponent + 1 } else { 1 });
            suffix = if is_positional {
                Affix::default()
            } else {
                Affix::exponent(letter, exponent as i32, 2)
            };
            places = (count as isize - point).unsigned_abs();
            if is_general && !keep_point {
                places =
                    (digits.trim_end_matches('0').len() as isize - point).max(0).unsigned_abs();
            }
        }
        let prefix = Affix::sign(
            self.negative && !(digits == "0" && options.has(Flag::NoNegativeZero)),
            options,
        );
        Number { prefix, digits: &digits, point, places, keep_point, suffix, ..Number::default() }
            .write(out, options);
        Ok(())
    }

    fn nearest(&self) -> f64 {
        let shift =
            self.numerator.bits().cast_signed() - self.denominator.bits().cast_signed() - 63;
        let (above, below) =
            (&self.numerator << (-shift).max(0), &self.denominator << shift.max(0));
        let top = &above / &below;
        let is_exact = &top * below == above;
        long::nearest(self.negative, top.try_into().unwrap_or(u64::MAX), is_exact, shift)
    }

    /// Tells apart fractions that one float stands for, by the terms of their continued fractions.
    fn rank(&self, rank: &mut dyn FnMut(i128)) {
        const MOST_TERMS: usize = 256;
        let (mut above, mut below, mut sign) =
            (self.numerator.clone(), self.denominator.clone(), if self.negative { -1 } else { 1 });
        for _ in 0..MOST_TERMS {
            if below.bits() == 0 {
                return rank(sign * i128::MAX);
            }
            let term = &above / &below;
            rank(sign * i128::from(term.bits()));
            term.iter_u64_digits().rev().for_each(|digit| rank(sign * i128::from(digit)));
            (below, above, sign) = (above - term * &below, below, -sign);
        }
    }
}

impl<T: Term> Format for Ratio<T> {
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        let (options, fraction) = (spec.checked(check)?, Fraction::new(self)?);
        match options.code() {
            Some(code) => fraction.write_decimal(out, options, code)?,
            None => fraction.write_terms(out, options)?,
        }
        out.status()
    }
}

impl<T: Term> Pretty for Ratio<T> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        shape.with_facts(self, |shape| {
            let Fraction { negative, numerator, denominator, .. } = Fraction::new(self)?;
            let sign = if negative { "-" } else { "" };
            shape.text(format_args!("Fraction({sign}{numerator}, {denominator})"))
        })
    }
}

impl<T: Term> Facts for Ratio<T> {
    fn own_format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Option<Result> {
        Some(self.format(out, spec))
    }

    fn float(&self) -> Option<f64> {
        Fraction::new(self).ok().map(|fraction| fraction.nearest())
    }

    fn integer(&self, radix: u32) -> Option<Result<String>> {
        let Fraction { negative, numerator, denominator, .. } = Fraction::new(self).ok()?;
        let whole = numerator / denominator;
        let sign = if negative && whole.bits() > 0 { "-" } else { "" };
        (radix == 10).then(|| Ok(alloc::format!("{sign}{whole}")))
    }

    fn rank(&self, part: &mut dyn FnMut(i128)) -> Option<f64> {
        let fraction = Fraction::new(self).ok()?;
        fraction.rank(part);
        Some(fraction.nearest())
    }
}

waits_for!([T] Ratio<T>: T;);
builtin!(Fraction, [T: Term] Ratio<T>);
