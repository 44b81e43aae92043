//! The text and the values of `fsqlite!` and `fpostgres!`, apart from the driver.

use alloc::borrow::Cow;
use alloc::{boxed::Box, string::String, vec::Vec};
use core::{iter, slice};

use fstr_grammar::sql::{self as grammar, Dialect};

use super::slots::Slots;
use crate::__private::Spelling;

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

/// The values of one call.
struct Call<S: ?Sized> {
    order: &'static [usize],
    slots: Box<S>,
    /// How many values the calls before it have.
    earlier: usize,
}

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
        let (mut text, mut count) = (Cow::Borrowed(plan.text), plan.order.len());
        if !slots.are_values() {
            text = String::with_capacity(plan.text.len()).into();
            count = write(text.to_mut(), dialect, plan, &*slots, 0);
        }
        Self {
            text,
            first: Call { order: plan.order, slots, earlier: 0 },
            later: Vec::new(),
            count,
        }
    }

    pub(super) fn append(&mut self, dialect: Dialect, plan: &'static CallText, slots: Box<S>) {
        let earlier = self.count;
        self.count = write(self.text.to_mut(), dialect, plan, &*slots, earlier);
        if self.count > earlier {
            self.later.push(Call { order: plan.order, slots, earlier });
        }
    }

    #[inline]
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub(super) fn parameters(&self) -> Parameters<'_, S> {
        Parameters {
            order: self.first.order,
            slots: &self.first.slots,
            item: 0,
            later: self.later.iter(),
        }
    }

    /// The value with this index, for a query into which this one is spliced.
    pub(super) fn value(&self, index: usize) -> Option<&S::Erased> {
        let started = &self.later[..self.later.partition_point(|call| call.earlier <= index)];
        let Call { order, slots, earlier } = started.last().unwrap_or(&self.first);
        let mut item = index - earlier;
        for &slot in *order {
            match item.checked_sub(slots.spelling(slot).count()) {
                Some(rest) => item = rest,
                None => return slots.value(slot, item).0,
            }
        }
        None
    }
}

/// Appends the text of a call that follows `count` values, and returns their number after it.
fn write<S: Slots + ?Sized>(
    text: &mut String,
    dialect: Dialect,
    plan: &CallText,
    slots: &S,
    mut count: usize,
) -> usize {
    // For each slot of PostgreSQL, how many values come before it. Slots come in the order of their first fields.
    let mut starts = Vec::new();
    // The macro has seen to the gaps within the call, but not to those at its start or around another query.
    let mut may_merge = true;
    for &(before, slot) in plan.fields {
        push(text, before, may_merge);
        may_merge &= before.is_empty();
        let spelling = slots.spelling(slot);
        let earlier = starts.get(slot).copied().unwrap_or(count);
        if slot >= starts.len() {
            starts.extend((dialect == Dialect::Postgres).then_some(count));
            count += spelling.count();
        }
        match (spelling, dialect) {
            (Spelling::Name(name), _) => push(text, &quote(dialect, name), may_merge),
            (Spelling::Query(query, 1..), Dialect::Postgres) if earlier > 0 => {
                push(text, &grammar::renumbered(query, earlier), true);
            }
            (Spelling::Query(query, _), _) => push(text, query, true),
            (Spelling::Values(_), Dialect::Postgres) => {
                push(text, &crate::f!("${earlier + 1}"), may_merge)
            }
            (Spelling::Values(0), _) => {}
            (Spelling::Values(len), _) => {
                push(text, "?", may_merge);
                text.extend(iter::repeat_n(", ?", len - 1));
            }
        }
        may_merge = matches!(spelling, Spelling::Query(..));
    }
    push(text, plan.tail, may_merge);
    count
}

fn push(text: &mut String, more: &str, may_merge: bool) {
    text.extend([if may_merge { gap(text, more) } else { "" }, more]);
}

/// What has to stand between two texts, so that no token reaches from one into the other.
#[must_use]
pub fn gap(before: &(impl AsRef<str> + ?Sized), after: &str) -> &'static str {
    if grammar::would_merge(before.as_ref(), after) { " " } else { "" }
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
                let Call { order, slots, .. } = self.later.next()?;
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
