//! Where a field stands in SQL.

mod check;
mod place;
mod text;
mod token;

pub use check::{Fault, check, check_literal, dialect_of};
pub use place::{Clause, Terms, alone_in, is_operand, list_keyword};
pub use text::{ends_in_comment, quote, renumbered, without_comments, would_merge};

/// The database that reads a text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Sqlite,
    Postgres,
    MySql,
}

impl Dialect {
    pub const ALL: [Self; 3] = [Self::Postgres, Self::MySql, Self::Sqlite];
}
