//! Changes to a text, by byte range.

use std::ops::Range;

use similar::{Algorithm, capture_diff_slices};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

impl Edit {
    pub fn replace(range: Range<usize>, text: impl Into<String>) -> Self {
        Self { range, text: text.into() }
    }

    pub fn insert(at: usize, text: impl Into<String>) -> Self {
        Self::replace(at..at, text)
    }
}

/// A text after edits, with the way back.
pub struct Edited {
    pub text: String,
    /// The range of each edit, before and after.
    moves: Vec<(Range<usize>, Range<usize>)>,
}

impl Edited {
    /// Insertions at one place keep their order. What two edits both remove is removed once.
    pub fn new(original: &str, mut edits: Vec<Edit>) -> Self {
        edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
        let (mut text, mut moves, mut at) = (String::new(), Vec::new(), 0);
        for Edit { range, text: new } in edits {
            let range = range.start.max(at)..range.end.max(at);
            text.push_str(&original[at..range.start]);
            at = range.end;
            moves.push((range, text.len()..text.len() + new.len()));
            text.push_str(&new);
        }
        text.push_str(&original[at..]);
        Self { text, moves }
    }

    /// Where the byte at `offset` was. One that is new maps to the start of what it replaced.
    pub fn before(&self, offset: usize) -> usize {
        match self.moves[..self.moves.partition_point(|(_, new)| new.start <= offset)].last() {
            Some((old, new)) if offset < new.end => old.start,
            Some((old, new)) => old.end + (offset - new.end),
            None => offset,
        }
    }

    /// The same for a range that is not empty.
    pub fn range_before(&self, range: &Range<usize>) -> Range<usize> {
        self.before(range.start)..self.before(range.end.saturating_sub(1)) + 1
    }
}

/// The start of the line that holds `at`.
pub fn line_start(text: &str, at: usize) -> usize {
    text[..at].rfind('\n').map_or(0, |end| end + 1)
}

/// Where the next line starts.
pub fn line_end(text: &str, at: usize) -> usize {
    text[at..].find('\n').map_or(text.len(), |distance| at + distance + 1)
}

/// The line ending that `text` uses.
pub fn newline(text: &str) -> &'static str {
    if text[..line_end(text, 0)].ends_with("\r\n") { "\r\n" } else { "\n" }
}

/// `new`, an edition of `old`, with each line ended as it was there.
pub fn with_endings_of(old: &str, new: &str) -> String {
    let [before, after]: [Vec<&str>; 2] = [old, new].map(|text| text.lines().collect());
    let endings: Vec<&str> =
        old.split_inclusive('\n').zip(&before).map(|(whole, line)| &whole[line.len()..]).collect();
    let (mut text, mut ending) = (String::new(), "");
    for change in capture_diff_slices(Algorithm::Myers, &before, &after) {
        let mut own = endings[change.old_range()].iter().copied();
        for line in &after[change.new_range()] {
            text.extend([ending, line]);
            ending = own.next().filter(|own| !own.is_empty()).unwrap_or(newline(old));
        }
    }
    if old.ends_with('\n') { text + ending } else { text }
}
