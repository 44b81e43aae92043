//! A value whose type is known only at run time.

pub(crate) mod arguments;
mod erased;
pub(crate) mod inspect;
pub(crate) mod meaning;
pub(crate) mod parsed;
pub(crate) mod path;

use alloc::{boxed::Box, vec::Vec};
use core::any::Any;
use core::fmt;

use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::convert::convert;
use crate::protocol::erased::{Erased, ItemSink, PieceSink};
use crate::protocol::facts::MeaningTag;
use crate::protocol::format::Format;
use crate::protocol::held::{Contents, Held, KeptContents, Value};
use crate::protocol::pretty::{EachPart, Pretty, View};
use crate::protocol::shape::Shape;
use crate::protocol::visitor::Leaf;
use crate::types::define::builtin;
use crate::write::int::Int;
use crate::write::scalar::Scalar;
use erased::OnlyPretty;

/// What sort of Python value a [`Value`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ValueKind {
    /// `None`, or JSON's `null`.
    None,
    /// See [`Value::as_bool`].
    Bool,
    /// See [`Value::as_i64`], [`Value::as_u64`], [`Value::as_i128`] and [`Value::as_u128`].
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

impl ValueKind {
    #[inline]
    fn of(scalar: &Scalar<'_>) -> Self {
        match scalar {
            Scalar::None => Self::None,
            Scalar::Bool(_) => Self::Bool,
            Scalar::Int(_) => Self::Int,
            Scalar::Float(_) => Self::Float,
            Scalar::Str(_) => Self::Str,
            Scalar::Bytes(_) => Self::Bytes,
        }
    }
}

impl<'a> Value<'a> {
    /// Borrows a `Pretty` value. The `value!` macro takes any value that `f!` does.
    #[must_use]
    pub fn new<T: Pretty + ?Sized>(value: &'a T) -> Self {
        match value.__view(None) {
            View::Scalar(scalar) => Self::scalar(scalar),
            _ => Self::owned(OnlyPretty(value)),
        }
    }

    #[inline]
    pub(crate) fn scalar(scalar: Scalar<'a>) -> Self {
        Self(Held::Scalar(scalar))
    }

    pub(crate) fn borrowed(value: &'a dyn Pretty) -> Self {
        Self(Held::Borrowed(value, KeptContents::new()))
    }

    pub(crate) fn lent(value: &'a dyn Erased) -> Self {
        Self(Held::Lent(value, KeptContents::new()))
    }

