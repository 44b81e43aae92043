//! The `Format` trait.

use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;

/// Python's `__format__`: a value that reads its own spec.
///
/// ```
/// use fstr::{Format, Output, Spec, f};
/// use std::fmt::Write;
///
/// struct Celsius(f64);
///
/// impl Format for Celsius {
///     fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> fstr::Result {
///         if spec.as_str() == "feel" {
///             return Ok(out.write_str(if self.0 < 10.0 { "cold" } else { "mild" })?);
///         }
///         self.0.format(out, spec)?;
///         Ok(out.write_str("°C")?)
///     }
/// }
///
/// let now = Celsius(21.46);
/// assert_eq!(f!("{now:+.1f} is {now:feel}"), "+21.5°C is mild");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `fstr::Format`",
    note = "implement it, or pass `ViaDisplay(&value)` or `ViaDebug(&value)`"
)]
pub trait Format {
    /// Writes the value as `spec` asks. The spec is empty for a field that has none.
    ///
    /// # Errors
    ///
    /// If the spec does not suit the value, or `out` returns an error.
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result;
}
