//! Chooses the [`Route`] for a field: the first trait that its value has.
//!
//! The macro writes `probe_format(&value).fstr_choose().fstr_choose()`. The first choice says whether
//! the value is built in, a [`Holder`] such as an `Option`, or neither. That picks the list of routes
//! for the second, so that a usual value is not tried against those for what lies within holders.

use core::fmt::{Debug, Pointer};
use core::marker::PhantomData;

use super::ladder::{Ladder, Rung, Rungs, rungs};
use super::route::*;
use crate::protocol::builtin::{Builtin, Kind};
use crate::protocol::inner::{Collection, Holder, Itself, Repeatable};
use crate::protocol::pretty::Pretty;

/// A field's value `V`, with route `R` chosen for it, by which it is of kind `K`.
pub struct Routed<V, R, K>(pub(crate) V, PhantomData<fn() -> (R, K)>);

impl<V, R, K> Routed<V, R, K> {
    #[inline(always)]
    pub(crate) fn new(value: V) -> Self {
        Self(value, PhantomData)
    }

    /// For a built-in value, the second choice has nothing left to choose.
    #[inline]
    pub fn fstr_choose(self) -> Self {
        self
    }
}

/// The routes that a field may take.
pub trait Question {
    /// Their rungs, for a value that is no holder.
    type Bare: Rungs;
    /// The same within one to three holders.
    type Held: Rungs;
}

/// What a ladder of routes is about: a reference, or a stand-in where only the type is there.
pub trait Probed: Copy {
    /// The type to find a route for.
    type Type: ?Sized;
}

impl<T: ?Sized> Probed for &T {
    type Type = T;
}

/// The rung for a built-in type.
pub enum IfBuiltIn {}

impl<V: Probed<Type = T>, T: Builtin + ?Sized> Rung<V> for IfBuiltIn {
    // A type that is inferred later may turn out not to be built in. Its route then stays unknown, so
    // that no second error follows from the first.
    type Answer = Routed<V, <T::Kind as Kind>::OnceKnown<BuiltIn>, T::Kind>;

    #[inline(always)]
    fn answer(value: V) -> Self::Answer {
        Routed::new(value)
    }
}

/// The rung for a holder that has to be told that it may be shown again.
pub struct IfRepeatable<Q>(PhantomData<Q>);

impl<'a, Q: Question, T: Repeatable + ?Sized> Rung<&'a T> for IfRepeatable<Q> {
    type Answer = Ladder<&'a T, Q::Held>;

    #[inline]
    fn answer(value: &'a T) -> Self::Answer {
        value.allow_repeats();
        Ladder::new(value)
    }
}

/// The rung for any other holder.
pub struct IfHolder<Q>(PhantomData<Q>);

impl<V: Probed<Type: Holder>, Q: Question> Rung<V> for IfHolder<Q> {
    type Answer = Ladder<V, Q::Held>;

    #[inline(always)]
    fn answer(value: V) -> Self::Answer {
        Ladder::new(value)
    }
}

/// The rung for all else.
pub struct Otherwise<Q>(PhantomData<Q>);

impl<V: Copy, Q: Question> Rung<V> for Otherwise<Q> {
    type Answer = Ladder<V, Q::Bare>;

    #[inline(always)]
    fn answer(value: V) -> Self::Answer {
        Ladder::new(value)
    }
}

/// The rung that holds if `R` is a route for the value.
pub struct By<R>(PhantomData<R>);

impl<'a, R: Route<T>, T: ?Sized> Rung<&'a T> for By<R> {
    type Answer = Routed<&'a T, R, R::Kind>;

    #[inline(always)]
    fn answer(value: &'a T) -> Self::Answer {
        Routed::new(value)
    }
}

impl<K, I, R: Route<I>> Rung<ItemsOf<K, I>> for By<R> {
    type Answer = Routed<ItemsOf<K, I>, R, R::Kind>;

    fn answer(items: ItemsOf<K, I>) -> Self::Answer {
        Routed::new(items)
    }
}

/// The rungs of the first choice.
type First<Q> = rungs![IfBuiltIn, IfRepeatable<Q>, IfHolder<Q>, Otherwise<Q>];

type Twice<R> = Inside<Inside<R>>;
type Thrice<R> = Inside<Twice<R>>;

