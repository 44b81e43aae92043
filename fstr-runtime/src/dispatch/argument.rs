//! A value that carries its routes, for when the field that will print it is not known yet.

use core::borrow::Borrow;
use core::fmt::{Debug, Display};
use core::marker::PhantomData;
use core::ops::Deref;

use super::choice::{Case, Choose, Decide, Prefers, Then, cases};
use super::probe::{Among, ForFormat, ForRepr, ForStr};
use super::route::{Basis, ByDebug, Route};
use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::protocol::builtin::Builtin;
use crate::protocol::facts::{Facts, Sort};
use crate::protocol::inner::{Adapter, Collection, Itself, Joined};
use crate::protocol::pretty::{Borrower, Loan, Pretty};
use crate::protocol::shape::Shape;
use crate::write::scalar::Scalar;

/// The routes for `{x}`, `{x!s}` and `{x!r}` as one, and what is known of the value's items.
pub struct AllRoutes<F, S, R, I = Items<NoCollection, ()>>(PhantomData<(F, S, R, I)>);

/// The choice of all three.
pub enum ForAll {}

impl<T: ?Sized, W: ?Sized, A: ?Sized, B: ?Sized, C: ?Sized, F, S, R>
    Decide<T, W, Then<A, Then<B, C>>, AllRoutes<F, S, R>> for ForAll
where
    Among<ForFormat>: Decide<T, W, A, F>,
    W: Prefers<A>,
    Among<ForStr>: Decide<T, W, B, S>,
    W: Prefers<B>,
    Among<ForRepr>: Decide<T, W, C, R>,
    W: Prefers<C>,
{
}

/// The choice of all three for the value, and for its items.
pub enum ForArgument {}

impl<T: ?Sized, W: ?Sized, A: ?Sized, B: ?Sized, C: ?Sized, F, S, R, Held, Keys, ItemRoutes>
    Decide<T, W, Then<Held, Then<A, Then<B, C>>>, AllRoutes<F, S, R, Items<Keys, ItemRoutes>>>
    for ForArgument
where
    ForAll: Decide<T, W, A, AllRoutes<F, S, R>>,
    ForItems: Decide<T, W, B, Held>,
    Held: HasItems<T, Keys = Keys, Item: Choose<ForAll, W, C, ItemRoutes>>,
{
}

/// A case of the choice of what a `T` holds.
pub trait HasItems<T: ?Sized> {
    /// What its keys print through.
    type Keys;
    /// The type of its items.
    type Item;
}

/// Stands for the keys of what is no collection.
pub enum NoCollection<const IS_ITERATOR: bool = false> {}

/// Stands for the keys of a `join`.
pub enum Separated {}

macro_rules! items {
    ($($case:ident [$($bound:tt)*] => $keys:ty, $item:ty;)*) => {
        $(
            /// See [`HasItems`].
            pub enum $case {}

            impl<T: $($bound)* ?Sized> Case<T> for $case {
                type Outcome<'a> = () where T: 'a;

                fn outcome(_: &T) {}
            }

            impl<T: $($bound)* ?Sized> HasItems<T> for $case {
                type Keys = $keys;
                type Item = $item;
            }
        )*

        type ForItems = cases![$($case),*];
    };
}

items! {
    IfBuiltInItems [Builtin +] => Itself, T::Item;
    IfPrettyKeys [Collection<Key: Pretty> +] => Itself, T::Item;
    IfDebugKeys [Collection<Key: Debug> +] => ByDebug, T::Item;
    IfJoined [Joined +] => Separated, T::Item;
    IfIterator [Iterator +] => NoCollection<true>, ();
    IfBorrowedIterator [Deref<Target: Iterator> +] => NoCollection<true>, ();
    NoItems [] => NoCollection, ();
}

/// The routes `R` of a `T`, without the value.
pub struct Routes<T: ?Sized, R>(pub(crate) PhantomData<fn(&T, R)>);

#[diagnostic::do_not_recommend]
impl<T: ?Sized, F: Route<T>, S: Route<T>, R: Route<T>, I: ItemsIn<T>> Route<T>
    for AllRoutes<F, S, R, I>
{
    type Kind = F::Kind;
    const BASIS: Basis = F::BASIS;
    const CONVERTS_INSIDE: bool = F::CONVERTS_INSIDE;
    const MEANING: Option<Sort> = match F::BASIS {
        Basis::Description if I::IS_ITERATOR => Some(Sort::Iterator),
        _ => F::MEANING,
    };

    fn format(value: &T, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        if spec.is_str() && S::BASIS != Basis::Missing {
            S::format(value, out, spec)
        } else {
            F::format(value, out, spec)
        }
    }

    // A value that has only `Format` uses it for the conversions too.
    #[inline]
    fn describe(value: &T, shape: &mut Shape<'_>) -> Result {
        if I::ARE_KNOWN {
            I::describe(value, shape)
        } else if R::BASIS == Basis::Missing {
            F::describe(value, shape)
        } else {
            R::describe(value, shape)
        }
    }

    fn convert(value: &T, out: &mut Output<'_>, conversion: Conversion, spec: &Spec<'_>) -> Result {
        match conversion {
            Conversion::Str | Conversion::Display if S::BASIS != Basis::Missing => {
                S::convert(value, out, conversion, spec)
            }
            _ if R::BASIS != Basis::Missing => R::convert(value, out, conversion, spec),
            _ => F::convert(value, out, conversion, spec),
        }
    }

    #[inline(always)]
    fn lend<'a>(value: &'a T, parts: Borrower<'a, '_>) -> Loan<'a> {
        R::lend(value, parts)
    }

    #[inline(always)]
    fn lasting_str<'a>(value: &T) -> Option<&'a str>
    where
        T: 'a,
    {
        F::lasting_str(value)
    }

    #[inline(always)]
    fn with_scalar<X>(value: &T, read: impl FnOnce(Scalar<'_>) -> X) -> Option<X> {
        F::with_scalar(value, read)
    }
}

