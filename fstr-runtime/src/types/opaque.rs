//! Markers, plain enums and handles.

use core::any::Any;

use super::define::{debug_text, display_text};

debug_text! {
    [] dyn Any,
    [] dyn Any + Send,
    [] dyn Any + Send + Sync,
    [] core::alloc::Layout,
    [] core::any::TypeId,
    [] core::cmp::Ordering,
    [] core::fmt::Alignment,
    [H] core::hash::BuildHasherDefault<H>,
    [T] core::iter::Empty<T>,
    [T: ?Sized] core::marker::PhantomData<T>,
    [] core::marker::PhantomPinned,
    [T] core::mem::Discriminant<T>,
    [] core::num::FpCategory,
    [] core::sync::atomic::Ordering,
    [] core::task::Waker,
}

display_text! {
    [] core::panic::Location<'_>,
}
