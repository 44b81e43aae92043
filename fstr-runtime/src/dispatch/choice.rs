//! Picks among impls that overlap. We call such a pick a *choice*. The trait solver makes it, so a choice can wait
//! until its type is inferred.
//!
//! One would like to write
//!
//! ```text
//! impl<T: Format>  Print for T { … }
//! impl<T: Display> Print for T { … }    // unless T: Format
//! ```
//!
//! but Rust refuses impls that overlap. The usual way out, autoref specialization, goes by method lookup. Method lookup
//! needs the type where the call stands, and the `e` of `map_err(|e| f!("{e}"))` has no type yet.
//!
//! Impls may overlap if they differ in a type parameter. So we ask a question with a trait whose parameter is the
//! answer:
//!
//! ```text
//! impl<T: Format> HasFormat<Yes> for T {}
//! impl<T>         HasFormat<No>  for T {}
//!
//! where T: HasFormat<Answer>, Witness: Prefers<Answer>, Answer: WhatFollows<T>
//! ```
//!
//! If `T` lacks `Format`, the first bound has one impl left, and rustc infers `Answer = No`. If `T` has `Format`, both
//! impls apply and the first bound decides nothing. The second bound then makes `Answer = Yes`. The third bound waits
//! for `Answer`, and has one impl for each of the two. This rests on two things that rustc does and the Reference does
//! not promise:
//!
//! 1. rustc prefers the declared bound of an opaque type to any impl. The *witness* is such a type, an `impl
//!    Prefers<Yes>`.
//! 2. rustc tries the bounds of an impl in order. `Prefers` must therefore follow the question itself, and not a bound
//!    that only leads to the question.
//!
//! CI runs the tests under the next trait solver too, to see a change early.
//!
//! For `{x}` the macro writes `Printable::format_simple(&&x, probe_format)`. A *probe* such as `probe_format` is a
//! function that is never called. Its return type names the choice and brings the witness. All the answers end up in
//! one type parameter, `Answers`. The borrow checker and code generation prove the same bounds again from that
//! parameter, with nothing left to infer.
//!
//! Every parameter here is `?Sized`, because each `Sized` would be one more bound to prove for each field.

use core::marker::PhantomData;

use crate::protocol::inner::Open;

/// The answer for a type that has the trait in question.
pub enum Yes {}

/// The answer for a type that lacks it. `Next` is the answer to the next question, if there is one.
pub struct No<Next: ?Sized = ()>(PhantomData<Next>);

/// Two answers as one type. A choice that asks three questions has the answers `Then<Yes, Then<No, Yes>>`.
pub struct Then<First: ?Sized, Rest: ?Sized>(PhantomData<First>, PhantomData<Rest>);

/// Breaks the tie when both answers to a question hold. The blanket impl makes the bound true for any answer that is
/// already known. If the answer is still open, rustc takes the bound `Prefers<Yes>` that the witness declares.
pub trait Prefers<Answer: ?Sized> {}

impl<Witness: ?Sized, Answer: ?Sized> Prefers<Answer> for Witness {}

/// A witness, for a function that asks a single question and so needs no probe.
pub fn witness() -> impl Prefers<Yes> {}

/// What a probe returns: the name of a choice, and the witness.
pub struct Probe<Choice: ?Sized, Witness: ?Sized>(
    pub(crate) PhantomData<Choice>,
    pub(crate) PhantomData<Witness>,
);

/// The entry to every choice. In `f!("{x}")`, the type of `x` must have `Choose<Among<ForFormat>, _, _, Chosen>`, and
/// to prove that rustc infers `Chosen`.
#[diagnostic::on_unimplemented(
    message = "the trait that prints this `{Self}` was chosen before all of its type was known",
    label = "a parameter of the type is inferred only later",
    note = "give the value or the closure's parameter an annotation, or write `{{x!d}}` or `{{x:?}}`"
)]
pub trait Choose<Choice: ?Sized, Witness: ?Sized, Answers: ?Sized, Chosen: ?Sized> {}