    /// The scalar that it is in every respect, if it is one.
    #[inline]
    pub(crate) fn as_scalar(&self) -> Option<&Scalar<'a>> {
        if let Held::Scalar(scalar) = &self.0 { Some(scalar) } else { None }
    }

    pub(crate) fn owned(value: impl Erased + 'a) -> Self {
        Self(Held::Owned(Box::new(value), KeptContents::new()))
    }

    /// What sort of value this is.
    ///
    /// ```
    /// use fstr::{ValueKind, value};
    ///
    /// assert_eq!([value!(Some('a')).kind(), value!((1, 2)).kind()], [ValueKind::Str, ValueKind::Sequence]);
    /// ```
    #[inline]
    #[must_use]
    pub fn kind(&self) -> ValueKind {
        self.as_scalar().map_or_else(|| self.find_kind(), ValueKind::of)
    }

    fn find_kind(&self) -> ValueKind {
        match self.__view(None) {
            View::Scalar(scalar) | View::Json(scalar) => ValueKind::of(&scalar),
            View::Sequence | View::Bytes(_) => ValueKind::Sequence,
            View::Template(_) => ValueKind::Template,
            View::Marker(_) => ValueKind::Other,
            View::Nothing if self.items().is_some() => ValueKind::Sequence,
            _ if self.as_str().is_some() => ValueKind::Str,
            _ => self.read_scalar(|scalar| Some(ValueKind::of(&scalar))).unwrap_or_else(|| {
                if inspect::ask(self, |facts| facts.integer(16)).is_some() {
                    ValueKind::Int
                } else {
                    ValueKind::Other
                }
            }),
        }
    }

    /// The value, if it is a `bool`.
    #[must_use]
    pub fn as_bool(&self) -> Option<bool> {
        self.read_scalar(|scalar| if let Scalar::Bool(value) = scalar { Some(value) } else { None })
    }

    /// The value, if it is an integer that fits.
    ///
    /// ```
    /// use fstr::value;
    ///
    /// assert_eq!([value!(7_u8).as_i64(), value!(u64::MAX).as_i64(), value!(7.0).as_i64()], [Some(7), None, None]);
    /// ```
    #[must_use]
    pub fn as_i64(&self) -> Option<i64> {
        self.as_int()?.to()
    }

    /// The value, if it is an integer that fits.
    #[must_use]
    pub fn as_u64(&self) -> Option<u64> {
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
    ///
    /// ```
    /// assert_eq!([fstr::value!(0.5_f32).as_f64(), fstr::value!(1).as_f64()], [Some(0.5), None]);
    /// ```
    #[must_use]
    pub fn as_f64(&self) -> Option<f64> {
        self.read_scalar(|scalar| {
            if let Scalar::Float(value) = scalar { Some(value.to_f64()) } else { None }
        })
    }

    /// The value, if it is text.
    ///
    /// ```
    /// assert_eq!(fstr::value!(Some(String::from("figs"))).as_str(), Some("figs"));
    /// assert_eq!(fstr::value!(7).as_str(), None);
    /// ```
    #[must_use]
    pub fn as_str(&self) -> Option<&str> {
        if let Some(Scalar::Str(text)) = self.contents() { Some(text) } else { None }
    }

    /// The value, if it is text. A path keeps the bytes that [`Self::as_str`] replaces by U+FFFD.
    #[cfg(feature = "std")]
    #[must_use]
    pub fn as_os_str(&self) -> Option<&std::ffi::OsStr> {
        if let View::OsStr(text) = self.__view(None) {
            Some(text)
        } else {
            self.as_str().map(AsRef::as_ref)
        }
    }

    /// The value, if it is [`Bytes`](crate::Bytes) or a slice, array or vector of `u8`.
    ///
    /// ```
    /// assert_eq!(fstr::value!(vec![1_u8, 2]).as_bytes(), Some(&[1, 2][..]));
    /// ```
    #[must_use]
    pub fn as_bytes(&self) -> Option<&[u8]> {
        match (self.contents(), self.__view(None)) {
            (Some(Scalar::Bytes(bytes)), _) | (_, View::Bytes(bytes)) => Some(bytes),
            _ => None,
        }
    }

    /// The items, if the value is a list, tuple or set.
    ///
    /// ```
    /// let pair = fstr::value!(("figs", 3));
    /// let items = pair.items().unwrap();
    /// assert_eq!((items[0].as_str(), items[1].as_i64()), (Some("figs"), Some(3)));
    /// ```
    #[must_use]
    pub fn items(&self) -> Option<Vec<Value<'_>>> {
        let mut items = Vec::new();
        if self.each_item(&mut |item| items.push(Value(Held::Owned(item, KeptContents::new())))) {
            return Some(items);
        }
        match self.__view(Some(&mut |item| items.push(Value::borrowed(item)))) {
            View::Sequence => Some(items),
            View::Bytes(bytes) => Some(bytes.iter().map(|byte| Value::borrowed(byte)).collect()),
            _ => None,
        }
    }

    /// The value, if it is a `T` and `T` is a [marker](Pretty::marker).
    ///
    /// ```
    /// #[derive(fstr::Pretty)]
    /// #[pretty(marker)]
    /// struct Raw(&'static str);
    ///
    /// assert_eq!(fstr::value!(Raw("<hr>")).downcast_ref::<Raw>().unwrap().0, "<hr>");
    /// ```
    #[must_use]
    pub fn downcast_ref<T: Any>(&self) -> Option<&T> {
        if let View::Marker(marker) = self.__view(None) { marker.downcast_ref() } else { None }
    }

    fn erased(&self) -> Option<&dyn Erased> {
        match &self.0 {
            Held::Lent(value, _) => Some(*value),
            Held::Owned(value, _) => Some(&**value),
            Held::Scalar(_) | Held::Borrowed(..) => None,
        }
    }

    fn as_int(&self) -> Option<Int> {
        self.read_scalar(|scalar| if let Scalar::Int(value) = scalar { Some(value) } else { None })
    }

    fn contents(&self) -> Option<Scalar<'_>> {
        let kept = match &self.0 {
            Held::Scalar(scalar) => return Some(*scalar),
            Held::Borrowed(_, kept) | Held::Lent(_, kept) | Held::Owned(_, kept) => kept,
        };
        match self.__view(None) {
            View::Scalar(scalar) | View::Json(scalar) => return Some(scalar),
            #[cfg(feature = "std")]
            View::OsStr(text) => {
                _ = kept.set(Some(Box::new(Contents::Str(text.to_string_lossy().into()))))
            }
            _ => {}
        }
        let copy = |scalar: Scalar<'_>| match scalar {
            Scalar::Str(text) => Some(Box::new(Contents::Str(text.into()))),
            Scalar::Bytes(bytes) => Some(Box::new(Contents::Bytes(bytes.into()))),
            _ => None,
        };
        Some(match kept.get_or_init(|| self.read_scalar(copy)).as_deref()? {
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
        // A `join` of one item describes itself as that item, but its kind must not depend on the count.
        if self.as_scalar().is_none() && meaning::meaning_tag(self) == Some(MeaningTag::Joined) {
            return None;
        }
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
            (None, Held::Scalar(Scalar::Int(int))) if spec.is_empty() => {
                Scalar::Int(*int).write(out)
            }
            (None, Held::Scalar(scalar)) => return scalar.format(out, spec),
            _ => return self.write_any(out, conversion, spec),
        }
        out.status()
    }

    fn write_any(
        &self,
        out: &mut Output<'_>,
        conversion: Option<Conversion>,
        spec: &Spec<'_>,
    ) -> Result {
        match (&self.0, conversion) {
            (Held::Scalar(scalar), None) => scalar.format(out, spec),
            (Held::Scalar(scalar), Some(conversion)) => {
                let format = |out: &mut Output<'_>, spec: &Spec<'_>| scalar.format(out, spec);
                convert(out, conversion, spec, &format, &|shape| shape.scalar(*scalar))
            }
            (Held::Borrowed(value, _), _) => inspect::write_field(*value, out, conversion, spec),
            (Held::Lent(value, _), _) => value.write_field(out, conversion, spec),
            (Held::Owned(value, _), _) => value.write_field(out, conversion, spec),
        }
    }
}

