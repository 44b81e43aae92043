//! The value table: which Python value each of Rust's own types is.

#[cfg(feature = "alloc")]
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;
use core::num::NonZero;
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

use crate::base::error::Result;
#[cfg(feature = "alloc")]
use crate::protocol::shape::View;
use crate::protocol::shape::{Pretty, Shape};
use crate::protocol::visitor::Leaf;
use crate::write::float::Float;
use crate::write::int::Int;
use crate::write::scalar::Scalar;

/// Prints bytes as Python's `bytes`. Without it a `Vec<u8>` is a list of numbers.
///
/// ```
/// let data = vec![b'o', b'k', 0xff];
/// assert_eq!(fstr::f!("{fstr::Bytes(&data)} {data}"), r"b'ok\xff' [111, 107, 255]");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bytes<'a>(pub &'a [u8]);

/// Prints a value through its `Display`, whatever other traits it has.
///
/// ```
/// assert_eq!(fstr::f!("{true} {fstr::ViaDisplay(&true)}"), "True true");
/// ```
#[derive(Debug)]
pub struct ViaDisplay<'a, T: ?Sized>(pub &'a T);

/// Prints a value through its `Debug`, whatever other traits it has. `!p` wraps the text.
///
/// ```
/// assert_eq!(fstr::repr(&fstr::ViaDebug(&Some("a"))), r#"Some("a")"#);
/// ```
#[derive(Debug)]
pub struct ViaDebug<'a, T: ?Sized>(pub &'a T);

/// `derive` would ask `T` to be `Copy` too.
macro_rules! copy_reference {
    ($($wrapper:ident)*) => {$(
        impl<T: ?Sized> Clone for $wrapper<'_, T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T: ?Sized> Copy for $wrapper<'_, T> {}
    )*};
}
copy_reference!(ViaDisplay ViaDebug);
#[cfg(feature = "serde")]
pub(crate) use copy_reference;

impl<T: fmt::Display + ?Sized> Pretty for ViaDisplay<'_, T> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        shape.text(self.0)
    }
}

impl<T: fmt::Debug + ?Sized> Pretty for ViaDebug<'_, T> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        shape.leaf(Leaf::Debug(&self.0))
    }
}

/// Calls `$implement!(Kind, Type, |value| scalar)` for each type that lends a [`Scalar`].
macro_rules! for_each_scalar {
    ($implement:ident) => {
        for_each_scalar!(@ints $implement, signed as i128: i8 i16 i32 i64 i128 isize);
        for_each_scalar!(@ints $implement, unsigned as u128: u16 u32 u64 u128 usize);
        $implement!(Int, NonZero<u8>, |value| Scalar::Int(Int::unsigned(value.get().into())));
        $implement!(Int, u8, |value| Scalar::Int(Int::unsigned((*value).into())), is a byte);
        $implement!(Int, bool, |value| Scalar::Bool(*value));
        $implement!(Float, f32, |value| Scalar::Float(Float::Single(*value)));
        $implement!(Float, f64, |value| Scalar::Float(Float::Double(*value)));
        $implement!(Text, str, |value| Scalar::Str(value));
        #[cfg(feature = "alloc")]
        $implement!(Text, String, |value| Scalar::Str(value));
        $implement!(Padded, Bytes<'_>, |value| Scalar::Bytes(value.0));
    };
    (@ints $implement:ident, $new:ident as $wide:ty: $($int:ty)*) => {$(
        $implement!(Int, $int, |value| Scalar::Int(Int::$new(*value as $wide)));
        $implement!(Int, NonZero<$int>, |value| Scalar::Int(Int::$new(value.get() as $wide)));
    )*};
}

/// Calls `$implement!(Type, |value| text)` for each type whose text has to be made first.
macro_rules! for_each_encoded {
    ($implement:ident) => {
        $implement!(char, |value| value.encode_utf8(&mut [0; 4]));
        #[cfg(feature = "std")]
        $implement!(std::path::Path, |value| &value.to_string_lossy());
        #[cfg(feature = "std")]
        $implement!(std::path::PathBuf, |value| &value.to_string_lossy());
        #[cfg(feature = "std")]
        $implement!(std::ffi::OsStr, |value| &value.to_string_lossy());
        #[cfg(feature = "std")]
        $implement!(std::ffi::OsString, |value| &value.to_string_lossy());
    };
}

/// Calls `$implement!(Type index, …)` for each length of tuple.
macro_rules! for_each_tuple {
    ($implement:ident) => {
        for_each_tuple!($implement [] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);
    };
    ($implement:ident [$($done:tt)*]) => {
        $implement!($($done)*);
    };
    ($implement:ident [$($done:tt)*] $name:ident $index:tt $($rest:tt)*) => {
        $implement!($($done)*);
        for_each_tuple!($implement [$($done)* $name $index] $($rest)*);
    };
}

pub(crate) use {for_each_encoded, for_each_scalar, for_each_tuple};

macro_rules! scalar {
    ($kind:ident, $type:ty, |$value:ident| $scalar:expr $(, is a $byte:ident)?) => {
        impl Pretty for $type {
            #[inline]
            fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                let $value = self;
                shape.scalar($scalar)
            }

            #[inline(always)]
            fn __scalar(&self) -> Option<Scalar<'_>> {
                let $value = self;
                Some($scalar)
            }

            $(fn __as_bytes($byte: &[u8]) -> Option<&[u8]> {
                Some($byte)
            })?
        }
    };
}
for_each_scalar!(scalar);

