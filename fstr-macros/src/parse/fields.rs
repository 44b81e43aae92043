//! Splits a literal into text and fields. Braces and angles differ only where noted.
//!
//! ```text
//! field = open expression ["="] ["!" letter] [":" (character | field)*] close
//! ```

use std::ops::Range;

use fstr_runtime::{Conversion, grammar};

use super::decode::Decoded;
use super::model::{Delimiters, Element, Expression, Fault, Field, Suffix};
use super::scan::{Quotes, Scanner, is_word, starts_word};

/// More faults than this in one literal would only bury the first.
const MAX_FAULTS: usize = 20;
/// How many specs may lie around a field, as in CPython.
const MAX_LEVEL: usize = 2;
/// More parts than any standard spec has.
const MAX_SPEC_PARTS: usize = 40;

#[derive(Default)]
pub struct Parsed {
    pub pieces: Vec<Element>,
    pub faults: Vec<Fault>,
}

/// What a macro's literals are usually for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    /// They would be pointless without a field.
    Interpolating,
    /// They are often plain text, such as `usage: cp <src> <dst>`.
    Printing,
}

/// Tells whether text is a Rust expression.
type Validator<'a> = &'a dyn Fn(&str) -> bool;

/// The delimiters of a call that has no `<>` before its literals. `None` if all of it is text.
pub fn choose_delimiters(
    literals: &[&Decoded],
    usage: Usage,
    may_be_markup: bool,
    is_rust: Validator<'_>,
) -> Option<Delimiters> {
    let has_brace = |literal: &&Decoded| {
        literal.text.match_indices(['{', '}']).any(|(at, _)| !literal.is_escaped(at))
    };
    if literals.iter().any(has_brace) {
        return Some(Delimiters::Braces);
    }
    if may_be_markup && super::is_markup(literals) {
        return None;
    }
    let has_angle_field = |literal: &&Decoded| {
        let parser = Parser::new(literal, Delimiters::Angles, is_rust);
        let mut openings =
            literal.text.match_indices('<').map(|(at, _)| at).filter(|&at| parser.opens(at));
        match usage {
            Usage::Interpolating => openings.next().is_some(),
            Usage::Printing => openings.next().is_some() && parser.has_marked_field(),
        }
    };
    literals.iter().any(has_angle_field).then_some(Delimiters::Angles)
}

#[derive(Clone, Copy)]
pub struct Parser<'a> {
    literal: &'a Decoded,
    delimiters: Delimiters,
    is_rust: Validator<'a>,
    at: usize,
}

impl<'a> Parser<'a> {
    pub fn new(literal: &'a Decoded, delimiters: Delimiters, is_rust: Validator<'a>) -> Self {
        Self { literal, delimiters, is_rust, at: 0 }
    }

    pub fn parse(mut self) -> Parsed {
        let mut parsed = Parsed::default();
        while self.at < self.literal.text.len() && parsed.faults.len() < MAX_FAULTS {
            match self.piece() {
                Ok(piece) => parsed.pieces.push(piece),
                Err(fault) => parsed.faults.push(fault),
            }
        }
        parsed
    }

    /// Whether some field has `=` or a conversion, which plain text is unlikely to look like.
    fn has_marked_field(mut self) -> bool {
        while self.at < self.literal.text.len() {
            if let Ok(Element::Field(field)) = self.piece()
                && (field.label.is_some() || field.conversion.is_some())
                && (self.is_rust)(&field.expression.rust)
            {
                return true;
            }
        }
        false
    }

