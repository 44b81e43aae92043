//! A value whose type is known only at run time.

use alloc::{boxed::Box, vec::Vec};
use core::any::Any;
use core::cell::OnceCell;
use core::fmt;

use super::inspect;
use crate::base::check;
use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::argument::{Argument, Routes};
use crate::dispatch::class::kind;
use crate::dispatch::route::{Ascii, ByPretty, Pformat, Repr, Route};
use crate::protocol::format::Format;
use crate::protocol::shape::{Pretty, Shape, View};
use crate::protocol::visitor::Leaf;
use crate::types::builtin::Builtin;
use crate::write::int::Int;
use crate::write::scalar::Scalar;
use crate::write::text;

/// Any printable value: an argument of a [`FormatString`](crate::FormatString), or the value of a
/// template's [`Interpolation`](crate::Interpolation). It still knows what sort of value it is.
///
/// ```
/// use fstr::{Value, ValueKind};
///
/// let sizes = vec![Some(1.5), None];
/// assert_eq!(Value::new(&sizes).kind(), ValueKind::Sequence);
/// assert_eq!(Value::new(&sizes[0]).as_f64(), Some(1.5));
/// assert_eq!(Value::new(&sizes[1]).kind(), ValueKind::None);
/// ```
pub struct Value<'a>(Held<'a>);

