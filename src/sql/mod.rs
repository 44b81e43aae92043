//! SQL from a template, with each field as a bound parameter. See
//! [Templates](crate::manual::templates#sql).
//!
//! ```
//! use fstr::sql::{Dialect, Identifier, Parameter, Query};
//! use fstr::t;
//!
//! let (column, ids) = (Identifier("name"), [3, 5]);
//! let query = Query::new(Dialect::Postgres, t!("SELECT {column} FROM users WHERE id IN ({ids})"))?;
//! assert_eq!(query.text(), r#"SELECT "name" FROM users WHERE id IN ($1, $2)"#);
//! assert_eq!(query.parameters(), [Parameter::Integer(3), Parameter::Integer(5)]);
//! # Ok::<(), fstr::Error>(())
//! ```

mod parameter;
#[cfg(feature = "postgres")]
mod postgres;
#[cfg(feature = "rusqlite")]
mod rusqlite;
mod scanner;

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use crate::consumer::{deeper, is_formatted, refuse};
use crate::{
    Error, Interpolation, Meaning, Part, Pretty, Result, Shape, Template, Value, ValueKind,
};
pub use parameter::Parameter;
use parameter::parameter;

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

/// The name of a table or column, which no parameter can stand for. It is quoted into the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Identifier<T>(pub T);

/// The marker of an [`Identifier`], which unlike that borrows nothing.
struct IsIdentifier;

impl<T: AsRef<str>> Pretty for Identifier<T> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        shape.object("Identifier").positional(self.0.as_ref()).finish()
    }

    fn marker(&self) -> Option<&dyn core::any::Any> {
        Some(&IsIdentifier)
    }
}

/// The templates with `separator` between them. A `None` among them is left out.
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
    /// list, or if the text has a placeholder of its own.
    pub fn new(dialect: Dialect, template: Template<'_>) -> Result<Self> {
        let query = Self { text: String::new(), parameters: Vec::new() };
        let mut builder = QueryBuilder { dialect, query, fields: Vec::new() };
        builder.template(&template, "", 0)?;
        scanner::check(dialect, &builder.query.text, &builder.fields)?;
        Ok(builder.query)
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

/// A placeholder or a quoted name in the text, or with an empty range the edge of a nested template.
struct Placed {
    range: Range<usize>,
    expression: &'static str,
}

struct QueryBuilder {
    dialect: Dialect,
    query: Query,
    fields: Vec<Placed>,
}

impl QueryBuilder {
    /// `after` is the literal text that follows it.
    fn template(&mut self, template: &Template<'_>, after: &str, depth: usize) -> Result {
        let mut parts = template.iter().peekable();
        while let Some(part) = parts.next() {
            let after = match parts.peek() {
                Some(Part::Text(text)) => text,
                Some(_) => "",
                None => after,
            };
            match part {
                Part::Text(text) => self.query.text.push_str(text),
                Part::Interpolation(field) if is_formatted(field) => {
                    self.bind(field, Parameter::Text(field.render()?))
                }
                Part::Interpolation(field) => self.value(field, field.value(), after, depth)?,
                _ => return Err(Error::new("this template has a part of an unknown sort")),
            }
        }
        Ok(())
    }

    fn value(
        &mut self,
        field: &Interpolation<'_>,
        value: &Value<'_>,
        after: &str,
        depth: usize,
    ) -> Result {
        let bound = |value: &Value<'_>| parameter(value).map_err(|reason| refuse(field, reason));
        if value.downcast_ref::<IsIdentifier>().is_some() {
            return self.identifier(field, &crate::str_format!("{0[0]}", *value)?);
        }
        if let Some(template) = value.as_template() {
            self.place(field, "");
            self.template(&template, after, deeper(field, depth)?)?;
            self.place(field, "");
            return Ok(());
        }
        let keyword = self.alone_in(after);
        match value.items().filter(|_| keyword.is_some() || !is_one_value(value)) {
            _ if is_absent(value) => self.place(field, ""),
            Some(items)
                if self.dialect == Dialect::Postgres
                    && keyword.is_some_and(|keyword| keyword != "IN")
                    && !items.iter().any(is_syntax) =>
            {
                self.bind(field, Parameter::Array(items.iter().map(bound).collect::<Result<_>>()?));
            }
            Some(items) => self.list(field, &items, deeper(field, depth)?)?,
            None => self.bind(field, bound(value)?),
        }
        Ok(())
    }

    /// The keyword in whose parentheses a field here stands alone, if it is one that takes a list.
    fn alone_in(&self, after: &str) -> Option<&'static str> {
        let before = self.query.text.trim_end().strip_suffix('(')?.trim_end();
        let word = &before[before.trim_end_matches(scanner::is_word).len()..];
        let keyword = ["IN", "ANY", "ALL", "SOME"]
            .into_iter()
            .find(|keyword| word.eq_ignore_ascii_case(keyword))?;
        let after = after.trim_start();
        (after.starts_with(')') || keyword != "IN" && after.starts_with("::")).then_some(keyword)
    }

    fn list(&mut self, field: &Interpolation<'_>, items: &[Value<'_>], depth: usize) -> Result {
        if items.iter().all(is_absent) {
            return Err(refuse(
                field,
                "it is an empty list, for which SQL has no spelling; test for that first",
            ));
        }
        for (index, item) in items.iter().filter(|item| !is_absent(item)).enumerate() {
            let is_row = item.kind() == ValueKind::Sequence && !is_one_value(item);
            self.query
                .text
                .extend([if index > 0 { ", " } else { "" }, if is_row { "(" } else { "" }]);
            self.value(field, item, "", depth)?;
            self.query.text.extend(is_row.then_some(')'));
        }
        Ok(())
    }

    fn identifier(&mut self, field: &Interpolation<'_>, name: &str) -> Result {
        let is_postgres = self.dialect == Dialect::Postgres;
        if name.is_empty() || name.contains('\0') {
            return Err(refuse(field, "a name cannot be empty or hold a NUL"));
        }
        if is_postgres && name.len() > 63 {
            return Err(refuse(field, "PostgreSQL would cut this name to 63 bytes"));
        }
        // SQLite takes a name in double quotes for a string if no column has it.
        let quote = if is_postgres { "\"" } else { "`" };
        self.place(field, &[quote, &name.replace(quote, &quote.repeat(2)), quote].concat());
        Ok(())
    }

    fn bind(&mut self, field: &Interpolation<'_>, parameter: Parameter) {
        self.query.parameters.push(parameter);
        match self.dialect {
            Dialect::Postgres => self.place(field, &crate::f!("${self.query.parameters.len()}")),
            Dialect::Sqlite | Dialect::MySql => self.place(field, "?"),
        }
    }

    fn place(&mut self, field: &Interpolation<'_>, token: &str) {
        let start = self.query.text.len();
        self.query.text.push_str(token);
        self.fields
            .push(Placed { range: start..start + token.len(), expression: field.expression() });
    }
}

/// Whether it has items, and yet is bound whole: bytes, or JSON, whose sender would choose their number.
fn is_one_value(value: &Value<'_>) -> bool {
    value.as_bytes().is_some() || matches!(value.meaning(), Some(Meaning::Json(_)))
}

fn is_absent(value: &Value<'_>) -> bool {
    value.kind() == ValueKind::None && value.meaning() == Some(Meaning::NoTemplate)
}

/// Whether it is part of the statement's text, rather than a value.
fn is_syntax(value: &Value<'_>) -> bool {
    value.kind() == ValueKind::Template || value.downcast_ref::<IsIdentifier>().is_some()
}
