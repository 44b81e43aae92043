//! What a field of a query is: a value, a list of them, or a name. The driver's trait is not known here.

use alloc::{string::String, vec::Vec};

use super::identifier::Identifier;
use crate::dispatch::choice::{Case, Choose, Probe, cases, probes};

/// What stands for a field that is no list.
pub enum Bound<V, N> {
    /// One placeholder.
    Value(V),
    /// A quoted name.
    Name(N),
}

/// The type of the name for a field that is no `Identifier`. It has no values, so such a [`Bound`] needs no tag.
pub enum NoName {}

impl AsRef<str> for NoName {
    fn as_ref(&self) -> &str {
        match *self {}
    }
}

probes! {
    /// Tells an `Identifier` from a value.
    probe_bound: cases![IfName, IfValue];
}

/// A value or a name.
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
) -> Bound<TheCase::Value, TheCase::Name> {
    TheCase::bound(value)
}

/// What follows from a case of that choice.
pub trait Binds<T> {
    /// The type that the driver has to take.
    type Value;
    /// A `String`, or [`NoName`].
    type Name: AsRef<str>;

    /// Takes the field's value.
    fn bound(value: T) -> Bound<Self::Value, Self::Name>;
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

/// The case of a [`Name`].
pub enum IfName {}

impl<T: Name> Case<T> for IfName {
    type Outcome<'a>
        = ()
    where
        T: 'a;

    fn outcome(_: &T) {}
}

impl<T: Name> Binds<T> for IfName {
    /// An identifier binds nothing. `i32` is a dummy that meets every driver's `ToSql` bound.
    type Value = i32;
    type Name = String;

    fn bound(value: T) -> Bound<i32, String> {
        Bound::Name(value.name().into())
    }
}

/// The case of anything else.
pub enum IfValue {}

impl<T> Case<T> for IfValue {
    type Outcome<'a>
        = ()
    where
        T: 'a;

    fn outcome(_: &T) {}
}

impl<T> Binds<T> for IfValue {
    type Value = T;
    type Name = NoName;

    #[inline]
    fn bound(value: T) -> Bound<T, NoName> {
        Bound::Value(value)
    }
}

/// What may stand alone in `IN (…)`.
#[diagnostic::on_unimplemented(
    message = "a field that stands alone in `IN (…)` must be a list, and this is a `{Self}`",
    label = "not a list",
    note = "for one value write `= {{x}}`; for an iterator in a variable, or a list behind a pointer, `{{x.into_iter()}}` or `{{x.iter()}}`"
)]
pub trait ListOfParameters<V> {
    /// Collects the items.
    fn list(self) -> Vec<V>;
}

#[diagnostic::do_not_recommend]
impl<T: IntoIterator> ListOfParameters<T::Item> for T {
    fn list(self) -> Vec<T::Item> {
        self.into_iter().collect()
    }
}
