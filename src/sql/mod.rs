//! SQL in which each field is a bound value. [Queries](crate::manual::queries) has the rules.
//!
//! | For | Use |
//! |---|---|
//! | rusqlite | [`fsqlite!`] |
//! | postgres and tokio-postgres | `fpostgres!`, with the feature `postgres` |
//! | sqlx | [`fquery!`], [`fquery_as!`], [`fquery_scalar!`], [`fpush!`] |
//! | a template that is put together at run time | [`Query::new`] |

mod builder;
mod macros;
mod parameter;
#[cfg(feature = "postgres")]
mod postgres;
#[cfg(feature = "postgres")]
mod postgres_query;
#[cfg(feature = "rusqlite")]
mod rusqlite;
pub(crate) mod slots;
pub(crate) mod sqlite_query;
pub(crate) mod statement;

use alloc::{string::String, vec::Vec};

use fstr_grammar::sql as grammar;
#[doc(inline)]
pub use fstr_runtime::Identifier;
pub use parameter::Parameter;
#[cfg(feature = "postgres")]
pub use postgres_query::PostgresQuery;
// Errors name it, so its path is a plain one.
#[cfg(feature = "postgres")]
#[doc(hidden)]
pub use postgres_query::BindableInPostgres;
pub use sqlite_query::{SqliteQuery, SqliteValues};

#[cfg(feature = "postgres")]
#[doc(inline)]
pub use crate::__fpostgres as fpostgres;
#[doc(inline)]
pub use crate::{
    __fpush as fpush, __fquery as fquery, __fquery_as as fquery_as,
    __fquery_scalar as fquery_scalar, __fsqlite as fsqlite,
};
use crate::{Result, Template};

/// The database that a [`Query`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Placeholders are `?`, and names stand in backquotes.
    Sqlite,
    /// Placeholders are `$1`, and names stand in double quotes.
    Postgres,
    /// Placeholders are `?`, and names stand in backquotes.
    MySql,
}

impl Dialect {
    fn grammar(self) -> grammar::Dialect {
        match self {
            Self::Sqlite => grammar::Dialect::Sqlite,
            Self::Postgres => grammar::Dialect::Postgres,
            Self::MySql => grammar::Dialect::MySql,
        }
    }

    /// How many parameters one statement may have.
    fn most_parameters(self) -> usize {
        match self {
            Self::Sqlite => 32_766,
            Self::Postgres | Self::MySql => 65_535,
        }
    }
}

/// The templates with `separator` between them. A `None` among them is left out.
///
/// The separator comes first, as in Python. [`fstr::join`](crate::join) takes its items first.
///
/// ```
/// use fstr::sql::{self, Dialect, Query};
/// use fstr::t;
///
/// let (age, name) = (Some(30), None::<&str>);
/// let filters = [Some(t!("active")), age.map(|age| t!("age > {age}")), name.map(|name| t!("name = {name}"))];
/// let query = Query::new(Dialect::Sqlite, t!("SELECT id FROM users WHERE {sql::join(' AND ', filters)}"))?;
/// assert_eq!(query.text(), "SELECT id FROM users WHERE active AND age > ?");
/// # Ok::<(), fstr::Error>(())
/// ```
pub fn join<'a>(
    separator: &'static str,
    templates: impl IntoIterator<Item: Into<Option<Template<'a>>>>,
) -> Template<'a> {
    let mut joined = Template::default();
    for (index, template) in templates.into_iter().filter_map(Into::into).enumerate() {
        joined += crate::__private::build_template([], if index > 0 { separator } else { "" });
        // Nested, so that it cannot end in a comment or a string.
        joined += crate::t!("{template}", template = { template });
    }
    joined
}

/// A statement and its parameters.
#[derive(Clone, Debug, PartialEq)]
pub struct Query {
    text: String,
    parameters: Vec<Parameter>,
}

impl Query {
    /// Makes each field a parameter. A list becomes several, and a nested template is spliced in.
    ///
    /// ```
    /// use fstr::sql::{Dialect, Query};
    ///
    /// let name = "O'Neil";
    /// assert_eq!(Query::new(Dialect::Sqlite, fstr::t!("name = {name}"))?.text(), "name = ?");
    /// assert!(Query::new(Dialect::Sqlite, fstr::t!("name = '{name}'")).is_err());
    /// # Ok::<(), fstr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a field stands in a string, a quoted name or a comment, or has no type in SQL, or is an empty
    /// list, or if the text has a placeholder of its own, or the parameters are more than the database takes.
    pub fn new(dialect: Dialect, template: Template<'_>) -> Result<Self> {
        builder::build(dialect, &template)
    }

    /// The statement, with placeholders.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The values for the placeholders, in order.
    #[must_use]
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }
}
