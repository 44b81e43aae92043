//! The macros that need no allocator.

/// Writes a literal with fields to a `fmt::Write` or an `io::Write`, with the result type of `write!`.
///
/// Neither trait has to be imported. A `String` is appended to in place, and a `Formatter` gets each
/// piece at once. Any other sink gets a usual line in one write. See [output](crate::manual::output).
///
/// ```
/// use fstr::fwrite;
///
/// let (mut text, mut bytes) = (String::new(), Vec::new());
/// fwrite!(text, "{1234567:,}")?;
/// fwrite!(bytes, "{0.5:.0%}")?;
/// assert_eq!((text.as_str(), &bytes[..]), ("1,234,567", &b"50%"[..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The sink's error, unchanged. What [`try_f!`](crate::try_f) would return becomes a `fmt::Error`, or is wrapped
/// in an `io::Error`. The text before the error has been written.
#[macro_export]
macro_rules! fwrite {
    ($destination:expr $(, $($input:tt)*)?) => {
        $crate::__private::fwrite!($crate $destination $($($input)*)?)
    };
}

/// [`fwrite!`] with a line break at the end.
///
/// ```
/// let mut report = String::new();
/// fstr::fwriteln!(report, "{'total':<8}{12.5:>6.2f}")?;
/// assert_eq!(report, "total    12.50\n");
/// # Ok::<(), std::fmt::Error>(())
/// ```
///
/// # Errors
///
/// As [`fwrite!`].
#[macro_export]
macro_rules! fwriteln {
    ($destination:expr $(, $($input:tt)*)?) => {
        $crate::__private::fwriteln!($crate $destination $($($input)*)?)
    };
}

/// A `Display` value for `log`, `tracing` and other macros that take one. It evaluates its fields
/// at once, and formats them each time it is shown.
///
/// A field that names a place is copied if it is `Copy`, and otherwise borrowed. Any other is owned.
/// Where [`try_f!`](crate::try_f) would return an error, showing the value returns `fmt::Error`.
///
/// ```
/// let size = 1_500_000;
/// let message = fstr::fargs!("{size + 1:,} bytes");
/// assert_eq!(format!("too big: {message}"), "too big: 1,500,001 bytes");
/// ```
#[macro_export]
macro_rules! fargs {
    ($($input:tt)*) => { $crate::__private::fargs!($crate $($input)*) };
}
