//! The fields of a template of `format!`.
//!
//! ```text
//! field = "{" [index | name] [":" [[fill]align][sign][#][0][count][.count | .*][code]] "}"
//! count = digits | index$ | name$
//! ```

use std::ops::Range;

use super::argument::Argument;
use super::is_word;

const MALFORMED: &str = "its template is not one that `format!` takes";

pub struct Field {
    /// In the file, with its braces.
    pub range: Range<usize>,
    pub argument: usize,
    pub spec: Spec,
}

#[derive(Default)]
pub struct Spec {
    pub fill: Option<char>,
    pub align: Option<char>,
    pub sign: Option<char>,
    pub is_alternate: bool,
    pub has_zero: bool,
    pub width: Option<Count>,
    pub precision: Option<Count>,
    /// Such as `x` or `?`.
    pub code: String,
}

#[derive(Clone, Copy)]
pub enum Count {
    Fixed(usize),
    Argument(usize),
}

impl Field {
    /// The arguments for its width and precision.
    pub fn counts(&self) -> impl Iterator<Item = usize> {
        [self.spec.width, self.spec.precision].into_iter().filter_map(|count| match count? {
            Count::Argument(index) => Some(index),
            Count::Fixed(_) => None,
        })
    }
}

/// Reads the string literal at `literal`, and adds the names that it captures to `arguments`. In thiserror's message
/// for a tuple, `{0}` stands for a field of that and not for an argument.
pub fn fields(
    text: &str,
    literal: Range<usize>,
    arguments: &mut Vec<Argument>,
    is_of_tuple: bool,
) -> Result<Vec<Field>, &'static str> {
    let is_raw = text[literal.clone()].starts_with('r');
    let (rest, written) = (&text[literal.clone()], arguments.len());
    let mut reader = Reader { rest, arguments, written, next: 0, is_of_tuple };
    let mut fields = Vec::new();
    while let Some(c) = reader.take_if(|_| true) {
        let start = literal.end - reader.rest.len() - c.len_utf8();
        match c {
            '\\' if !is_raw => reader.escape()?,
            '{' | '}' if reader.eat(c) => {}
            '{' => {
                let (argument, spec) = reader.field()?;
                let range = start..literal.end - reader.rest.len();
                fields.push(Field { range, argument, spec });
            }
            '}' => return Err(MALFORMED),
            _ => {}
        }
    }
    Ok(fields)
}

struct Reader<'a, 'b> {
    rest: &'a str,
    arguments: &'b mut Vec<Argument>,
    /// How many arguments the call has written out.
    written: usize,
    /// The argument for the next `{}`.
    next: usize,
    is_of_tuple: bool,
}

impl<'a> Reader<'a, '_> {
    fn take_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let c = self.rest.chars().next().filter(|&c| wanted(c))?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn eat(&mut self, mark: char) -> bool {
        self.take_if(|c| c == mark).is_some()
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (all, rest) = (self.rest, self.rest.trim_start_matches(wanted));
        self.rest = rest;
        &all[..all.len() - rest.len()]
    }

    fn escape(&mut self) -> Result<(), &'static str> {
        let digits = match self.take_if(|_| true) {
            Some('x') => self.rest.get(..2).unwrap_or_default(),
            Some('u') => {
                let digits = self.take_while(|c| c != '}');
                self.eat('}');
                digits.trim_start_matches('{')
            }
            _ => "",
        };
        match u32::from_str_radix(&digits.replace('_', ""), 16) {
            Ok(0x7b | 0x7d) => Err("a brace in its template is written as an escape"),
            _ => Ok(()),
        }
    }

    fn field(&mut self) -> Result<(usize, Spec), &'static str> {
        let name = self.take_while(is_word);
        self.take_while(char::is_whitespace);
        let spec = if self.eat(':') { self.spec()? } else { Spec::default() };
        self.take_while(char::is_whitespace);
        if self.rest.starts_with('\\') || matches!(spec.fill, Some('{' | '}' | '\\')) {
            return Err("a field of its template has an escape, or a brace as its fill");
        }
        let argument = self.argument(name)?;
        if self.eat('}') { Ok((argument, spec)) } else { Err(MALFORMED) }
    }

    fn spec(&mut self) -> Result<Spec, &'static str> {
        let is_align = |c: char| "<^>".contains(c);
        let fill =
            self.rest.chars().nth(1).filter(|&c| is_align(c)).and_then(|_| self.take_if(|_| true));
        let (align, sign) = (self.take_if(is_align), self.take_if(|c| "+-".contains(c)));
        let is_alternate = self.eat('#');
        let has_zero = !self.rest.starts_with("0$") && self.eat('0');
        let width = self.count()?;
        let precision = match self.eat('.') {
            true if self.eat('*') => Some(Count::Argument(self.argument("")?)),
            true => self.count()?,
            false => None,
        };
        let code = self.take_while(|c| c.is_ascii_alphabetic() || c == '?').to_owned();
        Ok(Spec { fill, align, sign, is_alternate, has_zero, width, precision, code })
    }

    fn count(&mut self) -> Result<Option<Count>, &'static str> {
        let before = self.rest;
        let digits = self.take_while(|c| c.is_ascii_digit());
        let name = if digits.is_empty() { self.take_while(is_word) } else { digits };
        if !name.is_empty() && self.eat('$') {
            return self.argument(name).map(|index| Some(Count::Argument(index)));
        }
        self.rest = &before[digits.len()..];
        Ok(digits.parse().ok().map(Count::Fixed))
    }

    fn argument(&mut self, name: &str) -> Result<usize, &'static str> {
        if self.is_of_tuple && name.starts_with(|c: char| c.is_ascii_digit()) {
            return self.argument(&format!("_{name}"));
        }
        if name.starts_with(|c: char| !c.is_ascii_digit()) {
            let known =
                self.arguments.iter().position(|argument| argument.name.as_deref() == Some(name));
            return Ok(known.unwrap_or_else(|| {
                self.arguments.push(Argument::captured(name));
                self.arguments.len() - 1
            }));
        }
        self.next += usize::from(name.is_empty());
        let index = if name.is_empty() { Some(self.next - 1) } else { name.parse().ok() };
        index.filter(|&index| index < self.written).ok_or(MALFORMED)
    }
}
