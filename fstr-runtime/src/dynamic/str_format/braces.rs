//! The parser for `str.format` (PEP 3101).
//!
//! ```text
//! text    = (character | "{{" | "}}" | field)*
//! field   = "{" [number | name] ("." name | "[" key "]")* ["!" letter] [":" text] "}"
//! ```
//!
//! It yields one chunk at a time and allocates nothing, so a string used once is never stored.

use core::ops::Range;

use crate::base::conversion::Conversion;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::spec::{Spec, take_number};
use crate::dynamic::value::path::{MAX_STEPS, Step};

/// One field of a [`FormatString`](crate::FormatString).
#[derive(Clone, Debug)]
pub struct Field<'a> {
    pub(crate) range: Range<usize>,
    pub(crate) argument: Step<'a>,
    pub(crate) path: &'a str,
    pub(crate) conversion: Option<Conversion>,
    pub(crate) spec: Spec<'a>,
    /// The numbering at the start of the spec, if that has fields of its own.
    pub(crate) nested: Option<Numbering>,
}

impl<'a> Field<'a> {
    /// The name of its argument, if it has one.
    #[must_use]
    pub fn name(&self) -> Option<&'a str> {
        if let Step::Attribute(name) = self.argument { Some(name) } else { None }
    }

    /// The position of its argument, whether written or automatic, if it has no name.
    #[must_use]
    pub fn index(&self) -> Option<usize> {
        if let Step::Index(index) = self.argument { Some(index) } else { None }
    }

    /// What follows the name or position, such as `.items[0]`. Usually empty.
    #[must_use]
    pub fn path(&self) -> &'a str {
        self.path
    }

    /// The conversion.
    #[must_use]
    pub fn conversion(&self) -> Option<Conversion> {
        self.conversion
    }

    /// The spec as written, nested fields included.
    #[must_use]
    pub fn spec(&self) -> &'a str {
        self.spec.as_str()
    }

    /// Its bytes in the format string, braces included.
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// Checks the fields in its spec, and returns the numbering after them.
    #[inline(never)]
    fn pass_nested(self, source: &'a str) -> Result<Numbering> {
        let Some(mut nested) = self.nested(source) else { return Ok(Numbering::Undecided) };
        while nested.next()?.is_some() {}
        Ok(nested.numbering)
    }

    /// The chunks of its spec, if that has fields. `source` is the whole format string.
    pub(crate) fn nested(&self, source: &'a str) -> Option<BraceParser<'a>> {
        let end = self.range.end - 1;
        let at = end - self.spec.as_str().len();
        Some(BraceParser { source: &source[..end], at, numbering: self.nested?, in_spec: true })
    }
}

/// Literal text, and the field after it if there is one.
#[derive(Clone, Debug)]
pub(crate) struct BraceChunk<'a> {
    pub(crate) text: &'a str,
    pub(crate) field: Option<Field<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Numbering {
    Undecided,
    Manual,
    /// With the next number.
    Automatic(usize),
}

pub(crate) struct BraceParser<'a> {
    source: &'a str,
    at: usize,
    numbering: Numbering,
    in_spec: bool,
}

/// Sets the top bit of the first byte of `word` that equals `byte`, and of none before it.
#[inline(always)]
fn bytes_equal(word: u64, byte: u8) -> u64 {
    const EVERY_BYTE: u64 = u64::MAX / 0xff;
    let differences = word ^ (EVERY_BYTE * u64::from(byte));
    differences.wrapping_sub(EVERY_BYTE) & !differences & (EVERY_BYTE << 7)
}

#[cold]
fn syntax(message: &'static str, range: Range<usize>) -> Error {
    Error::fixed(ErrorKind::Syntax, message).at(range)
}

impl<'a> BraceParser<'a> {
    #[inline(always)]
    pub(crate) fn new(source: &'a str) -> Self {
        Self { source, at: 0, numbering: Numbering::Undecided, in_spec: false }
    }

