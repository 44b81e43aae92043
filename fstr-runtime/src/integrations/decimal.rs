//! `rust_decimal::Decimal` is Python's `Decimal`, under its default context. No digit passes through
//! a float.

use rust_decimal::Decimal;

use crate::base::check;
use crate::base::error::SpecError;
use crate::base::options::{Flag, Options};
use crate::base::output::Buffer;
use crate::types::define::*;
use crate::write::digits::write_wide_decimal;
use crate::write::number::{Affix, Number};
use crate::write::round::divide_rounding;

/// `coefficient × 10^exponent`
#[derive(Clone, Copy)]
struct Exact {
    coefficient: u128,
    exponent: isize,
}

/// `10^exponent`, or 10^38 if that is smaller.
fn unit(exponent: u32) -> u128 {
    10_u128.pow(exponent.min(38))
}

impl Exact {
    fn len(self) -> isize {
        self.coefficient.checked_ilog10().map_or(1, |log| log as isize + 1)
    }

    /// Rounds away the digits below `10^exponent`, with ties to even.
    fn rounded_at(self, exponent: isize) -> Self {
        match u32::try_from(exponent - self.exponent) {
            // No coefficient comes near half of 10^38, so a larger divisor gives the same.
            Ok(dropped) => {
                Self { coefficient: divide_rounding(self.coefficient, unit(dropped)), exponent }
            }
            Err(_) => self,
        }
    }

    fn rounded_to(self, significant: usize) -> Self {
        let round =
            |value: Self| value.rounded_at(value.exponent + value.len() - significant as isize);
        // Rounding 9s up makes one digit more, a zero, which the second round drops.
        round(round(self))
    }
}

fn check(options: Options) -> core::result::Result<(), SpecError> {
    if options.has(Flag::Zero) && options.align().is_some() {
        return Err(SpecError::Other(&"a Decimal cannot take both an alignment and the '0' flag"));
    }
    check::float(options)
}

fn write(out: &mut Output<'_>, decimal: &Decimal, options: Options) {
    let (code, precision) = (options.code().unwrap_or('G'), options.precision());
    let exponent = if code == '%' { 2 } else { 0 } - decimal.scale() as isize;
    let exact = Exact { coefficient: decimal.mantissa().unsigned_abs(), exponent };
    let value = match (code, precision) {
        (_, None) => exact,
        ('e' | 'E', Some(places)) => exact.rounded_to(places + 1),
        ('f' | 'F' | '%', Some(places)) => exact.rounded_at(-(places as isize)),
        (_, Some(significant)) => exact.rounded_to(significant.max(1)),
    };
    let (is_zero, len) = (value.coefficient == 0, value.len());
    let natural_point = len + value.exponent;
    // Where the point stands among the digits, and how many places follow it.
    let (point, places) = match (code, precision) {
        ('e' | 'E', Some(places)) => (if is_zero { 1 - places as isize } else { 1 }, places),
        ('f' | 'F' | '%', _) => {
            let point = if is_zero { natural_point.min(1) } else { natural_point };
            (point, precision.unwrap_or(value.exponent.min(0).unsigned_abs()))
        }
        ('g' | 'G' | 'n', _) if value.exponent <= 0 && natural_point > -6 => {
            (natural_point, value.exponent.unsigned_abs())
        }
        _ => (1, len.unsigned_abs() - 1),
    };
    let suffix = match code {
        '%' => Affix::default().then('%'),
        'f' | 'F' => Affix::default(),
        'g' | 'G' | 'n' if point == natural_point => Affix::default(),
        _ => Affix::exponent(
            if code.is_uppercase() { 'E' } else { 'e' },
            (natural_point - point) as i32,
            1,
        ),
    };
    let negative = decimal.is_sign_negative() && !(is_zero && options.has(Flag::NoNegativeZero));
    let mut buffer = Buffer::<48>::new();
    let mut digits = Output::new(&mut buffer);
    write_wide_decimal(&mut digits, value.coefficient);
    let number = Number {
        prefix: Affix::sign(negative, options),
        digits: digits.as_str(),
        point,
        places,
        keep_point: options.has(Flag::Alternate),
        suffix,
        // Unlike a float, a Decimal does not group a fill of zeros, only the `0` flag's.
        plain_fill: !options.has(Flag::Zero),
        ..Number::default()
    };
    number.write(out, options);
}

impl Format for Decimal {
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        write(out, self, spec.checked(check)?);
        out.status()
    }
}

builtin!(Float, [] Decimal);

impl Surprising<kind::Precision> for Decimal {}

/// Shows `read` Python's `str` of the value.
fn with_text<R>(value: &Decimal, read: impl FnOnce(&str) -> R) -> R {
    let mut buffer = Buffer::<48>::new();
    let mut digits = Output::new(&mut buffer);
    write(&mut digits, value, Options::EMPTY);
    read(digits.as_str())
}

impl Pretty for Decimal {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        shape.with_facts(self, |shape| {
            with_text(self, |text| shape.text(format_args!("Decimal('{text}')")))
        })
    }
}

impl Facts for Decimal {
    fn own_format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Option<Result> {
        Some(self.format(out, spec))
    }

    /// Parsing the digits rounds once, as Python's `float()` does; dividing would round twice.
    fn float(&self) -> Option<f64> {
        with_text(self, |text| text.parse().ok())
    }

    #[cfg(feature = "alloc")]
    fn integer(&self, radix: u32) -> Option<Result<alloc::string::String>> {
        let whole = self.mantissa() / unit(self.scale()).cast_signed();
        (radix == 10).then(|| Ok(alloc::format!("{whole}")))
    }

    fn meaning(&self) -> Option<MeaningTag> {
        Some(MeaningTag::Decimal)
    }

    fn spell(&self, out: &mut Output<'_>) -> Result {
        crate::write::stream::write_arguments(out, format_args!("{self}"))
    }

    /// Among numbers that one float stands for, the exponent and then the digits decide.
    fn rank(&self, part: &mut dyn FnMut(i128)) -> Option<f64> {
        let len = Exact { coefficient: self.mantissa().unsigned_abs(), exponent: 0 }.len();
        part(self.mantissa().signum() * (len as i128 - i128::from(self.scale())));
        part(self.mantissa() * unit(30 - len as u32).cast_signed());
        self.float()
    }
}
