//! Chooses the [`Route`] for a field: the first trait that its value has.
//!
//! The macro writes `probe_format(&value).fstr_choose().fstr_choose()`. The first choice says whether
//! the value is built in, a [`Holder`] such as an `Option`, or neither. That picks the list of routes
//! for the second, so that a usual value is not tried against those for what lies within holders.

use core::fmt::{Debug, Pointer};
use core::marker::PhantomData;
use core::ops::Deref;

use super::ladder::{Choose, Ladder, Rung, Rungs, rungs};
use super::route::*;
use crate::protocol::inner::{Collection, Holder, Itself, Repeatable};
use crate::protocol::pretty::Pretty;
use crate::protocol::{builtin::Builtin, kind::Kind};

/// A field's value `V`, with route `R` chosen for it, by which it is of kind `K`.
pub struct Routed<V, R, K>(pub(crate) V, PhantomData<fn() -> (R, K)>);

impl<V: Copy, R, K> Copy for Routed<V, R, K> {}

impl<V: Copy, R, K> Clone for Routed<V, R, K> {
    fn clone(&self) -> Self {
        *self
    }
}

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
pub trait Candidates {
    /// Their rungs, for a value that is no holder.
    type Bare: Rungs;
    /// The same within one to three holders.
    type Held: Rungs;
}

/// [`Builtin`] as the bound of a method. A type that is not inferred yet passes it, and may turn out not
/// to be built in. This trait's one impl is not to be recommended, which keeps that error short.
pub trait Presumed: Builtin {}

#[diagnostic::do_not_recommend]
impl<T: Builtin + ?Sized> Presumed for T {}

/// A built-in value with its route. After the error of [`Presumed`] the route stays unknown, so that no
/// second one follows.
pub(super) type BuiltInField<V, T> =
    Routed<V, <<T as Builtin>::Kind as Kind>::OnceKnown<BuiltIn>, <T as Builtin>::Kind>;

/// The first choice, about a `V` that stands for a `T`. It is ranked as the top of a ladder is.
pub struct Probe<V, T: ?Sized, Q>(V, PhantomData<fn(&T, Q)>);

impl<V, T: Presumed + ?Sized, Q> Probe<V, T, Q> {
    /// The one route of a built-in value.
    #[inline]
    pub fn fstr_choose(self) -> BuiltInField<V, T> {
        Routed::new(self.0)
    }
}

impl<'a, T: Repeatable + ?Sized, Q: Candidates> Choose for Probe<&'a T, T, Q> {
    type Answer = Ladder<&'a T, Q::Held>;

    #[inline]
    fn fstr_choose(self) -> Self::Answer {
        self.0.allow_repeats();
        Ladder::new(self.0)
    }
}

impl<V: Copy, T: Holder + ?Sized, Q: Candidates> Choose for &Probe<V, T, Q> {
    type Answer = Ladder<V, Q::Held>;

    #[inline]
    fn fstr_choose(self) -> Self::Answer {
        Ladder::new(self.0)
    }
}

impl<V: Copy, T: ?Sized, Q: Candidates> Choose for &mut Probe<V, T, Q> {
    type Answer = Ladder<V, Q::Bare>;

    #[inline]
    fn fstr_choose(self) -> Self::Answer {
        Ladder::new(self.0)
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

type Twice<R> = Inside<Inside<R>>;
type Thrice<R> = Inside<Twice<R>>;

macro_rules! candidates {
    ($($(#[$doc:meta])* $probe:ident $candidates:ident: $($route:ty),*;)*) => {$(
        $(#[$doc])*
        pub enum $candidates {}

        impl Candidates for $candidates {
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
        pub fn $probe<T: ?Sized>(value: &T) -> Probe<&T, T, $candidates> {
            Probe(value, PhantomData)
        }
    )*};
}

type DebugKeys = ByItems<ByDebug>;
type DebugItems = ByItems<Itself, ByDebug>;
type DebugBoth = ByItems<ByDebug, ByDebug>;
type DisplayItems = ByItems<Itself, ByDisplay>;

candidates! {
    /// For `{x:spec}`.
    probe_format ForFormat:
        ByFormat, ByDisplay, ByPretty, DebugKeys, DebugItems, DebugBoth, ByDebug, DisplayItems;
    /// For `{x!s}`.
    probe_str ForStr: ByDisplay, ByPretty, DebugKeys, DebugItems, DebugBoth, ByDebug, DisplayItems;
    /// For `{x!r}`, `{x!a}` and `{x!p}`.
    probe_repr ForRepr: ByPretty, DebugKeys, DebugItems, DebugBoth, ByDebug, ByDisplay, DisplayItems;
    /// For `{x:b}`.
    probe_binary ForBinary: ByFormat, ByCode<'b'>;
    /// For `{x:o}`.
    probe_octal ForOctal: ByFormat, ByCode<'o'>;
    /// For `{x:x}`.
    probe_lower_hex ForLowerHex: ByFormat, ByCode<'x'>;
    /// For `{x:X}`.
    probe_upper_hex ForUpperHex: ByFormat, ByCode<'X'>;
    /// For `{x:e}`.
    probe_lower_exp ForLowerExp: ByFormat, ByCode<'e'>;
    /// For `{x:E}`.
    probe_upper_exp ForUpperExp: ByFormat, ByCode<'E'>;
}

/// The rung for a pointer to a built-in value, whose `Format` knows no `p`.
pub enum IfBuiltInPointer {}

impl<'a, T: Builtin + Pointer + ?Sized> Rung<&'a T> for IfBuiltInPointer {
    type Answer = <By<ByCode<'p'>> as Rung<&'a T>>::Answer;

    fn answer(value: &'a T) -> Self::Answer {
        Routed::new(value)
    }
}

type ForPointer = rungs![IfBuiltInPointer, By<BuiltIn>, By<ByFormat>, By<ByCode<'p'>>, By<Missing>];

/// For `{x:p}`, which does not look within a holder.
pub fn probe_pointer<T: ?Sized>(value: &T) -> Ladder<&T, ForPointer> {
    Ladder::new(value)
}

/// Stands for the items of a collection whose keys print through `K`.
pub struct ItemsOf<K, I>(PhantomData<fn(K, &I)>);

/// Stands for the keys of what is no collection.
pub enum NoCollection<const IS_ITERATOR: bool = false> {}

impl<K, I> Clone for ItemsOf<K, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, I> Copy for ItemsOf<K, I> {}

impl<K, I> ItemsOf<K, I> {
    /// [`probe_format`] for an item.
    pub fn probe_format(self) -> Probe<Self, I, ForFormat> {
        Probe(self, PhantomData)
    }

    /// [`probe_str`] for an item.
    pub fn probe_str(self) -> Probe<Self, I, ForStr> {
        Probe(self, PhantomData)
    }

    /// [`probe_repr`] for an item.
    pub fn probe_repr(self) -> Probe<Self, I, ForRepr> {
        Probe(self, PhantomData)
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
    IfIterator [Iterator +] => NoCollection<true>, ();
    IfBorrowedIterator [Deref<Target: Iterator> +] => NoCollection<true>, ();
    NoItems [] => NoCollection, ();
}
