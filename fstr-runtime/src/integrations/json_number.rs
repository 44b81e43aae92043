//! A JSON number by its text, which is how `serde_json` keeps it under `arbitrary_precision`. Any
//! crate in a program's tree can turn that on.

use alloc::string::String;
use alloc::vec::Vec;

use super::long::{self, Long};
use crate::types::define::*;
use crate::write::float::Float;
use crate::write::int::Int;

/// The most digits to convert to another base, which is as many as `json.loads` takes at all.
const MAX_DIGITS: usize = 4300;

pub(super) struct JsonNumber<'a>(pub(super) &'a str);

impl JsonNumber<'_> {
    /// `None` for an integer that does not fit 128 bits.
    pub(super) fn scalar(&self) -> Option<Scalar<'static>> {
        let magnitude = self.0.trim_start_matches('-');
        if !magnitude.bytes().all(|byte| byte.is_ascii_digit()) {
            return Some(Scalar::Float(Float::Double(self.nearest())));
        }
        Some(Scalar::Int(
            Int::unsigned(magnitude.parse().ok()?).negated_if(self.0.starts_with('-')),
        ))
    }
}

impl Long for JsonNumber<'_> {
    fn digits(&self, radix: u32) -> Result<String> {
        if radix == 10 {
            return Ok(self.0.into());
        }
        let decimal = self.0.trim_start_matches('-');
        if decimal.len() > MAX_DIGITS {
            return Err(long::too_long());
        }
        // Lowest first.
        let mut digits: Vec<u32> = Vec::new();
        for mut carry in decimal.chars().filter_map(|digit| digit.to_digit(10)) {
            for digit in &mut digits {
                carry += *digit * 10;
                (*digit, carry) = (carry % radix, carry / radix);
            }
            while carry > 0 {
                digits.push(carry % radix);
                carry /= radix;
            }
        }
        let digits = digits.into_iter().rev().filter_map(|digit| char::from_digit(digit, radix));
        Ok(self.0.chars().take_while(|&c| c == '-').chain(digits).collect())
    }

    fn nearest(&self) -> f64 {
        self.0.parse().unwrap_or(f64::NAN)
    }
}

impl Pretty for JsonNumber<'_> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        match self.scalar() {
            Some(scalar) => shape.scalar(scalar),
            None => long::describe(self, shape),
        }
    }
}
