//! What `t!`, `value!` and the macros with a run-time format string call.

use core::fmt;
use core::marker::PhantomData;

pub use super::percent::{percent_format, percent_format_bytes};
pub use super::str_format::render::str_format;
pub use super::template::{build_template, interpolation};
use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::argument::{ForArgument, Routes, WithRoutes};
use crate::dispatch::choice::Choose;
use crate::dispatch::probe::Routed;
use crate::dispatch::route::Route;
use crate::protocol::erased::{Erased, ItemSink};
use crate::protocol::held::Value;
use crate::protocol::pretty::{Borrower, Loan, Pretty};
use crate::protocol::shape::Shape;
use crate::write::scalar::Scalar;

/// The routes of a field with a spec of `format!`, which needs none of them.
#[inline]
pub fn routes<T: Choose<ForArgument, W, A, R> + ?Sized, W, A: ?Sized, R>(
    _: &T,
    _: fn() -> W,
) -> Routes<T, R> {
    Routes(PhantomData)
}

/// An argument of `str_format!` and its like.
#[inline]
pub fn borrowed_value<'a, T: ?Sized, R: Route<T>>(_: Routes<T, R>, value: &'a T) -> Value<'a>
where
    WithRoutes<&'a T, T, R>: Erased,
{
    match R::lend(value, None) {
        Loan::Scalar(scalar) if R::with_scalar(value, |_| ()).is_some() => Value::scalar(scalar),
        _ => Value::owned(WithRoutes::<_, T, R>::new(value)),
    }
}

/// A field of `t!`, or a `value!` that is no place. A number or borrowed text needs no box.
#[inline]
pub fn owned_value<'a, T: 'a, R: Route<T>>(_: Routes<T, R>, value: T) -> Value<'a>
where
    WithRoutes<T, T, R>: Erased,
{
    let number = R::with_scalar(&value, |scalar| match scalar {
        Scalar::Int(int) => Some(Scalar::Int(int)),
        Scalar::Float(float) => Some(Scalar::Float(float)),
        _ => None,
    });
    match number.flatten().or(R::lasting_str(&value).map(Scalar::Str)) {
        Some(scalar) => Value::scalar(scalar),
        None => Value::owned(WithRoutes::<T, T, R>::new(value)),
    }
}

/// A field of `t!` with a spec of `format!`, which only code from the macro can apply.
pub fn rust_value<'a, T: 'a, R: Route<T>>(
    _: Routes<T, R>,
    value: T,
    write: impl Fn(&T, &mut dyn fmt::Write) -> fmt::Result + 'a,
) -> Value<'a>
where
    WithRoutes<T, T, R>: Erased,
{
    Value::owned(WithRustSpec(WithRoutes::<T, T, R>::new(value), write))
}

struct WithRustSpec<T, R, W>(WithRoutes<T, T, R>, W);

impl<T, R: Route<T>, W: Fn(&T, &mut dyn fmt::Write) -> fmt::Result> Pretty
    for WithRustSpec<T, R, W>
{
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        if R::BASIS == crate::dispatch::route::Basis::Missing {
            return shape.text(crate::write::stream::FromFn(|f| self.1(&self.0.0, f)));
        }
        self.0.pretty(shape)
    }

    fn __lend<'a>(&'a self, parts: Borrower<'a, '_>) -> Loan<'a> {
        self.0.__lend(parts)
    }
}

impl<T, R: Route<T>, W: Fn(&T, &mut dyn fmt::Write) -> fmt::Result> Erased for WithRustSpec<T, R, W>
where
    WithRoutes<T, T, R>: Erased,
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
pub fn is_none<T: ?Sized, R: Route<T>, K>(value: Routed<&T, R, K>) -> bool {
    matches!(R::lend(value.0, None), Loan::Scalar(Scalar::None) | Loan::Json(Scalar::None))
}
