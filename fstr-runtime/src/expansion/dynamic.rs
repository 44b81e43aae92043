//! What `t!`, `value!` and the macros with a run-time format string call.

use core::fmt;
use core::marker::PhantomData;

use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::argument::{AllRoutes, Argument, Items, ItemsIn};
use crate::dispatch::ladder::{ItemsOf, Routed};
use crate::dispatch::route::Route;
pub use crate::percent::{percent_format, percent_format_bytes};
use crate::protocol::erased::{Erased, ItemSink};
use crate::protocol::pretty::{Borrower, Loan, Pretty};
use crate::protocol::shape::Shape;
pub use crate::str_format::render::str_format;
pub use crate::template::{build_template, interpolation};
use crate::value::Value;
use crate::write::scalar::Scalar;

/// Routes `F`, `S` and `R` for a `T`, and `I` for its items.
pub struct Routes<T: ?Sized, F, S, R, I>(Mention<T, (F, S, R, I)>);

type Mention<T, R> = PhantomData<fn(&T, R)>;

type Three<V, F, S, R, A, B, C> = (Routed<V, F, A>, Routed<V, S, B>, Routed<V, R, C>);

/// Joins an argument's routes for `{x}`, `{x!s}` and `{x!r}`, and those of its items.
#[inline]
#[expect(clippy::type_complexity, reason = "every parameter is inferred")]
pub fn routes<T: ?Sized, F, S, R, A, B, C, K, I, IF, IS, IR, IA, IB, IC>(
    _: Three<&T, F, S, R, A, B, C>,
    _: Three<ItemsOf<K, I>, IF, IS, IR, IA, IB, IC>,
) -> Routes<T, F, S, R, Items<K, AllRoutes<IF, IS, IR>>> {
    Routes(PhantomData)
}

/// An argument of `str_format!` and its like.
#[inline]
pub fn borrowed_value<'a, T: ?Sized, F: Route<T>, S: Route<T>, R: Route<T>, I: ItemsIn<T>>(
    _: Routes<T, F, S, R, I>,
    value: &'a T,
) -> Value<'a> {
    match F::lend(value, None) {
        Loan::Scalar(scalar) if F::with_scalar(value, |_| ()).is_some() => Value::scalar(scalar),
        _ => Value::owned(Argument::<_, T, AllRoutes<F, S, R, I>>::new(value)),
    }
}

/// A field of `t!`, or a `value!` that is no place. A number needs no box.
pub fn owned_value<'a, T: 'a, F: Route<T>, S: Route<T>, R: Route<T>, I: ItemsIn<T>>(
    _: Routes<T, F, S, R, I>,
    value: T,
) -> Value<'a> {
    let number = F::with_scalar(&value, |scalar| match scalar {
        Scalar::Int(int) => Some(Scalar::Int(int)),
        Scalar::Float(float) => Some(Scalar::Float(float)),
        _ => None,
    });
    match number.flatten() {
        Some(number) => Value::scalar(number),
        None => Value::owned(Argument::<T, T, AllRoutes<F, S, R, I>>::new(value)),
    }
}

/// A field of `t!` with a spec of `format!`, which only code from the macro can apply.
pub fn rust_value<'a, T: 'a, F: Route<T>, S: Route<T>, R: Route<T>, I: ItemsIn<T>>(
    _: Routes<T, F, S, R, I>,
    value: T,
    write: impl Fn(&T, &mut dyn fmt::Write) -> fmt::Result + 'a,
) -> Value<'a> {
    Value::owned(WithRustSpec(Argument::<T, T, AllRoutes<F, S, R, I>>::new(value), write))
}

struct WithRustSpec<T, R, W>(Argument<T, T, R>, W);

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
    Argument<T, T, R>: Erased,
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
