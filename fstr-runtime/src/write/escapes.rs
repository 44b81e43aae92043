//! Tells a terminal's escape codes (ECMA-48) from the text that it shows.

use super::words::plain_len;

const ESCAPE: char = '\x1b';

/// How far into an escape code the text so far has come.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Escapes {
    #[default]
    Outside,
    Started,
    /// After `ESC (` and the like, which one more character ends.
    Intermediate,
    /// After `ESC [`: colours and cursor movements.
    Sequence,
    /// After `ESC ]` and the like: links and titles.
    Command,
}

impl Escapes {
    /// Takes the next character, and tells whether it is shown.
    pub(crate) fn shows(&mut self, c: char) -> bool {
        let (next, shown) = match (*self, c) {
            (_, ESCAPE) => (Self::Started, false),
            (Self::Started, '[') => (Self::Sequence, false),
            (Self::Started, ']' | 'P' | 'X' | '^' | '_') => (Self::Command, false),
            (Self::Started | Self::Intermediate, ' '..='/') => (Self::Intermediate, false),
            (Self::Sequence, ' '..='?') => (Self::Sequence, false),
            (Self::Started | Self::Intermediate | Self::Sequence, '0'..='~')
            | (Self::Command, '\x07' | '\u{9c}') => (Self::Outside, false),
            (Self::Command, _) => (Self::Command, false),
            _ => (Self::Outside, true),
        };
        *self = next;
        shown
    }

    /// Takes the next piece of text, and counts its code points outside escape codes.
    pub(crate) fn count_shown(&mut self, piece: &str) -> usize {
        if *self == Self::Outside && plain_len(piece.as_bytes()) == piece.len() {
            return piece.len();
        }
        piece.chars().filter(|&c| self.shows(c)).count()
    }
}