enum Held<'a> {
    /// The usual case, which needs no allocation and no dynamic call.
    Scalar(Scalar<'a>),
    Borrowed(&'a dyn Pretty, Copied),
    Owned(Box<dyn Pretty + 'a>, Copied),
}

/// The text or bytes of a value that shows them only in passing, as a `char` or a `RefCell` does.
type Copied = OnceCell<Option<Box<Contents>>>;

enum Contents {
    Str(Box<str>),
    Bytes(Box<[u8]>),
}

/// What sort of Python value a [`Value`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ValueKind {
    /// `None`, or JSON's `null`.
    None,
    /// See [`Value::as_bool`].
    Bool,
    /// See [`Value::as_i64`], [`Value::as_i128`] and [`Value::as_u128`].
    Int,
    /// See [`Value::as_f64`].
    Float,
    /// See [`Value::as_str`].
    Str,
    /// [`Bytes`](crate::Bytes). See [`Value::as_bytes`].
    Bytes,
    /// A list, tuple or set. See [`Value::items`].
    Sequence,
    /// A nested template. See [`Value::as_template`].
    Template,
    /// Anything else, a type that [`Value::downcast_ref`] recognises included.
    Other,
}

impl<'a> Value<'a> {
    /// Borrows a `Pretty` value. The `value!` macro takes any value that `f!` does.
    #[must_use]
    pub fn new<T: Pretty + ?Sized>(value: &'a T) -> Self {
        value.__scalar().map_or_else(|| Self::owned(value), |scalar| Self(Held::Scalar(scalar)))
    }

    pub(crate) fn borrowed(value: &'a dyn Pretty) -> Self {
        Self(Held::Borrowed(value, Copied::new()))
    }

    pub(crate) fn owned(value: impl Pretty + 'a) -> Self {
        Self(Held::Owned(Box::new(value), Copied::new()))
    }

    /// What sort of value this is.
    #[must_use]
    pub fn kind(&self) -> ValueKind {
        let scalar_kind = |scalar: Scalar<'_>| {
            Some(match scalar {
                Scalar::None => ValueKind::None,
                Scalar::Bool(_) => ValueKind::Bool,
                Scalar::Int(_) => ValueKind::Int,
                Scalar::Float(_) => ValueKind::Float,
                Scalar::Str(_) => ValueKind::Str,
                Scalar::Bytes(_) => ValueKind::Bytes,
            })
        };
        match self.__view() {
            View::Sequence(_) | View::ByteSequence(_) => ValueKind::Sequence,
            View::Template(..) => ValueKind::Template,
            View::Marker(_) => ValueKind::Other,
            View::Opaque => self.read_scalar(scalar_kind).unwrap_or(ValueKind::Other),
        }
    }

    /// The value, if it is a `bool`.
    #[must_use]
    pub fn as_bool(&self) -> Option<bool> {
        self.read_scalar(|scalar| if let Scalar::Bool(value) = scalar { Some(value) } else { None })
    }

    /// The value, if it is an integer that fits.
    #[must_use]
    pub fn as_i64(&self) -> Option<i64> {
        self.as_int()?.to()
    }

    /// The value, if it is an integer that fits.
    #[must_use]
    pub fn as_i128(&self) -> Option<i128> {
        self.as_int()?.to()
    }

    /// The value, if it is an integer that is not negative.
    #[must_use]
    pub fn as_u128(&self) -> Option<u128> {
        self.as_int()?.to()
    }

    /// The value, if it is a float.
    #[must_use]
    pub fn as_f64(&self) -> Option<f64> {
        self.read_scalar(|scalar| {
            if let Scalar::Float(value) = scalar { Some(value.to_f64()) } else { None }
        })
    }

    /// The value, if it is text.
    #[must_use]
    pub fn as_str(&self) -> Option<&str> {
        if let Some(Scalar::Str(text)) = self.contents() { Some(text) } else { None }
    }

    /// The value, if it is [`Bytes`](crate::Bytes) or a slice, array or vector of `u8`.
    #[must_use]
    pub fn as_bytes(&self) -> Option<&[u8]> {
        match (self.contents(), self.__view()) {
            (Some(Scalar::Bytes(bytes)), _) | (_, View::ByteSequence(bytes)) => Some(bytes),
            _ => None,
        }
    }

    /// The items, if the value is a list, tuple or set.
    #[must_use]
    pub fn items(&self) -> Option<Vec<Value<'_>>> {
        match self.__view() {
            View::Sequence(items) => Some(items.into_iter().map(Value::borrowed).collect()),
            View::ByteSequence(bytes) => {
                Some(bytes.iter().map(|byte| Value::borrowed(byte)).collect())
            }
            _ => None,
        }
    }

    /// The value, if it is a `T` and `T` is a [marker](Pretty::marker).
    #[must_use]
    pub fn downcast_ref<T: Any>(&self) -> Option<&T> {
        if let View::Marker(marker) = self.__view() { marker.downcast_ref() } else { None }
    }

    fn as_int(&self) -> Option<Int> {
        self.read_scalar(|scalar| if let Scalar::Int(value) = scalar { Some(value) } else { None })
    }

    fn contents(&self) -> Option<Scalar<'_>> {
        let copied = match &self.0 {
            Held::Scalar(scalar) => return Some(*scalar),
            Held::Borrowed(_, copied) | Held::Owned(_, copied) => copied,
        };
        let copy = |scalar: Scalar<'_>| match scalar {
            Scalar::Str(text) => Some(Box::new(Contents::Str(text.into()))),
            Scalar::Bytes(bytes) => Some(Box::new(Contents::Bytes(bytes.into()))),
            _ => None,
        };
        Some(match copied.get_or_init(|| self.read_scalar(copy)).as_deref()? {
            Contents::Str(text) => Scalar::Str(text),
            Contents::Bytes(bytes) => Scalar::Bytes(bytes),
        })
    }

    pub(crate) fn read_leaf<R>(&self, read: impl FnOnce(Leaf<'_>) -> Option<R>) -> Option<R> {
        match &self.0 {
            Held::Scalar(scalar) => read(Leaf::Scalar(*scalar)),
            _ => inspect::with_leaf(self, read)?,
        }
    }

    fn read_scalar<R>(&self, read: impl FnOnce(Scalar<'_>) -> Option<R>) -> Option<R> {
        self.read_leaf(|leaf| if let Leaf::Scalar(scalar) = leaf { read(scalar) } else { None })
    }

    /// Writes the value as a field with this conversion and spec does.
    #[inline(always)]
    pub(crate) fn write_field(
        &self,
        out: &mut Output<'_>,
        conversion: Option<Conversion>,
        spec: &Spec<'_>,
    ) -> Result {
        match (conversion, &self.0) {
            // By far the commonest fields, which are worth writing in line.
            (None, Held::Scalar(Scalar::Str(text))) if spec.is_empty() => out.push_str(text),
            (None, Held::Scalar(Scalar::Int(int))) if spec.is_empty() => int.write(out),
            (None, _) => return self.format(out, spec),
            (Some(conversion), _) => return self.convert(out, conversion, spec),
        }
        out.status()
    }

    fn convert(&self, out: &mut Output<'_>, conversion: Conversion, spec: &Spec<'_>) -> Result {
        match conversion {
            Conversion::Str => {
                text::format_written(out, spec.checked(check::text)?, |out| match &self.0 {
                    Held::Scalar(scalar) => scalar.format(out, &Spec::EMPTY),
                    _ => inspect::format(self, out, None),
                })
            }
            Conversion::Repr => Repr::<ByPretty>::format(self, out, spec),
            Conversion::Ascii => Ascii::<ByPretty>::format(self, out, spec),
            Conversion::Pretty => Pformat::<ByPretty>::format(self, out, spec),
        }
    }
}

impl Format for Value<'_> {
    #[inline]
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        match &self.0 {
            Held::Scalar(scalar) => scalar.format(out, spec),
            _ => inspect::format(self, out, Some(spec)),
        }
    }
}

