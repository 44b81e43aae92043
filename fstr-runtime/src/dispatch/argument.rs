//! Chooses every route of a value at once, for when the field that will print the value is not known yet.
//!
//! In `str_format!(text, user)`, the run-time `text` may hold `{0}`, `{0!s}`, `{0!r}` or `{0[1]}`. The type of `user`
//! is known only at the call. So the macro picks the route for each of those forms there, and [`WithRoutes`] keeps them
//! beside the value.

use core::borrow::Borrow;
use core::fmt::Debug;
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
use crate::protocol::facts::{Facts, MeaningTag};
use crate::protocol::inner::{Adapter, Collection, Itself, Joined, Separator};
use crate::protocol::pretty::{EachPart, Pretty, View};
use crate::protocol::shape::Shape;
use crate::write::scalar::Scalar;

/// The routes for `{x}`, `{x!s}` and `{x!r}` as one route, with what is known of the value's items.
pub struct AllRoutes<FormatVia, StrVia, Via, ItsItems = Items<NoCollection, ()>>(
    PhantomData<(FormatVia, StrVia, Via, ItsItems)>,
);

/// The choice of those three routes. A derive makes it for each field.
pub enum ForAll {}

impl<
    T: ?Sized,
    Witness: ?Sized,
    FirstAnswers: ?Sized,
    SecondAnswers: ?Sized,
    ThirdAnswers: ?Sized,
    FormatVia,
    StrVia,
    Via,
>
    Decide<
        T,
        Witness,
        Then<FirstAnswers, Then<SecondAnswers, ThirdAnswers>>,
        AllRoutes<FormatVia, StrVia, Via>,
    > for ForAll
where
    Among<ForFormat>: Decide<T, Witness, FirstAnswers, FormatVia>,
    Witness: Prefers<FirstAnswers>,
    Among<ForStr>: Decide<T, Witness, SecondAnswers, StrVia>,
    Witness: Prefers<SecondAnswers>,
    Among<ForRepr>: Decide<T, Witness, ThirdAnswers, Via>,
    Witness: Prefers<ThirdAnswers>,
{
}

/// The choice of the three routes for the value, and of three more for its items. With those, `{0[1]}` of a `Vec<Id>`
/// prints the `Id` by its `Display`.
pub enum ForArgument {}

impl<
    T: ?Sized,
    Witness: ?Sized,
    FirstAnswers: ?Sized,
    SecondAnswers: ?Sized,
    ThirdAnswers: ?Sized,
    FormatVia,
    StrVia,
    Via,
    Held,
    Keys,
    ItemRoutes,
>
    Decide<
        T,
        Witness,
        Then<Held, Then<FirstAnswers, Then<SecondAnswers, ThirdAnswers>>>,
        AllRoutes<FormatVia, StrVia, Via, Items<Keys, ItemRoutes>>,
    > for ForArgument
where
    ForAll: Decide<T, Witness, FirstAnswers, AllRoutes<FormatVia, StrVia, Via>>,
    ForItems: Decide<T, Witness, SecondAnswers, Held>,
    Held: HasItems<T, Keys = Keys, Item: Choose<ForAll, Witness, ThirdAnswers, ItemRoutes>>,
{
}

/// Says what a `T` holds, for one case of the choice below. For a `HashMap<Id, u8>` the case is `IfDebugKeys`, whose
/// `Item` is `u8`.
pub trait HasItems<T: ?Sized> {
    /// How the keys are printed, or one of the two markers below.
    type Keys;
    /// The type of its items.
    type Item;
}

/// In place of the keys, marks a value that has no items which a path could reach.
pub enum NoCollection<const IS_ITERATOR: bool = false> {}

/// In place of the keys, marks a `join`.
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

/// The chosen routes as a value of no size. The macro passes this before the value, which may then be moved.
pub struct Routes<T: ?Sized, Via>(pub(crate) PhantomData<fn(&T, Via)>);

#[diagnostic::do_not_recommend]
impl<T: ?Sized, FormatVia: Route<T>, StrVia: Route<T>, Via: Route<T>, ItsItems: ItemsIn<T>> Route<T>
    for AllRoutes<FormatVia, StrVia, Via, ItsItems>
{
    type Kind = FormatVia::Kind;
    const BASIS: Basis = FormatVia::BASIS;
    const CONVERTS_INSIDE: bool = FormatVia::CONVERTS_INSIDE;
    const MEANING: Option<MeaningTag> = match FormatVia::BASIS {
        Basis::Description if ItsItems::IS_ITERATOR => Some(MeaningTag::Iterator),
        _ => FormatVia::MEANING,
    };

    fn format(value: &T, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        if spec.is_str() && StrVia::BASIS != Basis::Missing {
            StrVia::format(value, out, spec)
        } else {
            FormatVia::format(value, out, spec)
        }
    }

    // A value that has only `Format` uses it for the conversions too.
    #[inline]
    fn describe(value: &T, shape: &mut Shape<'_>) -> Result {
        if ItsItems::ARE_KNOWN {
            ItsItems::describe(value, shape)
        } else if Via::BASIS == Basis::Missing {
            FormatVia::describe(value, shape)
        } else {
            Via::describe(value, shape)
        }
    }

    fn convert(value: &T, out: &mut Output<'_>, conversion: Conversion, spec: &Spec<'_>) -> Result {
        match conversion {
            Conversion::Str | Conversion::Display if StrVia::BASIS != Basis::Missing => {
                StrVia::convert(value, out, conversion, spec)
            }
            _ if Via::BASIS != Basis::Missing => Via::convert(value, out, conversion, spec),
            _ => FormatVia::convert(value, out, conversion, spec),
        }
    }

    #[inline(always)]
    fn view<'a>(value: &'a T, parts: EachPart<'a, '_>) -> View<'a> {
        Via::view(value, parts)
    }

    #[inline(always)]
    fn lasting_str<'a>(value: &T) -> Option<&'a str>
    where
        T: 'a,
    {
        FormatVia::lasting_str(value)
    }

    #[inline(always)]
    fn with_scalar<X>(value: &T, read: impl FnOnce(Scalar<'_>) -> X) -> Option<X> {
        FormatVia::with_scalar(value, read)
    }
}

