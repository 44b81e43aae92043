//! What `t!`, `value!` and the macros with a run-time format string call.

use core::fmt;
use core::marker::PhantomData;

pub use super::percent::{percent_format, percent_format_bytes};
pub use super::str_format::render::str_format;
pub use super::template::{build_template, interpolation};
use super::value::inspect::{ask, with_leaf};
use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::argument::{ForArgument, Routes, WithRoutes};
use crate::dispatch::choice::Choose;
use crate::dispatch::probe::Routed;
use crate::dispatch::route::Route;
use crate::protocol::erased::{Erased, ItemSink};
use crate::protocol::facts::MeaningTag;
use crate::protocol::held::Value;
use crate::protocol::pretty::{EachPart, Pretty, View};
use crate::protocol::shape::Shape;
use crate::protocol::visitor::Leaf;
use crate::write::scalar::Scalar;

/// The routes of a field with a spec of `format!`, which needs none of them.
#[inline]
pub fn routes<
    T: Choose<ForArgument, Witness, Answers, Via> + ?Sized,
    Witness,
    Answers: ?Sized,
    Via,
>(
    _: &T,
    _: fn() -> Witness,
) -> Routes<T, Via> {
    Routes(PhantomData)
}

/// An argument of `str_format!` and its like.
#[inline]
pub fn borrowed_value<'a, T: ?Sized, Via: Route<T>>(_: Routes<T, Via>, value: &'a T) -> Value<'a>
where
    WithRoutes<&'a T, T, Via>: Erased,
{
    match Via::view(value, None) {
        View::Scalar(scalar) if Via::with_scalar(value, |_| ()).is_some() => Value::scalar(scalar),
        _ => Value::owned(WithRoutes::<_, T, Via>::new(value)),
    }
}

/// A field of `t!`, or a `value!` that is no place. A number or borrowed text needs no box.
#[inline]
pub fn owned_value<'a, T: 'a, Via: Route<T>>(_: Routes<T, Via>, value: T) -> Value<'a>
where
    WithRoutes<T, T, Via>: Erased,
{
    let number = Via::with_scalar(&value, |scalar| match scalar {
        Scalar::Int(int) => Some(Scalar::Int(int)),
        Scalar::Float(float) => Some(Scalar::Float(float)),
        _ => None,
    });
    match number.flatten().or(Via::lasting_str(&value).map(Scalar::Str)) {
        Some(scalar) => Value::scalar(scalar),
        None => Value::owned(WithRoutes::<T, T, Via>::new(value)),
    }
}

/// A field of `t!` with a spec of `format!`, which only code from the macro can apply.
pub fn rust_value<'a, T: 'a, Via: Route<T>>(
    _: Routes<T, Via>,
    value: T,
    write: impl Fn(&T, &mut dyn fmt::Write) -> fmt::Result + 'a,
) -> Value<'a>
where
    WithRoutes<T, T, Via>: Erased,
{
    Value::owned(WithRustSpec(WithRoutes::<T, T, Via>::new(value), write))
}

struct WithRustSpec<T, Via, Write>(WithRoutes<T, T, Via>, Write);

impl<T, Via: Route<T>, Write: Fn(&T, &mut dyn fmt::Write) -> fmt::Result> Pretty
    for WithRustSpec<T, Via, Write>
{
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        if Via::BASIS == crate::dispatch::route::Basis::Missing {
            return shape.text(crate::write::stream::FromFn(|f| self.1(&self.0.0, f)));
        }
        self.0.pretty(shape)
    }

    fn __view<'a>(&'a self, parts: EachPart<'a, '_>) -> View<'a> {
        self.0.__view(parts)
    }
}

impl<T, Via: Route<T>, Write: Fn(&T, &mut dyn fmt::Write) -> fmt::Result> Erased
    for WithRustSpec<T, Via, Write>
where
    WithRoutes<T, T, Via>: Erased,
{
    fn write_field(
        &self,
        out: &mut Output<'_>,
        conversion: Option<Conversion>,
        spec: &Spec<'_>,
    ) -> Result {
        if conversion == Some(Conversion::Display)
            || conversion.is_none() && spec.as_str().ends_with('?')
        {
            let result = self.1(&self.0.0, out);
            return out.status().and(result.map_err(Into::into));
        }
        self.0.write_field(out, conversion, spec)
    }

    fn each_item<'a>(&'a self, each: ItemSink<'a, '_>) -> bool {
        self.0.each_item(each)
    }
}

/// Whether the value is a `None`, which under a spec is still nothing in a page and `NULL` in a query.
#[inline]
pub fn is_none<T: ?Sized, Via: Route<T>, K>(value: Routed<&T, Via, K>) -> bool {
    /// A `RefCell<Option<T>>` has no view. To describe a `join` would use its items up.
    fn is_described_as_none(value: &dyn Pretty) -> bool {
        ask(value, |facts| facts.meaning()) != Some(MeaningTag::Joined)
            && with_leaf(value, |leaf| matches!(leaf, Leaf::Scalar(Scalar::None))) == Some(true)
    }
    match Via::view(value.0, None) {
        View::Scalar(scalar) | View::Json(scalar) => matches!(scalar, Scalar::None),
        View::Nothing => is_described_as_none(&WithRoutes::<_, T, Via>::new(value.0)),
        _ => false,
    }
}
