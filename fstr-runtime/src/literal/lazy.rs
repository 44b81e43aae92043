//! `fargs!`, and how it and `t!` keep a field's value for later.

use core::fmt;

use super::erased::DynPiece;
use super::line::send_or_explain;
use super::piece::Piece;
use crate::base::output::{Output, SinkBuffer};
use crate::dispatch::choice::{Case, cases, probes};

probes! {
    /// Chooses how to keep a field that names a place. A copy frees the result from the place.
    probe_place: cases![KeepCopy, KeepReference];
}

/// Keeps a copy.
pub enum KeepCopy {}

impl<T: Copy> Case<T> for KeepCopy {
    type Outcome<'a>
        = T
    where
        T: 'a;

    #[inline]
    fn outcome(value: &T) -> T {
        *value
    }
}

/// Keeps the reference.
pub enum KeepReference {}

impl<T: ?Sized> Case<T> for KeepReference {
    type Outcome<'a>
        = &'a T
    where
        T: 'a;

    #[inline]
    fn outcome(value: &T) -> &T {
        value
    }
}

/// Where `fargs!` or a line is shown, and whether that has gone well so far.
pub struct Showing<'a, 'f, const IS_LINE: bool> {
    pub(super) sink: &'a mut fmt::Formatter<'f>,
    pub(super) result: fmt::Result,
}

impl<const IS_LINE: bool> Showing<'_, '_, IS_LINE> {
    /// Sends the pieces, unless an earlier one has failed.
    #[inline]
    pub fn write(&mut self, pieces: &impl Piece) {
        #[inline(never)]
        fn write_to_a_line<const IS_LINE: bool>(
            line: &mut Showing<'_, '_, IS_LINE>,
            pieces: &dyn DynPiece,
        ) {
            line.result = line.result.and_then(|()| send_or_explain(pieces, line.sink));
        }
        if IS_LINE {
            write_to_a_line(self, pieces);
        } else if self.result.is_ok() {
            self.result = pieces.send(self.sink);
        }
    }
}

/// The value of `fargs!`.
#[derive(Clone, Copy)]
#[must_use = "`fargs!` formats nothing until it is shown"]
pub struct Lazy<F>(F);

/// Wraps the statements of an expansion.
pub fn lazy<F: Fn(&mut Showing<'_, '_, false>)>(write: F) -> Lazy<F> {
    Lazy(write)
}

/// Gives the parameters of `write` their types. It holds a `!p:` callable outside the closure of
/// [`lazy`], which would move whatever the callable mentions.
pub fn deferred<T, const IS_LINE: bool, F: Fn(&T, &mut Showing<'_, '_, IS_LINE>)>(
    value: T,
    write: F,
) -> (T, F) {
    (value, write)
}

/// [`deferred`] for a place, whose callable must get the same type as it would in `f!`.
pub fn deferred_place<'a, T: ?Sized, const IS_LINE: bool>(
    value: &'a T,
    write: impl Fn(&'a T, &mut Showing<'_, '_, IS_LINE>) + Copy,
) -> (&'a T, impl Fn(&&'a T, &mut Showing<'_, '_, IS_LINE>) + Copy) {
    deferred(value, move |value, out| write(value, out))
}

impl<F: Fn(&mut Showing<'_, '_, false>)> fmt::Display for Lazy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_some() || f.precision().is_some() {
            return pad(self, f);
        }
        let mut shown = Showing { sink: f, result: Ok(()) };
        self.0(&mut shown);
        shown.result
    }
}

#[inline(never)]
fn pad(text: &dyn fmt::Display, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut buffer = SinkBuffer::new();
    let mut whole = Output::new(&mut buffer);
    fmt::write(&mut whole, format_args!("{text}"))?;
    f.pad(whole.as_str())
}

impl<F: Fn(&mut Showing<'_, '_, false>)> fmt::Debug for Lazy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
