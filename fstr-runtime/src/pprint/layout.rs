//! The layout engine: CPython's `pprint`, on a tree that knows its widths.
//!
//! A node that fits its line is written flat. One that does not gets a line for each item, either
//! hanging under the first or, with `expand`, in an indented block.

use alloc::vec::Vec;
use core::ops::Range;

use super::node::{Node, NodeKind, Settings, Tree};
use super::split::{Room, split_bytes, split_str};
use crate::base::options::Options;
use crate::base::output::Output;
use crate::protocol::visitor::Container;
use crate::write::number::{Affix, Number};
use crate::write::words::char_count;
use crate::write::{pad, repr};

pub(super) struct Layout<'t, 'o, 'a> {
    settings: Settings,
    tree: Tree<'t>,
    out: &'o mut Output<'a>,
    /// Where the next character goes.
    column: usize,
}

/// Where a node stands.
#[derive(Clone, Copy, Default)]
struct Slot {
    /// The column that CPython takes it to start in, which `indent` can set apart from the real one.
    start: usize,
    /// The indentation of its line, from which `expand` measures a block.
    margin: usize,
    /// Columns to leave for the commas and brackets that follow it.
    allowance: usize,
    /// How many containers it is in.
    level: usize,
}

/// The punctuation of a container or of a bracketed part of `Debug` text.
#[derive(Clone, Copy)]
struct Brackets<'t> {
    container: Option<Container>,
    opening: [&'t str; 3],
    comma: &'static str,
    closing: &'static str,
    children_per_item: usize,
}

impl<'t, 'o, 'a> Layout<'t, 'o, 'a> {
    pub(super) fn write(settings: Settings, tree: Tree<'t>, root: &Node, out: &'o mut Output<'a>) {
        Self { settings, tree, out, column: 0 }.node(root, Slot::default());
    }

    fn node(&mut self, node: &Node, slot: Slot) {
        if slot.start + node.width + slot.allowance <= self.settings.width {
            return self.flat(node, slot.level);
        }
        if self.out.has_failed() {
            return;
        }
        match (node.kind, self.brackets(node)) {
            (NodeKind::Str | NodeKind::Bytes, _) => self.literal(node, slot),
            (NodeKind::Run, _) => self.run(node, slot),
            (_, Some(brackets)) if !self.settings.expand => self.hanging(node, &brackets, slot),
            (_, Some(brackets)) if self.has_items(node) => self.block(node, &brackets, slot),
            _ => self.flat(node, slot.level),
        }
    }

    /// The `()` of `Debug` text has one child, which is empty.
    fn has_items(&self, node: &Node) -> bool {
        !matches!(self.tree.children(node), [] | [Node { width: 0, .. }])
    }

