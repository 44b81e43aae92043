//! Chooses the [`Route`] for a field: the first trait that its value has.
//!
//! One would like to write
//!
//! ```text
//! impl<T: Format>  Print for T { … }
//! impl<T: Display> Print for T { … }    // unless T: Format
//! ```
//!
//! but Rust refuses impls that overlap. Method lookup does rank its candidates, though: it tries a
//! receiver, then what that dereferences to, and so on, passing over impls whose bounds fail. So the
//! macro writes `probe(&value).inside().format()`, where the probe is the top of a ladder of types
//! that each dereference to the next, and each offer the method under another bound.
//!
//! There are two questions, so the ladder is descended twice. `inside` finds the value within any
//! `Option`, cell or `join`, and `format`, `str` or `repr` then finds the trait of that value. A type
//! that is not inferred yet passes every bound, so each descent starts with the built-in types.

use core::fmt::{Debug, Pointer};
use core::marker::PhantomData;
use core::ops::Deref;

use super::route::*;
use crate::protocol::builtin::{Builtin, kind};
use crate::protocol::inner::{Collection, Holder, Itself, Repeatable};
use crate::protocol::pretty::Pretty;

/// A field's value `V`, with route `R` chosen for it, by which it is of kind `K`.
pub struct Routed<V, R, K>(pub(crate) V, PhantomData<fn() -> (R, K)>);

impl<V, R, K> Routed<V, R, K> {
    #[inline]
    pub(crate) fn new(value: V) -> Self {
        Self(value, PhantomData)
    }
}

/// How many holders lie around the value: none, or `Inside` of some.
pub trait Depth {
    /// The route for the outermost, given that for the value.
    type Around<R>;
}

/// No holder.
pub enum Bare {}

impl Depth for Bare {
    type Around<R> = R;
}

impl<D: Depth> Depth for Inside<D> {
    type Around<R> = Inside<D::Around<R>>;
}

/// The foot of the ladder. `V` is a reference to the field's value, and `T` is what lies at depth `D`
/// in that.
pub struct Ground<V, T: ?Sized, D>(pub(crate) V, PhantomData<fn(&T, D)>);

