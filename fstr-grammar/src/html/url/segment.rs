//! Finds a segment of a path that is `.` or `..`.

/// How much of `..` a segment is, where `%2e` is a dot too.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Segment {
    dots: u8,
    /// How much of `%2e` has been read.
    escape: u8,
    /// Whether blanks follow the dots. The last blanks of a URL are dropped.
    has_blanks: bool,
}

impl Segment {
    /// One that can become neither.
    pub(super) const OTHER: Self = Self { dots: u8::MAX, escape: 0, has_blanks: false };

    pub(super) fn with(self, byte: u8) -> Self {
        match (self.escape, byte) {
            (0, ..=b' ') if matches!(self.dots, 1 | 2) => Self { has_blanks: true, ..self },
            _ if self.dots >= 2 || self.has_blanks => Self::OTHER,
            (0, b'.') | (2, b'e' | b'E') => Self { dots: self.dots + 1, escape: 0, ..self },
            (0, b'%') | (1, b'2') => Self { escape: self.escape + 1, ..self },
            _ => Self::OTHER,
        }
    }

    /// Whether the segment is one of the two. `ends_url` if nothing follows it.
    pub(super) fn is_dots(self, ends_url: bool) -> bool {
        matches!(self.dots, 1 | 2) && self.escape == 0 && (ends_url || !self.has_blanks)
    }

    pub(super) fn is_in_escape(self) -> bool {
        self.escape > 0
    }
}