/// Keys that print through `K`, and items that print by route `R`.
pub struct Items<K, R>(PhantomData<(K, R)>);

/// What is known of the items of a `T`.
pub trait ItemsIn<T: ?Sized>: 'static {
    /// The type of the items.
    type Item;
    /// How they print.
    type Route: Route<Self::Item>;
    /// Whether `describe` and `lend_items` are of any use.
    const ARE_KNOWN: bool;
    /// Whether only iterating would find them.
    const IS_ITERATOR: bool = false;

    /// Describes the collection, so that a path finds each item with its routes.
    fn describe(_value: &T, _shape: &mut Shape<'_>) -> Result {
        Ok(())
    }

    /// See [`Collection::lend_items`].
    fn lend_items<'a>(_value: &'a T, _each: &mut dyn FnMut(&'a Self::Item)) -> bool {
        false
    }

    /// See [`Joined::each_piece`].
    fn each_piece(
        _value: &T,
        _each: &mut dyn FnMut(&dyn Display, &Self::Item) -> Result,
    ) -> Option<Result> {
        None
    }
}

impl<T: ?Sized, R: 'static, const IS_ITERATOR: bool> ItemsIn<T>
    for Items<NoCollection<IS_ITERATOR>, R>
{
    type Item = ();
    type Route = super::route::Missing;
    const ARE_KNOWN: bool = false;
    const IS_ITERATOR: bool = IS_ITERATOR;
}

impl<T: Joined + ?Sized, R: Route<T::Item>> ItemsIn<T> for Items<Separated, R> {
    type Item = T::Item;
    type Route = R;
    const ARE_KNOWN: bool = false;

    fn each_piece(
        value: &T,
        each: &mut dyn FnMut(&dyn Display, &T::Item) -> Result,
    ) -> Option<Result> {
        Some(value.each_piece(each))
    }
}

macro_rules! items_with_keys {
    ($($keys:ty),*) => {$(
        impl<T: Collection + ?Sized, R: Route<T::Item>> ItemsIn<T> for Items<$keys, R>
        where
            $keys: Adapter<T::Key>,
        {
            type Item = T::Item;
            type Route = R;
            const ARE_KNOWN: bool = !matches!(R::BASIS, Basis::Missing);

            fn describe(value: &T, shape: &mut Shape<'_>) -> Result {
                value.describe_items::<$keys, Self>(shape)
            }

            fn lend_items<'a>(value: &'a T, each: &mut dyn FnMut(&'a T::Item)) -> bool {
                value.lend_items(each)
            }
        }
    )*};
}
items_with_keys!(Itself, ByDebug);

impl<T, K, R: Route<T>> Adapter<T> for Items<K, R> {
    fn adapt(value: &T) -> impl Pretty {
        WithRoutes::<&T, T, R>::new(value)
    }
}

/// A `T`, held as `H`, that prints by route `R` wherever it is found.
pub struct WithRoutes<H, T: ?Sized, R>(pub(crate) H, PhantomData<fn(&T) -> R>);

impl<H, T: ?Sized, R> WithRoutes<H, T, R> {
    #[inline]
    pub(crate) fn new(value: H) -> Self {
        Self(value, PhantomData)
    }
}

impl<H: Borrow<T>, T: ?Sized, R: Route<T>> Facts for WithRoutes<H, T, R> {
    fn own_format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Option<Result> {
        Some(R::format(self.0.borrow(), out, spec))
    }

    fn meaning(&self) -> Option<Sort> {
        R::MEANING
    }
}

impl<H: Borrow<T>, T: ?Sized, R: Route<T>> Pretty for WithRoutes<H, T, R> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        if shape.is_answered_by(self) { Ok(()) } else { R::describe(self.0.borrow(), shape) }
    }

    fn __lend<'a>(&'a self, parts: Borrower<'a, '_>) -> Loan<'a> {
        R::lend(self.0.borrow(), parts)
    }
}
