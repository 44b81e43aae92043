//! Panics and assertions.

use super::twins;

twins! { $ core forward:
    /// `panic!` with a literal of [`f!`](crate::f). One with no field is a `&'static str`, also in a `const fn`.
    ///
    /// ```should_panic
    /// let size = 1_500_000;
    /// fstr::fpanic!("{size=:,} is too large");
    /// ```
    fpanic = panic();

    /// `unreachable!` with a literal of [`f!`](crate::f).
    ///
    /// ```should_panic
    /// let state = "open";
    /// fstr::funreachable!("{state=}");
    /// ```
    funreachable = unreachable();

    /// `todo!` with a literal of [`f!`](crate::f).
    ///
    /// ```should_panic
    /// let opcode = 0x1f;
    /// fstr::ftodo!("opcode {opcode:#04x}");
    /// ```
    ftodo = todo();

    /// `unimplemented!` with a literal of [`f!`](crate::f).
    ///
    /// ```should_panic
    /// let scheme = "ftp";
    /// fstr::funimplemented!("{scheme!r}");
    /// ```
    funimplemented = unimplemented();

    /// `assert!` with a literal of [`f!`](crate::f), whose fields are evaluated only if the assertion fails.
    ///
    /// ```
    /// let sizes = [3, 1, 2];
    /// fstr::fassert!(sizes.len() == 3, "unexpected {sizes=}");
    /// ```
    fassert = assert(condition);

    /// `assert_eq!` with a literal of [`f!`](crate::f), whose fields are evaluated only if the assertion fails.
    ///
    /// ```
    /// let sizes = [3, 1, 2];
    /// fstr::fassert_eq!(sizes.len(), 3, "in {sizes!p}");
    /// ```
    fassert_eq = assert_eq(left, right);

    /// `assert_ne!` with a literal of [`f!`](crate::f), whose fields are evaluated only if the assertion fails.
    ///
    /// ```
    /// let sizes = [3, 1, 2];
    /// fstr::fassert_ne!(sizes[0], 0, "in {sizes!p}");
    /// ```
    fassert_ne = assert_ne(left, right);

    /// `fassert!`, but only with debug assertions, as `debug_assert!`.
    fdebug_assert = debug_assert(condition);

    /// `fassert_eq!`, but only with debug assertions, as `debug_assert_eq!`.
    fdebug_assert_eq = debug_assert_eq(left, right);

    /// `fassert_ne!`, but only with debug assertions, as `debug_assert_ne!`.
    fdebug_assert_ne = debug_assert_ne(left, right);
}
