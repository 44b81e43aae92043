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

#[cfg(feature = "postgres")]
mod postgres;
#[cfg(feature = "rusqlite")]
mod rusqlite;
mod scanner;

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use crate::consumer::{deeper, is_formatted, refuse};
use crate::{Error, Interpolation, Part, Pretty, Result, Shape, Template, Value, ValueKind};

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

/// The value for a placeholder. The features `rusqlite` and `postgres` give it their `ToSql`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Parameter {
    /// From `None`.
    Null,
    /// From a `bool`.
    Bool(bool),
    /// From any integer that fits.
    Integer(i64),
    /// From an `f32` or `f64`.
    Float(f64),
    /// From text, or from any field with a conversion or a spec.
    Text(String),
    /// From [`Bytes`](crate::Bytes).
    Bytes(Vec<u8>),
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
    /// # Errors
    ///
    /// If a field stands in a string, a quoted name or a comment, or has no type in SQL, or is an empty
    /// list, or if the text has a placeholder of its own.
    pub fn new(dialect: Dialect, template: Template<'_>) -> Result<Self> {
        let query = Self { text: String::new(), parameters: Vec::new() };
        let mut builder = Builder { dialect, query, fields: Vec::new() };
        builder.template(&template, 0)?;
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

struct Builder {
    dialect: Dialect,
    query: Query,
    fields: Vec<Placed>,
}

impl Builder {
    fn template(&mut self, template: &Template<'_>, depth: usize) -> Result {
        for part in template {
            match part {
                Part::Text(text) => self.query.text.push_str(text),
                Part::Interpolation(field) if is_formatted(field) => {
                    self.bind(field, Parameter::Text(field.render()?))
                }
                Part::Interpolation(field) => self.value(field, field.value(), depth)?,
                _ => return Err(Error::new("this template has a part of an unknown sort")),
            }
        }
        Ok(())
    }

    fn value(&mut self, field: &Interpolation<'_>, value: &Value<'_>, depth: usize) -> Result {
        if value.downcast_ref::<IsIdentifier>().is_some() {
            return self.identifier(field, &crate::str_format!("{0[0]}", *value)?);
        }
        if let Some(template) = value.as_template() {
            self.place(field, "");
            self.template(&template, deeper(field, depth)?)?;
            self.place(field, "");
        } else if let Some(items) = value.items() {
            if items.is_empty() {
                return Err(refuse(
                    field,
                    "it is an empty list, for which SQL has no spelling; test for that first",
                ));
            }
            for (index, item) in items.iter().enumerate() {
                let is_row = item.kind() == ValueKind::Sequence;
                self.query
                    .text
                    .extend([if index > 0 { ", " } else { "" }, if is_row { "(" } else { "" }]);
                self.value(field, item, deeper(field, depth)?)?;
                self.query.text.extend(is_row.then_some(')'));
            }
        } else {
            self.bind(field, parameter(value).map_err(|reason| refuse(field, reason))?);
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

fn parameter(value: &Value<'_>) -> core::result::Result<Parameter, &'static str> {
    #[cfg(feature = "std")]
    if value.as_os_str().is_some_and(|text| text.to_str().is_none()) {
        return Err("it is not UTF-8; pass it as `Bytes`");
    }
    match value.kind() {
        ValueKind::None => Some(Parameter::Null),
        ValueKind::Bool => value.as_bool().map(Parameter::Bool),
        ValueKind::Int => Some(Parameter::Integer(
            value.as_i64().ok_or("it does not fit 64 bits; add `!s` to pass it as text")?,
        )),
        ValueKind::Float => value.as_f64().map(Parameter::Float),
        ValueKind::Str => value.as_str().map(|text| Parameter::Text(text.into())),
        ValueKind::Bytes => value.as_bytes().map(|bytes| Parameter::Bytes(bytes.into())),
        _ => None,
    }
    .ok_or("SQL has no type for it; add `!s` to pass it as text")
}
