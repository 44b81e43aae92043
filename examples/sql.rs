//! A template consumer whose fields become the bound parameters of an SQLite query.

use anyhow::{Context, Result, bail};
use fstr::{Part, Pretty, Template, Value, ValueKind, fprintln, t};
use rusqlite::types::Value as Sql;
use rusqlite::{Connection, params_from_iter};

/// The name of a table or column, which no parameter can stand for.
#[derive(Pretty)]
#[pretty(marker)]
struct Identifier(String);

#[derive(Default)]
struct Query {
    text: String,
    parameters: Vec<Sql>,
}

impl Query {
    fn push_template(&mut self, template: &Template<'_>) -> Result<()> {
        for part in template {
            match part {
                Part::Text(text) => self.text.push_str(text),
                Part::Interpolation(field)
                    if field.conversion().is_some() || !field.format_spec().is_empty() =>
                {
                    self.bind(Sql::Text(field.render()?));
                }
                Part::Interpolation(field) => {
                    self.push_value(field.value()).context(field.expression())?
                }
                _ => bail!("unknown part: {part:?}"),
            }
        }
        Ok(())
    }

    fn push_value(&mut self, value: &Value<'_>) -> Result<()> {
        if let Some(Identifier(name)) = value.downcast_ref() {
            fstr::fwrite!(self.text, r#""{name.replace('"', "\"\"")}""#)?;
        } else if let Some(fragment) = value.as_template() {
            self.push_template(&fragment)?;
        } else if let Some(bytes) = value.as_bytes() {
            self.bind(Sql::Blob(bytes.into()));
        } else if let Some(items) = value.items() {
            for (index, item) in items.iter().enumerate() {
                self.text.push_str(if index > 0 { ", " } else { "" });
                self.push_value(item)?;
            }
        } else {
            self.bind(match value.kind() {
                ValueKind::None => Sql::Null,
                ValueKind::Bool => value.as_bool().into(),
                ValueKind::Int => value.as_i64().context("too large for SQLite")?.into(),
                ValueKind::Float => value.as_f64().into(),
                ValueKind::Str => value.as_str().map(String::from).into(),
                _ => bail!("SQLite has no type for {value:?}; add `!s` to store it as text"),
            });
        }
        Ok(())
    }

    fn bind(&mut self, value: Sql) {
        // The space keeps a digit that follows from becoming the parameter's number.
        self.text.push_str("? ");
        self.parameters.push(value);
    }
}

/// Runs a statement, and returns its rows.
fn run(database: &Connection, template: Template<'_>) -> Result<Vec<Vec<Sql>>> {
    let mut query = Query::default();
    query.push_template(&template)?;
    let mut statement = database.prepare(&query.text)?;
    let columns = statement.column_count();
    let rows = statement.query_map(params_from_iter(query.parameters), |row| {
        (0..columns).map(|column| row.get(column)).collect()
    })?;
    Ok(rows.collect::<Result<_, _>>()?)
}

fn main() -> Result<()> {
    let (database, table) = (Connection::open_in_memory()?, Identifier("students".into()));
    run(&database, t!("CREATE TABLE {table} (name, year)"))?;
    for (name, year) in [("Robert'); DROP TABLE students;--", 2007), ("Ada", 1815)] {
        run(&database, t!("INSERT INTO {table} VALUES ({name}, {year})"))?;
    }
    let filter = t!("year IN ({[2007, 2008]})");
    fprintln!("{rows!p}", rows = run(&database, t!("SELECT * FROM {table} WHERE {filter}"))?);
    Ok(())
}

#[test]
fn hostile_text_stays_text() -> Result<()> {
    let (database, text) =
        (Connection::open_in_memory()?, r#"'); DROP TABLE "t"; -- ? :x {a} [b], /*"#);
    let table = Identifier(text.into());
    run(&database, t!("CREATE TABLE {table} (a)"))?;
    run(&database, t!("INSERT INTO {table} VALUES ({text})"))?;
    let rows = run(&database, t!("SELECT a FROM {table} WHERE {t!('a IN ({[text, \"x\"]})')}"))?;
    assert_eq!(rows, [[Sql::Text(text.into())]]);
    Ok(())
}

#[test]
fn values_keep_their_types() -> Result<()> {
    let database = Connection::open_in_memory()?;
    let rows =
        run(&database, t!("SELECT {None::<u8>}, {true}, {-7}, {0.5}, {vec![1_u8]}, {7:02}"))?;
    assert_eq!(
        rows,
        [[
            Sql::Null,
            Sql::Integer(1),
            Sql::Integer(-7),
            Sql::Real(0.5),
            Sql::Blob(vec![1]),
            Sql::Text("07".into())
        ]]
    );
    assert!(
        run(&database, t!("SELECT {u64::MAX}")).is_err()
            && run(&database, t!("SELECT '{1}'")).is_err()
    );
    Ok(())
}
