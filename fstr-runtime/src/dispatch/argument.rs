//! A value that carries its routes, for when the field that will print it is not known yet.

use core::marker::PhantomData;

use super::ladder::{Printable, Routed};
use super::route::Route;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
#[cfg(feature = "alloc")]
use crate::protocol::shape::View;
use crate::protocol::shape::{Pretty, Shape};

/// The routes of a `T` for `{x}`, `{x!s}` and `{x!r}`.
pub struct Routes<T: ?Sized, F, S, R>(PhantomData<fn(&T, F, S, R)>);

/// The routes of an argument. One that has only `Format` uses it for the conversions too.
#[inline]
pub fn routes<T: ?Sized, F, S, R, Found: Printable<T>, A, B>(
    _: Routed<'_, T, F, Found>,
    _: Routed<'_, T, S, A>,
    _: Routed<'_, T, R, B>,
) -> Routes<T, F, S, R> {
    Routes(PhantomData)
}

/// A derived type's field, which must have a `repr`.
#[inline]
pub fn member<'a, T: ?Sized, F, S, R, A, B, Found: Describable<T>>(
    _: Routed<'a, T, F, A>,
    _: Routed<'a, T, S, B>,
    repr: Routed<'a, T, R, Found>,
) -> Argument<&'a T, T, F, S, R> {
    Argument(repr.value, Routes(PhantomData))
}

/// Holds where a derived type's field of type `T` has a route.
#[diagnostic::on_unimplemented(
    message = "this field cannot be printed: `{T}` implements none of `fstr::Pretty`, `Debug` and `Display`",
    label = "no way to print this",
    note = "derive `Pretty` or `Debug` for it, or mark the field `#[pretty(skip)]` or `#[pretty(with = path)]`",
    note = "if it needs a bound on a type parameter, write `#[pretty(bound = \"T: Debug\")]` on the type"
)]
pub trait Describable<T: ?Sized> {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> Describable<T> for super::ladder::Found {}

/// A `T`, held as `H`, with its routes.
pub struct Argument<H, T: ?Sized, F, S, R>(pub(crate) H, pub(crate) Routes<T, F, S, R>);

impl<H: core::borrow::Borrow<T>, T: ?Sized, F: Route<T>, S: Route<T>, R: Route<T>>
    Argument<H, T, F, S, R>
{
    pub(crate) fn format(&self, out: &mut Output<'_>, spec: Option<&Spec<'_>>) -> Result {
        match spec {
            None if S::EXISTS => S::format(self.0.borrow(), out, &Spec::EMPTY),
            spec => F::format(self.0.borrow(), out, spec.unwrap_or(&Spec::EMPTY)),
        }
    }
}

impl<H: core::borrow::Borrow<T>, T: ?Sized, F: Route<T>, S: Route<T>, R: Route<T>> Pretty
    for Argument<H, T, F, S, R>
{
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        let describe = if R::EXISTS { R::pretty } else { F::pretty };
        shape.offer(&|out, spec| self.format(out, spec), |shape| describe(self.0.borrow(), shape))
    }

    #[cfg(feature = "alloc")]
    fn __view(&self) -> View<'_> {
        R::view(self.0.borrow())
    }
}
