//! `fdbg!`.

/// Defines it with the `expr` of the newest edition. `$d` is `$`.
macro_rules! define {
    ($expr:tt $d:tt) => {
        /// `dbg!` with `!p`: prints the place, the source text and the value to standard error, and hands the value
        /// on. Several values are handed on as a tuple.
        ///
        /// A value that does not fit on a line is laid out in blocks, so it lines up whatever stands before it.
        ///
        /// ```
        /// let names = vec!["ada", "grace"];
        /// let count = fstr::fdbg!(&names).len(); // [src/main.rs:2:13] &names = ['ada', 'grace']
        /// assert_eq!(fstr::fdbg!(count, count > 1), (2, true));
        /// ```
        ///
        /// # Panics
        ///
        /// As `eprintln!` does.
        #[macro_export]
        macro_rules! fdbg {
            () => {
                $crate::__private::debug_line(($crate::__private::core::file!(), $crate::__private::core::line!(), $crate::__private::core::column!()), $crate::__private::None)
            };
            ($d value:$expr $d(,)?) => {
                // A `match` keeps the temporaries of the value alive.
                match $d value {
                    __fstr_value => {
                        $crate::__private::debug_line(
                            ($crate::__private::core::file!(), $crate::__private::core::line!(), $crate::__private::core::column!()),
                            $crate::__private::Some(($crate::__private::core::stringify!($d value), &$crate::value!(__fstr_value))),
                        );
                        __fstr_value
                    }
                }
            };
            ($d($d value:$expr),+ $d(,)?) => { ($d($crate::fdbg!($d value),)+) };
        }
    };
}

fstr_runtime::with_expr!(define $);
