//! Chooses the [`Route`] for a field.
//!
//! A built-in value has one route. A [`Holder`] such as an `Option` has that of the value inside it, to any
//! depth. Any other value has the first of its probe's routes whose trait it implements.

use core::marker::PhantomData;

use super::choice::{Case, Choose, Decide, No, Prefers, Probe, Then, Yes, cases, probes};
use super::replay::ForReplay;
use super::route::*;
use crate::protocol::builtin::Builtin;
use crate::protocol::inner::{Holder, Itself};

/// A field's value `V`, with route `R` chosen for it, by which it is of kind `K`.
pub struct Routed<V, R, K = ()>(pub(crate) V, PhantomData<fn() -> (R, K)>);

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
}

/// The value with its route, which may be [`Missing`].
#[inline]
pub fn route<T: Choose<Q, W, A, R> + ?Sized, Q: ?Sized, W: ?Sized, A: ?Sized, R: Route<T>>(
    value: &T,
    _: fn() -> Probe<Q, W>,
) -> Routed<&T, R, R::Kind> {
    Routed::new(value)
}

/// The case that holds if `R` is a route for the value.
pub struct By<R>(PhantomData<R>);

impl<T: ?Sized, R: Route<T>> Case<T> for By<R> {
    type Outcome<'a>
        = ()
    where
        T: 'a;

    fn outcome(_: &T) {}
}

/// The name of a list of routes. Where a list stood in a field's type, the compiler would check it for each field.
pub trait Candidates {
    /// The cases.
    type List;
}

/// The choice of a route, with the [`Candidates`] `L` for a value that is neither built in nor a holder.
pub struct Among<L: ?Sized>(PhantomData<L>);

impl<T: Builtin + ?Sized, L: ?Sized, W: ?Sized> Decide<T, W, Yes, BuiltIn> for Among<L> {}

impl<T: ?Sized, L: ?Sized, W: ?Sized, X: ?Sized, A: ?Sized, R: ?Sized> Decide<T, W, Then<X, A>, R>
    for Among<L>
where
    T: IsHolder<X>,
    W: Prefers<X>,
    X: IfHolder<T, L, W, A, R>,
{
}

/// The question whether a type is a [`Holder`].
pub trait IsHolder<X: ?Sized> {}

impl<T: Holder + ?Sized> IsHolder<Yes> for T {}
impl<T: ?Sized> IsHolder<No> for T {}

/// What follows from the answer.
pub trait IfHolder<T: ?Sized, L: ?Sized, W: ?Sized, A: ?Sized, R: ?Sized> {}

impl<T: Holder + ?Sized, L: ?Sized, W: ?Sized, A: ?Sized, B: ?Sized, R, Replay>
    IfHolder<T, L, W, Then<A, B>, Inside<R, Replay>> for Yes
where
    T::Inner: Choose<Among<L>, W, A, R>,
    ForReplay: Decide<T, W, B, Replay>,
{
}

impl<T: ?Sized, L: Candidates + ?Sized, W: ?Sized, A: ?Sized, R> IfHolder<T, L, W, A, R> for No where
    L::List: Decide<T, W, A, By<R>>
{
}

/// Under a conversion, the route that the choice `Q` gives is converted.
impl<const C: char, Q, T: ?Sized, W: ?Sized, A: ?Sized, R> Decide<T, W, No<A>, Converted<C, R>>
    for Converted<C, Q>
where
    Q: Decide<T, W, A, R>,
    W: Prefers<A>,
{
}

/// The choice for `{x:p}`, which does not look within a holder.
pub enum ForPointer {}

impl<T: ?Sized, W: ?Sized, A: ?Sized, R> Decide<T, W, No<A>, R> for ForPointer where
    cases![By<ByAddress>, By<BuiltIn>, By<ByFormat>, By<ByCode<'p'>>, By<Missing>]:
        Decide<T, W, A, By<R>>
{
}

macro_rules! candidates {
    ($(#[$doc:meta] $name:ident $(by $probe:ident)?: $($route:ty),*;)*) => {$(
        #[$doc]
        pub enum $name {}

        impl Candidates for $name {
            type List = cases![$(By<$route>,)* By<Missing>];
        }

        probes!($(#[doc = concat!("The probe of [`", stringify!($name), "`].")] $probe: Among<$name>;)?);
    )*};
}

type DebugKeys = ByItems<ByDebug>;
type DebugItems = ByItems<Itself, ByDebug>;
type DebugBoth = ByItems<ByDebug, ByDebug>;
type DisplayItems = ByItems<Itself, ByDisplay>;

candidates! {
    /// For `{x:spec}`.
    ForFormat by probe_format:
        ByFormat, ByDisplay, ByPretty, DebugKeys, DebugItems, DebugBoth, ByDebug, DisplayItems;
    /// For Python's `str`.
    ForStr: ByDisplay, ByPretty, DebugKeys, DebugItems, DebugBoth, ByDebug, DisplayItems;
    /// For Python's `repr`.
    ForRepr by probe_repr: ByPretty, DebugKeys, DebugItems, DebugBoth, ByDebug, ByDisplay, DisplayItems;
    /// For `{x:b}`.
    ForBinary by probe_binary: ByFormat, ByCode<'b'>;
    /// For `{x:o}`.
    ForOctal by probe_octal: ByFormat, ByCode<'o'>;
    /// For `{x:x}`.
    ForLowerHex by probe_lower_hex: ByFormat, ByCode<'x'>;
    /// For `{x:X}`.
    ForUpperHex by probe_upper_hex: ByFormat, ByCode<'X'>;
    /// For `{x:e}`.
    ForLowerExp by probe_lower_exp: ByFormat, ByCode<'e'>;
    /// For `{x:E}`.
    ForUpperExp by probe_upper_exp: ByFormat, ByCode<'E'>;
}

probes! {
    /// For `{x:p}`.
    probe_pointer: ForPointer;
    /// For `{x!s}`.
    convert_str: Converted<'s', Among<ForStr>>;
    /// For `{x!r}`.
    convert_repr: Converted<'r', Among<ForRepr>>;
    /// For `{x!a}`.
    convert_ascii: Converted<'a', Among<ForRepr>>;
    /// For `{x!p}`.
    #[cfg(feature = "alloc")]
    convert_pretty: Converted<'p', Among<ForRepr>>;
}

/// Without an allocator, an error that says so.
#[cfg(not(feature = "alloc"))]
pub fn convert_pretty() -> Probe<Among<ForRepr>, impl Prefers<Yes>>
where
    for<'a> &'a (): HasAllocator,
{
    probe_repr()
}

/// Holds for nothing.
#[cfg(not(feature = "alloc"))]
#[diagnostic::on_unimplemented(
    message = "`!p` needs fstr's `alloc` feature",
    note = "`!r` works without it"
)]
pub trait HasAllocator {}
