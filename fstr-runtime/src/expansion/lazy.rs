//! `fargs!`, and how it and `t!` keep a field's value for later.

use core::fmt;
use core::ops::Deref;

use super::piece::Piece;
use crate::base::output::{Output, SinkBuffer};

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

/// Where `fargs!` is shown, and whether that has gone well so far.
pub struct Shown<'a, 'f>(&'a mut fmt::Formatter<'f>, fmt::Result);

impl Shown<'_, '_> {
    /// Sends the pieces, unless an earlier one has failed.
    pub fn write(&mut self, pieces: &impl Piece) {
        self.1 = self.1.and_then(|()| pieces.send(self.0));
    }
}

/// The value of `fargs!`.
#[derive(Clone, Copy)]
#[must_use = "`fargs!` formats nothing until it is shown"]
pub struct Lazy<F>(F);

/// Wraps the statements of an expansion.
pub fn lazy<F: Fn(&mut Shown<'_, '_>)>(write: F) -> Lazy<F> {
    Lazy(write)
}

/// Gives the parameters of `write` their types. It holds a `!p:` callable outside the closure of
/// [`lazy`], which would move whatever the callable mentions.
pub fn deferred<T, F: Fn(&T, &mut Shown<'_, '_>)>(value: T, write: F) -> (T, F) {
    (value, write)
}

/// [`deferred`] for a place, whose callable must get the same type as it would in `f!`.
pub fn deferred_place<'a, T: ?Sized>(
    value: &'a T,
    write: impl Fn(&'a T, &mut Shown<'_, '_>) + Copy,
) -> (&'a T, impl Fn(&&'a T, &mut Shown<'_, '_>) + Copy) {
    deferred(value, move |value, out| write(value, out))
}

impl<F: Fn(&mut Shown<'_, '_>)> fmt::Display for Lazy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_some() || f.precision().is_some() {
            return pad(self, f);
        }
        let mut shown = Shown(f, Ok(()));
        self.0(&mut shown);
        shown.1
    }
}

#[inline(never)]
fn pad(text: &dyn fmt::Display, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut buffer = SinkBuffer::new();
    let mut whole = Output::new(&mut buffer);
    fmt::write(&mut whole, format_args!("{text}"))?;
    f.pad(whole.as_str())
}

impl<F: Fn(&mut Shown<'_, '_>)> fmt::Debug for Lazy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
