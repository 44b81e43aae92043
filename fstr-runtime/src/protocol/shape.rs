//! The pretty-printing protocol of PEP 813.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::any::Any;
use core::fmt;
use core::iter::Peekable;

use super::trail::{Origin, Trail};
use super::visitor::{Container, Label, Leaf, Place};
#[cfg(feature = "alloc")]
use crate::base::conversion::Conversion;
use crate::base::error::{Error, Result};
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::write::scalar::Scalar;

/// Python's `__pprint__`: a value describes its parts, and fstr lays them out, on one line for `!r`
/// and wrapped to the width for `!p`. Most types derive it.
///
/// ```
/// use fstr::{Pretty, Shape, f};
///
/// struct Bass {
///     strings: u8,
///     active: bool,
/// }
///
/// impl Pretty for Bass {
///     fn pretty(&self, shape: &mut Shape<'_>) -> fstr::Result {
///         let mut bass = shape.object("Bass");
///         bass.positional(&self.strings).keyword_default("active", &self.active, &false).finish()
///     }
/// }
///
/// let basses = [Bass { strings: 4, active: false }, Bass { strings: 5, active: true }];
/// assert_eq!(f!("{basses!p}"), "[Bass(4), Bass(5, active=True)]");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `fstr::Pretty`",
    note = "add `#[derive(fstr::Pretty)]` to the type, or pass `ViaDebug(&value)` or `ViaDisplay(&value)`"
)]
pub trait Pretty {
    /// Describes the value: as an object, a container or a text, or by handing `shape` on to
    /// another value.
    ///
    /// # Errors
    ///
    /// Whatever the shape's methods return, or an [`Error`] of your own.
    fn pretty(&self, shape: &mut Shape<'_>) -> Result;

    /// Return `Some(self)` to let a template's consumer or a format hook recognise the type with
    /// `Value::downcast_ref`. `#[pretty(marker)]` does that.
    fn marker(&self) -> Option<&dyn Any> {
        None
    }

    /// The scalar that is the whole description, if it can be lent. The fast paths start here.
    #[doc(hidden)]
    #[inline(always)]
    fn __scalar(&self) -> Option<Scalar<'_>> {
        None
    }

    #[doc(hidden)]
    #[cfg(feature = "alloc")]
    fn __view(&self) -> View<'_> {
        self.marker().map_or(View::Opaque, View::Marker)
    }

    /// Tells a slice of `u8` from any other, as `Hash::hash_slice` does.
    #[doc(hidden)]
    fn __as_bytes(_: &[Self]) -> Option<&[u8]>
    where
        Self: Sized,
    {
        None
    }
}

/// What a value lends for as long as it lives. A description's parts last only for one call.
#[cfg(feature = "alloc")]
pub enum View<'a> {
    Opaque,
    Marker(&'a dyn Any),
    Sequence(Vec<&'a dyn Pretty>),
    ByteSequence(&'a [u8]),
    /// A template's strings, and the fields between them.
    Template(Vec<&'a str>, Vec<FieldView<'a>>),
}

/// One field of a [`View::Template`].
#[cfg(feature = "alloc")]
pub struct FieldView<'a> {
    pub(crate) value: &'a dyn Pretty,
    pub(crate) expression: &'static str,
    pub(crate) conversion: Option<Conversion>,
    pub(crate) spec: &'a str,
}

/// How a value formats itself under a spec, or as `!s` for `None`.
pub(crate) type Formatter<'a> = &'a dyn Fn(&mut Output<'_>, Option<&Spec<'_>>) -> Result;

/// What a visitor wants of the part it has been shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Next {
    Describe,
    Skip,
    /// Skip this part and the rest of its container.
    #[cfg(feature = "alloc")]
    Stop,
}

/// Hears a description. Each `open` is matched by a `close`, unless an error comes first.
pub(crate) trait Visitor {
    fn leaf(&mut self, leaf: Leaf<'_>) -> Result;

    /// Returns the index of the first item that is of interest, if any is.
    fn open(&mut self, container: Container, name: &str) -> Option<usize>;

    fn part(&mut self, _place: Place<'_>, _value: &dyn Pretty) -> Next {
        Next::Skip
    }

    fn close(&mut self, _container: Container, _count: usize) -> Result {
        Ok(())
    }

    /// A visitor that came to format the value uses `formatter`, and needs no description.
    fn offer(&mut self, _formatter: Formatter<'_>) -> Option<Result> {
        None
    }

    /// Writes the next items of a list, tuple or set without hearing each, if that is all that it
    /// would do with them. `write` gets the output and the text to put before the first.
    fn write_items(
        &mut self,
        _place: Place<'_>,
        _write: &mut dyn FnMut(&mut Output<'_>, &'static str),
    ) {
    }

    /// The only key of interest, for a map that can find it without a scan.
    #[cfg(feature = "serde_json")]
    fn wanted_key(&self) -> Option<&str> {
        None
    }
}

/// What a [`Pretty`] value describes itself to.
pub struct Shape<'a> {
    visitor: &'a mut dyn Visitor,
    trail: Trail<'a>,
    open: Option<Container>,
    /// Items shown in the open container.
    count: usize,
    /// The index of the first item that the visitor still wants.
    wanted: Option<usize>,
    error: Option<Error>,
}

