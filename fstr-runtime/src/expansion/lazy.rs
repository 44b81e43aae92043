//! `fargs!`, and how it and `t!` keep a field's value for later.

use core::fmt;
use core::ops::Deref;

use crate::base::error::Result;
use crate::base::output::{Output, SinkBuffer, Writer};

/// A field that names a place. It is copied if it can be, which frees the result from the place.
pub struct Place<'a, T: ?Sized>(Borrowed<'a, T>);

/// The rung below [`Place`].
pub struct Borrowed<'a, T: ?Sized>(&'a T);

/// Starts the choice between copying and borrowing.
#[inline]
pub fn place<T: ?Sized>(value: &T) -> Place<'_, T> {
    Place(Borrowed(value))
}

impl<T: Copy> Place<'_, T> {
    /// A copy.
    #[inline]
    pub fn keep(&self) -> T {
        *self.0.0
    }
}

impl<'a, T: ?Sized> Deref for Place<'a, T> {
    type Target = Borrowed<'a, T>;

    #[inline]
    fn deref(&self) -> &Borrowed<'a, T> {
        &self.0
    }
}

impl<'a, T: ?Sized> Borrowed<'a, T> {
    /// A reference.
    #[inline]
    pub fn keep(&self) -> &'a T {
        self.0
    }
}

type AnyWriter<'a> = Writer<'a, dyn fmt::Write>;

/// The value of `fargs!`.
#[derive(Clone, Copy)]
#[must_use = "`fargs!` formats nothing until it is shown"]
pub struct Lazy<F>(F);

/// Wraps the statements of an expansion.
pub fn lazy<F: Fn(&mut AnyWriter<'_>) -> Result>(write: F) -> Lazy<F> {
    Lazy(write)
}

/// Gives the parameters of `write` their types. It holds a `!p:` callable outside the closure of
/// [`lazy`], which would move whatever the callable mentions.
pub fn deferred<T, F: Fn(&T, &mut AnyWriter<'_>)>(value: T, write: F) -> (T, F) {
    (value, write)
}

/// [`deferred`] for a place, whose callable must get the same type as it would in `f!`.
pub fn deferred_place<'a, T: ?Sized>(
    value: &'a T,
    write: impl Fn(&'a T, &mut AnyWriter<'_>) + Copy,
) -> (&'a T, impl Fn(&&'a T, &mut AnyWriter<'_>) + Copy) {
    deferred(value, move |value, out| write(value, out))
}

impl<F: Fn(&mut AnyWriter<'_>) -> Result> fmt::Display for Lazy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut buffer = SinkBuffer::NEW;
        if f.width().is_none() && f.precision().is_none() {
            return self.0(&mut Writer::erased(Output::to_sink(&mut buffer, f)))
                .map_err(|_| fmt::Error);
        }
        let mut whole = Writer::erased(Output::new(&mut buffer));
        self.0(&mut whole).map_err(|_| fmt::Error)?;
        f.pad(whole.output().as_str())
    }
}

impl<F: Fn(&mut AnyWriter<'_>) -> Result> fmt::Debug for Lazy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
