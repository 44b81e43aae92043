//! `Format` for the types of the value table, and what the macros know about them beyond that.

#[cfg(feature = "alloc")]
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;
use core::num::NonZero;
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

use crate::base::check;
use crate::base::error::Result;
use crate::base::options::Options;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::class::kind::{self, Kind};
use crate::protocol::format::Format;
use crate::protocol::repr as flat;
use crate::protocol::shape::{Pretty, Shape};
use crate::types::values::{Bytes, ViaDebug, ViaDisplay};
use crate::types::values::{for_each_encoded, for_each_scalar, for_each_tuple};
use crate::types::wrappers::{Holder, for_each_cell, for_each_pointer};
use crate::write::float::Float;
use crate::write::int::Int;
use crate::write::scalar::Scalar;
use crate::write::text;

/// A type whose specs can be checked at compile time, and so need no check at run time.
pub trait Builtin: Format + Pretty {
    /// Which specs it takes.
    type Kind: Kind;

    /// Writes the value with no spec.
    #[inline(always)]
    fn write(&self, out: &mut Output<'_>) {
        if let Some(scalar) = self.__scalar() {
            return scalar.write(out);
        }
        let result = self.format(out, &Spec::EMPTY);
        out.record(result);
    }

    /// Writes the value under options that suit its kind, which does not read a spec's text.
    #[inline(always)]
    fn format_checked(&self, out: &mut Output<'_>, options: Options) {
        if let Some(scalar) = self.__scalar() {
            return scalar.format_checked(out, options);
        }
        let result = self.format(out, &Spec::parsed("", Some(options)));
        out.record(result);
    }
}

macro_rules! scalar {
    ($kind:ident, $type:ty, |$value:ident| $scalar:expr $(, is a byte)?) => {
        impl Format for $type {
            #[inline]
            fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
                let $value = self;
                $scalar.format(out, spec)
            }
        }

        impl Builtin for $type {
            type Kind = kind::$kind;
        }
    };
}
for_each_scalar!(scalar);

macro_rules! encoded {
    ($type:ty, |$value:ident| $text:expr) => {
        impl Format for $type {
            #[inline]
            fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
                let $value = self;
                Scalar::Str($text).format(out, spec)
            }
        }

        impl Builtin for $type {
            type Kind = kind::Text;

            #[inline]
            fn write(&self, out: &mut Output<'_>) {
                let $value = self;
                out.push_str($text);
            }
        }
    };
}
for_each_encoded!(encoded);

macro_rules! pointer {
    ($how:ident, [$($bound:tt)*] $pointer:ty) => {
        impl<T: Format + $($bound)*> Format for $pointer {
            #[inline]
            fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
                T::format(self, out, spec)
            }
        }

        impl<T: Builtin + $($bound)*> Builtin for $pointer {
            type Kind = T::Kind;

            #[inline(always)]
            fn write(&self, out: &mut Output<'_>) {
                T::write(self, out);
            }
        }
    };
}
for_each_pointer!(pointer);

macro_rules! holder {
    ([$($bound:tt)*] $holder:ty) => {
        impl<T: Format + $($bound)*> Format for $holder {
            fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
                self.look(|held| match held {
                    Ok(inner) => inner.format(out, spec),
                    Err(absent) => absent.format(out, spec),
                })
            }
        }

        impl<T: Builtin + $($bound)*> Builtin for $holder {
            type Kind = T::Kind;
        }
    };
}
for_each_cell!(holder);
holder!([Sized] Option<T>);

/// Formats a description as its `repr`, which takes only padding.
pub(crate) fn format_described(
    out: &mut Output<'_>,
    spec: &Spec<'_>,
    describe: &dyn Fn(&mut Shape<'_>) -> Result,
) -> Result {
    let options = if spec.is_empty() { Options::EMPTY } else { spec.checked(check::padded)? };
    text::format_written(out, options, |out| flat::write(out, describe))
}

/// Implements `Format` and `Builtin` for a type whose `str` is its `repr`.
macro_rules! container {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> Format for $type {
            fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
                format_described(out, spec, &|shape| self.pretty(shape))
            }
        }

        impl<$($generics)*> Builtin for $type {
            type Kind = kind::Padded;
        }
    };
}
#[cfg(feature = "indexmap")]
pub(crate) use container;

macro_rules! tuple {
    ($($name:ident $index:tt)*) => {
        container!([$($name: Pretty),*] ($($name,)*));
    };
}
for_each_tuple!(tuple);

container!([T: Pretty] [T]);
container!([T: Pretty, const N: usize] [T; N]);
container!([T: Pretty, E: Pretty] core::result::Result<T, E>);
container!([T: fmt::Debug + ?Sized] ViaDebug<'_, T>);
#[cfg(feature = "alloc")]
container!([T: Pretty] Vec<T>);
#[cfg(feature = "alloc")]
container!([T: Pretty] VecDeque<T>);
#[cfg(feature = "alloc")]
container!([T: Pretty] LinkedList<T>);
#[cfg(feature = "alloc")]
container!([T: Pretty] BTreeSet<T>);
#[cfg(feature = "alloc")]
container!([K: Pretty, V: Pretty] BTreeMap<K, V>);
#[cfg(feature = "std")]
container!([T: Pretty, S] HashSet<T, S>);
#[cfg(feature = "std")]
container!([K: Pretty, V: Pretty, S] HashMap<K, V, S>);

impl<T: fmt::Display + ?Sized> Format for ViaDisplay<'_, T> {
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        let options = if spec.is_empty() { Options::EMPTY } else { spec.checked(check::display)? };
        text::format_display(out, &self.0, options)
    }
}

impl<T: fmt::Display + ?Sized> Builtin for ViaDisplay<'_, T> {
    type Kind = kind::Displayed;
}
