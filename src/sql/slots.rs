//! The values of one call of `fsqlite!` or `fpostgres!`.
//!
//! They stay together in one box, as a tree of [`Slot`]s. Each slot has the function that hands its values to the
//! driver, as a `&dyn ToSql`.

use core::marker::PhantomData;

use crate::__private::{Held, Spelling};

/// The slots of one call.
pub trait Slots {
    /// The driver's `dyn ToSql`.
    type Erased: ?Sized;

    /// How many there are.
    fn count(&self) -> usize;

    /// Whether each is one value.
    fn are_values(&self) -> bool;

    /// The value with the index `item` in one of them, and how many that has.
    fn value(&self, slot: usize, item: usize) -> (Option<&Self::Erased>, usize);

    /// What stands for one of them in the text.
    fn spelling(&self, slot: usize) -> Spelling<'_>;
}

/// The slot of one field.
pub struct Slot<H: Held, P: ?Sized>(pub H, pub fn(&H::Value) -> &P);

impl<H: Held, P: ?Sized> Slots for Slot<H, P> {
    type Erased = P;

    #[inline]
    fn count(&self) -> usize {
        1
    }

    #[inline]
    fn are_values(&self) -> bool {
        matches!(self.0.spelling(), Spelling::Values(1))
    }

    #[inline]
    fn value(&self, _: usize, item: usize) -> (Option<&P>, usize) {
        (self.0.value(item).map(self.1), self.0.spelling().count())
    }

    fn spelling(&self, _: usize) -> Spelling<'_> {
        self.0.spelling()
    }
}

/// No slot.
impl<P: ?Sized> Slots for PhantomData<fn(&P)> {
    type Erased = P;

    fn count(&self) -> usize {
        0
    }

    fn are_values(&self) -> bool {
        true
    }

    fn value(&self, _: usize, _: usize) -> (Option<&P>, usize) {
        (None, 0)
    }

    fn spelling(&self, _: usize) -> Spelling<'_> {
        Spelling::Values(0)
    }
}

impl<A: Slots, B: Slots<Erased = A::Erased>> Slots for (A, B) {
    type Erased = A::Erased;

    #[inline]
    fn count(&self) -> usize {
        self.0.count() + self.1.count()
    }

    #[inline]
    fn are_values(&self) -> bool {
        self.0.are_values() && self.1.are_values()
    }

    #[inline]
    fn value(&self, slot: usize, item: usize) -> (Option<&A::Erased>, usize) {
        match slot.checked_sub(self.0.count()) {
            None => self.0.value(slot, item),
            Some(slot) => self.1.value(slot, item),
        }
    }

    fn spelling(&self, slot: usize) -> Spelling<'_> {
        match slot.checked_sub(self.0.count()) {
            None => self.0.spelling(slot),
            Some(slot) => self.1.spelling(slot),
        }
    }
}

/// The slots of a call with no fields.
#[must_use]
pub fn no_slots<P: ?Sized>() -> PhantomData<fn(&P)> {
    PhantomData
}
