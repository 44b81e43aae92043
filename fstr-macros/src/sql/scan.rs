//! Has the scanner read the statement, and turns what it finds into errors with carets.
//!
//! Stretches are joined as appends are, so each has to consist of whole tokens and is checked by itself. Only the words
//! that give a field another meaning, such as `IN` and `ORDER BY`, are followed from one stretch into the next.

use std::collections::BTreeMap;
use std::ops::Range;

use fstr_grammar::sql::{self as grammar, Clause, Dialect, Fault, Terms};

use super::Target;
use crate::diagnostic::Diagnostic;
use crate::flow::paths::{Path, State, follow};
use crate::outline::{Outline, Outlined};

/// What is known of one stretch.
pub struct Scan {
    pub fields: Vec<Scanned>,
    /// Whether a line break must follow, for a comment not to take in what is appended.
    pub ends_in_comment: bool,
}

pub struct Scanned {
    /// The field as written, with its spec.
    pub source: String,
    pub role: Role,
    /// The error for a field that cannot have its role, whatever its type is.
    pub refusal: Option<Diagnostic>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Value,
    /// It stands alone in `IN (…)`.
    List,
    /// It stands alone in `ANY(…)` or the like.
    Array,
    /// It is a whole term of `ORDER BY` or the like.
    Term,
}

/// The text of a stretch, with a `?` for each field.
struct Code {
    /// With blanks in place of the comments.
    text: String,
    fields: Vec<Range<usize>>,
    dialect: Dialect,
    ends_in_comment: bool,
}

/// What one path has read.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Words {
    terms: Terms,
    /// The keyword that it ends in, if that takes a list.
    keyword: Option<&'static str>,
}

impl State for Words {
    fn absorb(&mut self, other: &Self) -> bool {
        self == other
    }
}

pub fn scan(outline: &Outline<'_>, target: &Target) -> Result<Vec<Scan>, Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let codes = outline.stretches.iter().map(|stretch| read(outline, stretch, target, &mut errors));
    let codes: Vec<Code> = codes.collect();
    if !errors.is_empty() {
        return Err(errors);
    }
    // For each stretch, the keyword that all paths bring to it.
    let (mut keywords, mut terms) = (vec![None; codes.len()], BTreeMap::new());
    let mut found = |field: usize, clause: Clause| _ = terms.insert(field, clause);
    let mut step = |index: usize, Path { state, .. }: &mut Path<Words>| {
        let (Code { text, fields, dialect, .. }, first) =
            (&codes[index], outline.stretches[index].first_field);
        let known = keywords[index].get_or_insert(state.keyword);
        *known = known.filter(|_| *known == state.keyword);
        state.terms.read(*dialect, text, (first..).zip(fields.iter().cloned()), &mut found);
        if !text.trim().is_empty() {
            state.keyword = grammar::list_keyword(text);
        }
    };
    for mut path in
        follow(outline.flow, Words::default(), &mut step).map_err(|error| vec![error])?
    {
        path.state.terms.finish(&mut found);
    }
    // A constant that the statement selects may be grouped by as well.
    let is_repeated =
        |field: usize| (0..field).any(|earlier| outline.source(earlier) == outline.source(field));
    terms.retain(|&field, clause| !(*clause == Clause::Group && is_repeated(field)));

    let scan = |((code, keyword), stretch): ((&Code, Option<Option<&str>>), &Outlined)| {
        let field = |(index, range): (usize, &Range<usize>)| {
            let before =
                [keyword.flatten().unwrap_or_default(), " ", &code.text[..range.start]].concat();
            let role = match grammar::alone_in(&before, &code.text[range.end..]) {
                Some("IN") => Role::List,
                Some(_) => Role::Array,
                None if terms.contains_key(&index) => Role::Term,
                None => Role::Value,
            };
            Scanned {
                source: outline.source(index).to_owned(),
                role,
                refusal: refusal(outline, index, role),
            }
        };
        let fields = (stretch.first_field..).zip(&code.fields).map(field).collect();
        Scan { fields, ends_in_comment: code.ends_in_comment }
    };
    Ok(codes.iter().zip(keywords).zip(&outline.stretches).map(scan).collect())
}