    fn brackets(&self, node: &Node) -> Option<Brackets<'t>> {
        Some(match node.kind {
            NodeKind::Container(container) => {
                let children_per_item = container.children_per_item();
                let count = node.children.len() / children_per_item;
                let (before, after) = container.opening(count);
                Brackets {
                    container: Some(container),
                    opening: [before, self.tree.text(node), after],
                    comma: container.comma(),
                    closing: container.closing(count),
                    children_per_item,
                }
            }
            NodeKind::Group { closing } => {
                let opening = ["", "", self.tree.text(node)];
                Brackets { container: None, opening, comma: ",", closing, children_per_item: 1 }
            }
            _ => return None,
        })
    }

    /// Items under the first one. The sums are CPython's, quirks included.
    fn hanging(&mut self, node: &Node, brackets: &Brackets<'t>, slot: Slot) {
        let items = self.tree.children(node).chunks(brackets.children_per_item);
        let opened_at = self.column;
        brackets.opening.iter().for_each(|text| self.mark(text));
        let (step, closing) = match brackets.container {
            Some(Container::Set) if items.len() == 0 => (0, 0),
            Some(Container::Object | Container::Angular) => (self.column - opened_at, 0),
            Some(Container::Struct) => (self.column - opened_at, brackets.closing.len()),
            Some(_) => {
                self.spaces(self.settings.indent.saturating_sub(1));
                (self.settings.indent, brackets.closing.len())
            }
            None => (self.column - opened_at, brackets.closing.len()),
        };
        let (start, level) = (slot.start + step, slot.level + 1);
        let packs = self.settings.compact && brackets.children_per_item == 1;
        let line = self.settings.width as isize + 1 - start as isize;
        let (count, mut left, mut packed) = (items.len(), line, false);
        for (index, item) in items.enumerate() {
            if self.out.has_failed() {
                return;
            }
            let is_last = index + 1 == count;
            let allowance = if is_last { slot.allowance + closing } else { brackets.comma.len() };
            let needed =
                (item[0].width + ", ".len() + if is_last { allowance } else { 0 }) as isize;
            if left < needed {
                (left, packed) = (line, false);
            }
            if index > 0 {
                self.mark(brackets.comma);
                if packed { self.spaces(1) } else { self.new_line(start) }
            }
            packed = packs && left >= needed;
            if packed {
                left -= needed;
                self.flat(&item[0], level);
            } else {
                self.item(item, brackets, Slot { start, margin: start, allowance, level });
            }
        }
        self.mark(brackets.closing);
    }

    /// Items on lines of their own between the brackets, each with a comma.
    fn block(&mut self, node: &Node, brackets: &Brackets<'t>, slot: Slot) {
        let [before, name, after] = brackets.opening;
        [before, name, after.trim_end()].iter().for_each(|text| self.mark(text));
        let margin = slot.margin + self.settings.indent;
        let inner =
            Slot { start: margin, margin, allowance: brackets.comma.len(), level: slot.level + 1 };
        let mut items = self.tree.children(node).chunks(brackets.children_per_item);
        while let Some(item) = items.next() {
            self.new_line(margin);
            self.item(item, brackets, inner);
            // `Debug` text may end its last item itself, as in `(1,)` and `Name { .. }`.
            let tail = self.tree.children(&item[0]).last().unwrap_or(&item[0]);
            let is_ended = |text: &str| text.ends_with(',') || text == "..";
            if brackets.container.is_some() || items.len() > 0 || !is_ended(self.tree.text(tail)) {
                self.mark(brackets.comma);
            }
        }
        self.new_line(slot.margin);
        self.mark(brackets.closing.trim_start_matches([',', ' ']));
    }

    fn item(&mut self, item: &[Node], brackets: &Brackets<'t>, slot: Slot) {
        let before = self.column;
        if let [label, _] = item {
            self.label(label, brackets, Some(slot.level));
            self.column +=
                label.width + if brackets.container == Some(Container::Dict) { 2 } else { 0 };
        }
        if let Some(value) = item.last() {
            self.node(value, Slot { start: slot.start + self.column - before, ..slot });
        }
    }

    /// Each piece leaves room for the text that follows it, up to the next place to break.
    fn run(&mut self, node: &Node, slot: Slot) {
        let pieces = self.tree.children(node);
        for (index, piece) in pieces.iter().enumerate() {
            let allowance = match &pieces[index + 1..] {
                [] => slot.allowance,
                [text @ Node { kind: NodeKind::Text, .. }] => text.width + slot.allowance,
                [text @ Node { kind: NodeKind::Text, .. }, ..] => text.width + 1,
                _ => 1,
            };
            self.node(piece, Slot { start: self.column, allowance, ..slot });
        }
    }

    /// A string or bytes in adjacent literals, which at the top need parentheses around them.
    fn literal(&mut self, node: &Node, slot: Slot) {
        let (at_top, expand) = (slot.level == 0, self.settings.expand);
        let (start, allowance) = match (at_top, expand) {
            (false, _) => (slot.start, slot.allowance),
            (true, false) => (slot.start + 1, slot.allowance + 1),
            (true, true) => (slot.margin + self.settings.indent, 0),
        };
        let width = self.settings.width as isize - start as isize;
        let room = Room {
            width,
            allowance: (allowance + self.tree.children(node).first().map_or(0, |count| count.width))
                as isize,
        };
        let is_bytes = matches!(node.kind, NodeKind::Bytes);
        let pieces: Vec<Range<usize>> = match is_bytes {
            true if node.text.len() > 4 => split_bytes(self.tree.bytes(node), room),
            true => Vec::new(),
            false => split_str(self.tree.text(node), room),
        };
        if pieces.len() < if is_bytes { 1 } else { 2 } {
            return self.flat(node, slot.level);
        }
        self.mark(if at_top { "(" } else { "" });
        for (index, piece) in pieces.into_iter().enumerate() {
            if index > 0 || at_top && expand {
                self.new_line(start);
            }
            self.write_piece(node, piece);
        }
        if at_top && expand {
            self.new_line(slot.margin);
        }
        self.mark(if at_top { ")" } else { "" });
    }

    /// Part of a string or bytes as a literal. After the last comes the count of what is not shown.
    fn write_piece(&mut self, node: &Node, piece: Range<usize>) {
        let is_last = piece.end == node.text.len();
        match node.kind {
            NodeKind::Bytes => repr::write_bytes(self.out, &self.tree.bytes(node)[piece]),
            _ => repr::write_str(self.out, &self.tree.text(node)[piece]),
        }
        if let ([count], true) = (self.tree.children(node), is_last) {
            self.out.push_str(self.tree.text(count));
        }
    }

    fn flat(&mut self, node: &Node, level: usize) {
        self.write_flat(node, Some(level));
        self.column += node.width;
    }

    /// `level` is `None` within a set or object: see [`Node::plain_width`].
    fn write_flat(&mut self, node: &Node, level: Option<usize>) {
        match node.kind {
            NodeKind::Str if node.children.is_empty() => {
                repr::write_str(self.out, self.tree.text(node))
            }
            NodeKind::Str | NodeKind::Bytes => self.write_piece(node, 0..node.text.len()),
            NodeKind::NoKey => {}
            NodeKind::Number { underscored: true, .. } if level.is_some() => self.underscored(node),
            NodeKind::None | NodeKind::Number { .. } | NodeKind::Ranked { .. } | NodeKind::Text => {
                self.out.push_str(self.tree.text(node))
            }
            NodeKind::Run => {
                self.tree.children(node).iter().for_each(|piece| self.write_flat(piece, level))
            }
            NodeKind::Container(_) | NodeKind::Group { .. } => self.write_flat_items(node, level),
        }
    }

    fn write_flat_items(&mut self, node: &Node, level: Option<usize>) {
        let Some(brackets) = self.brackets(node) else { return };
        let level = level.filter(|_| !brackets.container.is_none_or(Container::is_plain_when_flat));
        let children = self.tree.children(node);
        brackets.opening.iter().for_each(|text| self.out.push_str(text));
        if !children.is_empty() && level.is_some_and(|level| level >= self.settings.depth) {
            self.out.push_str("...");
        } else {
            let level = level.map(|level| level + 1);
            for (index, item) in children.chunks(brackets.children_per_item).enumerate() {
                if self.out.has_failed() {
                    return;
                }
                if index > 0 {
                    self.out.push_str(brackets.comma);
                    self.out.push(' ');
                }
                if let [label, _] = item {
                    self.label(label, &brackets, level);
                }
                self.write_flat(&item[item.len() - 1], level);
            }
        }
        self.out.push_str(brackets.closing);
    }

    /// A dict's `key: ` or an object's `name=`.
    fn label(&mut self, label: &Node, brackets: &Brackets<'t>, level: Option<usize>) {
        self.write_flat(label, level);
        if brackets.container == Some(Container::Dict) && !matches!(label.kind, NodeKind::NoKey) {
            self.out.push_str(": ");
        } else if label.width > 0 {
            self.out.push_str(brackets.container.map_or("", Container::colon));
        }
    }

    fn underscored(&mut self, node: &Node) {
        let (text, options) = (self.tree.text(node), Options::EMPTY.with_grouping(Some('_')));
        let (prefix, digits) =
            (Affix::sign(text.starts_with('-'), options), text.trim_start_matches('-'));
        Number { prefix, digits, point: digits.len() as isize, ..Number::default() }
            .write(self.out, options);
    }

    #[inline]
    fn mark(&mut self, text: &str) {
        if !text.is_empty() {
            self.out.push_str(text);
            self.column += if text.len() == 1 { 1 } else { char_count(text) };
        }
    }

    fn spaces(&mut self, count: usize) {
        pad::repeat(self.out, ' ', count);
        self.column += count;
    }

    fn new_line(&mut self, indent: usize) {
        self.out.push('\n');
        self.column = 0;
        self.spaces(indent);
    }
}
