//! `BigInt` and `BigUint` are Python's `int`. num-rational still uses num-bigint 0.4, so both that and
//! 0.5 are here.

use alloc::string::String;

use super::long::{self, Long, MAX_BITS};
use crate::types::define::*;
use crate::write::int::Int;

macro_rules! integers {
    ($krate:ident) => {
        integers!(@ $krate::BigInt, |value| (value.sign() == $krate::Sign::Minus, value.magnitude()));
        integers!(@ $krate::BigUint, |value| (false, value));
    };
    (@ $type:ty, |$value:ident| $parts:expr) => {
        impl Long for $type {
            fn small(&self) -> Option<Int> {
                let $value = self;
                let (negative, magnitude) = $parts;
                let magnitude: u128 = magnitude.try_into().ok()?;
                Some(if negative { Int::signed(0_i128.checked_sub_unsigned(magnitude)?) } else { Int::unsigned(magnitude) })
            }

            fn digits(&self, radix: u32) -> Result<String> {
                if radix == 10 && self.bits() > MAX_BITS {
                    return Err(long::too_long());
                }
                Ok(self.to_str_radix(radix))
            }

            fn nearest(&self) -> f64 {
                let $value = self;
                let (negative, magnitude) = $parts;
                let shift = magnitude.bits().saturating_sub(64);
                let is_exact = magnitude.trailing_zeros().is_none_or(|zeros| zeros >= shift);
                let top = u64::try_from(magnitude >> shift).unwrap_or(u64::MAX);
                long::nearest(negative, top, is_exact, shift.cast_signed())
            }
        }

        impl Format for $type {
            fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
                long::format(self, out, spec)
            }
        }

        impl Pretty for $type {
            fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                long::describe(self, shape)
            }
        }

        builtin!(Int, [] $type);
    };
}

#[cfg(feature = "num-bigint")]
integers!(num_bigint);
integers!(num_bigint04);
