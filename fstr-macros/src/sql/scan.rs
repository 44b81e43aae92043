//! Has the scanner read the statement, and turns what it finds into errors with carets.

use fstr_grammar::sql::{self as grammar, Dialect, Fault};

use super::Target;
use crate::diagnostic::Diagnostic;
use crate::outline::Outline;

#[derive(Default)]
pub struct Scan {
    pub fields: Vec<Scanned>,
    /// Whether a line break must follow, for a comment not to take in what is appended.
    pub ends_in_comment: bool,
}

pub struct Scanned {
    /// The field as written, with its spec.
    pub source: String,
    /// Whether it stands alone in `ANY(…)` or the like.
    pub is_array: bool,
    /// If it stands alone in `IN (…)`: the error for a target that takes no list.
    pub as_list: Option<Diagnostic>,
}

pub fn scan(outline: &Outline<'_>, target: &Target) -> Result<Scan, Diagnostic> {
    let (mut text, mut ranges) = (String::new(), Vec::new());
    for (index, own) in outline.texts.iter().enumerate() {
        if index > 0 {
            ranges.push(text.len()..text.len() + 1);
            text.push('?');
        }
        text.push_str(&own.text);
    }
    let dialect = match target {
        Target::Sqlite => Dialect::Sqlite,
        Target::Postgres => Dialect::Postgres,
        Target::Twin(_) | Target::Push => grammar::guess_dialect(&text),
    };
    let error = |Fault { field, range, problem, remedy }: Fault| match field {
        Some(field) => {
            let problem = format!("the field `{}` is refused: {problem}", outline.source(field));
            outline.error_in_field(field, &problem, remedy)
        }
        None => {
            let index = ranges.partition_point(|field| field.end <= range.start);
            let start = index.checked_sub(1).map_or(0, |field| ranges[field].end);
            outline.error_in_text(index, range.start - start..range.end - start, &problem, remedy)
        }
    };
    grammar::check(dialect, &text, &ranges)
        .and_then(|()| grammar::check_for_other_placeholders(dialect, &text, &ranges))
        .map_err(error)?;

    let code = grammar::without_comments(dialect, &text);
    let field = |(index, range): (usize, &std::ops::Range<usize>)| {
        let source = outline.source(index).to_owned();
        let keyword = grammar::alone_in(&code[..range.start], &code[range.end..]);
        let as_list = (keyword == Some("IN")).then(|| {
            let mut remedy = format!("write `= ANY({source})`, or `<> ALL({source})` for `NOT IN`");
            if let Target::Twin(_) = target {
                remedy += ", in PostgreSQL; or build the query with `fpush!`";
            }
            outline.error_in_field(index, "`IN (…)` cannot take a list as one parameter", &remedy)
        });
        Scanned { source, is_array: keyword.is_some() && as_list.is_none(), as_list }
    };
    let fields = ranges.iter().enumerate().map(field).collect();
    Ok(Scan { fields, ends_in_comment: grammar::ends_in_comment(dialect, &text) })
}
