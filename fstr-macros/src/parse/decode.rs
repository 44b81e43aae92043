//! The text of a string literal, with the way back to its source.

use std::ops::Range;

pub struct Decoded {
    /// The token as written, quotes included.
    pub source: String,
    pub text: String,
    /// Where the text starts in the source.
    body: usize,
    /// In order. A line continuation, or a margin that `dedent` drops, is an escape with no text.
    escapes: Vec<SourceEscape>,
}

struct SourceEscape {
    text: Range<usize>,
    source: Range<usize>,
}

impl Decoded {
    /// `None` unless `source` is a plain or raw string literal with no suffix.
    pub fn new(source: String) -> Option<Self> {
        Self::without(source, Vec::new())
    }

    /// The same, less some ranges of what is between the quotes, which come in order.
    pub fn without(source: String, dropped: Vec<Range<usize>>) -> Option<Self> {
        let is_raw = source.starts_with('r');
        let quoted = source.strip_prefix('r').map_or(&*source, |raw| raw.trim_matches('#'));
        let inside = quoted.strip_prefix('"')?.strip_suffix('"')?;
        let body = source.find('"')? + 1;
        let (mut text, mut escapes, mut at) = (String::with_capacity(inside.len()), Vec::new(), 0);
        let end = inside.len()..inside.len();
        for dropped in dropped.into_iter().chain([end]) {
            let kept = inside.get(..dropped.start)?;
            while let Some(plain) = kept.get(at..)?.find('\\').filter(|_| !is_raw) {
                text.push_str(&kept[at..at + plain]);
                at += plain;
                let (start, (c, len)) = (text.len(), unescape(&kept[at..])?);
                text.extend(c);
                escapes.push(SourceEscape {
                    text: start..text.len(),
                    source: body + at..body + at + len,
                });
                at += len;
            }
            text.push_str(&kept[at..]);
            if !dropped.is_empty() {
                escapes.push(SourceEscape {
                    text: text.len()..text.len(),
                    source: body + dropped.start..body + dropped.end,
                });
            }
            at = dropped.end;
        }
        Some(Self { source, text, body, escapes })
    }

    pub fn is_raw(&self) -> bool {
        self.source.starts_with('r')
    }

    /// The source between the quotes.
    pub fn body(&self) -> Range<usize> {
        self.body..self.source.rfind('"').unwrap_or(self.body)
    }

    /// Whether the character at this offset of the text was written as an escape.
    pub fn is_escaped(&self, at: usize) -> bool {
        let next = self.escapes.partition_point(|escape| escape.text.end <= at);
        self.escapes.get(next).is_some_and(|escape| escape.text.start <= at)
    }

    pub fn source_range(&self, text: &Range<usize>) -> Range<usize> {
        let locate = |at: usize, passed: usize| match self.escapes[..passed].last() {
            Some(escape) => escape.source.end + (at - escape.text.end),
            None => self.body + at,
        };
        // A continuation at either edge stays outside the range.
        let start = locate(
            text.start,
            self.escapes.partition_point(|escape| escape.text.end <= text.start),
        );
        let end =
            locate(text.end, self.escapes.partition_point(|escape| escape.text.start < text.end));
        start..end.max(start)
    }
}

/// The character of the escape that `rest` starts with, and its length in the source.
fn unescape(rest: &str) -> Option<(Option<char>, usize)> {
    let code =
        |digits: &str| char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?);
    let (c, len) = match *rest.as_bytes().get(1)? {
        b'n' => ('\n', 2),
        b'r' => ('\r', 2),
        b't' => ('\t', 2),
        b'0' => ('\0', 2),
        mark @ (b'\\' | b'\'' | b'"') => (mark.into(), 2),
        b'x' => (code(rest.get(2..4)?)?, 4),
        b'u' => {
            let end = rest.find('}')?;
            (code(rest.get(3..end)?)?, end + 1)
        }
        b'\n' | b'\r' => {
            return Some((
                None,
                rest.len() - rest[1..].trim_start_matches([' ', '\t', '\n', '\r']).len(),
            ));
        }
        _ => return None,
    };
    Some((Some(c), len))
}
