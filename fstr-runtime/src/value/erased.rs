//! The values that a `Value` can own.

use alloc::boxed::Box;
use core::borrow::Borrow;

use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::argument::{AllRoutes, ItemsIn, WithRoutes};
use crate::dispatch::route::{Basis, Route};
use crate::protocol::erased::{Erased, ItemSink};
use crate::protocol::pretty::{Borrower, Loan, Pretty};
use crate::protocol::shape::Shape;

impl<H: Borrow<T>, T: ?Sized, F: Route<T>, S: Route<T>, R: Route<T>, I: ItemsIn<T>> Erased
    for WithRoutes<H, T, AllRoutes<F, S, R, I>>
{
    fn write_field(
        &self,
        out: &mut Output<'_>,
        conversion: Option<Conversion>,
        spec: &Spec<'_>,
    ) -> Result {
        write::<T, AllRoutes<F, S, R, I>>(self.0.borrow(), out, conversion, spec)
    }

    fn type_name(&self) -> &'static str {
        core::any::type_name::<T>()
    }

    fn is_iterator(&self) -> bool {
        I::IS_ITERATOR && F::BASIS == Basis::Description
    }

    fn each_item<'a>(&'a self, each: ItemSink<'a, '_>) -> bool {
        let mut give = |item| {
            each(Box::new(OnlyPretty(
                WithRoutes::<_, I::Item, I::Route>::new(item),
                core::any::type_name::<I::Item>(),
            )))
        };
        I::ARE_KNOWN && I::lend_items(self.0.borrow(), &mut give)
    }
}

fn write<T: ?Sized, R: Route<T>>(
    value: &T,
    out: &mut Output<'_>,
    conversion: Option<Conversion>,
    spec: &Spec<'_>,
) -> Result {
    let result = match conversion {
        Some(conversion) => R::convert(value, out, conversion, spec),
        None => R::format(value, out, spec),
    };
    out.status().and(result)
}

/// A `Pretty` value of which nothing more is known than it tells, and the name of its type.
pub(super) struct OnlyPretty<P>(pub(super) P, pub(super) &'static str);

impl<P: Pretty> Pretty for OnlyPretty<P> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        self.0.pretty(shape)
    }

    fn __lend<'a>(&'a self, parts: Borrower<'a, '_>) -> Loan<'a> {
        self.0.__lend(parts)
    }
}

impl<P: Pretty> Erased for OnlyPretty<P> {
    fn type_name(&self) -> &'static str {
        self.1
    }

    fn write_field(
        &self,
        out: &mut Output<'_>,
        conversion: Option<Conversion>,
        spec: &Spec<'_>,
    ) -> Result {
        super::inspect::write_field(&self.0, out, conversion, spec)
    }
}