macro_rules! questions {
    ($($(#[$doc:meta])* $probe:ident $question:ident: $($route:ty),*;)*) => {$(
        $(#[$doc])*
        pub enum $question {}

        impl Question for $question {
            type Bare = rungs![$(By<$route>,)* By<Missing>];
            type Held = rungs![
                By<Inside<BuiltIn>>,
                By<Twice<BuiltIn>>,
                By<Thrice<BuiltIn>>,
                $(By<Thrice<$route>>,)*
                $(By<Twice<$route>>,)*
                $(By<Inside<$route>>,)*
                By<Missing>,
            ];
        }

        $(#[$doc])*
        #[inline]
        pub fn $probe<T: ?Sized>(value: &T) -> Ladder<&T, First<$question>> {
            Ladder::new(value)
        }
    )*};
}

type DebugKeys = ByItems<ByDebug>;
type DebugItems = ByItems<Itself, ByDebug>;
type DebugBoth = ByItems<ByDebug, ByDebug>;
type DisplayItems = ByItems<Itself, ByDisplay>;

questions! {
    /// For `{x:spec}`.
    probe_format ForFormat:
        ByFormat, ByDisplay, ByPretty, DebugKeys, DebugItems, DebugBoth, ByDebug, DisplayItems;
    /// For `{x!s}`.
    probe_str ForStr: ByDisplay, ByPretty, DebugKeys, DebugItems, DebugBoth, ByDebug, DisplayItems;
    /// For `{x!r}`, `{x!a}` and `{x!p}`.
    probe_repr ForRepr: ByPretty, DebugKeys, DebugItems, DebugBoth, ByDebug, ByDisplay, DisplayItems;
    /// For `{x:b}`.
    probe_binary ForBinary: ByFormat, ByBinary;
    /// For `{x:o}`.
    probe_octal ForOctal: ByFormat, ByOctal;
    /// For `{x:x}`.
    probe_lower_hex ForLowerHex: ByFormat, ByLowerHex;
    /// For `{x:X}`.
    probe_upper_hex ForUpperHex: ByFormat, ByUpperHex;
    /// For `{x:e}`.
    probe_lower_exp ForLowerExp: ByFormat, ByLowerExp;
    /// For `{x:E}`.
    probe_upper_exp ForUpperExp: ByFormat, ByUpperExp;
}

/// The rung for a pointer to a built-in value, whose `Format` knows no `p`.
pub enum IfBuiltInPointer {}

impl<'a, T: Builtin + Pointer + ?Sized> Rung<&'a T> for IfBuiltInPointer {
    type Answer = <By<ByPointer> as Rung<&'a T>>::Answer;

    fn answer(value: &'a T) -> Self::Answer {
        Routed::new(value)
    }
}

type ForPointer = rungs![IfBuiltInPointer, By<BuiltIn>, By<ByFormat>, By<ByPointer>, By<Missing>];

/// For `{x:p}`, which does not look within a holder.
pub fn probe_pointer<T: ?Sized>(value: &T) -> Ladder<&T, ForPointer> {
    Ladder::new(value)
}

/// Stands for the items of a collection whose keys print through `K`.
pub struct ItemsOf<K, I>(PhantomData<fn(K, &I)>);

/// Stands for the keys of what is no collection.
pub enum NoCollection {}

impl<K, I> Clone for ItemsOf<K, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, I> Copy for ItemsOf<K, I> {}

impl<K, I> Probed for ItemsOf<K, I> {
    type Type = I;
}

impl<K, I> ItemsOf<K, I> {
    /// [`probe_format`] for an item.
    pub fn probe_format(self) -> Ladder<Self, First<ForFormat>> {
        Ladder::new(self)
    }

    /// [`probe_str`] for an item.
    pub fn probe_str(self) -> Ladder<Self, First<ForStr>> {
        Ladder::new(self)
    }

    /// [`probe_repr`] for an item.
    pub fn probe_repr(self) -> Ladder<Self, First<ForRepr>> {
        Ladder::new(self)
    }
}

macro_rules! items {
    ($($rung:ident [$($bound:tt)*] => $keys:ty, $item:ty;)*) => {
        $(
            /// A rung of [`probe_items`].
            pub enum $rung {}

            impl<T: $($bound)* ?Sized> Rung<&T> for $rung {
                type Answer = ItemsOf<$keys, $item>;

                fn answer(_: &T) -> Self::Answer {
                    ItemsOf(PhantomData)
                }
            }
        )*

        /// Chooses what stands for the items of `value`.
        pub fn probe_items<T: ?Sized>(value: &T) -> Ladder<&T, rungs![$($rung),*]> {
 Ladder::new(value)
        }
    };
}

items! {
    IfBuiltInItems [Builtin +] => Itself, T::Item;
    IfPrettyKeys [Collection<Key: Pretty> +] => Itself, T::Item;
    IfDebugKeys [Collection<Key: Debug> +] => ByDebug, T::Item;
    NoItems [] => NoCollection, ();
}