/// The result for the items: how the keys are printed, and the route of the items.
pub struct Items<K, Via>(PhantomData<(K, Via)>);

/// Reaches the items of a `T` with their route. `fhtml!` needs no such trait, but `Html::new(t!("{rows}"))` does.
pub trait ItemsIn<T: ?Sized>: 'static {
    /// The type of the items.
    type Item;
    /// How they print.
    type Route: Route<Self::Item>;
    /// Whether `describe` and `borrow_items` are of any use.
    const ARE_KNOWN: bool;
    /// Whether the value is an iterator, whose items cannot be reached without using it up.
    const IS_ITERATOR: bool = false;

    /// Describes the collection, so that a path finds each item with its routes.
    fn describe(_value: &T, _shape: &mut Shape<'_>) -> Result {
        Ok(())
    }

    /// See [`Collection::borrow_items`].
    fn borrow_items<'a>(_value: &'a T, _each: &mut dyn FnMut(&'a Self::Item)) -> bool {
        false
    }

    /// See [`Joined::each_piece`].
    fn each_piece(
        _value: &T,
        _each: &mut dyn FnMut(&dyn Separator, &Self::Item) -> Result,
    ) -> Option<Result> {
        None
    }
}

impl<T: ?Sized, Via: 'static, const IS_ITERATOR: bool> ItemsIn<T>
    for Items<NoCollection<IS_ITERATOR>, Via>
{
    type Item = ();
    type Route = super::route::Missing;
    const ARE_KNOWN: bool = false;
    const IS_ITERATOR: bool = IS_ITERATOR;
}

impl<T: Joined + ?Sized, Via: Route<T::Item>> ItemsIn<T> for Items<Separated, Via> {
    type Item = T::Item;
    type Route = Via;
    const ARE_KNOWN: bool = false;

    fn each_piece(
        value: &T,
        each: &mut dyn FnMut(&dyn Separator, &T::Item) -> Result,
    ) -> Option<Result> {
        Some(value.each_piece(each))
    }
}

macro_rules! items_with_keys {
    ($($keys:ty),*) => {$(
        impl<T: Collection + ?Sized, Via: Route<T::Item>> ItemsIn<T> for Items<$keys, Via>
        where
            $keys: Adapter<T::Key>,
        {
            type Item = T::Item;
            type Route = Via;
            const ARE_KNOWN: bool = !matches!(Via::BASIS, Basis::Missing);

            fn describe(value: &T, shape: &mut Shape<'_>) -> Result {
                value.describe_items::<$keys, Self>(shape)
            }

            fn borrow_items<'a>(value: &'a T, each: &mut dyn FnMut(&'a T::Item)) -> bool {
                value.borrow_items(each)
            }
        }
    )*};
}
items_with_keys!(Itself, ByDebug);

impl<T, K, Via: Route<T>> Adapter<T> for Items<K, Via> {
    fn adapt(value: &T) -> impl Pretty {
        WithRoutes::<&T, T, Via>::new(value)
    }
}

/// A `T` that prints by the route `Via` wherever it ends up. `Stored` is `T` or `&T`.
pub struct WithRoutes<Stored, T: ?Sized, Via>(pub(crate) Stored, PhantomData<fn(&T) -> Via>);

impl<Stored, T: ?Sized, Via> WithRoutes<Stored, T, Via> {
    #[inline]
    pub(crate) fn new(value: Stored) -> Self {
        Self(value, PhantomData)
    }
}

impl<Stored: Borrow<T>, T: ?Sized, Via: Route<T>> Facts for WithRoutes<Stored, T, Via> {
    fn own_format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Option<Result> {
        Some(Via::format(self.0.borrow(), out, spec))
    }

    fn meaning(&self) -> Option<MeaningTag> {
        Via::MEANING
    }
}

impl<Stored: Borrow<T>, T: ?Sized, Via: Route<T>> Pretty for WithRoutes<Stored, T, Via> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        if shape.is_answered_by(self) { Ok(()) } else { Via::describe(self.0.borrow(), shape) }
    }

    fn __view<'a>(&'a self, parts: EachPart<'a, '_>) -> View<'a> {
        Via::view(self.0.borrow(), parts)
    }
}
