//! Makes the text and the parameters of a template.

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use fstr_grammar::sql as grammar;
use fstr_runtime::consumer::{
    MeaningTag, deeper, is_text, meaning_tag, refuse, refuse_named, spelling,
};

use super::parameter::parameter;
use super::{Dialect, Parameter, Query};
use crate::{Error, Interpolation, Part, Result, Template, Value, ValueKind};

pub(super) fn build(dialect: Dialect, template: &Template<'_>) -> Result<Query> {
    let query = Query { text: String::new(), parameters: Vec::new() };
    let mut builder =
        QueryBuilder { dialect, query, ranges: Vec::new(), expressions: Vec::new(), last_token: 0 };
    builder.template(template, "", 0)?;
    let QueryBuilder { query, ranges, expressions, .. } = builder;
    grammar::check(dialect.grammar(), &query.text, &ranges).map_err(|fault| {
        let reason = crate::f!("{fault.problem}; {fault.remedy}");
        match fault.field {
            Some(index) => refuse_named(expressions[index], reason),
            None => Error::custom(reason),
        }
    })?;
    match constant_term(dialect, &query.text, &ranges, &expressions) {
        Some(index) => Err(refuse_named(
            expressions[index],
            "a bound value is the same for every row, so it cannot sort or group them; for the name of a column pass an `Identifier`",
        )),
        None => Ok(query),
    }
}

/// The index of the first placeholder that is a whole term of `ORDER BY` or its kin. A constant that the statement
/// selects may be grouped by as well.
fn constant_term(
    dialect: Dialect,
    text: &str,
    ranges: &[Range<usize>],
    expressions: &[&str],
) -> Option<usize> {
    text.as_bytes().windows(2).find(|pair| pair.eq_ignore_ascii_case(b"by"))?;
    let (mut terms, mut first) = (grammar::Terms::default(), None);
    let mut found = |index: usize, clause: grammar::Clause| {
        let is_selected =
            clause == grammar::Clause::Group && expressions[..index].contains(&expressions[index]);
        first = first.or((!is_selected).then_some(index));
    };
    let placeholders = ranges
        .iter()
        .cloned()
        .enumerate()
        .filter(|(_, range)| text[range.clone()].starts_with(['?', '$']));
    terms.read(dialect.grammar(), text, placeholders, &mut found);
    terms.finish(&mut found);
    first
}

struct QueryBuilder {
    dialect: Dialect,
    query: Query,
    /// Each placeholder and quoted name in the text, and as an empty range each edge of a nested template.
    ranges: Vec<Range<usize>>,
    /// The field that each of those is from.
    expressions: Vec<&'static str>,
    /// Where the last placeholder or name ends. A scan can start there, and so reads each text only once.
    last_token: usize,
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
                Part::Interpolation(field) if is_text(field) => {
                    self.bind(field, Parameter::Text(field.render()?))?
                }
                Part::Interpolation(field) => self.value(field, field.value(), after, depth)?,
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
        let bound = |value: &Value<'_>| parameter(field, value);
        if meaning_tag(value) == Some(MeaningTag::Name) {
            let quoted = grammar::quote(self.dialect.grammar(), &spelling(value)?);
            self.place(field, &quoted.map_err(|reason| refuse(field, reason))?);
            return Ok(());
        }
        if let Some(template) = value.as_template() {
            self.place(field, "");
            self.template(&template, after, deeper(field, depth)?)?;
            self.place(field, "");
            return Ok(());
        }
        let keyword = grammar::alone_in(&self.query.text, after);
        match value.items().filter(|_| keyword.is_some() || !is_one_value(value)) {
            // `NOT IN ()` would hold for every row.
            _ if is_absent(value) && keyword == Some("IN") => self.bind(field, Parameter::Null)?,
            _ if is_absent(value) => self.place(field, ""),
            Some(items) if self.is_array(&items, keyword, after) => {
                self.bind(
                    field,
                    Parameter::Array(items.iter().map(bound).collect::<Result<_>>()?),
                )?;
            }
            Some(items) => self.list(field, &items, deeper(field, depth)?)?,
            None => self.bind(field, bound(value)?)?,
        }
        Ok(())
    }

    /// Whether a list here is one array. `keyword` is the one in whose parentheses it stands alone.
    fn is_array(&self, items: &[Value<'_>], keyword: Option<&str>, after: &str) -> bool {
        let takes_one_value = || match keyword {
            Some(keyword) => keyword != "IN",
            None => {
                !items.iter().any(is_row)
                    && grammar::is_operand(&self.query.text[self.last_token..], after)
            }
        };
        self.dialect == Dialect::Postgres && !items.iter().any(is_syntax) && takes_one_value()
    }

    fn list(&mut self, field: &Interpolation<'_>, items: &[Value<'_>], depth: usize) -> Result {
        if items.iter().all(is_absent) {
            return Err(refuse(
                field,
                "it is an empty list, for which SQL has no spelling; test for that first",
            ));
        }
        for (index, item) in items.iter().filter(|item| !is_absent(item)).enumerate() {
            let is_row = is_row(item);
            self.query
                .text
                .extend([if index > 0 { ", " } else { "" }, if is_row { "(" } else { "" }]);
            self.value(field, item, "", depth)?;
            self.query.text.extend(is_row.then_some(')'));
        }
        Ok(())
    }

    fn bind(&mut self, field: &Interpolation<'_>, parameter: Parameter) -> Result {
        let most = self.dialect.most_parameters();
        if self.query.parameters.len() == most {
            let reason = crate::f!(
                "the database takes at most {most:,} parameters; send the values in batches"
            );
            return Err(refuse(field, reason));
        }
        self.query.parameters.push(parameter);
        match self.dialect {
            Dialect::Postgres => self.place(field, &crate::f!("${self.query.parameters.len()}")),
            Dialect::Sqlite | Dialect::MySql => self.place(field, "?"),
        }
        Ok(())
    }

    fn place(&mut self, field: &Interpolation<'_>, token: &str) {
        let start = self.query.text.len();
        self.query.text.push_str(token);
        self.ranges.push(start..start + token.len());
        self.expressions.push(field.expression());
        if !token.is_empty() {
            self.last_token = self.query.text.len();
        }
    }
}

/// Whether it has items, and yet is bound whole: bytes, or JSON, whose sender would choose their number.
fn is_one_value(value: &Value<'_>) -> bool {
    value.as_bytes().is_some() || meaning_tag(value) == Some(MeaningTag::Json)
}

fn is_row(item: &Value<'_>) -> bool {
    item.kind() == ValueKind::Sequence && !is_one_value(item)
}

fn is_absent(value: &Value<'_>) -> bool {
    meaning_tag(value) == Some(MeaningTag::NoTemplate)
}

/// Whether it is part of the statement's text, rather than a value.
fn is_syntax(value: &Value<'_>) -> bool {
    value.kind() == ValueKind::Template || meaning_tag(value) == Some(MeaningTag::Name)
}
