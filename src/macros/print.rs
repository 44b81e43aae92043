//! The macros that print.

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
/// As [`f!`](crate::f) and `print!` do.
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
/// As [`f!`](crate::f) and `println!` do.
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
/// As [`f!`](crate::f) and `eprint!` do.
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
/// As [`f!`](crate::f) and `eprintln!` do.
#[macro_export]
macro_rules! feprintln {
    ($($input:tt)*) => { $crate::__private::feprintln!($crate $($input)*) };
}
