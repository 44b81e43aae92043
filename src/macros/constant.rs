//! `const_f!`.

/// Builds a `&'static str` at compile time, from the literal of [`f!`](crate::f).
///
/// A field is a constant expression of type `&str`, `char`, `bool` or an integer. The text is exactly what `f!` would
/// print. See [constants and generated code](crate::manual::generating).
///
/// ```
/// use fstr::const_f;
///
/// const NAME: &str = "fetch";
/// const LIMIT: usize = 1 << 20;
/// const HELP: &str = const_f!("{NAME:<8}reads at most {LIMIT:,} bytes");
/// assert_eq!(HELP, "fetch   reads at most 1,048,576 bytes");
/// ```
#[macro_export]
macro_rules! const_f {
    ($($input:tt)*) => { $crate::__private::const_f!($crate $($input)*) };
}
