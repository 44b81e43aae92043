//! `Shape`, which passes a value's description on to a visitor.

use core::fmt;

use super::debug::DebugText;
use super::facts::Facts;
use super::pretty::{Pretty, View};
use super::scalars::write_scalars;
use super::trail::{Cuts, Trail, Visit};
use super::visitor::{Container, Label, Leaf, Next, Position, Visitor};
use crate::base::error::{Error, Result};
use crate::write::scalar::Scalar;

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

/// Calls `describe` with a shape that leads to `visitor`.
#[inline]
pub(crate) fn visit(
    visitor: &mut dyn Visitor,
    describe: impl FnOnce(&mut Shape<'_>) -> Result,
) -> Result {
    let cuts = Cuts::default();
    let trail = Trail::new(&cuts, visitor.takes_scalars());
    let mut shape = Shape::new(visitor, trail);
    let mut result = describe(&mut shape);
    shape.end(&mut result);
    result
}

impl Shape<'_> {
    /// Describes the value as a fixed text, shown without quotes and never wrapped.
    ///
    /// ```
    /// # struct Value;
    /// # impl fstr::Pretty for Value {
    /// fn pretty(&self, shape: &mut fstr::Shape<'_>) -> fstr::Result {
    ///     shape.text(format_args!("#{:06x}", 0xff8800))
    /// }
    /// # }
    /// assert_eq!(fstr::repr(&Value), "#ff8800");
    /// ```
    ///
    /// # Errors
    ///
    /// If the text cannot be written.
    pub fn text(&mut self, text: impl fmt::Display) -> Result {
        self.leaf(Leaf::Text(&text))
    }
}

// Each level of a deep value holds the frames of `part`, `indirect` and `shared`, which a debug build
// does not trim. So whatever they need only on the way down or up is done in another function.
impl<'a> Shape<'a> {
    #[inline]
    fn new(visitor: &'a mut dyn Visitor, trail: Trail<'a>) -> Self {
        Self { visitor, trail, open: None, count: 0, wanted: None, error: None }
    }

