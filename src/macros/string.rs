//! The macros that build a string, a template or a value.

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
#[macro_export]
macro_rules! try_f {
    ($($input:tt)*) => { $crate::__private::try_f!($crate $($input)*) };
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
#[macro_export]
macro_rules! value {
    ($($input:tt)*) => { $crate::__private::value!($crate $($input)*) };
}
