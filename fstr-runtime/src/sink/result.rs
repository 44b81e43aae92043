//! Lets a `fwrite!` with control flow stop at the sink's first error.

/// What a `write_fmt` may return, for a call that writes to its sink several times. The future of an `async fn` is
/// refused, since all but the last would be dropped before they ran.
#[diagnostic::on_unimplemented(
    message = "control flow writes to the sink once for each part, and cannot tell an error in a `{Self}`",
    label = "its `write_fmt` must return a `Result` or `()`",
    note = "build the text first: `fwrite!(out, \"{{text}}\", text = f!(…))`"
)]
pub trait WriteResult {
    /// Whether the write has failed.
    fn has_failed(&self) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T, E> WriteResult for Result<T, E> {
    #[inline]
    fn has_failed(&self) -> bool {
        self.is_err()
    }
}

#[diagnostic::do_not_recommend]
impl WriteResult for () {
    #[inline]
    fn has_failed(&self) -> bool {
        false
    }
}
