//! Chooses the [`Route`] of a field. The first of these rules that applies decides:
//!
//! 1. A built-in value, such as a `u8` or a `Vec<String>`, has the route [`BuiltIn`].
//! 2. A [`Holder`], such as an `Option` or a `Mutex`, has the route of the value inside it, to any depth.
//! 3. Any other value has the first route on a list whose trait it implements.
//!
//! The list depends on the field. `{x}` tries `Display` before `Debug`, and `{x!r}` tries `Debug` first. The lists are
//! at the end of this file, each with its probe.

use core::marker::PhantomData;

use super::choice::{Case, Choose, Decide, No, Prefers, Probe, Then, Yes, cases, probes};
use super::replay::ForReplay;
use super::route::*;
use crate::protocol::builtin::Builtin;
use crate::protocol::inner::{Holder, Itself};

/// A field's value, with the route that was chosen for it. `K` is the kind of value by that route, which `cargo fstr`
/// reads from the type's name.
pub struct Routed<V, Via, K = ()>(pub(crate) V, PhantomData<fn() -> (Via, K)>);

impl<V: Copy, Via, K> Copy for Routed<V, Via, K> {}

impl<V: Copy, Via, K> Clone for Routed<V, Via, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V, Via, K> Routed<V, Via, K> {
    #[inline(always)]
    pub(crate) fn new(value: V) -> Self {
        Self(value, PhantomData)
    }
}

/// Pairs a value with its route. Unlike a field of a literal, it accepts the route [`Missing`].
#[inline]
pub fn route<
    T: Choose<Choice, Witness, Answers, Via> + ?Sized,
    Choice: ?Sized,
    Witness: ?Sized,
    Answers: ?Sized,
    Via: Route<T>,
>(
    value: &T,
    _: fn() -> Probe<Choice, Witness>,
) -> Routed<&T, Via, Via::Kind> {
    Routed::new(value)
}

/// Makes a route a case of a choice: `By<ByDebug>` holds for a value that has `Debug`.
pub struct By<Via>(PhantomData<Via>);

impl<T: ?Sized, Via: Route<T>> Case<T> for By<Via> {
    type Outcome<'a>
        = ()
    where
        T: 'a;

    fn outcome(_: &T) {}
}

/// Gives a list of routes a short name, such as `ForFormat`. If the list itself stood in the type of each field, rustc
/// would check the whole list for each field.
pub trait Candidates {
    /// The cases.
    type List;
}

/// The choice of a route, by the three rules above. `List` names the [`Candidates`] for the third rule.
pub struct Among<List: ?Sized>(PhantomData<List>);

impl<T: Builtin + ?Sized, List: ?Sized, Witness: ?Sized> Decide<T, Witness, Yes, BuiltIn>
    for Among<List>
{
}

impl<T: ?Sized, List: ?Sized, Witness: ?Sized, Answer: ?Sized, Answers: ?Sized, Via: ?Sized>
    Decide<T, Witness, Then<Answer, Answers>, Via> for Among<List>
where
    T: IsHolder<Answer>,
    Witness: Prefers<Answer>,
    Answer: IfHolder<T, List, Witness, Answers, Via>,
{
}

/// The question of the second rule. For `f!("{maybe}")` with an `Option<Id>`, the answer is [`Yes`].
pub trait IsHolder<Answer: ?Sized> {}

impl<T: Holder + ?Sized> IsHolder<Yes> for T {}
impl<T: ?Sized> IsHolder<No> for T {}

/// Branches on that answer. For [`Yes`] the whole choice starts again with the type inside, and for [`No`] the list
/// decides.
pub trait IfHolder<T: ?Sized, List: ?Sized, Witness: ?Sized, Answers: ?Sized, Via: ?Sized> {}

impl<
    T: Holder + ?Sized,
    List: ?Sized,
    Witness: ?Sized,
    Answers: ?Sized,
    MoreAnswers: ?Sized,
    Via,
    Replay,
> IfHolder<T, List, Witness, Then<Answers, MoreAnswers>, Inside<Via, Replay>> for Yes
where
    T::Inner: Choose<Among<List>, Witness, Answers, Via>,
    ForReplay: Decide<T, Witness, MoreAnswers, Replay>,
{
}

impl<T: ?Sized, List: Candidates + ?Sized, Witness: ?Sized, Answers: ?Sized, Via>
    IfHolder<T, List, Witness, Answers, Via> for No
where
    List::List: Decide<T, Witness, Answers, By<Via>>,
{
}

/// Under a conversion, the route that the choice `Choice` gives is converted.
impl<const C: char, Choice, T: ?Sized, Witness: ?Sized, Answers: ?Sized, Via>
    Decide<T, Witness, No<Answers>, Converted<C, Via>> for Converted<C, Choice>
where
    Choice: Decide<T, Witness, Answers, Via>,
    Witness: Prefers<Answers>,
{
}

/// The choice for `{x:p}`. It has no second rule, since the address of a `Box<Option<u8>>` is that of the box.
pub enum ForPointer {}

impl<T: ?Sized, Witness: ?Sized, Answers: ?Sized, Via> Decide<T, Witness, No<Answers>, Via>
    for ForPointer
where
    cases![By<ByAddress>, By<BuiltIn>, By<ByFormat>, By<ByCode<'p'>>, By<Missing>]:
        Decide<T, Witness, Answers, By<Via>>,
{
}

macro_rules! candidates {
    ($(#[$doc:meta] $name:ident $(by $probe:ident)?: $($route:ty),*;)*) => {$(
        #[$doc]
        pub enum $name {}

        impl Candidates for $name {
            type List = cases![$(By<$route>,)* By<Missing>];
        }

        probes!($(#[doc = concat!("The probe of `", stringify!($name), "`.")] $probe: Among<$name>;)?);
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
