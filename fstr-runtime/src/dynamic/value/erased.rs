//! The values that a `Value` can own.

use alloc::boxed::Box;
use core::borrow::Borrow;

use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::argument::{AllRoutes, ItemsIn, WithRoutes};
use crate::dispatch::route::Route;
use crate::protocol::erased::{Erased, ItemSink, PieceSink};
use crate::protocol::pretty::{EachPart, Pretty, View};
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

    fn each_item<'a>(&'a self, each: ItemSink<'a, '_>) -> bool {
        let mut give =
            |item| each(Box::new(OnlyPretty(WithRoutes::<_, I::Item, I::Route>::new(item))));
        I::ARE_KNOWN && I::borrow_items(self.0.borrow(), &mut give)
    }

    fn each_piece(&self, each: PieceSink<'_>) -> Option<Result> {
        F::allow_repeats(self.0.borrow());
        I::each_piece(self.0.borrow(), &mut |separator, item| {
            each(separator, &OnlyPretty(WithRoutes::<_, I::Item, I::Route>::new(item)))
        })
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

/// A `Pretty` value of which nothing more is known than it tells.
pub(super) struct OnlyPretty<P>(pub(super) P);

impl<P: Pretty> Pretty for OnlyPretty<P> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        self.0.pretty(shape)
    }

    fn __view<'a>(&'a self, parts: EachPart<'a, '_>) -> View<'a> {
        self.0.__view(parts)
    }
}

impl<P: Pretty> Erased for OnlyPretty<P> {
    fn write_field(
        &self,
        out: &mut Output<'_>,
        conversion: Option<Conversion>,
        spec: &Spec<'_>,
    ) -> Result {
        super::inspect::write_field(&self.0, out, conversion, spec)
    }
}
