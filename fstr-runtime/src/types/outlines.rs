//! Enums and wrappers that keep the outline of their `Debug`, with each part printed by its own rules.

use core::cmp::Reverse;
use core::mem::ManuallyDrop;
use core::ops::{Bound, ControlFlow};
use core::panic::AssertUnwindSafe;
use core::task::Poll;

use super::define::*;

fn variant(shape: &mut Shape<'_>, name: &str, value: &(impl Pretty + ?Sized)) -> Result {
    shape.object(name).positional(value).finish()
}

impl<T, E> Collection for core::result::Result<T, E> {
    type Key = E;
    type Item = T;

    fn describe_items<Errors: Adapter<E>, Values: Adapter<T>>(
        &self,
        shape: &mut Shape<'_>,
    ) -> Result {
        if shape.is_answered_by(&MeaningTag::Result) {
            return Ok(());
        }
        match self {
            Ok(value) => variant(shape, "Ok", &Values::adapt(value)),
            Err(error) => variant(shape, "Err", &Errors::adapt(error)),
        }
    }
}

collection!(@rest [T: Pretty, E: Pretty] core::result::Result<T, E>,);
formats_as_repr!([T: Pretty, E: Pretty] core::result::Result<T, E>);

described! {
    [T: Pretty] Bound<T>: |bound, shape| match bound {
        Bound::Included(value) => variant(shape, "Included", value),
        Bound::Excluded(value) => variant(shape, "Excluded", value),
        Bound::Unbounded => shape.text("Unbounded"),
    };
    [B: Pretty, C: Pretty] ControlFlow<B, C>: |flow, shape| match flow {
        ControlFlow::Break(value) => variant(shape, "Break", value),
        ControlFlow::Continue(value) => variant(shape, "Continue", value),
    };
    [T: Pretty] Poll<T>: |poll, shape| match poll {
        Poll::Ready(value) => variant(shape, "Ready", value),
        Poll::Pending => shape.text("Pending"),
    };
    [T: Pretty] Reverse<T>: |reverse, shape| variant(shape, "Reverse", &reverse.0);
    [T: Pretty] AssertUnwindSafe<T>: |wrapper, shape| variant(shape, "AssertUnwindSafe", &wrapper.0);
    [T: Pretty + ?Sized] ManuallyDrop<T>: |wrapper, shape| {
        shape.rust_struct("ManuallyDrop").keyword("value", &**wrapper).finish()
    };
}

waits_for! {
    [T, E] core::result::Result<T, E>: T, E;
    [T] Bound<T>: T;
    [B, C] ControlFlow<B, C>: B, C;
    [T] Poll<T>: T;
    [T] Reverse<T>: T;
    [T] AssertUnwindSafe<T>: T;
    [T: ?Sized] ManuallyDrop<T>: T;
}
