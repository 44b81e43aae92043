//! What the parser makes of a literal. Ranges are bytes of its decoded text.

use std::ops::Range;

use fstr_runtime::Conversion;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiters {
    Braces,
    Angles,
}

impl Delimiters {
    pub fn open(self) -> u8 {
        if self == Self::Braces { b'{' } else { b'<' }
    }

    pub fn close(self) -> u8 {
        if self == Self::Braces { b'}' } else { b'>' }
    }

    /// `inside` as a field, in backquotes, for a message.
    pub fn example(self, inside: &str) -> String {
        format!("`{}{inside}{}`", char::from(self.open()), char::from(self.close()))
    }
}

#[derive(Debug)]
pub enum Element {
    Text(String),
    Field(Field),
}

#[derive(Debug)]
pub struct Field {
    /// With its delimiters.
    pub range: Range<usize>,
    pub expression: Expression,
    /// The text that `=` puts before the value.
    pub label: Option<String>,
    pub conversion: Option<Conversion>,
    pub suffix: Suffix,
}

#[derive(Debug)]
pub struct Expression {
    /// Without the white space around it.
    pub range: Range<usize>,
    /// Its text, with Python's quotes turned into Rust's.
    pub rust: String,
    /// Its text as written, with the white space around it but without comments.
    pub written: String,
}

/// What follows the colon.
#[derive(Debug)]
pub enum Suffix {
    None,
    Spec(Range<usize>, Vec<Element>),
    Callable(Expression),
}

/// A mistake in a literal.
#[derive(Debug)]
pub struct Fault {
    pub range: Range<usize>,
    pub problem: String,
    pub remedy: String,
    /// Whether what it is in looks too much like a field to be text.
    pub is_in_a_field: bool,
}

impl Fault {
    pub fn new(range: Range<usize>, problem: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { range, problem: problem.into(), remedy: remedy.into(), is_in_a_field: false }
    }

    /// An expression that nests more than `limit` of `what`.
    pub fn too_deep(range: Range<usize>, limit: usize, what: &str) -> Self {
        let problem = format!("this expression nests too deeply: the limit is {limit} {what}");
        Self::new(range, problem, "compute the value in a `let` first")
    }
}
