//! What integers of any size have in common, whichever crate they come from.

use alloc::string::String;

use crate::base::check;
use crate::base::error::{Error, ErrorKind};
use crate::types::define::*;
use crate::value::question::{AsFloat, AsInteger};
use crate::write::float::Float;
use crate::write::int::{self, Int};

/// An integer that does not fit 128 bits.
pub(super) trait Long {
    /// Lower-case digits after any `-`, in base 2, 8, 10 or 16.
    fn digits(&self, radix: u32) -> Result<String>;

    /// The nearest float, which may be infinite.
    fn nearest(&self) -> f64;
}

/// Changing base takes more than linear time.
pub(super) fn too_long() -> Error {
    Error::fixed(ErrorKind::Limit, "this number has too many digits to convert to another base")
}

pub(super) fn format(value: &dyn Long, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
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
    if let Some(AsFloat(answer)) = shape.asked() {
        *answer = Some(value.nearest());
        return Ok(());
    }
    if let Some(AsInteger { radix, digits }) = shape.asked() {
        *digits = Some(value.digits(*radix));
        return Ok(());
    }
    let offered = shape.offer(&|out, spec| format(value, out, spec));
    offered.unwrap_or_else(|| shape.ranked(&value.digits(10)?, &|_| value.nearest()))
}
