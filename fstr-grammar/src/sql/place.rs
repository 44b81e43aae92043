//! The places in a statement where a field is not simply one value.

use core::ops::Range;

use super::Dialect;
use super::token::{COMMENT, WHITE_SPACE, is_word, tokens};

/// The keyword that `text` ends in, if it is one that takes a list.
pub fn list_keyword(text: &str) -> Option<&'static str> {
    let text = text.trim_end();
    let word = &text[text.trim_end_matches(is_word).len()..];
    ["IN", "ANY", "ALL", "SOME"].into_iter().find(|keyword| word.eq_ignore_ascii_case(keyword))
}

/// The keyword in whose parentheses a field between these texts stands alone, if it is one that takes a list.
pub fn alone_in(before: &str, after: &str) -> Option<&'static str> {
    let keyword = list_keyword(before.trim_end().strip_suffix('(')?)?;
    let after = after.trim_start();
    (after.starts_with(')') || keyword != "IN" && after.starts_with("::")).then_some(keyword)
}

/// Whether only one value can stand between these texts in PostgreSQL: after an operator, or before a cast.
pub fn is_operand(before: &str, after: &str) -> bool {
    let code = tokens(Dialect::Postgres, before)
        .filter(|(name, _)| ![COMMENT, WHITE_SPACE].contains(name));
    after.trim_start().starts_with("::")
        || code
            .last()
            .is_some_and(|(_, token)| token.starts_with(|c| "+-*/<>=~!@#%^&|?".contains(c)))
}

/// A clause that lists expressions to compare rows by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Clause {
    Order,
    Group,
    Partition,
}

/// Finds each field that is a whole term of a [`Clause`]. A bound value there is the same for all rows, so `ORDER BY ?`
/// sorts nothing. The statement may come in several texts.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Terms {
    /// The current clause, and how many brackets are open in it.
    clause: Option<(Clause, u8)>,
    /// The clause that a `BY` would start.
    announced: Option<Clause>,
    starts_term: bool,
    /// The field that the current term has consisted of so far.
    lone_field: Option<usize>,
}

/// What comes after the last term of a clause.
const AFTER_CLAUSE: &str = "; EXCEPT FETCH FOR GROUPS HAVING INTERSECT INTO LIMIT LOCK OFFSET ON ORDER RANGE RETURNING ROWS SEPARATOR UNION WINDOW WITH";
/// What else comes after the expression of a term.
const AFTER_TERM: &str = ", ) ASC COLLATE DESC NULLS USING";
/// With more brackets open than this, the clause is forgotten. So a loop that opens one comes to a stable state.
const MAX_DEPTH: u8 = 8;

impl Terms {
    /// Takes a text, in which `fields` have these numbers and ranges. `found` is told of each whole term.
    pub fn read(
        &mut self,
        dialect: Dialect,
        text: &str,
        fields: impl Iterator<Item = (usize, Range<usize>)>,
        found: &mut dyn FnMut(usize, Clause),
    ) {
        let mut at = 0;
        for (number, range) in fields {
            self.code(dialect, &text[at..range.start], found);
            // A query that follows may hold the direction.
            self.finish(found);
            self.lone_field = core::mem::take(&mut self.starts_term).then_some(number);
            (self.announced, at) = (None, range.end);
        }
        self.code(dialect, &text[at..], found);
    }

    /// Ends the current term, as the end of the statement does.
    pub fn finish(&mut self, found: &mut dyn FnMut(usize, Clause)) {
        if let Some((field, (clause, _))) = self.lone_field.take().zip(self.clause) {
            found(field, clause);
        }
    }

    fn code(&mut self, dialect: Dialect, text: &str, found: &mut dyn FnMut(usize, Clause)) {
        for (_, token) in
            tokens(dialect, text).filter(|(name, _)| ![COMMENT, WHITE_SPACE].contains(name))
        {
            let is_among =
                |words: &str| words.split(' ').any(|word| word.eq_ignore_ascii_case(token));
            let ends_clause = self.clause.is_some() && is_among(AFTER_CLAUSE);
            if ends_clause || self.lone_field.is_some() && is_among(AFTER_TERM) {
                self.finish(found);
            }
            let started = self.announced.filter(|_| is_among("BY"));
            self.clause = match (self.clause, token) {
                _ if started.is_some() => started.map(|clause| (clause, 0)),
                (Some((_, 0)), _) if ends_clause => None,
                (Some((clause, depth)), "(" | "[") => {
                    (depth < MAX_DEPTH).then_some((clause, depth + 1))
                }
                (Some((clause, depth)), ")" | "]") => {
                    depth.checked_sub(1).map(|depth| (clause, depth))
                }
                (clause, _) => clause,
            };
            self.starts_term =
                started.is_some() || token == "," && matches!(self.clause, Some((_, 0)));
            let clauses = [
                ("ORDER", Clause::Order),
                ("GROUP", Clause::Group),
                ("PARTITION", Clause::Partition),
            ];
            self.announced = clauses
                .into_iter()
                .find(|(word, _)| word.eq_ignore_ascii_case(token))
                .map(|(_, clause)| clause);
            self.lone_field = None;
        }
    }
}
