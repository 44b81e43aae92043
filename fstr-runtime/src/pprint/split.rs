//! Where `pprint` breaks a long string or bytes literal.

use alloc::vec::Vec;
use core::ops::Range;

use crate::write::repr::ReprLen;
use crate::write::words::plain_len;

/// The columns that the pieces of a literal have, and how many of them the last must leave free.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub(super) width: isize,
    pub(super) allowance: isize,
}

impl Room {
    fn fits(self, len: usize, is_last: bool) -> bool {
        len as isize <= self.width - if is_last { self.allowance } else { 0 }
    }
}

/// After each line break, and within a line that is too long, after white space. With fewer than two pieces, it is whole.
pub(super) fn split_str(text: &str, room: Room) -> Vec<Range<usize>> {
    let mut pieces = Vec::new();
    let mut start = 0;
    if plain_len(text.as_bytes()) == text.len() && !text.contains(' ') {
        // One word, as a path or a link is.
        return pieces;
    }
    while start < text.len() {
        let end = start + line_len(&text[start..]);
        if room.fits(ReprLen::of_str(&text[start..end]).get(), end == text.len()) {
            pieces.push(start..end);
        } else {
            let next = |at: usize| {
                let word = &text[at..at + word_len(&text[at..end])];
                (word.len(), ReprLen::of_str(word))
            };
            fill(&mut pieces, start..end, next, |len, end| room.fits(len, end == text.len()));
        }
        start = end;
    }
    pieces
}

/// At multiples of four bytes.
pub(super) fn split_bytes(bytes: &[u8], room: Room) -> Vec<Range<usize>> {
    let mut pieces = Vec::new();
    let next = |at: usize| {
        let part = &bytes[at..bytes.len().min(at + 4)];
        (part.len(), ReprLen::of_bytes(part))
    };
    // CPython leaves room for the allowance only after a last part of fewer than four bytes.
    fill(&mut pieces, 0..bytes.len(), next, |len, end| room.fits(len + 1, end % 4 != 0));
    pieces
}

/// Packs the parts that `next` finds in `range` into as few pieces as fit.
fn fill(
    pieces: &mut Vec<Range<usize>>,
    range: Range<usize>,
    next: impl Fn(usize) -> (usize, ReprLen),
    fits: impl Fn(usize, usize) -> bool,
) {
    let (mut piece, mut len) = (range.start..range.start, ReprLen::default());
    while piece.end < range.end {
        let (bytes, part) = next(piece.end);
        if !piece.is_empty() && !fits(len.join(part).get(), piece.end + bytes) {
            pieces.push(piece.clone());
            (piece.start, len) = (piece.end, ReprLen::default());
        }
        piece.end += bytes;
        len = len.join(part);
    }
    pieces.push(piece);
}

/// The first line of `str.splitlines`, with its line break.
fn line_len(text: &str) -> usize {
    let is_break =
        |c: char| matches!(c, '\n'..='\r' | '\x1c'..='\x1e' | '\u{85}' | '\u{2028}' | '\u{2029}');
    let plain = plain_len(text.as_bytes());
    match text[plain..].char_indices().find(|&(_, c)| is_break(c)).map(|(at, c)| (plain + at, c)) {
        Some((at, _)) if text[at..].starts_with("\r\n") => at + 2,
        Some((at, c)) => at + c.len_utf8(),
        None => text.len(),
    }
}

/// The first word, with the white space after it.
fn word_len(text: &str) -> usize {
    let is_space = |c: char| c.is_whitespace() || matches!(c, '\x1c'..='\x1f');
    let visible = text.bytes().take_while(u8::is_ascii_graphic).count();
    text.len()
        - text[visible..].trim_start_matches(|c| !is_space(c)).trim_start_matches(is_space).len()
}