    /// The next chunk, or `None` at the end.
    #[inline(always)]
    pub(crate) fn next(&mut self) -> Result<Option<BraceChunk<'a>>> {
        let (bytes, start) = (self.source.as_bytes(), self.at);
        if start == bytes.len() {
            return Ok(None);
        }
        self.skip_to_brace();
        let brace = self.at;
        let (end, field) = match bytes[brace..] {
            [] => (brace, None),
            [first, second, ..] if first == second => {
                self.at += 2;
                (brace + 1, None)
            }
            [b'}', ..] => {
                return Err(syntax(
                    "this '}' closes no field; write '}}' for a brace",
                    brace..brace + 1,
                ));
            }
            _ => (brace, Some(self.field()?)),
        };
        Ok(Some(BraceChunk { text: &self.source[start..end], field }))
    }

    /// Moves to the next brace, eight bytes at a time, and returns it.
    #[inline(always)]
    fn skip_to_brace(&mut self) -> Option<u8> {
        while let Some(&word) = self.source.as_bytes()[self.at..].first_chunk() {
            let word = u64::from_le_bytes(word);
            let others =
                (bytes_equal(word, b'{') | bytes_equal(word, b'}')).trailing_zeros() as usize / 8;
            self.at += others;
            if others < 8 {
                break;
            }
        }
        self.skip_to(|byte| byte == b'{' || byte == b'}')
    }

    /// Moves to the next byte that is `wanted`, and returns it.
    #[inline(always)]
    fn skip_to(&mut self, wanted: impl Fn(u8) -> bool) -> Option<u8> {
        let rest = &self.source.as_bytes()[self.at..];
        let distance = rest.iter().position(|&byte| wanted(byte)).unwrap_or(rest.len());
        self.at += distance;
        rest.get(distance).copied()
    }

    #[inline(always)]
    fn field(&mut self) -> Result<Field<'a>> {
        let (source, start) = (self.source, self.at);
        let unclosed =
            || syntax("this field is never closed; write '{{' for a brace", start..source.len());
        self.at += 1;
        self.skip_to(|byte| matches!(byte, b'.' | b'[' | b'!' | b':' | b'{' | b'}'));
        let name_end = self.at;
        let mut mark = loop {
            match self.skip_to(|byte| matches!(byte, b'[' | b'!' | b':' | b'{' | b'}')) {
                Some(b'[') => _ = self.skip_to(|byte| byte == b']'),
                Some(b'{') => {
                    return Err(syntax("a field's name cannot hold '{'", self.at..self.at + 1));
                }
                mark => break mark.ok_or_else(unclosed)?,
            }
        };
        let path = &source[name_end..self.at];
        let mut conversion = None;
        if mark == b'!' {
            conversion = Some(self.conversion()?);
            mark = *source.as_bytes().get(self.at).ok_or_else(unclosed)?;
        }
        let (spec, has_fields) =
            if mark == b':' { self.spec().ok_or_else(unclosed)? } else { ("", false) };
        self.at += 1;

        let range = start..self.at;
        let fault = |message| syntax(message, start..self.at);
        if conversion == Some(Conversion::Pretty) && !spec.is_empty() {
            return Err(fault("'!p' takes no spec in a format string"));
        }
        if has_fields && self.in_spec {
            return Err(fault("a field inside a spec cannot hold another field"));
        }
        if !path.is_empty() {
            check_path(path).map_err(fault)?;
        }
        let argument = self.numbering.argument(&source[start + 1..name_end]).map_err(fault)?;
        let spec = if spec.is_empty() { Spec::EMPTY } else { Spec::new(spec) };
        let field = Field {
            range,
            argument,
            path,
            conversion,
            spec,
            nested: has_fields.then_some(self.numbering),
        };
        if has_fields {
            self.numbering = field.clone().pass_nested(source)?;
        }
        Ok(field)
    }

    /// Reads from the `!` up to the `:` or `}`.
    #[inline(always)]
    fn conversion(&mut self) -> Result<Conversion> {
        let start = self.at;
        self.skip_to(|byte| byte == b':' || byte == b'}');
        let mut letters = self.source[start + 1..self.at].chars();
        let conversion = letters
            .next()
            .filter(|_| letters.as_str().is_empty())
            .and_then(Conversion::from_letter)
            // Which traits `format!` would use is known only at compile time.
            .filter(|&conversion| conversion != Conversion::Display);
        conversion.ok_or_else(|| syntax("a conversion is '!s', '!r', '!a' or '!p'", start..self.at))
    }

    /// Reads from the `:` up to the closing brace, and tells whether there were braces between.
    #[inline(always)]
    fn spec(&mut self) -> Option<(&'a str, bool)> {
        let (start, mut depth, mut has_fields) = (self.at + 1, 0_usize, false);
        loop {
            self.at += 1;
            match self.skip_to_brace()? {
                b'{' => (depth, has_fields) = (depth + 1, true),
                _ if depth == 0 => return Some((&self.source[start..self.at], has_fields)),
                _ => depth -= 1,
            }
        }
    }
}

type SyntaxFault = &'static str;

impl Numbering {
    #[inline(always)]
    fn argument<'a>(&mut self, name: &'a str) -> core::result::Result<Step<'a>, SyntaxFault> {
        const MIXED: SyntaxFault =
            "fields are either all numbered, as '{0}', or all automatic, as '{}'";
        let index = match (*self, as_index(name)) {
            (Self::Manual, None) if name.is_empty() => return Err(MIXED),
            (Self::Automatic(_), Some(_)) => return Err(MIXED),
            (_, Some(index)) => {
                *self = Self::Manual;
                return Ok(Step::Index(index));
            }
            _ if !name.is_empty() => return Ok(Step::Attribute(name)),
            (Self::Automatic(next), None) => next,
            _ => 0,
        };
        *self = Self::Automatic(index + 1);
        Ok(Step::Index(index))
    }
}

#[inline]
fn as_index(mut text: &str) -> Option<usize> {
    take_number(&mut text).filter(|_| text.is_empty())
}

/// Takes the first step off a path that is not empty.
pub(crate) fn split_step(path: &str) -> core::result::Result<(Step<'_>, &str), SyntaxFault> {
    let (step, rest) = if let Some(after) = path.strip_prefix('.') {
        let (name, rest) = after.split_at(after.find(['.', '[']).unwrap_or(after.len()));
        (Step::Attribute(name), rest)
    } else {
        let inside = path.strip_prefix('[').ok_or("only '.' or '[' may follow ']' in a field")?;
        let (key, rest) = inside.split_once(']').ok_or("this '[' is never closed")?;
        (as_index(key).map_or(Step::Key(key), Step::Index), rest)
    };
    if matches!(step, Step::Attribute("") | Step::Key("")) {
        return Err("a name must follow '.', and a key must stand between '[' and ']'");
    }
    Ok((step, rest))
}

fn check_path(mut path: &str) -> core::result::Result<(), SyntaxFault> {
    for _ in 0..MAX_STEPS {
        path = split_step(path)?.1;
        if path.is_empty() {
            return Ok(());
        }
    }
    Err("a field's path can have at most 64 steps")
}
