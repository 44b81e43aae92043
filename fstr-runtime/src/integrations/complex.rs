//! `Complex<f32>` and `Complex<f64>` are Python's `complex`.

use num_complex::Complex;

use crate::base::check;
use crate::base::error::SpecError;
use crate::base::options::{Align, Flag, Options};
use crate::base::output::collect;
use crate::types::define::*;
use crate::write::float::Float;
use crate::write::pad;
use crate::write::stream::Written;
use crate::write::words::char_count;

fn check(options: Options) -> core::result::Result<(), SpecError> {
    match (options.code(), options.align()) {
        (Some('%'), _) => Err(SpecError::WrongCode('%', &"a complex number")),
        _ if options.fill() == '0' => {
            Err(SpecError::Other(&"a complex number cannot be padded with zeros"))
        }
        (_, Some(Align::AfterSign)) => {
            Err(SpecError::Other(&"'=' not allowed in a complex number's spec"))
        }
        _ => check::float(options),
    }
}

/// One of the two parts, which unlike a float need not show a place after its point.
fn part(out: &mut Output<'_>, value: Float, options: Options) -> Result {
    let options = match (options.code(), options.precision()) {
        (None, Some(_)) => options.with_code('g'),
        _ => options,
    };
    let text = collect(out.allowance(), |text| {
        Scalar::Float(value).write_with(text, options.with_width(0));
        Ok(())
    })?;
    let dropped = if options.has(Flag::Alternate) { "0" } else { ".0" };
    let is_whole = options.code().is_none() && text.ends_with(".0");
    out.push_str(&text[..text.len() - if is_whole { dropped.len() } else { 0 }]);
    out.status()
}

fn format([real, imaginary]: [Float; 2], out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
    let options = spec.checked(check)?;
    let text = collect(out.allowance(), |text| {
        let is_plain = options.code().is_none();
        if is_plain && real.to_f64().to_bits() == 0 {
            part(text, imaginary, options)?;
            text.push('j');
            return Ok(());
        }
        text.push_str(if is_plain { "(" } else { "" });
        part(text, real, options)?;
        part(text, imaginary, options.with_sign(Some('+')))?;
        text.push_str(if is_plain { "j)" } else { "j" });
        Ok(())
    })?;
    let padding = options.padding().with_align(options.align().unwrap_or(Align::Right));
    pad::around(out, padding, char_count(&text), |out| out.push_str(&text));
    out.status()
}

impl Facts for [Float; 2] {
    fn own_format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Option<Result> {
        Some(format(*self, out, spec))
    }

    /// Python cannot order them. Here they sort by the real part, and then by the imaginary.
    fn rank(&self, part: &mut dyn FnMut(i128)) -> Option<f64> {
        let bits = self[1].to_f64().to_bits().cast_signed();
        part((if bits < 0 { bits ^ i64::MAX } else { bits }).into());
        Some(self[0].to_f64())
    }
}

fn describe(parts: [Float; 2], shape: &mut Shape<'_>) -> Result {
    shape.with_facts(&parts, |shape| shape.text(Written(&|out| format(parts, out, &Spec::EMPTY))))
}

macro_rules! complex {
    ($($float:ty: $width:ident),*) => {$(
        impl Format for Complex<$float> {
            fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
                format([self.re, self.im].map(Float::$width), out, spec)
            }
        }

        impl Pretty for Complex<$float> {
            fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                describe([self.re, self.im].map(Float::$width), shape)
            }
        }

        builtin!(Complex, [] Complex<$float>);
    )*};
}

complex!(f32: Single, f64: Double);
