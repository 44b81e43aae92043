//! What `fpostgres!` gives.

use alloc::{boxed::Box, vec::Vec};
use core::{fmt, mem};
use std::sync::OnceLock;

use fstr_grammar::sql::Dialect;
use postgres_types::ToSql;

use super::slots::{Slots, no_slots};
use super::statement::{CallText, Statement};
use crate::__private::{NamesAColumn, Subquery};

type Erased<'a> = dyn ToSql + Sync + 'a;
type Owner<'a> = Statement<dyn Slots<Erased = Erased<'a>> + Send + Sync + 'a>;
type References<'q> = OnceLock<Vec<&'q Erased<'q>>>;

self_cell::self_cell! {
    /// The driver takes a slice of references, which have to be kept beside the values.
    struct Cell<'a> {
        owner: Owner<'a>,
        #[not_covariant]
        dependent: References,
    }
}

/// A statement and its values, from [`fpostgres!`](super::fpostgres). It borrows for `'a`, and is `Send` and `Sync`.
#[must_use = "a query does nothing until it is given to a client"]
pub struct PostgresQuery<'a>(Cell<'a>);

impl<'a> PostgresQuery<'a> {
    /// The statement, with `$1`, `$2` and so on.
    #[must_use]
    pub fn text(&self) -> &str {
        self.0.borrow_owner().text()
    }

    /// The values, as `query` and `execute` take them.
    #[must_use]
    pub fn parameters(&self) -> &[&(dyn ToSql + Sync)] {
        self.0.with_dependent(|owner, references| {
            references
                .get_or_init(|| owner.parameters().map(|value| value as _).collect())
                .as_slice()
        })
    }

    fn holding(owner: Owner<'a>) -> Self {
        Self(Cell::new(owner, |_| OnceLock::new()))
    }

    #[doc(hidden)]
    pub fn __new(
        plan: &'static CallText,
        slots: impl Slots<Erased = Erased<'a>> + Send + Sync + 'a,
    ) -> Self {
        Self::holding(Statement::new(Dialect::Postgres, plan, Box::new(slots)))
    }

    #[doc(hidden)]
    pub fn fpostgres_appends_only_to_its_own_query(
        &mut self,
        plan: &'static CallText,
        slots: impl Slots<Erased = Erased<'a>> + Send + Sync + 'a,
    ) {
        let empty =
            Self::__new(&CallText { text: "", fields: &[], tail: "", order: &[] }, no_slots());
        let mut owner = mem::replace(self, empty).0.into_owner();
        owner.append(Dialect::Postgres, plan, Box::new(slots));
        *self = Self::holding(owner);
    }
}

#[doc(hidden)]
impl<'a> Subquery for PostgresQuery<'a> {
    type Value = Erased<'a>;

    fn statement(&self) -> Option<(&str, usize)> {
        Some((self.text(), self.0.borrow_owner().count()))
    }

    fn value(&self, index: usize) -> Option<&Erased<'a>> {
        self.0.borrow_owner().value(index)
    }
}

#[doc(hidden)]
impl NamesAColumn for PostgresQuery<'_> {}

/// Shows the text, and no value.
impl fmt::Debug for PostgresQuery<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PostgresQuery").field("text", &self.text()).finish_non_exhaustive()
    }
}

/// What `fpostgres!` takes.
#[diagnostic::on_unimplemented(
    message = "{Name}: postgres cannot bind a `{Self}`",
    label = "it needs `ToSql`, `Send` and `Sync`",
    note = "for a `usize` or a `u64` write `{{x as i64}}`; for another type, turn on the driver's feature for it, such as `with-uuid-1`, or implement `ToSql`"
)]
pub trait BindableInPostgres<Name> {
    /// The function that gives a value as the driver takes it. `Name` says which field an error is about.
    fn eraser<'a>(_: Name) -> fn(&Self) -> &Erased<'a>
    where
        Self: 'a;
}

#[diagnostic::do_not_recommend]
impl<T: ToSql + Send + Sync, Name> BindableInPostgres<Name> for T {
    fn eraser<'a>(_: Name) -> fn(&Self) -> &Erased<'a>
    where
        Self: 'a,
    {
        |value| value
    }
}

/// A value of a query that is spliced in.
#[diagnostic::do_not_recommend]
impl<Name> BindableInPostgres<Name> for Erased<'_> {
    fn eraser<'a>(_: Name) -> fn(&Self) -> &Erased<'a>
    where
        Self: 'a,
    {
        |value| value
    }
}