fn refusal(outline: &Outline<'_>, field: usize, role: Role) -> Option<Diagnostic> {
    let source = outline.source(field);
    let (problem, remedy) = match role {
        Role::Value | Role::Array => return None,
        Role::List => (
            "`IN (…)` cannot take a list as one parameter",
            format!("write `= ANY({source})`, or `<> ALL({source})` for `NOT IN`, in PostgreSQL; or build the query with `fpush!`"),
        ),
        Role::Term => (
            "a bound value is the same for every row, so it cannot sort or group them",
            "pass the name of a column as an `Identifier`, with no spec or conversion; with sqlx, in `fpush!`".to_owned(),
        ),
    };
    Some(outline.error_in_field(field, problem, &remedy))
}

/// Checks that each field of a stretch is a token of its own, and adds an error for each that is not.
fn read(
    outline: &Outline<'_>,
    stretch: &Outlined,
    target: &Target,
    errors: &mut Vec<Diagnostic>,
) -> Code {
    let (mut text, mut fields) = (String::new(), Vec::new());
    for (index, own) in stretch.texts.iter().enumerate() {
        if index > 0 {
            fields.push(text.len()..text.len() + 1);
            text.push('?');
        }
        text.push_str(&own.text);
    }
    let mut placed = fields.clone();
    let dialect = loop {
        let in_dialect =
            |dialect: Dialect| grammar::check_literal(dialect, &text, &placed).map(|()| dialect);
        let checked = match target {
            Target::Sqlite => in_dialect(Dialect::Sqlite),
            Target::Postgres => in_dialect(Dialect::Postgres),
            Target::Twin(_) | Target::Push => grammar::dialect_of(&text, &placed),
        };
        let fault = match checked {
            Ok(dialect) => break dialect,
            Err(fault) => fault,
        };
        let Some(misplaced) = fault.field.map(|index| placed.remove(index)) else {
            if placed.len() == fields.len() {
                errors.push(error_in_text(outline, stretch, &fields, &fault));
            }
            break Dialect::Postgres;
        };
        let field = stretch.first_field + fields.partition_point(|own| own.start < misplaced.start);
        let problem =
            format!("the field `{}` is refused: {}", outline.source(field), fault.problem);
        errors.push(outline.error_in_field(field, &problem, fault.remedy));
        // To find the later mistakes too, the scanner reads the text again with a word in the place of this field.
        text.replace_range(misplaced, "x");
    };
    // A builder may be for any database, so what is a comment in one of them is ended.
    let dialects = if let Target::Push = target { &Dialect::ALL[..] } else { &[dialect] };
    let ends_in_comment = dialects.iter().any(|&dialect| grammar::ends_in_comment(dialect, &text));
    Code { text: grammar::without_comments(dialect, &text), fields, dialect, ends_in_comment }
}

fn error_in_text(
    outline: &Outline<'_>,
    stretch: &Outlined,
    fields: &[Range<usize>],
    fault: &Fault,
) -> Diagnostic {
    let Fault { range, problem, remedy, is_unfinished, .. } = fault;
    let index = fields.partition_point(|field| field.end <= range.start);
    let start = index.checked_sub(1).map_or(0, |field| fields[field].end);
    let (problem, remedy) = match *is_unfinished && !outline.flow.is_plain() {
        true => (
            problem.replace("the statement", "this part"),
            "close it before the branch or the loop starts or ends, since parts are joined as whole tokens",
        ),
        false => (problem.to_string(), *remedy),
    };
    outline.error_in_text(
        &stretch.texts[index],
        range.start - start..range.end - start,
        &problem,
        remedy,
    )
}