/// Tells `visitor` what `describe` says.
#[inline]
pub(crate) fn visit(
    visitor: &mut dyn Visitor,
    describe: impl FnOnce(&mut Shape<'_>) -> Result,
) -> Result {
    Shape::run(visitor, Trail::new(&Origin::here()), describe)
}

impl Shape<'_> {
    /// Describes the value as a fixed text, shown without quotes and never wrapped.
    ///
    /// # Errors
    ///
    /// If the text cannot be written.
    pub fn text(&mut self, text: impl fmt::Display) -> Result {
        self.leaf(Leaf::Text(&text))
    }

    /// Runs `describe` on a new shape, and closes what it has left open.
    #[inline]
    fn run<'a>(
        visitor: &'a mut dyn Visitor,
        trail: Trail<'a>,
        describe: impl FnOnce(&mut Shape<'_>) -> Result,
    ) -> Result {
        let mut shape = Shape { visitor, trail, open: None, count: 0, wanted: None, error: None };
        let result = describe(&mut shape);
        if shape.is_idle() { result } else { result.and(shape.close()) }
    }

    #[inline]
    fn is_idle(&self) -> bool {
        self.open.is_none() && self.error.is_none()
    }

    #[inline]
    pub(crate) fn leaf(&mut self, leaf: Leaf<'_>) -> Result {
        if !self.is_idle() {
            self.close()?;
        }
        self.visitor.leaf(leaf)
    }

    #[inline]
    pub(crate) fn scalar(&mut self, scalar: Scalar<'_>) -> Result {
        self.leaf(Leaf::Scalar(scalar))
    }

    /// Offers the value's own way to take a spec, and describes it if that is not wanted.
    pub(crate) fn offer(
        &mut self,
        formatter: Formatter<'_>,
        describe: impl FnOnce(&mut Self) -> Result,
    ) -> Result {
        self.visitor.offer(formatter).unwrap_or_else(|| describe(self))
    }

    #[cfg(feature = "serde_json")]
    pub(crate) fn wanted_key(&self) -> Option<&str> {
        self.visitor.wanted_key()
    }

    pub(crate) fn open(&mut self, container: Container, name: &str) {
        if !self.is_idle() {
            self.error = self.close().err();
        }
        if self.error.is_some() {
            return;
        }
        if self.trail.cut() {
            self.error = self.text("...").err();
        } else {
            (self.open, self.count) = (Some(container), 0);
            self.wanted = self.visitor.open(container, name);
        }
    }

    /// Counts the items that the visitor does not want as shown, and returns how many they are.
    #[inline]
    pub(crate) fn skip_unwanted(&mut self) -> usize {
        let unwanted = self.wanted.map_or(0, |first| first.saturating_sub(self.count));
        self.count += unwanted;
        unwanted
    }

    #[inline]
    pub(crate) fn wants_more(&self) -> bool {
        self.wanted.is_some()
    }

    /// Takes the leading scalars of `items` in one loop that knows their type, if the visitor lets it.
    #[inline]
    pub(crate) fn leading_scalars<I: Iterator<Item: Pretty>>(&mut self, items: &mut Peekable<I>) {
        let Some(container) = self.open.filter(|_| self.wants_more()) else { return };
        let (place, count) =
            (Place { container, index: self.count, label: Label::Item }, &mut self.count);
        self.visitor.write_items(place, &mut |out, first| {
            let start = *count;
            while let Some(scalar) =
                items.peek().and_then(Pretty::__scalar).filter(|_| !out.has_failed())
            {
                if *count == start {
                    out.push_str(first)
                } else {
                    out.push_literal(", ")
                }
                scalar.write_repr(out);
                *count += 1;
                items.next();
            }
        });
    }

    pub(crate) fn part(&mut self, label: Label<'_>, value: &dyn Pretty) {
        let (Some(container), Some(_)) = (self.open, self.wanted) else { return };
        let place = Place { container, index: self.count, label };
        self.count += usize::from(!matches!(label, Label::Key | Label::Defaulted(_)));
        match self.visitor.part(place, value) {
            Next::Describe => {
                let trail = self.trail.deeper();
                if let Err(error) = Shape::run(self.visitor, trail, |shape| value.pretty(shape)) {
                    (self.error, self.wanted) = (Some(error), None);
                }
            }
            Next::Skip => {}
            #[cfg(feature = "alloc")]
            Next::Stop => self.wanted = None,
        }
    }

    pub(crate) fn close(&mut self) -> Result {
        self.wanted = None;
        match (self.open.take(), self.error.take()) {
            (_, Some(error)) => Err(error),
            (Some(container), None) => self.visitor.close(container, self.count),
            (None, None) => Ok(()),
        }
    }

    /// Describes a value behind a pointer or a wrapper, of which there may be a long chain.
    pub(crate) fn indirect(&mut self, value: &dyn Pretty) -> Result {
        self.follow(self.trail.hop(), &mut |shape| value.pretty(shape))
    }

    /// Describes a value that may contain a way back to itself, reached through the named type.
    pub(crate) fn shared<T: ?Sized>(
        &mut self,
        type_name: &'static str,
        shared: &T,
        describe: &mut dyn FnMut(&mut Shape<'_>) -> Result,
    ) -> Result {
        match self.trail.visit(type_name, core::ptr::from_ref(shared).cast()) {
            Ok(visit) => self.follow(self.trail.through(&visit), describe),
            Err(earlier) => self.text(earlier),
        }
    }

    fn follow(
        &mut self,
        trail: Trail<'_>,
        describe: &mut dyn FnMut(&mut Shape<'_>) -> Result,
    ) -> Result {
        self.close()?;
        if trail.cut() { self.text("...") } else { Shape::run(self.visitor, trail, describe) }
    }
}

impl fmt::Debug for Shape<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shape").finish_non_exhaustive()
    }
}
