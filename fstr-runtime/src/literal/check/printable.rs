//! Makes a value with no trait to print with a type error.

use core::fmt::Display;
use core::marker::PhantomData;

use crate::dispatch::argument::{AllRoutes, ForAll, ForArgument, Routes, WithRoutes};
use crate::dispatch::choice::{Choose, Probe};
use crate::dispatch::probe::Routed;
use crate::dispatch::route::*;
use crate::write::display::Sends;

/// Holds for every route but [`Missing`]. Each function chooses the route, which is `Self`.
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be printed: it implements none of `Display`, `Debug` and `fstr::Pretty`",
    label = "a value here has no way to print itself",
    note = "add `#[derive(Debug)]` or `#[derive(fstr::Pretty)]` to the type, or implement `Display`",
    note = "a container needs a trait of its items; `fstr::Format` serves only a field with no conversion"
)]
pub trait Printable<T: ?Sized>: Sized {
    /// `{x}`. The second reference lets a `T` of any size be erased.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn format_simple<'a, Choice: ?Sized, Witness: ?Sized, Answers: ?Sized>(
        value: &'a &'a T,
        _: fn() -> Probe<Choice, Witness>,
    ) -> Self::Piece<'a>
    where
        T: Choose<Choice, Witness, Answers, Self>,
        Self: Bare<T>,
    {
        Self::piece(value)
    }

    /// The `{w}` of `{x:{w}}`, whose kind has to stay known, or the `x` of `{x:{spec}}`.
    #[inline]
    fn format_nested<Choice: ?Sized, Witness: ?Sized, Answers: ?Sized>(
        value: &T,
        _: fn() -> Probe<Choice, Witness>,
    ) -> Routed<&T, Self>
    where
        T: Choose<Choice, Witness, Answers, Self>,
    {
        Routed::new(value)
    }

    /// The routes of a field of `t!`, or of an argument.
    #[inline]
    fn routes<Witness, Answers: ?Sized, StrVia, Via, I>(
        _: &T,
        _: fn() -> Witness,
    ) -> Routes<T, AllRoutes<Self, StrVia, Via, I>>
    where
        T: Choose<ForArgument, Witness, Answers, AllRoutes<Self, StrVia, Via, I>>,
    {
        Routes(PhantomData)
    }
}

/// A field whose spec is put together from the pieces `P`, and parsed then.
pub struct Late<'a, T: ?Sized, Via, P>(pub(crate) &'a T, pub(crate) P, PhantomData<fn() -> Via>);

/// `{x:{spec}}`
#[inline]
pub fn format_with_late_spec<T: ?Sized, Via, P>(
    value: Routed<&T, Via>,
    spec: P,
) -> Late<'_, T, Via, P> {
    Late(value.0, spec, PhantomData)
}

/// The piece that a route makes of a field with no spec.
#[diagnostic::on_unimplemented(
    message = "the trait that prints this `{T}` was chosen before all of its type was known",
    label = "a parameter of the type is inferred only later",
    note = "give the value or the closure's parameter an annotation, or write `{{x!d}}` or `{{x:?}}`"
)]
pub trait Bare<T: ?Sized> {
    /// Its type.
    type Piece<'a>
    where
        T: 'a;

    /// Makes it.
    fn piece<'a>(value: &'a &'a T) -> Self::Piece<'a>;
}

/// A `Display` value less its type, so that calls with different types share their code. That halves what a
/// debug build compiles for a usual `fwrite!`, and the optimiser finds the type again.
pub struct Displayed<'a>(pub(crate) &'a dyn Sends);

#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> Bare<T> for ByDisplay {
    type Piece<'a>
        = Displayed<'a>
    where
        T: 'a;

    #[inline(always)]
    fn piece<'a>(value: &'a &'a T) -> Displayed<'a> {
        Displayed(value)
    }
}

macro_rules! keep_their_type {
    ($([$($generics:tt)*] $route:ty,)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: ?Sized, $($generics)*> Bare<T> for $route {
            type Piece<'a> = Routed<&'a T, Self> where T: 'a;

            #[inline(always)]
            fn piece<'a>(value: &'a &'a T) -> Self::Piece<'a> {
                Routed::new(*value)
            }
        }
    )*};
}

keep_their_type! {
    [] BuiltIn,
    [] ByFormat,
    [] ByPretty,
    [] ByDebug,
    [] Missing,
    [K, I] ByItems<K, I>,
    [Via, Replay] Inside<Via, Replay>,
    [const C: char, Via] Converted<C, Via>,
}

macro_rules! printable {
    ($([$($generics:tt)*] $route:ty,)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: ?Sized, $($generics)*> Printable<T> for $route {}
    )*};
}

printable! {
    [] BuiltIn,
    [] ByFormat,
    [] ByDisplay,
    [] ByPretty,
    [] ByDebug,
    [K, I] ByItems<K, I>,
    [Via: Printable<T>, Replay] Inside<Via, Replay>,
    [const C: char, Via: Printable<T>] Converted<C, Via>,
}

/// [`Printable`] for a field of a derived type, where `Self` is the route for `repr`.
#[diagnostic::on_unimplemented(
    message = "this field cannot be printed: `{T}` implements none of `fstr::Pretty`, `Debug` and `Display`",
    label = "derive `Pretty` or `Debug` for its type, or write `#[pretty(skip)]`, `#[pretty(with = path)]` or `#[pretty(bound = \"T: Debug\")]`"
)]
pub trait PrintableField<T: ?Sized>: Sized {
    /// The field, with its routes.
    #[inline]
    fn member<Witness, Answers: ?Sized, FormatVia, StrVia>(
        value: &T,
        _: fn() -> Witness,
    ) -> WithRoutes<&T, T, AllRoutes<FormatVia, StrVia, Self>>
    where
        T: Choose<ForAll, Witness, Answers, AllRoutes<FormatVia, StrVia, Self>>,
    {
        WithRoutes::new(value)
    }
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized, Via: Printable<T>> PrintableField<T> for Via {}

/// What `{x!d}` asks of its value. It chooses nothing, so the type need not be known yet.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Display`, which `!d` asks for",
    label = "`!d` prints what `format!` prints",
    note = "remove the `!d`, or write `{{x:?}}` for `Debug`"
)]
pub trait Displays {
    /// The value, by its `Display`.
    #[inline]
    fn format_display(&self) -> Routed<&Self, ByDisplay> {
        Routed::new(self)
    }
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> Displays for T {}