impl Builtin for Value<'_> {
    type Kind = kind::Any;
}

impl Pretty for Value<'_> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        match &self.0 {
            Held::Scalar(scalar) => shape.scalar(*scalar),
            Held::Borrowed(value, _) => value.pretty(shape),
            Held::Owned(value, _) => value.pretty(shape),
        }
    }

    fn __view(&self) -> View<'_> {
        match &self.0 {
            Held::Scalar(_) => View::Opaque,
            Held::Borrowed(value, _) => value.__view(),
            Held::Owned(value, _) => value.__view(),
        }
    }
}

impl fmt::Debug for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::protocol::repr::write_to(f, self)
    }
}

/// An argument of `str_format!` and its like.
#[inline]
pub fn borrowed_value<'a, T, F, S, R>(routes: Routes<T, F, S, R>, value: &'a T) -> Value<'a>
where
    T: ?Sized,
    F: Route<T> + 'a,
    S: Route<T> + 'a,
    R: Route<T> + 'a,
{
    match F::scalar(value) {
        Some(scalar) => Value(Held::Scalar(scalar)),
        None => Value::owned(Argument(value, routes)),
    }
}

/// A field of `t!`, or a `value!` that is no place. A number needs no box.
pub fn owned_value<'a, T: 'a, F, S, R>(routes: Routes<T, F, S, R>, value: T) -> Value<'a>
where
    F: Route<T> + 'a,
    S: Route<T> + 'a,
    R: Route<T> + 'a,
{
    match F::scalar(&value) {
        Some(Scalar::Int(int)) => Value(Held::Scalar(Scalar::Int(int))),
        Some(Scalar::Float(float)) => Value(Held::Scalar(Scalar::Float(float))),
        _ => Value::owned(Argument(value, routes)),
    }
}

/// A field of `t!` whose spec ends in `?`, and so can only be applied by code from the macro.
pub fn debug_value<'a, T: 'a, F, S, R>(
    routes: Routes<T, F, S, R>,
    value: T,
    debug: impl Fn(&T, &mut dyn fmt::Write) -> fmt::Result + 'a,
) -> Value<'a>
where
    F: Route<T> + 'a,
    S: Route<T> + 'a,
    R: Route<T> + 'a,
{
    struct WithDebug<A, D>(A, D);

    impl<T, F, S, R, D> Pretty for WithDebug<Argument<T, T, F, S, R>, D>
    where
        F: Route<T>,
        S: Route<T>,
        R: Route<T>,
        D: Fn(&T, &mut dyn fmt::Write) -> fmt::Result,
    {
        fn pretty(&self, shape: &mut Shape<'_>) -> Result {
            let Self(argument, debug) = self;
            let format = |out: &mut Output<'_>, spec: Option<&Spec<'_>>| match spec {
                Some(spec) if spec.as_str().ends_with('?') => Ok(debug(&argument.0, out)?),
                spec => argument.format(out, spec),
            };
            shape.offer(&format, |shape| argument.pretty(shape))
        }

        fn __view(&self) -> View<'_> {
            self.0.__view()
        }
    }

    Value::owned(WithDebug(Argument(value, routes), debug))
}
