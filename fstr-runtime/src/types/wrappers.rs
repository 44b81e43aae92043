//! The types that print as the value inside them, listed once for every trait that looks through.

use core::cell::{Cell, RefCell};
#[cfg(feature = "std")]
use std::sync::{Mutex, RwLock, TryLockError, TryLockResult};

use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
#[cfg(feature = "alloc")]
use crate::protocol::shape::View;
use crate::protocol::shape::{Pretty, Shape};
use crate::write::scalar::{Scalar, format_placeholder};

/// Calls `$implement!(how, [bounds] Type)` for each type that dereferences to its `T`. `how` says
/// whether it can form a long chain (`boxed`), a cycle too (`shared`), or neither (`borrowed`).
macro_rules! for_each_pointer {
    ($implement:ident) => {
        $implement!(borrowed, [?Sized] &T);
        $implement!(borrowed, [?Sized] &mut T);
        $implement!(borrowed, [?Sized] core::cell::Ref<'_, T>);
        $implement!(borrowed, [?Sized] core::cell::RefMut<'_, T>);
        #[cfg(feature = "alloc")]
        $implement!(boxed, [?Sized] alloc::boxed::Box<T>);
        #[cfg(feature = "alloc")]
        $implement!(boxed, [?Sized + alloc::borrow::ToOwned] alloc::borrow::Cow<'_, T>);
        #[cfg(feature = "alloc")]
        $implement!(shared, [?Sized] alloc::rc::Rc<T>);
        #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
        $implement!(shared, [?Sized] alloc::sync::Arc<T>);
        #[cfg(feature = "std")]
        $implement!(borrowed, [?Sized] std::sync::MutexGuard<'_, T>);
        #[cfg(feature = "std")]
        $implement!(borrowed, [?Sized] std::sync::RwLockReadGuard<'_, T>);
        #[cfg(feature = "std")]
        $implement!(borrowed, [?Sized] std::sync::RwLockWriteGuard<'_, T>);
    };
}

/// Calls `$implement!([bounds] Type)` for each cell and lock. With `Option` they are the [`Holder`]s.
macro_rules! for_each_cell {
    ($implement:ident) => {
        $implement!([Copy] core::cell::Cell<T>);
        $implement!([?Sized] core::cell::RefCell<T>);
        #[cfg(feature = "std")]
        $implement!([?Sized] std::sync::Mutex<T>);
        #[cfg(feature = "std")]
        $implement!([?Sized] std::sync::RwLock<T>);
    };
}

pub(crate) use {for_each_cell, for_each_pointer};

/// A type whose value may be out of reach, or a pointer to one.
pub trait Holder {
    /// The value.
    type Inner: ?Sized;

    /// Shows `look` the value or the reason for its absence. It never blocks or panics.
    fn look<R>(&self, look: impl FnOnce(Held<'_, Self::Inner>) -> R) -> R;
}

/// What a [`Holder`] has to show.
pub type Held<'a, T> = core::result::Result<&'a T, Absent>;

/// Why a [`Holder`] has no value to show.
#[derive(Clone, Copy)]
pub enum Absent {
    /// An `Option` is `None`.
    None,
    /// A `RefCell` is mutably borrowed, or a lock is held.
    Locked,
}

impl Absent {
    fn text(self) -> &'static str {
        match self {
            Self::None => "None",
            Self::Locked => "<locked>",
        }
    }

    pub(crate) fn pretty(self, shape: &mut Shape<'_>) -> Result {
        match self {
            Self::None => shape.scalar(Scalar::None),
            Self::Locked => shape.text(self.text()),
        }
    }

    pub(crate) fn format(self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        format_placeholder(out, self.text(), spec)
    }
}

impl<T> Holder for Option<T> {
    type Inner = T;

    #[inline]
    fn look<R>(&self, look: impl FnOnce(Held<'_, T>) -> R) -> R {
        look(self.as_ref().ok_or(Absent::None))
    }
}

impl<T: Copy> Holder for Cell<T> {
    type Inner = T;

    fn look<R>(&self, look: impl FnOnce(Held<'_, T>) -> R) -> R {
        look(Ok(&self.get()))
    }
}

impl<T: ?Sized> Holder for RefCell<T> {
    type Inner = T;

    fn look<R>(&self, look: impl FnOnce(Held<'_, T>) -> R) -> R {
        look(self.try_borrow().as_deref().map_err(|_| Absent::Locked))
    }
}

/// A poisoned lock still has a value, and that is when one wants to see it.
#[cfg(feature = "std")]
fn guard<G>(attempt: TryLockResult<G>) -> Option<G> {
    match attempt {
        Ok(guard) => Some(guard),
        Err(TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
        Err(TryLockError::WouldBlock) => None,
    }
}

#[cfg(feature = "std")]
impl<T: ?Sized> Holder for Mutex<T> {
    type Inner = T;

    fn look<R>(&self, look: impl FnOnce(Held<'_, T>) -> R) -> R {
        look(guard(self.try_lock()).as_deref().ok_or(Absent::Locked))
    }
}

#[cfg(feature = "std")]
impl<T: ?Sized> Holder for RwLock<T> {
    type Inner = T;

    fn look<R>(&self, look: impl FnOnce(Held<'_, T>) -> R) -> R {
        look(guard(self.try_read()).as_deref().ok_or(Absent::Locked))
    }
}

macro_rules! pointer {
    (@borrowed $shape:ident, $inner:expr) => { $inner.pretty($shape) };
    (@boxed $shape:ident, $inner:expr) => { $shape.indirect(&$inner) };
    (@shared $shape:ident, $inner:expr) => {
        $shape.shared(core::any::type_name::<Self>(), $inner, &mut |shape| $inner.pretty(shape))
    };
    ($how:ident, [$($bound:tt)*] $pointer:ty) => {
        impl<T: Holder + $($bound)*> Holder for $pointer {
            type Inner = T::Inner;

            #[inline]
            fn look<R>(&self, look: impl FnOnce(Held<'_, T::Inner>) -> R) -> R {
                T::look(self, look)
            }
        }

        impl<T: Pretty + $($bound)*> Pretty for $pointer {
            #[inline]
            fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                let inner: &T = self;
                pointer!(@$how shape, inner)
            }

            #[inline(always)]
            fn __scalar(&self) -> Option<Scalar<'_>> {
                T::__scalar(self)
            }

            #[cfg(feature = "alloc")]
            fn __view(&self) -> View<'_> {
                T::__view(self)
            }
        }
    };
}
for_each_pointer!(pointer);

fn pretty_inside<H: Holder<Inner: Pretty> + ?Sized>(holder: &H, shape: &mut Shape<'_>) -> Result {
    holder.look(|held| match held {
        Ok(inner) => inner.pretty(shape),
        Err(absent) => absent.pretty(shape),
    })
}

impl<T: Pretty> Pretty for Option<T> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        pretty_inside(self, shape)
    }

    #[inline(always)]
    fn __scalar(&self) -> Option<Scalar<'_>> {
        self.as_ref().map_or(Some(Scalar::None), T::__scalar)
    }

    #[cfg(feature = "alloc")]
    fn __view(&self) -> View<'_> {
        self.as_ref().map_or(View::Opaque, T::__view)
    }
}

// Plain references can form a cycle through a cell, so cells are watched as `Rc` is.
macro_rules! cell {
    ([$($bound:tt)*] $cell:ty) => {
        impl<T: Pretty + $($bound)*> Pretty for $cell {
            fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                shape.shared(core::any::type_name::<Self>(), self, &mut |shape| pretty_inside(self, shape))
            }
        }
    };
}
for_each_cell!(cell);
