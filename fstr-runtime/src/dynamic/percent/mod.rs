//! Python's `%` operator, on text and on bytes (PEP 461).

mod directive;
pub(crate) mod percent_string;

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use super::value::arguments::{Arguments, Hook, Source};
use super::value::path::Step;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::output::collect;
use crate::base::output::{Buffer, DEFAULT_LIMIT, Output, over_limit};
use crate::protocol::held::Value;
use crate::protocol::pretty::Pretty;
use crate::protocol::shape::Shape;
use crate::protocol::visitor::Container;
use crate::write::int::Int;
use directive::{Count, Directive, Filled, as_int};

/// `percent_format!`
pub fn percent_format(
    source: &str,
    positional: &[Value<'_>],
    named: &[(&str, Value<'_>)],
) -> Result<String> {
    collect(DEFAULT_LIMIT, |out| {
        let bytes = source.as_bytes();
        run(
            &mut TextResult { source, out, hook: None },
            bytes,
            chunks(bytes),
            Arguments::new(positional, named),
        )
    })
}

/// `percent_format_bytes!`
pub fn percent_format_bytes(
    source: &(impl AsRef<[u8]> + ?Sized),
    positional: &[Value<'_>],
    named: &[(&str, Value<'_>)],
) -> Result<Vec<u8>> {
    let source = source.as_ref();
    let mut medium =
        BytesResult { source, bytes: Vec::with_capacity(source.len().min(DEFAULT_LIMIT)) };
    run(&mut medium, source, chunks(source), Arguments::new(positional, named))
        .map(|()| medium.bytes)
}

/// What differs between text and bytes.
trait Medium {
    fn literal(&mut self, range: Range<usize>) -> Result;

    fn field(&mut self, range: Range<usize>, filled: Filled, value: &Value<'_>) -> Result;

    /// How `%(key)s` looks up its argument.
    fn key<'k>(&self, key: &'k [u8]) -> Step<'k>;

    /// The first place at or after `at` where an error's range may end.
    fn boundary(&self, at: usize) -> usize;
}

/// Text, and the conversion after it with its range.
#[derive(Clone)]
struct PercentChunk {
    text: Range<usize>,
    field: Option<(Directive, Range<usize>)>,
}

/// Parses as it goes. The last chunk has no field, or is an error.
fn chunks(source: &[u8]) -> impl Iterator<Item = Result<PercentChunk>> {
    let mut next = Some(0);
    core::iter::from_fn(move || {
        let from = next.take()?;
        let Some(distance) = source[from..].iter().position(|&byte| byte == b'%') else {
            return Some(Ok(PercentChunk { text: from..source.len(), field: None }));
        };
        let (start, mut at) = (from + distance, from + distance + 1);
        if source.get(at) == Some(&b'%') {
            next = Some(at + 1);
            return Some(Ok(PercentChunk { text: from..at, field: None }));
        }
        let directive = Directive::parse(source, &mut at).map_err(|error| error.at(start..at));
        next = directive.is_ok().then_some(at);
        Some(directive.map(|directive| PercentChunk {
            text: from..start,
            field: Some((directive, start..at)),
        }))
    })
}

fn run(
    medium: &mut dyn Medium,
    source: &[u8],
    chunks: impl Iterator<Item = Result<PercentChunk>>,
    given: Arguments<'_>,
) -> Result {
    // Named arguments are Python's one dict on the right of `%`, which `%s` prints whole.
    let dict = Dict(if let Source::Lists(_, named) = given.source { named } else { &[] });
    let whole = [Value::borrowed(if let Source::Map(map) = given.source { map } else { &dict })];
    let mut arguments = match given.source {
        Source::Map(_) | Source::Lists([], [_, ..]) => {
            Supply { left: &whole, keyed: Some(given), must_use: false }
        }
        Source::Lists(left @ [map], []) => {
            let mut keyed = given;
            keyed.source = Source::Map(map);
            Supply { left, keyed: Some(keyed), must_use: !is_subscriptable(map) }
        }
        Source::Lists(left, named) => {
            let has_names = !named.is_empty() || given.answers_for_missing();
            Supply { left, keyed: has_names.then_some(given), must_use: true }
        }
    };
    for chunk in chunks {
        let PercentChunk { text, field } = chunk?;
        medium.literal(text)?;
        if let Some((directive, range)) = field {
            let written = arguments.write(medium, source, &directive, range.clone());
            written
                .map_err(|error| error.in_field(source, range.start..medium.boundary(range.end)))?;
        }
    }
    if arguments.must_use && !arguments.left.is_empty() {
        let message = "there are more arguments than the format string uses";
        return Err(Error::fixed(ErrorKind::Lookup, message).at(source.len()..source.len()));
    }
    Ok(())
}

/// CPython takes a dict or a list on the right of `%` for a mapping, of which no key need be used. Here
/// an object is one too.
fn is_subscriptable(value: &Value<'_>) -> bool {
    matches!(
        super::value::inspect::container(value),
        Some(Container::Dict | Container::List | Container::Object | Container::Angular)
    )
}

struct Dict<'a>(&'a [(&'a str, Value<'a>)]);

impl Pretty for Dict<'_> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        shape.dict().entries(self.0.iter().map(|(name, value)| (name, value))).finish()
    }
}

struct Supply<'a, 'k> {
    left: &'a [Value<'a>],
    /// Where `%(name)s` looks.
    keyed: Option<Arguments<'k>>,
    must_use: bool,
}

impl<'a> Supply<'a, '_> {
    fn write(
        &mut self,
        medium: &mut dyn Medium,
        source: &[u8],
        directive: &Directive,
        range: Range<usize>,
    ) -> Result {
        let lookup = |message| Error::fixed(ErrorKind::Lookup, message);
        let Some(key) = directive.key.clone() else {
            let filled = self.fill(directive)?;
            return medium.field(range, filled, self.next()?);
        };
        // As in CPython, a key leaves no argument for a `*` or for a later `%s`.
        self.left = &[];
        let keyed = self.keyed.ok_or(lookup("'%(name)' needs named arguments, or one map"))?;
        let filled = self.fill(directive)?;
        let is_there = keyed.find(medium.key(&source[key]), &mut |value| {
            medium.field(range.clone(), filled, value)
        })?;
        if is_there { Ok(()) } else { medium.literal(range.start..medium.boundary(range.end)) }
    }

    fn next(&mut self) -> Result<&'a Value<'a>> {
        let message = "there are fewer arguments than the format string needs";
        self.left.split_off_first().ok_or(Error::fixed(ErrorKind::Lookup, message))
    }

    fn count(&mut self, count: Count) -> Result<(bool, usize)> {
        let Int { negative, magnitude, .. } = match count {
            Count::Given(count) => return Ok((false, count)),
            Count::Star => {
                as_int(self.next()?).ok_or(Error::fixed(ErrorKind::Spec, "'*' needs an integer"))?
            }
        };
        Ok((negative, usize::try_from(magnitude).unwrap_or(usize::MAX)))
    }

    /// A negative width aligns left, and a negative precision is 0.
    fn fill(&mut self, directive: &Directive) -> Result<Filled> {
        let mut flags = directive.flags;
        let (left, width) = directive.width.map_or(Ok((false, 0)), |count| self.count(count))?;
        flags.left |= left;
        let precision = directive.precision.map(|count| self.count(count)).transpose()?;
        let precision = precision.map(|(negative, count)| if negative { 0 } else { count });
        Filled { flags, width, precision, code: directive.code.into() }.within_limit()
    }
}

struct TextResult<'a, 'o, 'h> {
    hook: Option<Hook<'h>>,
    source: &'a str,
    out: &'a mut Output<'o>,
}

