//! `Option` and the cells are the value inside.

use core::cell::{Cell, LazyCell, OnceCell, RefCell};

use super::define::*;

impl<T> Holder for Option<T> {
    type Inner = T;
    type Kind<K: Kind> = K;

    #[inline]
    fn format_inner(
        &self,
        out: &mut Output<'_>,
        spec: &Spec<'_>,
        format: impl Fn(&T, &mut Output<'_>, &Spec<'_>) -> Result,
    ) -> Result {
        match self {
            Some(inner) => format(inner, out, spec),
            None => Scalar::None.format(out, spec),
        }
    }

    #[inline]
    fn describe_inner(
        &self,
        shape: &mut Shape<'_>,
        describe: impl Fn(&T, &mut Shape<'_>) -> Result,
    ) -> Result {
        match self {
            Some(inner) => describe(inner, shape),
            None => super::absent::describe::<T>(shape),
        }
    }

    fn borrow_inner(&self) -> Option<Option<&T>> {
        Some(self.as_ref())
    }
}

impl<T: Joined> Joined for Option<T> {
    type Item = T::Item;

    fn each_piece(&self, each: &mut dyn FnMut(&dyn Separator, &T::Item) -> Result) -> Result {
        self.as_ref().map_or(Ok(()), |inner| inner.each_piece(each))
    }
}

holder!(
    [Sized] Option<T>,
    {
        #[inline(always)]
        fn __view<'a>(&'a self, parts: EachPart<'a, '_>) -> View<'a> {
            self.as_ref().map_or(View::Scalar(Scalar::None), |inner| inner.__view(parts))
        }
    },
    {
        fn borrow_items<'a>(&'a self, each: &mut dyn FnMut(&'a T::Item)) -> bool {
            self.as_ref().is_some_and(|inner| inner.borrow_items(each))
        }
    },
    {
        const IS_SCALAR: bool = T::IS_SCALAR;

        #[inline(always)]
        fn with_scalar<R>(&self, read: impl FnOnce(Scalar<'_>) -> R) -> Option<R> {
            match (self, self.__view(None)) {
                // A `char` is a scalar that cannot be borrowed as one.
                (Some(inner), _) if T::IS_SCALAR => inner.with_scalar(read),
                (_, View::Scalar(scalar)) => Some(read(scalar)),
                _ => None,
            }
        }
    }
);

cell!([Copy] Cell<T>, |cell| Some(cell.get()));
cell!([?Sized] RefCell<T>, |cell| cell.try_borrow().ok());
cell!([Sized, F: FnOnce() -> T] LazyCell<T, F>, |cell| Some(LazyCell::force(cell)));

/// Describes a cell that is set once.
pub(super) fn describe_once<C>(
    shape: &mut Shape<'_>,
    name: &str,
    cell: &C,
    inner: Option<&impl Pretty>,
) -> Result {
    let Some(inner) = inner else {
        return shape.object(name).positional(&super::via::ViaDisplay("<uninit>")).finish();
    };
    shape.shared(core::any::type_name::<C>(), core::ptr::from_ref(cell).cast(), &|shape| {
        shape.object(name).positional(inner).finish()
    })
}

described! {
    [T: Pretty] OnceCell<T>: |cell, shape| describe_once(shape, "OnceCell", cell, cell.get());
}

waits_for!([T] OnceCell<T>: T;);

debug_text! {
    [T: ?Sized] core::cell::UnsafeCell<T>,
    [T] core::mem::MaybeUninit<T>,
}