macro_rules! encoded {
    ($type:ty, |$value:ident| $text:expr) => {
        impl Pretty for $type {
            fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                let $value = self;
                shape.scalar(Scalar::Str($text))
            }
        }
    };
}
for_each_encoded!(encoded);

macro_rules! tuple {
    ($($name:ident $index:tt)*) => {
        impl<$($name: Pretty),*> Pretty for ($($name,)*) {
            fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                shape.tuple()$(.item(&self.$index))*.finish()
            }

            #[cfg(feature = "alloc")]
            fn __view(&self) -> View<'_> {
                View::Sequence(alloc::vec![$(&self.$index),*])
            }
        }
    };
}
for_each_tuple!(tuple);

#[cfg(feature = "alloc")]
pub(crate) fn view_items<'a, T: Pretty + 'a>(items: impl IntoIterator<Item = &'a T>) -> View<'a> {
    View::Sequence(items.into_iter().map(|item| item as &dyn Pretty).collect())
}

macro_rules! contiguous {
    ([$($generics:tt)*] $type:ty) => {
        impl<T: Pretty, $($generics)*> Pretty for $type {
            fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                shape.list().items(self).finish()
            }

            #[cfg(feature = "alloc")]
            fn __view(&self) -> View<'_> {
                T::__as_bytes(self).map_or_else(|| view_items(self), View::ByteSequence)
            }
        }
    };
}
contiguous!([][T]);
contiguous!([const N: usize] [T; N]);
#[cfg(feature = "alloc")]
contiguous!([] Vec<T>);

/// Implements `Pretty` for a collection as a `list`, `set` or `dict`.
#[cfg(feature = "alloc")]
macro_rules! collection {
    (dict, [$($generics:tt)*] $type:ty) => {
        impl<K: Pretty, V: Pretty, $($generics)*> Pretty for $type {
            fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                shape.dict().entries(self).finish()
            }
        }
    };
    ($start:ident, [$($generics:tt)*] $type:ty) => {
        impl<T: Pretty, $($generics)*> Pretty for $type {
            fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                shape.$start().items(self).finish()
            }

            fn __view(&self) -> View<'_> {
                view_items(self)
            }
        }
    };
}
#[cfg(feature = "indexmap")]
pub(crate) use collection;

#[cfg(feature = "alloc")]
collection!(list, [] VecDeque<T>);
#[cfg(feature = "alloc")]
collection!(list, [] LinkedList<T>);
#[cfg(feature = "alloc")]
collection!(set, [] BTreeSet<T>);
#[cfg(feature = "std")]
collection!(set, [S] HashSet<T, S>);
#[cfg(feature = "alloc")]
collection!(dict, [] BTreeMap<K, V>);
#[cfg(feature = "std")]
collection!(dict, [S] HashMap<K, V, S>);

impl<T: Pretty, E: Pretty> Pretty for core::result::Result<T, E> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        match self {
            Ok(value) => shape.object("Ok").positional(value).finish(),
            Err(error) => shape.object("Err").positional(error).finish(),
        }
    }
}
