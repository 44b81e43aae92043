//! Integers, floats and `bool`, and the wrappers that are the number inside.

use core::num::{NonZero, Saturating, Wrapping};
use core::sync::atomic;

use super::define::{Surprising, builtin, impls, kind, pointer, scalar};
use crate::write::float::Float;
use crate::write::int::Int;

macro_rules! integers {
    ($new:ident as $wide:ty: $($int:ty)*) => {$(
        scalar!(Int, $int, |value| Scalar::Int(Int::$new(*value as $wide).of_type::<$int>()));
        scalar!(Int, NonZero<$int>, |value| Scalar::Int(Int::$new(value.get() as $wide).of_type::<$int>()));
    )*};
}

integers!(signed as i128: i8 i16 i32 i64 i128 isize);
integers!(unsigned as u128: u16 u32 u64 u128 usize);
scalar!(Int, NonZero<u8>, |value| Scalar::Int(Int::unsigned(value.get().into()).of_type::<u8>()));
scalar!(
    Int,
    u8,
    |value| Scalar::Int(Int::unsigned((*value).into()).of_type::<u8>()),
    fn __view_slice<'a>(bytes: &'a [u8], _: EachPart<'a, '_>) -> View<'a> {
        View::Bytes(bytes)
    }
);
scalar!(Bool, bool, |value| Scalar::Bool(*value));
scalar!(Float, f32, |value| Scalar::Float(Float::Single(*value)));
scalar!(Float, f64, |value| Scalar::Float(Float::Double(*value)));

impl Surprising<kind::Padding> for bool {}
#[cfg(target_has_atomic = "8")]
impl Surprising<kind::Padding> for atomic::AtomicBool {}
impl Surprising<kind::Precision> for f32 {}
impl Surprising<kind::Precision> for f64 {}

pointer!(borrowed, [Sized] Wrapping<T>, |number| &number.0);
pointer!(borrowed, [Sized] Saturating<T>, |number| &number.0);

macro_rules! atomics {
    ($($bits:literal: $($atomic:ident $kind:ident)*,)*) => {$($(
        #[cfg(target_has_atomic = $bits)]
        impls! {
            impl Format for atomic::$atomic {
                fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
                    self.load(atomic::Ordering::Relaxed).format(out, spec)
                }
            }

            impl Pretty for atomic::$atomic {
                fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                    self.load(atomic::Ordering::Relaxed).pretty(shape)
                }
            }

            builtin!($kind, [] atomic::$atomic);
        }
    )*)*};
}

atomics! {
    "8": AtomicBool Bool AtomicI8 Int AtomicU8 Int,
    "16": AtomicI16 Int AtomicU16 Int,
    "32": AtomicI32 Int AtomicU32 Int,
    "64": AtomicI64 Int AtomicU64 Int,
    "ptr": AtomicIsize Int AtomicUsize Int,
}
