//! Prints the fields of a derived type.

use core::fmt::{self, Debug, Display};

use crate::base::check;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::argument::{AllRoutes, ForAll};
use crate::dispatch::choice::{Case, Choose, cases, probes};
use crate::dispatch::probe::Routed;
use crate::dispatch::route::{Basis, ByDebug, ByPretty, Route};
use crate::literal::lazy::KeepReference;
use crate::protocol::facts::{Facts, MeaningTag};
use crate::protocol::parts::ObjectShape;
use crate::protocol::pretty::Pretty;
use crate::protocol::repr;
use crate::protocol::shape::Shape;
use crate::protocol::visitor::Label;

/// Adds a field, which keeps its name for format strings even where that is not shown.
#[inline]
pub fn field(object: &mut ObjectShape<'_, '_>, label: Label<'_>, value: &impl Pretty) {
    if !object.0.part_if_scalar(&label, value) {
        object.0.part(&label, value);
    }
}

/// Describes a `#[pretty(transparent)]` type as its field.
pub fn transparent(shape: &mut Shape<'_>, value: &dyn Pretty) -> Result {
    shape.indirect(&|shape| value.pretty(shape))
}

/// Gives the visitor the routes of a derived value for `{x}` and `{x!s}`. With those, `str_format!("{0.owner}", file)`
/// prints the owner by its `Display`, as `f!` would. Returns whether the visitor needs nothing more.
#[inline]
pub fn visit_routes<T, Witness, Answers: ?Sized, FormatVia: Route<T>, StrVia: Route<T>, Via>(
    shape: &mut Shape<'_>,
    value: &T,
    _: fn() -> Witness,
) -> bool
where
    T: Choose<ForAll, Witness, Answers, AllRoutes<FormatVia, StrVia, Via>> + ?Sized,
{
    shape.is_answered_by(&Own(Routed::<_, AllRoutes<FormatVia, StrVia, StrVia>>::new(value)))
}

struct Own<'a, T: ?Sized, Via>(Routed<&'a T, Via>);

impl<T: ?Sized, Via: Route<T>> Facts for Own<'_, T, Via> {
    fn own_format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Option<Result> {
        // A transparent type hands a spec that its `repr` would refuse on to its field.
        let hands_on = Via::BASIS == Basis::Description && spec.checked(check::padded).is_err();
        (!hands_on).then(|| Via::format(self.0.0, out, spec))
    }

    fn meaning(&self) -> Option<MeaningTag> {
        Via::MEANING
    }
}

/// Gives the warning about `#[pretty(redact)]` a function body in which the type's generics are in scope.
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

macro_rules! debug_cases {
    ($($(#[$doc:meta])* $case:ident [$($bound:tt)*] => $write:expr;)*) => {
        $(
            $(#[$doc])*
            pub enum $case {}

            impl<T: $($bound)* ?Sized> Case<T> for $case {
                type Outcome<'a> = DebugField<'a, T> where T: 'a;

                fn outcome(value: &T) -> DebugField<'_, T> {
                    DebugField(value, $write)
                }
            }
        )*

        probes! {
            /// Chooses how a field writes itself in the `Debug` of `#[pretty(debug)]`.
            probe_debug: cases![$($case),*];
        }
    };
}

debug_cases! {
    /// Its own `Debug`.
    AsDebug [Debug +] => T::fmt;
    /// Its `repr`.
    AsRepr [Pretty +] => |value, f| repr::write_to(f, &value);
    /// Its `Display`.
    AsDisplay [Display +] => |value, f| write!(f, "{value}");
    /// None of the three, to which `PrintableField` has objected already.
    AsDots [] => |_, f| f.write_str("..");
}

probes! {
    /// Chooses whether to warn about a type with a secret.
    probe_secret: cases![SecretInDebug, SecretKept];
}

/// The case of a type with a secret and `Debug`.
pub struct SecretInDebug;

impl SecretInDebug {
    /// The warning. Stable Rust lets a macro warn only through a deprecated item.
    #[deprecated(
        note = "this type's `Debug` may show the field that `redact` hides: replace `derive(Debug)` by \
                `#[pretty(debug)]`, or add `#[allow(deprecated)]` if its `Debug` keeps the secret"
    )]
    pub fn redact(&self) {}
}

/// That of one without `Debug`.
pub struct SecretKept;

impl SecretKept {
    /// No warning.
    pub fn redact(&self) {}
}

impl<T: Debug + ?Sized> Case<T> for SecretInDebug {
    type Outcome<'a>
        = Self
    where
        T: 'a;

    fn outcome(_: &T) -> Self {
        Self
    }
}

impl<T: ?Sized> Case<T> for SecretKept {
    type Outcome<'a>
        = Self
    where
        T: 'a;

    fn outcome(_: &T) -> Self {
        Self
    }
}

/// A type whose `repr` does not fall back on its `Display`, and so can be part of that.
#[diagnostic::on_unimplemented(
    message = "this shows `self` by the `Display` that it defines, which would never end",
    label = "the type has no other trait for `!r`, `!p` and `=` to use",
    note = "add `#[derive(Debug)]` or `#[derive(fstr::Pretty)]` to the type"
)]
pub trait DescribesItself: Sized {
    /// Does nothing.
    #[inline]
    fn check<V, K>(_: Routed<V, Self, K>) {}
}

#[diagnostic::do_not_recommend]
impl DescribesItself for ByPretty {}
#[diagnostic::do_not_recommend]
impl DescribesItself for ByDebug {}

/// The body of a derived `Format`.
#[inline]
pub fn format_field<T: ?Sized, Via: Route<T>>(
    field: Routed<&T, Via>,
    out: &mut Output<'_>,
    spec: &Spec<'_>,
) -> Result {
    Via::format(field.0, out, spec)
}

probes! {
    /// Chooses what `{field:p}` shows of a reference to a field.
    probe_pointee: cases![Pointee, KeepReference];
}

/// The case of a field that is a pointer: `#[display("{0:p}")]` of a `Box` shows where the box points, and not where
/// the field is.
pub enum Pointee {}

impl<T: fmt::Pointer + ?Sized> Case<T> for Pointee {
    type Outcome<'a>
        = PointsAs<'a, T>
    where
        T: 'a;

    fn outcome(pointer: &T) -> PointsAs<'_, T> {
        PointsAs(pointer)
    }
}

/// Shows the address that a borrowed pointer holds.
pub struct PointsAs<'a, T: ?Sized>(&'a T);

impl<T: fmt::Pointer + ?Sized> fmt::Pointer for PointsAs<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The `_variant` in the literal of an enum: what `write` writes for the variant.
pub fn variant_text(write: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result) -> impl fmt::Display {
    crate::write::stream::FromFn(write)
}
