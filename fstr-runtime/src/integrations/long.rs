//! What integers of any size have in common, whichever crate they come from.

use alloc::string::String;

use crate::base::check;
use crate::base::error::{Error, ErrorKind};
use crate::types::define::*;
use crate::write::float::Float;
use crate::write::int::{self, Int};

/// The most bits of a number whose decimal digits are worked out, which takes quadratic time.
pub(super) const MAX_BITS: u64 = 1 << 20;

/// An integer that may not fit 128 bits.
pub(super) trait Long {
    /// The integer, if it does fit.
    fn small(&self) -> Option<Int> {
        None
    }

    /// Lower-case digits after any `-`, in base 2, 8, 10 or 16.
    fn digits(&self, radix: u32) -> Result<String>;

    /// The nearest float, which may be infinite.
    fn nearest(&self) -> f64;
}

/// Changing base takes more than linear time.
pub(super) fn too_long() -> Error {
    Error::fixed(ErrorKind::Limit, "this number has too many digits to convert to another base")
}

/// The float nearest to a number whose leading bits are `top × 2^shift`. Unless `is_exact` there are
/// more, and `top` then has at least 62.
pub(super) fn nearest(negative: bool, top: u64, is_exact: bool, shift: i64) -> f64 {
    let top = top | u64::from(!is_exact);
    let magnitude = if shift + i64::from(u64::BITS - top.leading_zeros()) < -1021 {
        // A subnormal float is its multiple of 2^-1074, and must be rounded only once.
        let unit = 1 << (-1074 - shift).clamp(0, 100);
        f64::from_bits(crate::write::round::divide_rounding(top.into(), unit) as u64)
    } else {
        let power =
            |exponent: i64| f64::from_bits(((exponent.clamp(-1022, 1023) + 1023) as u64) << 52);
        top as f64 * power(shift / 2) * power(shift - shift / 2)
    };
    if negative { -magnitude } else { magnitude }
}

pub(super) fn format(value: &dyn Long, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
    if let Some(int) = value.small() {
        return Scalar::Int(int).format(out, spec);
    }
    let options = spec.checked(check::integer)?;
    match options.code() {
        Some('e' | 'E' | 'f' | 'F' | 'g' | 'G' | '%') => {
            Scalar::Float(Float::Double(int::finite(value.nearest())?)).write_with(out, options);
        }
        Some('c') => _ = Int::unsigned(u128::MAX).to_char()?,
        _ => int::format_digits(out, value.digits(int::base(options))?, options, 0),
    }
    out.status()
}

pub(super) fn describe(value: &dyn Long, shape: &mut Shape<'_>) -> Result {
    if let Some(int) = value.small() {
        return shape.scalar(Scalar::Int(int));
    }
    shape.with_facts(&value, |shape| shape.text(value.digits(10)?))
}

impl Facts for &dyn Long {
    fn own_format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Option<Result> {
        Some(format(*self, out, spec))
    }

    fn float(&self) -> Option<f64> {
        Some(self.nearest())
    }

    fn integer(&self, radix: u32) -> Option<Result<String>> {
        Some(self.digits(radix))
    }

    fn rank(&self, _: &mut dyn FnMut(i128)) -> Option<f64> {
        self.float()
    }
}
