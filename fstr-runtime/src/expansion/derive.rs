//! What `#[derive(Pretty)]` calls.

use core::fmt::{self, Debug, Display};

use crate::base::check;
use crate::base::error::Result;
use crate::dispatch::argument::{AllRoutes, Argument};
use crate::dispatch::ladder::{Bare, Ground, Routed, Rung1, Rung2, Rung3};
use crate::dispatch::route::{Basis, Route};
use crate::protocol::parts::ObjectShape;
use crate::protocol::pretty::Pretty;
use crate::protocol::repr;
use crate::protocol::shape::Shape;
use crate::protocol::visitor::Label;

/// A field, with its routes for `{x}`, `{x!s}` and `{x!r}`.
#[inline]
pub fn member<'a, T: ?Sized, F, S, R, A, B, C>(
    _: Routed<&'a T, F, A>,
    _: Routed<&'a T, S, B>,
    repr: Routed<&'a T, R, C>,
) -> Argument<&'a T, T, AllRoutes<F, S, R>> {
    Argument::new(repr.0)
}

/// Adds a field, which keeps its name for format strings even where that is not shown.
#[inline]
pub fn field(object: &mut ObjectShape<'_, '_>, label: Label<'_>, value: &dyn Pretty) {
    object.0.part(label, value);
}

/// Describes a `#[pretty(transparent)]` type as its field.
pub fn transparent(shape: &mut Shape<'_>, value: &dyn Pretty) -> Result {
    shape.indirect(&|shape| value.pretty(shape))
}

/// Lets a value that a path has reached print as it would alone, by its routes for `{x}` and `{x!s}`.
#[inline]
pub fn offer_own<T: ?Sized, F: Route<T>, S: Route<T>, A, B>(
    shape: &mut Shape<'_>,
    format: Routed<&T, F, A>,
    _: Routed<&T, S, B>,
) -> Option<Result> {
    // A transparent type hands a spec that its `repr` would refuse on to its field.
    if shape.wanted_spec()?.checked(check::padded).is_err() && F::BASIS == Basis::Description {
        return None;
    }
    shape.offer(&|out, spec| AllRoutes::<F, S, S>::format(format.0, out, spec))
}

/// Gives the warning about a secret an impl to stand in, where it has the type's generics.
pub trait HasSecret {
    /// Never called.
    fn warn(&self);
}

/// How a field writes itself in the `Debug` of `#[pretty(debug)]`.
pub struct DebugField<'a, T: ?Sized>(&'a T, fn(&T, &mut fmt::Formatter<'_>) -> fmt::Result);

impl<T: ?Sized> Debug for DebugField<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.1(self.0, f)
    }
}

/// A text in place of a field.
pub fn debug_field<T: Display + ?Sized>(text: &T) -> DebugField<'_, T> {
    DebugField(text, |text, f| write!(f, "{text}"))
}

impl<'a, T: Debug + ?Sized> Rung1<&'a T, T> {
    /// Its own `Debug`.
    pub fn debug_field(&self) -> DebugField<'a, T> {
        DebugField(self.value(), T::fmt)
    }
}

impl<'a, T: Pretty + ?Sized> Rung2<&'a T, T> {
    /// Its `repr`.
    pub fn debug_field(&self) -> DebugField<'a, T> {
        DebugField(self.value(), |value, f| repr::write_to(f, &value))
    }
}

impl<'a, T: Display + ?Sized> Rung3<&'a T, T> {
    /// Its `Display`.
    pub fn debug_field(&self) -> DebugField<'a, T> {
        debug_field(self.value())
    }
}

/// Stands for a field that has none of the three, to which `PrintableField` has objected already.
impl<'a, T: ?Sized> Ground<&'a T, T, Bare> {
    /// Nothing of it.
    pub fn debug_field(&self) -> DebugField<'a, str> {
        debug_field("..")
    }
}

/// What the ladder gives for a type with a secret and `Debug`.
pub struct SecretInDebug;

impl SecretInDebug {
    /// The warning. Stable Rust lets a macro warn only through a deprecated item.
    #[deprecated(
        note = "this type's `Debug` may show the field that `redact` hides: replace `derive(Debug)` by \
                `#[pretty(debug)]`, or add `#[allow(deprecated)]` if its `Debug` keeps the secret"
    )]
    pub fn redact(&self) {}
}

/// What it gives for one without `Debug`.
pub struct SecretKept;

impl SecretKept {
    /// No warning.
    pub fn redact(&self) {}
}

impl<V, T: Debug + ?Sized> Rung1<V, T> {
    /// It may show.
    pub fn secret(&self) -> SecretInDebug {
        SecretInDebug
    }
}

impl<V, T: ?Sized> Ground<V, T, Bare> {
    /// It cannot show.
    pub fn secret(&self) -> SecretKept {
        SecretKept
    }
}