    /// Closes what a description has left open.
    #[inline]
    fn end(&mut self, result: &mut Result) {
        if !self.is_idle()
            && let closed = self.close()
            && result.is_ok()
        {
            *result = closed;
        }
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

    /// Describes the value by its `Debug`.
    pub(crate) fn debug(&mut self, value: &dyn fmt::Debug) -> Result {
        self.leaf(Leaf::Debug(DebugText { value, stack: self.trail.stack }))
    }

    /// Gives the visitor the value's facts, and then calls `describe`, unless the facts were all that the visitor
    /// needed.
    #[inline]
    pub(crate) fn with_facts(
        &mut self,
        facts: &dyn Facts,
        describe: impl FnOnce(&mut Self) -> Result,
    ) -> Result {
        if self.is_answered_by(facts) { Ok(()) } else { describe(self) }
    }

    /// The first half of [`Self::with_facts`], for a recursive caller that cannot afford the closure's stack frame.
    #[inline]
    pub(crate) fn is_answered_by(&mut self, facts: &dyn Facts) -> bool {
        self.visitor.ask(facts)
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

    /// Says that the items of the open dict or set come in the order of their values.
    pub(crate) fn keep_order(&mut self) {
        if self.open.is_some() {
            self.visitor.keep_order();
        }
    }

    /// Whether the open dict should give its entries in the order of their keys, which are texts. The visitor then need
    /// not keep the whole dict in order to sort it.
    #[cfg(feature = "serde_json")]
    pub(crate) fn wants_texts_sorted(&mut self) -> bool {
        let is_wanted = self.open.is_some() && self.visitor.sorts_texts();
        if is_wanted {
            self.visitor.keep_order();
        }
        is_wanted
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

    /// Writes the scalars at the start of `items` in one loop, if the visitor allows that. Returns the first item that
    /// is no scalar, which has been taken from `items`.
    #[inline]
    pub(crate) fn leading_scalars<T: Pretty>(
        &mut self,
        items: &mut impl core::iter::FusedIterator<Item = T>,
    ) -> Option<T> {
        let container = self.open.filter(|_| self.wants_more())?;
        let (position, mut found) =
            (Position { container, index: self.count, label: &Label::Item }, (0, None));
        self.visitor
            .write_items(position, &mut |out, first| found = write_scalars(out, first, items));
        self.count += found.0;
        found.1
    }

    /// [`Self::part`] for a value whose type is known.
    #[inline(always)]
    pub(crate) fn part_of<T: Pretty + ?Sized>(&mut self, label: &Label<'_>, value: &T) {
        if !self.part_if_scalar(label, value) {
            self.part(label, &value);
        }
    }

    /// Visits a part in one call, if it is a scalar and the visitor takes those. Returns whether it did.
    #[inline]
    pub(crate) fn part_if_scalar<T: Pretty + ?Sized>(
        &mut self,
        label: &Label<'_>,
        value: &T,
    ) -> bool {
        let Some(View::Scalar(scalar) | View::Json(scalar)) =
            self.trail.takes_scalars.then(|| value.__view(None))
        else {
            return false;
        };
        if let Some(position) = self.next_position(label) {
            match self.visitor.scalar_part(position, scalar) {
                Ok(Next::Stop) => self.wanted = None,
                Ok(_) => {}
                Err(error) => self.record(&mut Err(error)),
            }
        }
        true
    }

    /// Counts a part, if any more are wanted.
    #[inline]
    fn next_position<'l>(&mut self, label: &'l Label<'l>) -> Option<Position<'l>> {
        let (container, _) = self.open.zip(self.wanted)?;
        let position = Position { container, index: self.count, label };
        self.count += usize::from(!matches!(label, Label::Key | Label::Defaulted(_)));
        Some(position)
    }

    pub(crate) fn part(&mut self, label: &Label<'_>, value: &dyn Pretty) {
        if self.announce(label, value) {
            let mut result;
            {
                let mut inner = self.below();
                result = value.pretty(&mut inner);
                inner.end(&mut result);
            }
            self.record(&mut result);
        }
    }

    /// Shows the visitor that a part comes, and returns whether the visitor wants its description.
    #[inline]
    fn announce(&mut self, label: &Label<'_>, value: &dyn Pretty) -> bool {
        let Some(position) = self.next_position(label) else { return false };
        let next = self.visitor.part(position, value);
        if next == Next::Stop {
            self.wanted = None;
        }
        next == Next::Describe
    }

    #[inline]
    fn below(&mut self) -> Shape<'_> {
        Shape::new(self.visitor, self.trail.deeper())
    }

    #[inline]
    fn record(&mut self, result: &mut Result) {
        if let Err(error) = core::mem::replace(result, Ok(())) {
            (self.error, self.wanted) = (Some(error), None);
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
    pub(crate) fn indirect(&mut self, describe: &dyn Fn(&mut Shape<'_>) -> Result) -> Result {
        let (hops, stack, mut result) = (self.trail.hops, self.trail.stack, Ok(()));
        if self.hop(&mut result) {
            result = describe(self);
            self.end(&mut result);
        }
        (self.trail.hops, self.trail.stack) = (hops, stack);
        result
    }

    /// Counts one pointer, and returns whether the description goes on. If not, `result` is how the description has
    /// ended.
    fn hop(&mut self, result: &mut Result) -> bool {
        self.end(result);
        self.trail.hops += 1;
        let is_cut = result.is_ok() && self.trail.cut();
        if is_cut {
            *result = self.text("...");
        }
        !is_cut && result.is_ok()
    }

    /// Describes a value behind an `Rc` or a cell, through which it may contain itself. `type_name` is that of the
    /// pointer or cell.
    pub(crate) fn shared(
        &mut self,
        type_name: &'static str,
        address: *const (),
        describe: &dyn Fn(&mut Shape<'_>) -> Result,
    ) -> Result {
        let (visit, mut result) = (self.trail.visit(type_name, address), Ok(()));
        if let Some(inner) = &mut self.through(&visit, &mut result) {
            result = describe(inner);
            inner.end(&mut result);
        }
        result
    }

    /// The shape for the value behind a shared pointer. It is `None` for a cycle or at the limit, and `result` is then
    /// how the description has ended.
    fn through<'s>(&'s mut self, visit: &'s Visit<'s>, result: &mut Result) -> Option<Shape<'s>> {
        if visit.is_repeated() {
            *result = self.text(visit);
            return None;
        }
        self.end(result);
        let mut inner = Shape::new(self.visitor, self.trail.through(visit));
        inner.hop(result).then_some(inner)
    }
}

impl fmt::Debug for Shape<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shape").finish_non_exhaustive()
    }
}
