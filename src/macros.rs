//! The fronts of the procedural macros. Each hands over `$crate`, so that the expansion finds the
//! runtime under whatever name the dependency has.

/// Builds a `String` from a literal with fields, as a Python f-string does.
///
/// A field is `{expression[=][!s|!r|!a|!p|!d][:spec]}`. Its expression is any Rust expression. It is
/// evaluated once, in order, and only borrowed. See the [syntax](crate::manual::syntax).
///
/// ```
/// use fstr::f;
///
/// let (name, n, sizes) = ("Fred", 1234, [1.5, 2.0]);
/// assert_eq!(f!("{name!r:>10} = {n:#06x}"), "    'Fred' = 0x04d2");
/// assert_eq!(f!("{sizes=}, {sizes[0] / sizes[1]:.0%}"), "sizes=[1.5, 2.0], 75%");
/// assert_eq!(f!("<n + 1=:,>"), "n + 1=1,235");
/// ```
///
/// # Panics
///
/// With the text of the [`Error`](crate::Error) that [`try_f!`](crate::try_f) would return.
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! f {
    ($($input:tt)*) => { $crate::__private::f!($crate $($input)*) };
}

/// [`f!`] with a [`Result`](crate::Result), for specs that are known only at run time.
///
/// ```
/// let (good, bad) = ("#b", "+s");
/// assert_eq!(fstr::try_f!("{5:{good}}")?, "0b101");
/// assert!(fstr::try_f!("{5:{bad}}").is_err());
/// # Ok::<(), fstr::Error>(())
/// ```
///
/// # Errors
///
/// If a spec does not suit its value or is over the limit, or a value's own implementation fails.
/// Later fields are still evaluated, but not formatted.
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! try_f {
    ($($input:tt)*) => { $crate::__private::try_f!($crate $($input)*) };
}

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

/// Prints a literal with fields to standard output.
///
/// The text is put together first and printed in one piece, so other threads cannot split it and a
/// field may itself print. `cargo test` captures it.
///
/// ```
/// fstr::fprint!("{0.42:.0%} done\r");
/// ```
///
/// # Panics
///
/// As [`f!`] and `print!` do.
#[cfg(feature = "std")]
#[macro_export]
macro_rules! fprint {
    ($($input:tt)*) => { $crate::__private::fprint!($crate $($input)*) };
}

/// [`fprint!`] with a line break at the end.
///
/// ```
/// let sizes = [3, 1, 2];
/// fstr::fprintln!("{sizes=!p}");
/// ```
///
/// # Panics
///
/// As [`f!`] and `println!` do.
#[cfg(feature = "std")]
#[macro_export]
macro_rules! fprintln {
    ($($input:tt)*) => { $crate::__private::fprintln!($crate $($input)*) };
}

/// [`fprint!`] to standard error.
///
/// ```
/// fstr::feprint!("attempt {3:02}... ");
/// ```
///
/// # Panics
///
/// As [`f!`] and `eprint!` do.
#[cfg(feature = "std")]
#[macro_export]
macro_rules! feprint {
    ($($input:tt)*) => { $crate::__private::feprint!($crate $($input)*) };
}

/// [`fprintln!`] to standard error.
///
/// ```
/// let path = std::path::Path::new("notes.txt");
/// fstr::feprintln!("cannot open {path!r}");
/// ```
///
/// # Panics
///
/// As [`f!`] and `eprintln!` do.
#[cfg(feature = "std")]
#[macro_export]
macro_rules! feprintln {
    ($($input:tt)*) => { $crate::__private::feprintln!($crate $($input)*) };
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

/// Builds a [`Template`](crate::Template): Python's t-string. It has the grammar of [`f!`],
/// evaluates its fields in order, and formats nothing. See [templates](crate::manual::templates).
///
/// A field that names a place is copied if it is `Copy`, and otherwise borrowed. Any other is owned.
///
/// ```
/// let name = String::from("O'Hara");
/// let query = fstr::t!("SELECT * FROM users WHERE name = {name}");
/// assert_eq!(query.strings().collect::<Vec<_>>(), ["SELECT * FROM users WHERE name = ", ""]);
/// assert_eq!(query.values().next().and_then(|value| value.as_str()), Some("O'Hara"));
/// ```
///
/// # Panics
///
/// If a field inside a spec, which is formatted at once, would make [`f!`] panic.
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! t {
    ($($input:tt)*) => { $crate::__private::t!($crate $($input)*) };
}

/// Python's `str.format`, for a format string that is known only at run time. The arguments are
/// borrowed. See [run-time format strings](crate::manual::runtime).
///
/// ```
/// let greeting = String::from("{0}, {name!r:>8}: {1[0]:.1f}");
/// assert_eq!(fstr::str_format!(greeting, "Hi", [2.25], name = "Fred")?, "Hi,   'Fred': 2.2");
/// # Ok::<(), fstr::Error>(())
/// ```
///
/// # Errors
///
/// As [`FormatString::parse`](crate::FormatString::parse) and
/// [`FormatString::format`](crate::FormatString::format).
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! str_format {
    ($($input:tt)*) => { $crate::__private::str_format!($crate $($input)*) };
}

/// Python's `%` operator on text. The arguments are the tuple on its right or, if named, the dict.
///
/// ```
/// assert_eq!(fstr::percent_format!("%-6s%+08.2f", "net", 3.14159)?, "net   +0003.14");
/// assert_eq!(fstr::percent_format!("%(n)#x", n = 255)?, "0xff");
/// # Ok::<(), fstr::Error>(())
/// ```
///
/// # Errors
///
/// If the format string is malformed, an argument is missing, left over or of the wrong sort, or a
/// limit is passed.
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! percent_format {
    ($($input:tt)*) => { $crate::__private::percent_format!($crate $($input)*) };
}

/// Python's `%` operator on bytes (PEP 461), giving a `Vec<u8>`. `%s` and `%b` take
/// [`Bytes`](crate::Bytes) and slices, arrays and vectors of `u8`.
///
/// ```
/// let body: Vec<u8> = vec![0xff, 0xfe];
/// assert_eq!(fstr::percent_format_bytes!(b"%d:%b", body.len(), body)?, b"2:\xff\xfe");
/// # Ok::<(), fstr::Error>(())
/// ```
///
/// # Errors
///
/// As [`percent_format!`], and if `%s` or `%b` is given text.
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! percent_format_bytes {
    ($($input:tt)*) => { $crate::__private::percent_format_bytes!($crate $($input)*) };
}

/// Makes a [`Value`](crate::Value) of anything that [`f!`] can print, through the same traits. A
/// place is borrowed, and any other expression is owned.
///
/// ```
/// use fstr::{Arguments, FormatString, value};
///
/// let host = std::net::Ipv4Addr::LOCALHOST;
/// let values = vec![value!(host), value!(8000 + 80)];
/// assert_eq!(FormatString::parse("{}:{}")?.format(Arguments::new(&values, &[]))?, "127.0.0.1:8080");
/// # Ok::<(), fstr::Error>(())
/// ```
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! value {
    ($($input:tt)*) => { $crate::__private::value!($crate $($input)*) };
}
