//! Warns about a spec that `format!` has too, where it silently means something else here.
//!
//! One would like to write `#[deprecated] impl PaddingSpec for bool`, but stable Rust warns by type only
//! through a deprecated method. So the macro writes `PaddingSpec::format_with_spec(…).as_written()`, and the
//! call's type holds a verdict, by which method lookup finds the deprecated `as_written` or the other.
//!
//! Lookup does not wait. The verdict is [`Yes`] if the value is known by then to be a [`Surprising`] one.
//! Otherwise it is still open, and lookup settles it as [`Fine`], which holds for whatever the value turns out to be.

use core::marker::PhantomData;

use crate::dispatch::choice::{No, Prefers, Yes};
use crate::dispatch::route::{BuiltIn, Inside};
use crate::protocol::kind::{Padding, Precision, Surprising};

/// The verdict that draws no warning.
pub enum Fine {}

/// Gives the verdict `V` on a spec of the sort `H`, once the route, which is `Self`, is known.
pub trait Judge<T: ?Sized, H, W: ?Sized, X: ?Sized, V: ?Sized> {}

impl<R, T: ?Sized, H, W: ?Sized, X: ?Sized, V: ?Sized> Judge<T, H, W, X, V> for R
where
    R: IsSurprising<T, H, X>,
    W: Prefers<X>,
    X: IfSurprising<W, V>,
{
}

/// The question whether the spec surprises by this route. After a conversion it does not.
pub trait IsSurprising<T: ?Sized, H, X: ?Sized> {}

impl<T: Surprising<H> + ?Sized, H> IsSurprising<T, H, Yes> for BuiltIn {}
impl<T: Surprising<H> + ?Sized, H, R, Replay> IsSurprising<T, H, Yes> for Inside<R, Replay> {}
impl<T: ?Sized, H, R> IsSurprising<T, H, No> for R {}

/// What follows from the answer.
pub trait IfSurprising<W: ?Sized, V: ?Sized> {}

impl<W: Prefers<V> + ?Sized, V: ?Sized> IfSurprising<W, V> for Yes {}
impl<W: ?Sized> IfSurprising<W, Fine> for No {}

/// A field `F` with a spec of the sort `H`, and the verdict `V` on that.
pub struct Judged<H, V: ?Sized, F>(F, PhantomData<fn(H, &V)>);

impl<H, V: ?Sized, F> From<F> for Judged<H, V, F> {
    #[inline(always)]
    fn from(field: F) -> Self {
        Self(field, PhantomData)
    }
}

impl<H, F> Judged<H, Fine, F> {
    /// The field.
    #[inline]
    pub fn as_written(self) -> F {
        self.0
    }
}

impl<F: Copy> Judged<Padding, Yes, F> {
    /// The field, with a warning.
    #[deprecated(
        note = "as in Python, a `bool` with a width prints `1` or `0`; for `True` and `False` write \
                `{ok!s:<6}`, and to keep the digit write `{ok:<6d}`"
    )]
    pub fn as_written(&self) -> F {
        self.0
    }
}

impl<F: Copy> Judged<Precision, Yes, F> {
    /// The field, with a warning.
    #[deprecated(
        note = "as in Python, a precision alone counts a float's significant digits, so `{x:.2}` prints \
                99.5 as `1e+02`; for decimal places write `{x:.2f}`, and to keep this add `#[allow(deprecated)]`"
    )]
    pub fn as_written(&self) -> F {
        self.0
    }
}
