//! A field that stands alone in `IN (…)`.
//!
//! An `Option` and a `Result` can be iterated, but they are no lists. With no value they would give `NOT IN ()`, which
//! holds for every row. So each is one parameter, and a missing value is `NULL`, which holds for none.

use alloc::{vec, vec::Vec};

use super::held::Spliced;
use super::parameter::{IfQuery, IfValue, holds_for};
use crate::dispatch::choice::{Case, Choose, Prefers, Probe, cases, probes};
use crate::literal::check::lint::{Fine, Judged, warns};

probes! {
    /// For `fsqlite!`.
    probe_list: cases![IfQuery, IfOptional, IfValue];
    /// For `fpush!`, which splices no query.
    probe_pushed_list: cases![IfOptional, IfValue];
    /// For `fpostgres!`, whose text must not depend on the length of a list.
    probe_no_list: cases![IfQuery, IfOptional, NoQuery];
}

/// An `Option` or a `Result`, or a reference to one.
pub trait Optional: IntoIterator {}

impl<T> Optional for Option<T> {}
impl<T> Optional for &Option<T> {}
impl<T> Optional for &mut Option<T> {}
impl<T, E> Optional for Result<T, E> {}
impl<T, E> Optional for &Result<T, E> {}
impl<T, E> Optional for &mut Result<T, E> {}

/// A `Result`, or a reference to one.
pub trait AResult {}

impl<T, E> AResult for Result<T, E> {}
impl<T, E> AResult for &Result<T, E> {}
impl<T, E> AResult for &mut Result<T, E> {}

holds_for! {
    /// The case of an [`Optional`].
    IfOptional [T: Optional] T;
    /// The case of a `Result`.
    IfResult [T: AResult] T;
    /// The case of anything else in `fpostgres!`.
    NoQuery [T] T;
}

/// What a query keeps for a `T` in this case.
pub trait Lists<T> {
    /// See [`Held`](super::held::Held).
    type Held;

    /// Takes the field's value.
    fn list(value: T) -> Self::Held;
}

impl<T: IntoIterator> Lists<T> for IfValue {
    type Held = Vec<T::Item>;

    fn list(items: T) -> Self::Held {
        items.into_iter().collect()
    }
}

impl<T> Lists<T> for IfQuery {
    type Held = Spliced<T>;

    fn list(query: T) -> Self::Held {
        Spliced(query, "NULL")
    }
}

impl<T: IntoIterator> Lists<T> for IfOptional {
    type Held = Vec<Option<T::Item>>;

    fn list(optional: T) -> Self::Held {
        vec![optional.into_iter().next()]
    }
}

/// Defines a trait that lets a field through to [`Lists`], and gives the error for one that has no case there.
macro_rules! entries {
    ($($(#[$attribute:meta])* $name:ident;)*) => {$(
        $(#[$attribute])*
        pub trait $name<TheCase, TheHeld, Name>: Sized {
            /// What the query keeps for the field.
            #[inline]
            fn list<Choice: ?Sized, Witness: ?Sized, Answers: ?Sized>(_: Name, value: Self, _: fn() -> Probe<Choice, Witness>) -> TheHeld
            where
                Self: Choose<Choice, Witness, Answers, TheCase>,
            {
                value.held()
            }

            /// The same, once the case is known.
            fn held(self) -> TheHeld;
        }

        #[diagnostic::do_not_recommend]
        impl<T, TheCase: Lists<T>, Name> $name<TheCase, TheCase::Held, Name> for T {
            fn held(self) -> TheCase::Held {
                TheCase::list(self)
            }
        }
    )*};
}

entries! {
    /// What may stand alone in `IN (…)`.
    #[diagnostic::on_unimplemented(
        message = "{Name}: a field that stands alone in `IN (…)` must be a list, and this is a `{Self}`",
        label = "not a list",
        note = "for one value write `= {{x}}`; for an iterator in a variable, or a list behind a pointer, `{{x.into_iter()}}` or `{{x.iter()}}`"
    )]
    ListOfParameters;

    /// The same in `fpostgres!`.
    #[diagnostic::on_unimplemented(
        message = "{Name}: `IN (…)` cannot take a list as one parameter, and this `{Self}` is no query",
        label = "a field here stands alone in `IN (…)`",
        note = "write `= ANY({{ids}})`, or `<> ALL({{ids}})` for `NOT IN`; for one value, `= {{id}}`"
    )]
    QueryOrOption;
}

/// The lint for a `Result`, whose error would be lost.
pub enum LostError {}

/// Gives the verdict of that lint on a case, as `Judge` does on a route.
pub trait JudgeList<Witness: ?Sized, Verdict: ?Sized> {}

impl<Witness: Prefers<Verdict> + ?Sized, Verdict: ?Sized> JudgeList<Witness, Verdict> for IfResult {}
impl<Witness: ?Sized> JudgeList<Witness, Fine> for IfValue {}

probes! {
    /// For that lint.
    probe_result: cases![IfResult, IfValue];
}

/// The receiver of the `as_written` that warns.
#[inline]
pub fn judge_list<
    T: Choose<Choice, Witness, Answers, TheCase>,
    Choice: ?Sized,
    Witness: ?Sized,
    Answers: ?Sized,
    TheCase: JudgeList<Witness, Verdict>,
    Verdict: ?Sized,
>(
    _: &T,
    _: fn() -> Probe<Choice, Witness>,
) -> Judged<LostError, Verdict, ()> {
    ().into()
}

warns! {
    LostError: ErrorLost,
        "a `Result` in `IN (…)` binds `NULL` for an error, which is then lost; write `{[x?]}` to pass the error on, or `{x.ok()}` to keep this";
}