macro_rules! ladder {
    ($rung:ident $next:ident $($below:ident)*) => {
        /// A rung of the ladder.
        #[repr(transparent)]
        pub struct $rung<V, T: ?Sized, D = Bare>($next<V, T, D>);

        impl<V, T: ?Sized, D> $rung<V, T, D> {
            #[inline(always)]
            fn new(value: V) -> Self {
                Self($next::new(value))
            }
        }

        impl<V, T: ?Sized, D> Deref for $rung<V, T, D> {
            type Target = $next<V, T, D>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        ladder!($next $($below)*);
    };
    (Ground) => {};
}

ladder!(Rung1 Rung2 Rung3 Rung4 Rung5 Rung6 Rung7 Rung8 Rung9 Ground);

impl<V, T: ?Sized, D> Ground<V, T, D> {
    #[inline(always)]
    fn new(value: V) -> Self {
        Self(value, PhantomData)
    }

    #[inline(always)]
    pub(crate) fn value(&self) -> V
    where
        V: Copy,
    {
        self.0
    }
}

/// Starts the choice of a route for `value`.
#[inline]
pub fn probe<T: ?Sized>(value: &T) -> Rung1<&T, T> {
    Rung1::new(value)
}

/// A built-in value, for which the second descent has nothing to choose.
pub struct Known<V, R, K>(V, PhantomData<fn() -> (R, K)>);

type KindOf<R, V> = <R as Route<<V as Subject>::Type>>::Kind;

/// What a ladder carries down: a reference, or a stand-in where only the type is there.
pub trait Subject: Copy {
    /// The type to find a route for.
    type Type: ?Sized;
}

impl<T: ?Sized> Subject for &T {
    type Type = T;
}

/// Gives a built-in type its route by way of its kind. A type that is inferred later may turn out not
/// to be built in; its route then stays unknown, so that no second error follows from the first.
pub trait Settled {
    /// [`BuiltIn`]
    type Route;
}

macro_rules! settled {
    ($($kind:ident)*) => {$(
        impl Settled for kind::$kind {
            type Route = BuiltIn;
        }
    )*};
}

settled!(Int Float Complex Fraction Text Displayed Padded Any);

impl<V: Copy, T: Builtin<Kind: Settled> + ?Sized> Rung1<V, T> {
    /// The value itself.
    #[inline]
    pub fn inside(&self) -> Known<V, <T::Kind as Settled>::Route, T::Kind> {
        Known(self.0.0.0.0.0.0.0.0.0.0, PhantomData)
    }
}

/// Writes `inside` for each rung, with the type that it finds.
macro_rules! inside {
    ($($rung:ident [$($bound:tt)*] $($repeats:ident)? => $found:ty, $new:expr;)*) => {$(
        inside!(@ $rung [$($bound)*] $($repeats)? => $found, $new);
    )*};
    (@ $rung:ident [$($bound:tt)*] => $found:ty, $new:expr) => {
        impl<V: Copy, T: $($bound)* + ?Sized> $rung<V, T, Bare> {
            /// The value within.
            #[inline]
            pub fn inside(&self) -> $found {
                $new(self.value())
            }
        }
    };
    (@ $rung:ident [$($bound:tt)*] repeats => $found:ty, $new:expr) => {
        impl<V: Copy + Deref<Target = T>, T: Repeatable + $($bound)* + ?Sized> $rung<V, T, Bare> {
            /// The items within, which can then be shown again.
            #[inline]
            pub fn inside(&self) -> $found {
                self.value().allow_repeats();
                $new(self.value())
            }
        }
    };
}

type Inner<T> = <T as Holder>::Inner;
type Once = Inside<Bare>;
type Twice = Inside<Once>;
type KnownInside<V, T> = Known<V, Inside<BuiltIn>, <Inside<BuiltIn> as Route<T>>::Kind>;

inside! {
    Rung2 [Holder<Inner: Builtin>] repeats => KnownInside<V, T>, |value| Known(value, PhantomData);
    Rung3 [Holder<Inner: Builtin>] => KnownInside<V, T>, |value| Known(value, PhantomData);
    Rung4 [Holder<Inner: Holder>] repeats => Rung1<V, Inner<Inner<T>>, Twice>, Rung1::new;
    Rung5 [Holder] repeats => Rung1<V, Inner<T>, Once>, Rung1::new;
    Rung6 [Holder<Inner: Holder<Inner: Holder>>] => Rung1<V, Inner<Inner<Inner<T>>>, Inside<Twice>>, Rung1::new;
    Rung7 [Holder<Inner: Holder>] => Rung1<V, Inner<Inner<T>>, Twice>, Rung1::new;
    Rung8 [Holder] => Rung1<V, Inner<T>, Once>, Rung1::new;
}

impl<V: Copy, T: ?Sized> Ground<V, T, Bare> {
    /// The value itself.
    #[inline]
    pub fn inside(&self) -> Rung1<V, T> {
        Rung1::new(self.0)
    }
}

/// Puts a method on the rungs, with one of the routes on each, and on the ground.
macro_rules! offer {
    ($method:ident: $($route:ty),*) => {
        offer!(@rungs $method [Rung1 Rung2 Rung3 Rung4 Rung5 Rung6 Rung7 Rung8 Rung9] $($route),*);

        impl<V: Copy, R, K> Known<V, R, K> {
            /// The one route.
            #[inline]
            pub fn $method(&self) -> Routed<V, R, K> {
                Routed::new(self.0)
            }
        }
    };
    (@rungs $method:ident [$rung:ident $($below:ident)*] $route:ty $(, $later:ty)*) => {
        impl<V: Subject, T: ?Sized, D: Depth> $rung<V, T, D>
        where
            $route: Route<T>,
            D::Around<$route>: Route<V::Type>,
        {
            /// This rung's route.
            #[inline]
            pub fn $method(&self) -> Routed<V, D::Around<$route>, KindOf<D::Around<$route>, V>> {
                Routed::new(self.value())
            }
        }

        offer!(@rungs $method [$($below)*] $($later),*);
    };
    (@rungs $method:ident $unused:tt) => {
        impl<V: Subject, T: ?Sized, D> Ground<V, T, D> {
            /// No route.
            pub fn $method(&self) -> Routed<V, Missing, KindOf<Missing, V>> {
                Routed::new(self.0)
            }
        }
    };
}

type DebugKeys = ByItems<ByDebug>;
type DebugItems = ByItems<Itself, ByDebug>;
type DebugBoth = ByItems<ByDebug, ByDebug>;
type DisplayItems = ByItems<Itself, ByDisplay>;

offer!(format: BuiltIn, ByFormat, ByDisplay, ByPretty, DebugKeys, DebugItems, DebugBoth, ByDebug, DisplayItems);
offer!(str: BuiltIn, ByDisplay, ByPretty, DebugKeys, DebugItems, DebugBoth, ByDebug, DisplayItems);
offer!(repr: ByPretty, DebugKeys, DebugItems, DebugBoth, ByDebug, ByDisplay, DisplayItems);
offer!(binary: BuiltIn, ByFormat, ByBinary);
offer!(octal: BuiltIn, ByFormat, ByOctal);
offer!(lower_hex: BuiltIn, ByFormat, ByLowerHex);
offer!(upper_hex: BuiltIn, ByFormat, ByUpperHex);
offer!(lower_exp: BuiltIn, ByFormat, ByLowerExp);
offer!(upper_exp: BuiltIn, ByFormat, ByUpperExp);

// A pointer is not looked through here, and a built-in value's `Format` knows no `p`.
impl<V: Subject<Type = T>, T: Builtin + Pointer + ?Sized> Rung1<V, T> {
    /// The address.
    pub fn pointer(&self) -> Routed<V, ByPointer, KindOf<ByPointer, V>> {
        Routed::new(self.value())
    }
}
offer!(@rungs pointer [Rung2 Rung3 Rung4] BuiltIn, ByFormat, ByPointer);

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

impl<K, I> Subject for ItemsOf<K, I> {
    type Type = I;
}

macro_rules! items {
    ($($rung:ident [$($bound:tt)*] => $keys:ty, $item:ty;)*) => {$(
        impl<V, T: $($bound)* ?Sized> $rung<V, T, Bare> {
            /// Starts the choice of a route for the items.
            pub fn items(&self) -> Rung1<ItemsOf<$keys, $item>, $item> {
                Rung1::new(ItemsOf(PhantomData))
            }
        }
    )*};
}

items! {
    Rung1 [Builtin +] => Itself, T::Item;
    Rung2 [Collection<Key: Pretty> +] => Itself, T::Item;
    Rung3 [Collection<Key: Debug> +] => ByDebug, T::Item;
    Ground [] => NoCollection, ();
}