impl Medium for TextResult<'_, '_, '_> {
    fn literal(&mut self, range: Range<usize>) -> Result {
        self.out.push_str(&self.source[range]);
        self.out.status()
    }

    fn field(&mut self, range: Range<usize>, filled: Filled, value: &Value<'_>) -> Result {
        match self.hook {
            Some(hook) if hook(value, &filled.as_spec(&self.source[range]), self.out)? => {
                self.out.status()
            }
            _ => filled.write(self.out, value),
        }
    }

    fn key<'k>(&self, key: &'k [u8]) -> Step<'k> {
        str::from_utf8(key).map_or(Step::Bytes(key), Step::Attribute)
    }

    fn boundary(&self, at: usize) -> usize {
        boundary(self.source, at)
    }
}

fn boundary(source: &str, at: usize) -> usize {
    (at..source.len()).find(|&at| source.is_char_boundary(at)).unwrap_or(source.len())
}

struct BytesResult<'a> {
    source: &'a [u8],
    bytes: Vec<u8>,
}

impl BytesResult<'_> {
    fn push(&mut self, bytes: &[u8], width: usize, left: bool) -> Result {
        let (start, len) = (self.bytes.len(), bytes.len().max(width));
        if len > DEFAULT_LIMIT - start {
            return Err(over_limit());
        }
        if start + len > self.bytes.capacity() {
            self.bytes.reserve_exact(((start + len) * 2).min(DEFAULT_LIMIT) - start);
        }
        self.bytes.resize(start + len, b' ');
        let at = if left { start } else { start + len - bytes.len() };
        self.bytes[at..at + bytes.len()].copy_from_slice(bytes);
        Ok(())
    }
}

impl Medium for BytesResult<'_> {
    fn literal(&mut self, range: Range<usize>) -> Result {
        self.push(&self.source[range], 0, false)
    }

    fn field(&mut self, _: Range<usize>, filled: Filled, value: &Value<'_>) -> Result {
        match filled.code {
            's' | 'b' => {
                let bytes = value.as_bytes().ok_or_else(|| {
                    filled.needs("bytes, such as a slice of `u8`; for text use `as_bytes()`")
                })?;
                let shown =
                    filled.precision.map_or(bytes.len(), |precision| precision.min(bytes.len()));
                self.push(&bytes[..shown], filled.width, filled.flags.left)
            }
            'c' => {
                let byte = match value.as_bytes() {
                    Some(&[byte]) => Some(byte),
                    _ => as_int(value).and_then(Int::to),
                };
                let byte =
                    byte.ok_or_else(|| filled.needs("an integer from 0 to 255, or one byte"))?;
                self.push(&[byte], filled.width, filled.flags.left)
            }
            code => {
                let mut buffer: Buffer = Buffer::new();
                let mut ascii = Output::new(&mut buffer).limited(DEFAULT_LIMIT - self.bytes.len());
                Filled { code: if code == 'r' { 'a' } else { code }, ..filled }
                    .write(&mut ascii, value)?;
                self.push(ascii.as_str().as_bytes(), 0, false)
            }
        }
    }

    fn key<'k>(&self, key: &'k [u8]) -> Step<'k> {
        Step::Bytes(key)
    }

    fn boundary(&self, at: usize) -> usize {
        at
    }
}
