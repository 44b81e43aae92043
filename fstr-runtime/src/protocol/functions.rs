//! Python's built-in functions that give a string.

use alloc::borrow::Cow;
use alloc::string::String;

use super::format::Format;
use super::pretty::Pretty;
use super::repr;
use crate::base::error::{Result, or_panic};
use crate::base::output::collect;
use crate::base::spec::Spec;
use crate::write::repr::{write_ascii, write_escaped};

/// Python's `format`: one value under a spec that is known only at run time.
///
/// ```
/// assert_eq!(fstr::format(&1234.5, "*>12,.2f")?, "****1,234.50");
/// assert!(fstr::format("text", "d").is_err());
/// # Ok::<(), fstr::Error>(())
/// ```
///
/// # Errors
///
/// If the spec is malformed, over the limit, or does not suit the value.
pub fn format<T: Format + ?Sized>(value: &T, spec: &str) -> Result<String> {
    collect(usize::MAX, |out| value.format(out, &Spec::new(spec)))
}

/// Python's `repr`, the same as `f!("{value!r}")`.
///
/// ```
/// assert_eq!(fstr::repr(&("it's", [Some(1.0), None])), r#"("it's", [1.0, None])"#);
/// ```
///
/// # Panics
///
/// If a `Pretty`, `Display` or `Debug` implementation within the value returns an error.
#[must_use]
#[track_caller]
pub fn repr<T: Pretty + ?Sized>(value: &T) -> String {
    or_panic(collect(usize::MAX, |out| repr::write(out, |shape| value.pretty(shape))))
}

/// Python's `ascii`: [`repr`](fn@repr) with every character outside ASCII escaped, as in `f!("{value!a}")`.
///
/// ```
/// assert_eq!(fstr::ascii("né"), r"'n\xe9'");
/// ```
///
/// # Panics
///
/// As [`repr`](fn@repr) does.
#[must_use]
#[track_caller]
pub fn ascii<T: Pretty + ?Sized>(value: &T) -> String {
    or_panic(collect(usize::MAX, |out| {
        write_escaped(out, &|out| repr::write(out, |shape| value.pretty(shape)))
    }))
}

/// Escapes every character outside ASCII, like Python's `backslashreplace` error handler.
///
/// ```
/// assert_eq!(fstr::backslash_replace("5 ¢ 日"), r"5 \xa2 \u65e5");
/// ```
#[must_use]
pub fn backslash_replace(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let escaped = collect(usize::MAX, |out| {
        write_ascii(out, text);
        Ok(())
    });
    or_panic(escaped).into()
}
