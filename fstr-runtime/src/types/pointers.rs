//! References, guards and `Pin` are the value that they point to. A raw pointer is its address.

use core::cell::{Ref, RefMut};
use core::pin::Pin;

use super::define::{debug_text, pointer};

pointer!(
    borrowed,
    [?Sized] &T,
    |reference| *reference,
    #[inline(always)]
    fn lasting_str<'a>(&self) -> Option<&'a str>
    where
        Self: 'a,
    {
        let View::Scalar(Scalar::Str(text)) = T::__view(*self, None) else { return None };
        self.with_scalar(|_| text)
    }
);
pointer!(borrowed, [?Sized] &mut T);
pointer!(borrowed, [?Sized] Ref<'_, T>);
pointer!(borrowed, [?Sized] RefMut<'_, T>);
pointer!(borrowed, [?Sized] Pin<&T>);
pointer!(borrowed, [?Sized] Pin<&mut T>);

debug_text! {
    [T: ?Sized] *const T,
    [T: ?Sized] *mut T,
    [T: ?Sized] core::ptr::NonNull<T>,
    [R] fn() -> R,
    [R, A] fn(A) -> R,
    [R, A, B] fn(A, B) -> R,
    [R, A, B, C] fn(A, B, C) -> R,
    [R, A, B, C, D] fn(A, B, C, D) -> R,
}

#[cfg(target_has_atomic = "ptr")]
debug_text!([T] core::sync::atomic::AtomicPtr<T>,);