impl Erased for Value<'_> {
    fn write_field(
        &self,
        out: &mut Output<'_>,
        conversion: Option<Conversion>,
        spec: &Spec<'_>,
    ) -> Result {
        self.write_any(out, conversion, spec)
    }

    fn each_piece(&self, each: PieceSink<'_>) -> Option<Result> {
        self.erased()?.each_piece(each)
    }

    fn each_item<'a>(&'a self, each: ItemSink<'a, '_>) -> bool {
        self.erased().is_some_and(|value| value.each_item(each))
    }
}

impl Format for Value<'_> {
    #[inline]
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        self.write_field(out, None, spec)
    }
}

builtin!(
    Any,
    [] Value<'_>,
    #[inline(always)]
    fn with_scalar<R>(&self, read: impl FnOnce(Scalar<'_>) -> R) -> Option<R> {
        self.as_scalar().map(|scalar| read(*scalar))
    }
);

impl Pretty for Value<'_> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        match &self.0 {
            Held::Scalar(scalar) => shape.scalar(*scalar),
            Held::Borrowed(value, _) => value.pretty(shape),
            Held::Lent(value, _) => value.pretty(shape),
            Held::Owned(value, _) => value.pretty(shape),
        }
    }

    fn __view<'a>(&'a self, parts: EachPart<'a, '_>) -> View<'a> {
        match &self.0 {
            Held::Scalar(scalar) => View::Scalar(*scalar),
            Held::Borrowed(value, _) => value.__view(parts),
            Held::Lent(value, _) => value.__view(parts),
            Held::Owned(value, _) => value.__view(parts),
        }
    }
}

impl fmt::Debug for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::protocol::repr::write_to(f, self)
    }
}
