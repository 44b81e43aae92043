//! Tells whether a field of a query is a value, a name or another query. The driver's trait is not known here.

use alloc::string::String;
use core::ops::Deref;

use super::held::{Bound, Spliced, Subquery};
use super::identifier::Identifier;
use crate::dispatch::choice::{Case, Choose, Probe, cases, probes};

probes! {
    /// For a field of `fsqlite!` or `fpostgres!`.
    probe_bound: cases![IfName, IfQuery, IfValue];
    /// For a field of `fpush!`, which splices no query.
    probe_pushed: cases![IfName, IfValue];
    /// For a field that stands alone in `ANY(…)` in a macro of sqlx.
    probe_array: cases![AsOptionalSlice, AsReference];
}

/// What a query keeps for a field. For an `Identifier` that is a `Bound::Name`.
#[inline]
pub fn bound<
    T: Choose<Choice, Witness, Answers, TheCase>,
    Choice: ?Sized,
    Witness: ?Sized,
    Answers: ?Sized,
    TheCase: Binds<T>,
>(
    value: T,
    _: fn() -> Probe<Choice, Witness>,
) -> TheCase::Held {
    TheCase::bound(value)
}

/// What follows from a case of that choice.
pub trait Binds<T> {
    /// See [`Held`](super::held::Held).
    type Held;

    /// Takes the field's value.
    fn bound(value: T) -> Self::Held;
}

/// Defines cases that have no outcome: `name [generics] the type that it holds for;`.
macro_rules! holds_for {
    ($($(#[$doc:meta])* $case:ident [$($generics:tt)*] $type:ty;)*) => {$(
        $(#[$doc])*
        pub enum $case {}

        impl<$($generics)*> Case<$type> for $case {
            type Outcome<'a> = () where $type: 'a;

            fn outcome(_: &$type) {}
        }
    )*};
}

pub(super) use holds_for;

holds_for! {
    /// The case of a [`Name`].
    IfName [T: Name] T;
    /// The case of a [`Subquery`].
    IfQuery [T: Subquery] T;
    /// The case of anything else.
    IfValue [T] T;
}

/// An `Identifier`, or a reference to one.
pub trait Name {
    /// Its text.
    fn name(&self) -> &str;
}

impl<T: AsRef<str>> Name for Identifier<T> {
    fn name(&self) -> &str {
        self.0.as_ref()
    }
}

impl<T: Name> Name for &T {
    fn name(&self) -> &str {
        T::name(self)
    }
}

impl<T: Name> Binds<T> for IfName {
    /// An identifier binds nothing. `i32` is a dummy that meets every driver's `ToSql` bound.
    type Held = Bound<i32, String>;

    fn bound(value: T) -> Bound<i32, String> {
        Bound::Name(value.name().into())
    }
}

impl<T> Binds<T> for IfQuery {
    type Held = Spliced<T>;

    fn bound(query: T) -> Spliced<T> {
        Spliced(query, "")
    }
}

/// The type of the name for a field that is no `Identifier`. It has no values, so such a [`Bound`] needs no tag.
pub enum NoName {}

impl AsRef<str> for NoName {
    fn as_ref(&self) -> &str {
        match *self {}
    }
}

impl<T> Binds<T> for IfValue {
    type Held = Bound<T, NoName>;

    #[inline]
    fn bound(value: T) -> Bound<T, NoName> {
        Bound::Value(value)
    }
}

/// For an array that may be `NULL`, sqlx wants an `Option` of a slice.
pub enum AsOptionalSlice {}

impl<T: Deref> Case<Option<T>> for AsOptionalSlice {
    type Outcome<'a>
        = Option<&'a T::Target>
    where
        T: 'a;

    fn outcome(array: &Option<T>) -> Option<&T::Target> {
        array.as_deref()
    }
}

/// For any other array it wants a slice, to which only a reference to a `Vec` is coerced.
pub enum AsReference {}

impl<T: ?Sized> Case<T> for AsReference {
    type Outcome<'a>
        = &'a T
    where
        T: 'a;

    fn outcome(array: &T) -> &T {
        array
    }
}
