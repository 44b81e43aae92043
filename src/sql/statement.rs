//! The text and the values of `fsqlite!` and `fpostgres!`, apart from the driver.
//!
//! The values of one call stay together in one box, as a tree of [`Slot`]s. Each slot has the function that hands its
//! value to the driver, as a `&dyn ToSql`.

use alloc::borrow::Cow;
use alloc::{boxed::Box, string::String, vec::Vec};
use core::marker::PhantomData;
use core::{iter, slice};

use fstr_grammar::sql::{self as grammar, Dialect};

use crate::__private::Bound;

/// What the macro has worked out about one call. Fields that name the same place share a slot.
pub struct CallText {
    /// The text, if each slot is one value and nothing comes before.
    pub text: &'static str,
    /// The text before each field, and that field's slot.
    pub fields: &'static [(&'static str, usize)],
    /// The text after the last.
    pub tail: &'static str,
    /// The slots, in the order in which the driver takes them.
    pub order: &'static [usize],
}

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

    /// The name that one of them holds.
    fn name(&self, slot: usize) -> Option<&str>;
}

/// The slot of a value or a name.
pub struct Slot<V, N, P: ?Sized>(pub Bound<V, N>, pub fn(&V) -> &P);

impl<V, N: AsRef<str>, P: ?Sized> Slots for Slot<V, N, P> {
    type Erased = P;

    #[inline]
    fn count(&self) -> usize {
        1
    }

    #[inline]
    fn are_values(&self) -> bool {
        matches!(self.0, Bound::Value(_))
    }

    #[inline]
    fn value(&self, _: usize, _: usize) -> (Option<&P>, usize) {
        if let Bound::Value(value) = &self.0 { (Some(self.1(value)), 1) } else { (None, 0) }
    }

    fn name(&self, _: usize) -> Option<&str> {
        if let Bound::Name(name) = &self.0 { Some(name.as_ref()) } else { None }
    }
}

/// The slot of a list in `IN (…)`.
pub struct ListSlot<V, P: ?Sized>(pub Vec<V>, pub fn(&V) -> &P);

impl<V, P: ?Sized> Slots for ListSlot<V, P> {
    type Erased = P;

    #[inline]
    fn count(&self) -> usize {
        1
    }

    #[inline]
    fn are_values(&self) -> bool {
        false
    }

    fn value(&self, _: usize, item: usize) -> (Option<&P>, usize) {
        (self.0.get(item).map(self.1), self.0.len())
    }

    fn name(&self, _: usize) -> Option<&str> {
        None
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

    fn name(&self, _: usize) -> Option<&str> {
        None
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

    fn name(&self, slot: usize) -> Option<&str> {
        match slot.checked_sub(self.0.count()) {
            None => self.0.name(slot),
            Some(slot) => self.1.name(slot),
        }
    }
}

/// The slots of a call with no fields.
#[must_use]
pub fn no_slots<P: ?Sized>() -> PhantomData<fn(&P)> {
    PhantomData
}

type Call<S> = (&'static [usize], Box<S>);

/// One call, and those that have appended to it. `S` is a `dyn Slots`.
pub(super) struct Statement<S: ?Sized> {
    text: Cow<'static, str>,
    first: Call<S>,
    later: Vec<Call<S>>,
    /// How many values there are.
    count: usize,
}

impl<S: Slots + ?Sized> Statement<S> {
    #[inline]
    pub(super) fn new(dialect: Dialect, plan: &'static CallText, slots: Box<S>) -> Self {
        let (text, count) = match slots.are_values() {
            true => (plan.text.into(), plan.order.len()),
            false => write(dialect, plan, &*slots, 0),
        };
        Self { text, first: (plan.order, slots), later: Vec::new(), count }
    }

    pub(super) fn append(&mut self, dialect: Dialect, plan: &'static CallText, slots: Box<S>) {
        let more;
        (more, self.count) = write(dialect, plan, &*slots, self.count);
        let gap = if grammar::would_merge(&self.text, &more) { " " } else { "" };
        self.text.to_mut().extend([gap, &more]);
        self.later.push((plan.order, slots));
    }

    #[inline]
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    #[inline]
    pub(super) fn parameters(&self) -> Parameters<'_, S> {
        Parameters { order: self.first.0, slots: &self.first.1, item: 0, later: self.later.iter() }
    }
}

/// The text of a call that follows `count` values, and their number after it.
fn write<S: Slots + ?Sized>(
    dialect: Dialect,
    plan: &CallText,
    slots: &S,
    mut count: usize,
) -> (Cow<'static, str>, usize) {
    let (mut text, mut numbers) = (String::with_capacity(plan.text.len()), Vec::new());
    for &(before, slot) in plan.fields {
        text.push_str(before);
        let (_, len) = slots.value(slot, 0);
        // Slots come in the order of their first fields.
        let is_new = slot == numbers.len();
        numbers.extend(is_new.then_some(count + 1));
        if is_new || dialect != Dialect::Postgres {
            count += len;
        }
        match slots.name(slot) {
            Some(name) => text.push_str(&quote(dialect, name)),
            None if dialect == Dialect::Postgres => text.push_str(&crate::f!("${numbers[slot]}")),
            None => text.extend(iter::once("?").chain(iter::repeat(", ?")).take(len)),
        }
    }
    ((text + plan.tail).into(), count)
}

/// `name` in quotes. What cannot be a name becomes a syntax error, with the reason beside it.
fn quote(dialect: Dialect, name: &str) -> String {
    grammar::quote(dialect, name).unwrap_or_else(refused)
}

fn refused(reason: &str) -> String {
    ["\\ /* ", reason, " */"].concat()
}

/// The same for the database that sqlx calls `database`.
#[must_use]
pub fn quote_for(database: &str, name: impl AsRef<str>) -> String {
    let name = name.as_ref();
    match database {
        "PostgreSQL" => quote(Dialect::Postgres, name),
        "SQLite" | "MySQL" => quote(Dialect::MySql, name),
        // If the server does not read backquotes, it must find nothing but a word between them.
        _ if name.chars().all(|c| c.is_alphanumeric() || c == '_') => quote(Dialect::MySql, name),
        _ => refused("how this database quotes a name is not known"),
    }
}

/// The values of a statement, in order.
pub struct Parameters<'q, S: ?Sized> {
    order: &'q [usize],
    slots: &'q S,
    item: usize,
    later: slice::Iter<'q, Call<S>>,
}

impl<'q, S: Slots + ?Sized> Iterator for Parameters<'q, S> {
    type Item = &'q S::Erased;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let Some((&slot, rest)) = self.order.split_first() else {
                let (order, slots) = self.later.next()?;
                (self.order, self.slots) = (order, slots);
                continue;
            };
            let (value, len) = self.slots.value(slot, self.item);
            self.item += 1;
            if self.item >= len {
                (self.order, self.item) = (rest, 0);
            }
            if value.is_some() {
                return value;
            }
        }
    }
}
