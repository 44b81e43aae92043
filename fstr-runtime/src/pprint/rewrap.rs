//! Turns `Debug` text into nodes, by its brackets and commas, without changing a character.

use alloc::vec::Vec;
use core::ops::Range;

use super::node::{Arena, Node, NodeKind};
use super::punctuation::{Punctuation, PunctuationScanner};
use crate::write::words::char_count;

/// Brackets nested deeper than this stay on their line, which bounds the layout's stack.
const MAX_GROUPS: usize = 256;

/// Adds one pending node for `text[start..]`. Text that does not balance, or that has its own line
/// breaks, is one piece.
pub(super) fn parse(arena: &mut Arena, text: &str, start: usize) {
    let first = arena.pending.len();
    let mut parser = DebugParser { arena, text, taken: start, groups: Vec::new() };
    if parser.run().is_none() {
        parser.arena.pending.truncate(first);
        parser.taken = start;
    }
    parser.take_text(text.len());
    arena.join(first, text.len());
}

struct DebugParser<'a> {
    arena: &'a mut Arena,
    text: &'a str,
    /// Where the text that is not in a node yet starts.
    taken: usize,
    groups: Vec<Group>,
}

struct Group {
    opening: Range<usize>,
    /// The first pending node of the group, and of its current item.
    first: usize,
    item: usize,
}

impl DebugParser<'_> {
    fn run(&mut self) -> Option<()> {
        let (mut scanner, mut too_deep) = (PunctuationScanner::default(), 0_usize);
        for (at, byte) in self.text.bytes().enumerate().skip(self.taken) {
            let spaced = || self.text.as_bytes().get(at + 1) == Some(&b' ');
            match scanner.step(byte) {
                _ if byte == b'\n' => return None,
                Punctuation::Open if self.groups.len() == MAX_GROUPS => too_deep += 1,
                Punctuation::Close if too_deep > 0 => too_deep -= 1,
                _ if too_deep > 0 => {}
                Punctuation::Open => self.open(at..at + 1 + usize::from(spaced())),
                Punctuation::Close => self.close(at)?,
                Punctuation::Comma if spaced() && !self.groups.is_empty() => {
                    self.end_item(at..at + 2)
                }
                Punctuation::Comma | Punctuation::Text => {}
            }
        }
        (self.groups.is_empty() && scanner.quote.is_none()).then_some(())
    }

    fn take_text(&mut self, end: usize) {
        if end > self.taken {
            let width = char_count(&self.text[self.taken..end]);
            self.arena.pending.push(Node::leaf(NodeKind::Text, self.taken..end, width));
        }
    }

    fn open(&mut self, opening: Range<usize>) {
        self.take_text(opening.start);
        self.taken = opening.end;
        let first = self.arena.pending.len();
        self.groups.push(Group { opening, first, item: first });
    }

    fn end_item(&mut self, punctuation: Range<usize>) {
        self.take_text(punctuation.start);
        self.taken = punctuation.end;
        if let Some(group) = self.groups.last_mut() {
            self.arena.join(group.item, punctuation.start);
            group.item += 1;
        }
    }

    fn close(&mut self, at: usize) -> Option<()> {
        let bytes = self.text.as_bytes();
        let spaced = match (bytes[self.groups.last()?.opening.start], bytes[at]) {
            (b'(', b')') => " )",
            (b'[', b']') => " ]",
            (b'{', b'}') => " }",
            _ => return None,
        };
        let closing = if at > self.taken && bytes[at - 1] == b' ' { spaced } else { &spaced[1..] };
        self.end_item(at + 1 - closing.len()..at + 1);
        let Group { opening, first, item } = self.groups.pop()?;
        let extra = opening.len() + (item - first - 1) * ", ".len() + closing.len();
        let kind =
            NodeKind::Group { opening_len: opening.len() as u8, closing_len: closing.len() as u8 };
        self.arena.wrap(first, kind, opening.start..at + 1, extra);
        Some(())
    }
}
