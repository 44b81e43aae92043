//! `{x!p:callable}`

/// What the callable of a `!p:` may return.
#[diagnostic::on_unimplemented(
    message = "the callable after `!p:` returns `{Self}`, not a `String` or `&str`",
    label = "this must return text",
    note = "turn the result into text, as in `{{x!p:|x| x.len().to_string()}}`"
)]
pub trait ReturnsText {
    /// The text, as a piece.
    fn format_called(&self) -> &str;
}

#[diagnostic::do_not_recommend]
impl<S: AsRef<str>> ReturnsText for S {
    fn format_called(&self) -> &str {
        self.as_ref()
    }
}

/// What may follow `!p:`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be called with a reference to the value, as what follows `!p:` must be",
    label = "this is not a function of one argument",
    note = "write a function or a closure, as in `{{x!p:|x| printer.pformat(x)}}`",
    note = "what follows `!p:` is not a spec; to pad on one line, write `{{x!r:>10}}`"
)]
pub trait Callable<'a, T: ?Sized, S> {
    /// Calls it. It comes first, so that its parameter's type can coerce the value.
    fn call(&self, value: &'a T) -> S;
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized + 'a, S, C: Fn(&'a T) -> S> Callable<'a, T, S> for C {
    fn call(&self, value: &'a T) -> S {
        self(value)
    }
}

/// Readies a closure whose parameter has a type, so that a call of it coerces the value to that type
/// and may return a part of it.
pub fn typed_closure<'a, T: ?Sized + 'a, S>(
    closure: impl FnOnce(&'a T) -> S,
) -> impl FnOnce(&'a T) -> S {
    closure
}

/// Calls a closure whose parameter has no type. The value comes first, to give it one.
pub fn call_closure<'a, T: ?Sized, S>(value: &'a T, closure: impl FnOnce(&'a T) -> S) -> S {
    closure(value)
}
