//! The statements of an expansion, named after CPython's opcodes.
//!
//! The usual ones take the [`Short`] text before their field, and come down to one call of a function
//! that is compiled once for each type of value and style of spec. The writers are inlined into it,
//! where every test of the style folds away, and call sites stay small and quick to build.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;

use crate::base::error::Result;
#[cfg(feature = "std")]
use crate::base::error::or_panic;
use crate::base::options::Options;
use crate::base::output::{Buffer, Output, Writer};
use crate::base::short::Short;
use crate::base::spec::Spec;
use crate::dispatch::class::kind::Kind;
use crate::dispatch::ladder::{Printable, Routed};
use crate::dispatch::route::Route;
use crate::write::text;

/// Starts a `String`, or the text of a nested spec.
#[inline(never)]
pub fn begin(buffer: &mut Buffer) -> Writer<'_> {
    Writer::new(buffer)
}

/// Ends `f!`, with [`built`].
#[cfg(feature = "alloc")]
#[inline(always)]
#[track_caller]
pub fn build_string(writer: &mut Writer<'_>, tail: &str) -> String {
    writer.output().build_string(tail)
}

/// Forgets the writer, which owns nothing any more, to save each call site the code that drops it.
#[cfg(feature = "alloc")]
#[inline(always)]
#[must_use = "`f!` builds a `String` and prints nothing; to print it, use `fprintln!`"]
pub fn built(string: String, writer: Writer<'_>) -> String {
    core::mem::forget(writer);
    string
}

/// Ends `try_f!`.
#[cfg(feature = "alloc")]
pub fn try_build_string(writer: &mut Writer<'_>, tail: &str) -> Result<String> {
    writer.output().push_str(tail);
    writer.output().take_string()
}

/// Ends `fprint!` and `fprintln!` in one `print!`, which tests capture and other threads cannot split.
#[cfg(feature = "std")]
#[track_caller]
pub fn print(writer: &mut Writer<'_>, tail: &str) {
    or_panic(writer.finish(tail));
    std::print!("{}", writer.output().as_str());
}

/// Ends `feprint!` and `feprintln!`.
#[cfg(feature = "std")]
#[track_caller]
pub fn eprint(writer: &mut Writer<'_>, tail: &str) {
    or_panic(writer.finish(tail));
    std::eprint!("{}", writer.output().as_str());
}

impl<W: ?Sized> Writer<'_, W> {
    /// Writes the text after the last field, and delivers everything.
    #[inline(always)]
    pub fn finish(&mut self, tail: &str) -> Result {
        finish(self.output(), tail)
    }

    /// Text that no field's call takes along.
    #[inline(always)]
    pub fn literal(&mut self, text: &str) {
        self.output().push_out_of_line(text);
    }

    /// `{x}`
    #[inline(always)]
    pub fn format_simple<T, R, F>(&mut self, before: u128, field: Routed<'_, T, R, F>)
    where
        T: ?Sized,
        R: Route<T>,
        F: Printable<T>,
    {
        write::<T, R>(self.output(), Short(before), field.value);
    }

    /// `{x:>10}`, which the macro has parsed. `STYLE` is all of it but the numbers.
    #[inline(always)]
    pub fn format_with_spec<const STYLE: u128, T, R, F>(
        &mut self,
        before: u128,
        field: Routed<'_, T, R, F>,
        width: usize,
        precision: usize,
        spec: &str,
    ) where
        T: ?Sized,
        R: Route<T>,
        F: Printable<T>,
    {
        if R::Kind::READS_TEXT {
            let options = const { Options::unpack(STYLE) }.with_counts(width, precision);
            format::<T, R>(
                self.output(),
                Short(before),
                field.value,
                &Spec::parsed(spec, Some(options)),
            );
        } else {
            format_checked::<STYLE, T, R>(
                self.output(),
                Short(before),
                field.value,
                width,
                precision,
            );
        }
    }

    /// `{x:%Y}`, which is outside the mini-language.
    #[inline(always)]
    pub fn format_with_custom_spec<T, R, F>(&mut self, field: Routed<'_, T, R, F>, spec: &str)
    where
        T: ?Sized,
        R: Route<T>,
        F: Printable<T>,
    {
        format::<T, R>(self.output(), Short(0), field.value, &Spec::parsed(spec, None));
    }

    /// `{x:#?}`, which `core::fmt` handles.
    pub fn format_debug(&mut self, arguments: fmt::Arguments<'_>) {
        let out = self.output();
        if !out.has_failed() {
            let result = text::write_arguments(out, arguments);
            out.record(result);
        }
    }

    /// `{x!p:callable}`, given what the callable returned.
    pub fn format_called(&mut self, text: impl Returned) {
        self.literal(text.text());
    }
}

#[inline(never)]
fn finish(out: &mut Output<'_>, tail: &str) -> Result {
    out.push_str(tail);
    out.finish()
}

#[inline(never)]
fn write<T: ?Sized, R: Route<T>>(out: &mut Output<'_>, before: Short, value: &T) {
    out.push_short(before);
    R::write(value, out);
}

#[inline(never)]
pub(super) fn format_checked<const STYLE: u128, T: ?Sized, R: Route<T>>(
    out: &mut Output<'_>,
    before: Short,
    value: &T,
    width: usize,
    precision: usize,
) {
    out.push_short(before);
    R::format_checked(value, out, const { Options::unpack(STYLE) }.with_counts(width, precision));
}

#[inline(never)]
pub(super) fn format<T: ?Sized, R: Route<T>>(
    out: &mut Output<'_>,
    before: Short,
    value: &T,
    spec: &Spec<'_>,
) {
    out.push_short(before);
    R::format_or_record(value, out, spec);
}

/// What the callable of a `!p:` may return.
#[diagnostic::on_unimplemented(
    message = "the callable after `!p:` returns `{Self}`, not a `String` or `&str`",
    label = "this must return text",
    note = "turn the result into text, as in `{{x!p:|x| x.len().to_string()}}`"
)]
pub trait Returned {
    /// The text.
    fn text(&self) -> &str;
}

#[diagnostic::do_not_recommend]
impl<S: AsRef<str>> Returned for S {
    fn text(&self) -> &str {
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
    /// Calls it.
    fn call(&self, value: &'a T) -> S;
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized + 'a, S, C: Fn(&'a T) -> S> Callable<'a, T, S> for C {
    fn call(&self, value: &'a T) -> S {
        self(value)
    }
}

/// Calls a named callable. It comes first, so that its parameter's type can coerce the value.
pub fn call<'a, T: ?Sized, S>(callable: &impl Callable<'a, T, S>, value: &'a T) -> S {
    callable.call(value)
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
