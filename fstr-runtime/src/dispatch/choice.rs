//! Chooses among impls that overlap. The trait solver does it, so a choice can wait until its type is inferred.
//!
//! One would like to write
//!
//! ```text
//! impl<T: Format>  Print for T { … }
//! impl<T: Display> Print for T { … }    // unless T: Format
//! ```
//!
//! but Rust refuses impls that overlap. The usual way out, autoref specialization, goes by method lookup. That
//! needs the type where the call stands, and the `e` of `map_err(|e| f!("{e}"))` has none yet.
//!
//! Impls may overlap if they differ in a parameter. So a question is a trait whose parameter is the answer:
//!
//! ```text
//! impl<T: Format> HasFormat<Yes> for T {}
//! impl<T>         HasFormat<No>  for T {}
//!
//! where T: HasFormat<X>, W: Prefers<X>, X: WhatFollows<T>
//! ```
//!
//! If `T` lacks the trait, the first bound has one impl left, and `X` is `No`. Otherwise it decides nothing, and
//! the second makes `X` `Yes`. The third waits for `X`, and branches. That rests on two things which the
//! compiler does, and the Reference does not promise:
//!
//! 1. It prefers the bound of an opaque type to any impl. `W` is a witness, an `impl Prefers<Yes>`.
//! 2. It tries an impl's bounds in order. `Prefers` must therefore follow the question itself, and not a
//!    bound that only leads to the question.
//!
//! CI runs the tests under the next trait solver too, to see a change early.
//!
//! For `{x}` the macro writes `Printable::format_simple(&&x, probe_format)`. The probe is never called: its
//! type names the choice and brings the witness. The answers end up in a type parameter `A`, from which the
//! borrow checker and code generation prove the same bounds with nothing left to infer.
//!
//! Every parameter here is `?Sized`, because each `Sized` would be one more bound to prove for each field.

use core::marker::PhantomData;

use crate::protocol::inner::Open;

/// The answer for a type that has the trait.
pub enum Yes {}

/// The answer for any other. `Next` is the answer to the next question, if there is one.
pub struct No<Next: ?Sized = ()>(PhantomData<Next>);

/// One answer, and those that follow it.
pub struct Then<First: ?Sized, Rest: ?Sized>(PhantomData<First>, PhantomData<Rest>);

/// Holds always. For a witness, it also makes an answer that is still open [`Yes`].
pub trait Prefers<Answer: ?Sized> {}

impl<W: ?Sized, Answer: ?Sized> Prefers<Answer> for W {}

/// A witness alone.
pub fn witness() -> impl Prefers<Yes> {}

/// What a probe returns: the name `Q` of a choice, and a witness.
pub struct Probe<Q: ?Sized, W: ?Sized>(pub(crate) PhantomData<Q>, pub(crate) PhantomData<W>);

/// The choice `Q` about this type has the result `R`, once the type is known.
#[diagnostic::on_unimplemented(
    message = "the trait that prints this `{Self}` was chosen before all of its type was known",
    label = "a parameter of the type is inferred only later",
    note = "give the value or the closure's parameter an annotation, or write `{{x!d}}` or `{{x:?}}`"
)]
pub trait Choose<Q: ?Sized, W: ?Sized, A: ?Sized, R: ?Sized> {}

// With one impl, a type that is never inferred gives one error.
#[diagnostic::do_not_recommend]
impl<T: ?Sized, Q: ?Sized, W: ?Sized, A: ?Sized, R: ?Sized> Choose<Q, W, A, R> for T where
    T: Wait<Q, W, A, R>
{
}

/// Holds a choice back. Its first impl never holds, but competes with the second while the type is [`Open`].
pub trait Wait<Q: ?Sized, W: ?Sized, A: ?Sized, R: ?Sized> {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized, Q: ?Sized, W: ?Sized, Part: ?Sized, R: ?Sized> Wait<Q, W, Then<No, Part>, R> for T where
    T: Open<Part>
{
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized, Q: ?Sized, W: ?Sized, A: ?Sized, R: ?Sized> Wait<Q, W, No<A>, R> for T
where
    Q: Decide<T, W, A, R>,
    W: Prefers<A>,
{
}

/// How a choice is made. It is a question itself: an impl whose `A` is [`Yes`] goes before any other.
pub trait Decide<T: ?Sized, W: ?Sized, A: ?Sized, R: ?Sized> {}

/// One case of a choice about a `T`. It holds if it is implemented.
pub trait Case<T: ?Sized> {
    /// What [`choose`] gives.
    type Outcome<'a>
    where
        T: 'a;

    /// Makes that.
    fn outcome(value: &T) -> Self::Outcome<'_>;
}

/// The question whether a [`Case`] holds.
pub trait Holds<T: ?Sized, X: ?Sized> {}

impl<T: ?Sized, C: Case<T> + ?Sized> Holds<T, Yes> for C {}
impl<T: ?Sized, C: ?Sized> Holds<T, No> for C {}

/// A list of cases, `(Head, Rest)`, chooses the first that holds. Its last must hold for every type.
impl<T: ?Sized, W: ?Sized, X: ?Sized, A: ?Sized, R: ?Sized, Head, Rest> Decide<T, W, Then<X, A>, R>
    for (Head, Rest)
where
    Head: Holds<T, X>,
    W: Prefers<X>,
    X: IfHeadHolds<T, W, A, R, Head, Rest>,
{
}

/// What follows from the answer about the head of a list.
pub trait IfHeadHolds<T: ?Sized, W: ?Sized, A: ?Sized, R: ?Sized, Head, Rest> {}

impl<T: ?Sized, W: ?Sized, Head, Rest> IfHeadHolds<T, W, (), Head, Head, Rest> for Yes {}

impl<T: ?Sized, W: ?Sized, A: ?Sized, R: ?Sized, Head, Rest> IfHeadHolds<T, W, A, R, Head, Rest>
    for No
where
    Rest: Decide<T, W, A, R>,
{
}

/// The outcome of the first of a probe's cases that holds.
#[inline]
pub fn choose<T: Choose<Q, W, A, C> + ?Sized, Q: ?Sized, W: ?Sized, A: ?Sized, C: Case<T>>(
    value: &T,
    _: fn() -> Probe<Q, W>,
) -> C::Outcome<'_> {
    C::outcome(value)
}

/// `(A, (B, (C, ())))`
macro_rules! cases {
    () => { () };
    ($head:ty $(, $rest:ty)*) => { ($head, $crate::dispatch::choice::cases![$($rest),*]) };
}

/// Defines the probe of each choice.
macro_rules! probes {
    ($($(#[$doc:meta])* $probe:ident: $choice:ty;)*) => {$(
        $(#[$doc])*
        pub fn $probe() -> $crate::dispatch::choice::Probe<
            $choice,
            impl $crate::dispatch::choice::Prefers<$crate::dispatch::choice::Yes>,
        > {
            $crate::dispatch::choice::Probe(core::marker::PhantomData, core::marker::PhantomData::<()>)
        }
    )*};
}

pub(crate) use {cases, probes};