// With one impl, a type that is never inferred gives one error.
#[diagnostic::do_not_recommend]
impl<T: ?Sized, Choice: ?Sized, Witness: ?Sized, Answers: ?Sized, Chosen: ?Sized>
    Choose<Choice, Witness, Answers, Chosen> for T
where
    T: Wait<Choice, Witness, Answers, Chosen>,
{
}

/// Delays a choice until the type is inferred. `let mut v = Vec::new(); f!("{v}"); v.push(1)` needs this.
///
/// For `Vec<_>`, rustc cannot rule out the first impl, since the unknown part might be [`Open`]. With two impls left,
/// rustc tries again later. For `Vec<i32>` the first impl fails, and the second is taken.
pub trait Wait<Choice: ?Sized, Witness: ?Sized, Answers: ?Sized, Chosen: ?Sized> {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized, Choice: ?Sized, Witness: ?Sized, Part: ?Sized, Chosen: ?Sized>
    Wait<Choice, Witness, Then<No, Part>, Chosen> for T
where
    T: Open<Part>,
{
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized, Choice: ?Sized, Witness: ?Sized, Answers: ?Sized, Chosen: ?Sized>
    Wait<Choice, Witness, No<Answers>, Chosen> for T
where
    Choice: Decide<T, Witness, Answers, Chosen>,
    Witness: Prefers<Answers>,
{
}

/// The rule of one choice, implemented for the type that names the choice. If several impls apply, the one whose
/// `Answers` is [`Yes`] wins. That is how `probe.rs` lets a built-in value go before all else.
pub trait Decide<T: ?Sized, Witness: ?Sized, Answers: ?Sized, Chosen: ?Sized> {}

/// One case of a choice about a `T`. The case holds if it implements this trait for `T`. For example, `impl<T: Copy>
/// Case<T> for KeepCopy` lets `fargs!("{n}")` keep a copy of `n`.
pub trait Case<T: ?Sized> {
    /// What [`choose`] returns when this case is picked.
    type Outcome<'a>
    where
        T: 'a;

    /// Makes the outcome.
    fn outcome(value: &T) -> Self::Outcome<'_>;
}

/// The question whether the case `Self` holds for `T`.
pub trait Holds<T: ?Sized, Answer: ?Sized> {}

impl<T: ?Sized, TheCase: Case<T> + ?Sized> Holds<T, Yes> for TheCase {}
impl<T: ?Sized, TheCase: ?Sized> Holds<T, No> for TheCase {}

/// A list of cases, `(Head, Rest)`, chooses the first that holds. Its last must hold for every type.
impl<T: ?Sized, Witness: ?Sized, Answer: ?Sized, Answers: ?Sized, Chosen: ?Sized, Head, Rest>
    Decide<T, Witness, Then<Answer, Answers>, Chosen> for (Head, Rest)
where
    Head: Holds<T, Answer>,
    Witness: Prefers<Answer>,
    Answer: IfHeadHolds<T, Witness, Answers, Chosen, Head, Rest>,
{
}

/// Branches on the answer about the head of a list: for [`Yes`] the head is chosen, and for [`No`] the rest decides.
pub trait IfHeadHolds<T: ?Sized, Witness: ?Sized, Answers: ?Sized, Chosen: ?Sized, Head, Rest> {}

impl<T: ?Sized, Witness: ?Sized, Head, Rest> IfHeadHolds<T, Witness, (), Head, Head, Rest> for Yes {}

impl<T: ?Sized, Witness: ?Sized, Answers: ?Sized, Chosen: ?Sized, Head, Rest>
    IfHeadHolds<T, Witness, Answers, Chosen, Head, Rest> for No
where
    Rest: Decide<T, Witness, Answers, Chosen>,
{
}

/// The outcome of the first of a probe's cases that holds.
#[inline]
pub fn choose<
    T: Choose<Choice, Witness, Answers, TheCase> + ?Sized,
    Choice: ?Sized,
    Witness: ?Sized,
    Answers: ?Sized,
    TheCase: Case<T>,
>(
    value: &T,
    _: fn() -> Probe<Choice, Witness>,
) -> TheCase::Outcome<'_> {
    TheCase::outcome(value)
}

/// A list of cases: `cases![A, B, C]` is `(A, (B, (C, ())))`.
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