    fn rest(&self, at: usize) -> &'a str {
        &self.literal.text[at..]
    }

    /// Whether `mark` stands at `at`, and was not written as an escape.
    fn is(&self, at: usize, mark: u8) -> bool {
        self.literal.text.as_bytes().get(at) == Some(&mark) && !self.literal.is_escaped(at)
    }

    fn eat(&mut self, mark: char) -> bool {
        let found = self.rest(self.at).starts_with(mark);
        self.at += usize::from(found);
        found
    }

    fn skip_while(&mut self, wanted: fn(char) -> bool) -> &'a str {
        let rest = self.rest(self.at);
        let skipped = &rest[..rest.len() - rest.trim_start_matches(wanted).len()];
        self.at += skipped.len();
        skipped
    }

    fn skip_blanks(&mut self) -> Result<String, Fault> {
        let mut scanner = Scanner::new(self.literal, self.delimiters, Quotes::Lifetimes, self.at);
        let blanks = scanner.skip_blanks()?;
        self.at = scanner.at;
        Ok(blanks)
    }

    /// Whether a field starts at `at`. `a < b`, `a <= b`, `a <> b` and `</b>` are text.
    fn opens(&self, at: usize) -> bool {
        let starts_field = |c: char| !c.is_whitespace() && !"</=>".contains(c);
        self.is(at, self.delimiters.open())
            && (self.delimiters == Delimiters::Braces
                || self.rest(at + 1).starts_with(starts_field))
    }

    /// Whether a field starts at `at` within a spec, where `<` also aligns.
    fn opens_nested(&self, at: usize) -> bool {
        self.is(at, self.delimiters.open())
            && (self.delimiters == Delimiters::Braces
                || self.rest(at + 1).starts_with(|c| starts_word(c) || c == '('))
    }

    fn piece(&mut self) -> Result<Element, Fault> {
        let (start, open, close) = (self.at, self.delimiters.open(), self.delimiters.close());
        let is_doubled = |mark: u8| self.is(start, mark) && self.is(start + 1, mark);
        if is_doubled(open) || is_doubled(close) {
            self.at += 2;
            return Ok(Element::Text(self.rest(start)[..1].to_owned()));
        }
        if self.is(start, open) && self.is(start + 1, b'>') && self.delimiters == Delimiters::Angles
        {
            self.at += 2;
            return Ok(Element::Text("<>".into()));
        }
        if self.opens(start) {
            return self.field(0).map(Element::Field).inspect_err(|_| self.skip_field(start));
        }
        if self.delimiters == Delimiters::Braces && self.is(start, close) {
            self.at += 1;
            return Err(Fault::new(
                start..start + 1,
                "this `}` closes no field",
                "write `}}` for a brace in the text",
            ));
        }
        let later = self.rest(start).bytes().skip(1).position(|byte| byte == open || byte == close);
        self.at = later.map_or(self.literal.text.len(), |distance| start + 1 + distance);
        Ok(Element::Text(self.literal.text[start..self.at].to_owned()))
    }

    /// Moves past a malformed field by counting delimiters, so that later ones are read too.
    fn skip_field(&mut self, start: usize) {
        let mut depth = 0;
        let end = (start..self.literal.text.len()).find(|&at| {
            depth += usize::from(self.is(at, self.delimiters.open()));
            depth -= usize::from(self.is(at, self.delimiters.close()));
            depth == 0
        });
        self.at = end.map_or(self.literal.text.len(), |end| end + 1);
    }

    /// `level` is the number of specs around it.
    fn field(&mut self, level: usize) -> Result<Field, Fault> {
        let start = self.at;
        self.at += 1;
        let expression =
            self.expression(false).map_err(|fault| self.blame_unclosed(start, fault))?;
        let label = if self.eat('=') {
            Some(format!("{}={}", expression.written, self.skip_blanks()?))
        } else {
            None
        };
        let conversion = self.conversion(start)?;
        let colon = self.at;
        let suffix = match (self.eat(':'), conversion) {
            (false, _) => Suffix::None,
            (true, Some(Conversion::Pretty)) => Suffix::Callable(self.expression(true)?),
            (true, _) => self.spec(level)?,
        };
        if self.at == self.literal.text.len() {
            return Err(self.unclosed(start));
        }
        if !self.is(self.at, self.delimiters.close()) {
            let end = self.at + self.rest(self.at).chars().next().map_or(0, char::len_utf8);
            let remedy = format!(
                "a field's parts come in this order: {}",
                self.delimiters.example("x=!r:>10")
            );
            return Err(Fault::new(self.at..end, "expected `:` or the end of the field", remedy));
        }
        self.at += 1;
        if expression.range.is_empty() {
            let remedy = format!(
                "name the value inside it, as in {}{}",
                self.delimiters.example("x"),
                self.or_as_text()
            );
            return Err(Fault::new(start..self.at, "this field has no expression", remedy));
        }
        if matches!(&suffix, Suffix::Callable(callable) if callable.range.is_empty()) {
            let remedy = format!(
                "name a function, as in {}, or remove the `:`",
                self.delimiters.example("x!p:show")
            );
            return Err(Fault::new(
                colon..colon + 1,
                "`!p:` needs a callable after the colon",
                remedy,
            ));
        }
        Ok(Field { range: start..self.at, expression, label, conversion, suffix })
    }

    /// Reads `'…'` as Rust does if that gives an expression, and otherwise as Python does.
    fn expression(&mut self, is_callable: bool) -> Result<Expression, Fault> {
        if let Some(name) = (!is_callable).then(|| self.lone_word()).flatten() {
            return Ok(name);
        }
        let mut scanner = Scanner::new(self.literal, self.delimiters, Quotes::Lifetimes, self.at);
        let mut scanned = scanner.scan(is_callable);
        if scanner.met_quote
            && !scanned.as_ref().is_ok_and(|expression| (self.is_rust)(&expression.rust))
        {
            scanner = Scanner::new(self.literal, self.delimiters, Quotes::Strings, self.at);
            scanned = scanner.scan(is_callable);
        }
        self.at = scanner.at;
        scanned
    }

    /// Reads an expression that is one ASCII word, as most are. That needs no scanner.
    fn lone_word(&mut self) -> Option<Expression> {
        let (bytes, start, mut end) = (self.literal.text.as_bytes(), self.at, self.at);
        while end < bytes.len()
            && matches!(bytes[end], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_')
        {
            end += 1;
        }
        let starts_spec = matches!(bytes[end..], [b':', next, ..] if next != b':');
        if end == start || !(starts_spec || self.is(end, self.delimiters.close())) {
            return None;
        }
        self.at = end;
        let word = &self.literal.text[start..end];
        Some(Expression { range: start..end, rust: word.to_owned(), written: word.to_owned() })
    }

    /// In a field that has no end, whatever else the scanner tripped over was only text.
    fn blame_unclosed(&self, start: usize, fault: Fault) -> Fault {
        if self.rest(start).contains(char::from(self.delimiters.close())) {
            fault
        } else {
            self.unclosed(start)
        }
    }

    fn unclosed(&self, start: usize) -> Fault {
        let remedy =
            format!("end it with `{}`{}", char::from(self.delimiters.close()), self.or_as_text());
        Fault::new(start..self.literal.text.len(), "this field is never closed", remedy)
    }

    fn or_as_text(&self) -> &'static str {
        match self.delimiters {
            Delimiters::Braces => "; for a brace in the text, write `{{` or `}}`",
            Delimiters::Angles => "; for a `<` in the text, write `<<`",
        }
    }

    fn conversion(&mut self, field_start: usize) -> Result<Option<Conversion>, Fault> {
        let start = self.at;
        if !self.eat('!') {
            return Ok(None);
        }
        let word = self.skip_while(is_word);
        let range = start..self.at;
        self.skip_blanks().map_err(|fault| self.blame_unclosed(field_start, fault))?;
        if let Some(conversion) = word.parse().ok().and_then(Conversion::from_letter) {
            return Ok(Some(conversion));
        }
        let problem = match word {
            "" => "a conversion must follow this `!`".to_owned(),
            _ => format!("unknown conversion `!{word}`"),
        };
        let remedy = "write `!s` for str, `!r` for repr, `!a` for ascii, `!p` for pretty or `!d` for the text of `format!`; a spec follows a `:`";
        let is_in_a_field = word.len() == 1;
        Err(self.blame_unclosed(
            field_start,
            Fault { is_in_a_field, ..Fault::new(range, problem, remedy) },
        ))
    }

    fn spec(&mut self, level: usize) -> Result<Suffix, Fault> {
        let (start, mut pieces) = (self.at, Vec::new());
        let aligned_until =
            if self.delimiters == Delimiters::Angles { self.right_alignment(level) } else { start };
        while let Some(c) = self.rest(self.at).chars().next() {
            if self.at >= aligned_until && self.is(self.at, self.delimiters.close()) {
                break;
            }
            if self.opens_nested(self.at) {
                if level == MAX_LEVEL {
                    return Err(too_deep(self.at..self.at + 1));
                }
                pieces.push(Element::Field(self.field(level + 1)?));
                continue;
            }
            match pieces.last_mut() {
                Some(Element::Text(text)) => text.push(c),
                _ => pieces.push(Element::Text(c.into())),
            }
            self.at += c.len_utf8();
        }
        Ok(Suffix::Spec(start..self.at, pieces))
    }

    /// Where the start of an angle spec ends, up to which a `>` is fill or alignment and does not
    /// close the field. It aligns only if more of a valid spec and a closing `>` follow.
    fn right_alignment(&self, level: usize) -> usize {
        let ends = [2, 1].into_iter().find_map(|head| {
            let (mut ahead, mut sample, mut head_end) = (*self, String::new(), None);
            for part in 0..MAX_SPEC_PARTS {
                if part == head {
                    head_end =
                        sample.ends_with('>').then_some(ahead.at).filter(|&at| !ahead.is(at, b'>'));
                    head_end?;
                }
                if part >= head && ahead.is(ahead.at, b'>') {
                    return head_end.filter(|_| is_spec(&sample));
                }
                if level < MAX_LEVEL && ahead.opens_nested(ahead.at) {
                    ahead.field(level + 1).ok()?;
                    sample.push('1');
                } else {
                    let c = ahead.rest(ahead.at).chars().next()?;
                    ahead.at += c.len_utf8();
                    sample.push(c);
                }
            }
            None
        });
        ends.unwrap_or(self.at)
    }
}

/// Whether `sample` is in Python's mini-language or, ending in `?`, in Rust's.
fn is_spec(sample: &str) -> bool {
    let standard = sample.strip_suffix(['?', 'p']).unwrap_or(sample);
    !matches!(
        grammar::parse(standard),
        Err(grammar::SpecError::Other(_) | grammar::SpecError::UnknownCode(_))
    )
}

fn too_deep(range: Range<usize>) -> Fault {
    Fault::new(range, "specs nest at most two levels deep", "build that spec in a `let` first")
}
