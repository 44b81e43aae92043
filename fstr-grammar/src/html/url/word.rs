//! A short word, kept in a scanner's state.

/// The start of a word, in lower case. A word that does not fit equals none of those that the scanner knows.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Word {
    bytes: [u8; 11],
    len: u8,
}

impl Word {
    pub(super) fn with(mut self, byte: u8) -> Self {
        let at = usize::from(self.len).min(self.bytes.len() - 1);
        self.bytes[at] = byte.to_ascii_lowercase();
        self.len = at as u8 + 1;
        self
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes[..self.len.into()]
    }

    /// Whether it is one of `words`, which are separated by spaces.
    pub(super) fn is_among(&self, words: &str) -> bool {
        words.split(' ').any(|word| word.as_bytes() == self.bytes())
    }
}
