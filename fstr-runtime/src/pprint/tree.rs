//! Builds the measured, sorted tree of a description in one pass.

use alloc::vec::Vec;
use core::ops::Range;

use super::node::{Arena, Node, NodeKind, Settings, Tree};
use super::{order, rewrap};
use crate::base::error::Result;
use crate::base::output::{Output, over_limit};
use crate::protocol::facts::Facts;
use crate::protocol::pretty::Pretty;
use crate::protocol::visitor::{Container, Label, Leaf, Next, Position, Visitor};
use crate::write::repr::ReprLen;
use crate::write::scalar::Scalar;
use crate::write::words::char_count;

/// The widest that a container beyond `depth` gets: `(...,)`.
const CUT_WIDTH: usize = 6;

pub(super) struct TreeBuilder<'b, 'o> {
    pub(super) settings: Settings,
    pub(super) arena: Arena,
    pub(super) text: &'b mut Output<'o>,
    pub(super) bytes: Vec<u8>,
    pub(super) frames: Vec<OpenContainer>,
    /// How many more brackets and commas the result has room for. They are not in `text`, so its
    /// limit alone would let a value of nothing but empty lists fill the memory.
    marks: usize,
    /// The kind of the next text, if its value has told its rank.
    ranked: Option<NodeKind>,
}

/// A container that is still open.
pub(super) struct OpenContainer {
    name: Range<usize>,
    /// Its first pending node, and that of the part being described.
    pub(super) first: usize,
    part: Option<usize>,
    /// The most columns that brackets, names and keys can take up around its items, and around the
    /// part being described. `usize::MAX` where the part is needed whole, whatever `depth` says.
    margin: usize,
    part_margin: usize,
    /// Whether its items were left unread, because nothing will show them.
    unread: bool,
    pub(super) is_sorted: bool,
    /// Where the item began that is one more than `max_items`.
    pub(super) mark: Option<Mark>,
}

/// How much of the builder's three stores was in use.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    pub(super) text: usize,
    pub(super) nodes: usize,
    pub(super) bytes: usize,
}

impl<'b, 'o> TreeBuilder<'b, 'o> {
    pub(super) fn new(settings: Settings, text: &'b mut Output<'o>) -> Self {
        let marks = text.allowance();
        Self {
            settings,
            arena: Arena::default(),
            text,
            bytes: Vec::new(),
            frames: Vec::new(),
            marks,
            ranked: None,
        }
    }

    /// The root, and the tree below it.
    pub(super) fn finish(&mut self) -> (&Node, Tree<'_>) {
        self.arena.join(0);
        let tree = Tree { nodes: &self.arena.nodes, text: self.text.as_str(), bytes: &self.bytes };
        (&self.arena.pending[0], tree)
    }

    pub(super) fn keep(&mut self, text: &str) -> Range<usize> {
        let start = self.text.as_str().len();
        self.text.push_str(text);
        start..self.text.as_str().len()
    }

    /// Counts `marks` characters of the result, and tells whether that is still within the limit.
    fn spend(&mut self, marks: usize) -> bool {
        match self.marks.checked_sub(marks) {
            Some(left) => self.marks = left,
            None => self.text.fail(over_limit()),
        }
        !self.text.has_failed()
    }

    fn end_part(&mut self) {
        if let Some(first) = self.frames.last_mut().and_then(|frame| frame.part.take()) {
            self.arena.join(first);
        }
    }

    pub(super) fn sort(&mut self, container: Container, first: usize) {
        let tree = Tree { nodes: &self.arena.nodes, text: self.text.as_str(), bytes: &self.bytes };
        let children = &mut self.arena.pending[first..];
        if container == Container::Set {
            children.sort_by(|a, b| order::compare(tree, a, b));
        } else {
            children.as_chunks_mut::<2>().0.sort_by(|a, b| order::compare_all(tree, a, b));
        }
    }

    pub(super) fn sorts(&self, container: Container) -> bool {
        container == Container::Set || container == Container::Dict && self.settings.sort_dicts
    }

    fn kind_of(&mut self, leaf: Leaf<'_>) -> NodeKind {
        let (value, underscored) = match leaf {
            Leaf::Scalar(Scalar::None) => return NodeKind::None,
            Leaf::Scalar(Scalar::Bool(value)) => (f64::from(u8::from(value)), false),
            Leaf::Scalar(Scalar::Int(value)) => (value.to_f64(), self.settings.underscore_numbers),
            Leaf::Scalar(Scalar::Float(value)) => (value.to_f64(), false),
            _ => return self.ranked.take().unwrap_or(NodeKind::Text),
        };
        // Every `nan` prints alike, so all must sort alike.
        NodeKind::Number { value: if value.is_nan() { f64::NAN.abs() } else { value }, underscored }
    }
}

impl Visitor for TreeBuilder<'_, '_> {
    fn leaf(&mut self, leaf: Leaf<'_>) -> Result {
        let start = self.text.as_str().len();
        let node = match leaf {
            Leaf::Scalar(Scalar::Str(text)) => {
                let most = Some(self.settings.max_text).filter(|&most| most < text.len());
                let end = most
                    .and_then(|most| text.char_indices().nth(most))
                    .map_or(text.len(), |(at, _)| at);
                let (text, rest) = text.split_at(end);
                let (range, omitted) =
                    (self.keep(text), if rest.is_empty() { 0 } else { char_count(rest) });
                self.push_literal(NodeKind::Str, range, ReprLen::of_str(text).get(), omitted);
                return self.text.status();
            }
            Leaf::Scalar(Scalar::Bytes(bytes)) => {
                let (bytes, rest) = bytes.split_at(bytes.len().min(self.settings.max_text));
                if !self.spend(bytes.len()) {
                    return self.text.status();
                }
                let range = self.bytes.len()..self.bytes.len() + bytes.len();
                self.bytes.extend_from_slice(bytes);
                self.push_literal(
                    NodeKind::Bytes,
                    range,
                    1 + ReprLen::of_bytes(bytes).get(),
                    rest.len(),
                );
                return self.text.status();
            }
            Leaf::Debug(_) => {
                leaf.write(self.text)?;
                rewrap::parse(&mut self.arena, self.text.as_str(), start);
                return Ok(());
            }
            _ => {
                leaf.write(self.text)?;
                let mut kind = self.kind_of(leaf);
                let text = &self.text.as_str()[start..];
                if let NodeKind::Ranked { value, .. } = kind
                    && text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit())
                {
                    // An integer too long for a scalar.
                    kind =
                        NodeKind::Number { value, underscored: self.settings.underscore_numbers };
                }
                let mut node = Node::leaf(kind, start..start + text.len(), char_count(text));
                if let NodeKind::Number { underscored: true, .. } = node.kind {
                    node.width += (text.trim_start_matches('-').len() - 1) / 3;
                }
                node
            }
        };
        self.arena.pending.push(node);
        self.text.status()
    }

    fn open(&mut self, container: Container, name: &str) -> Option<usize> {
        let outer = self.frames.last().map_or(0, |frame| frame.part_margin);
        // CPython opens up even a container beyond `depth` if its `[...]` does not fit the line.
        let unread = self.frames.len() >= self.settings.depth
            && !container.is_plain_when_flat()
            && outer.saturating_add(CUT_WIDTH) <= self.settings.width;
        let own =
            if container.is_plain_when_flat() { usize::MAX } else { self.settings.indent + 3 };
        let (name, first) = (self.keep(name), self.arena.pending.len());
        let margin = outer.saturating_add(own);
        self.frames.push(OpenContainer {
            name,
            first,
            part: None,
            margin,
            part_margin: margin,
            unread,
            is_sorted: false,
            mark: None,
        });
        self.spend("[]".len()).then_some(0)
    }

    fn ask(&mut self, facts: &dyn Facts) -> bool {
        let start = self.bytes.len();
        // With the sign flipped, the bytes of integers compare as the integers do.
        let value = facts.rank(&mut |part| self.bytes.extend((part ^ i128::MIN).to_be_bytes()));
        let len = u32::try_from(self.bytes.len() - start).unwrap_or(u32::MAX);
        self.ranked = value.map(|value| NodeKind::Ranked { value, start, len });
        false
    }

    fn keep_order(&mut self) {
        if let Some(frame) = self.frames.last_mut() {
            frame.is_sorted = true;
        }
    }

    fn part(&mut self, position: Position<'_>, _: &dyn Pretty) -> Next {
        if self.frames.last().is_some_and(|frame| frame.unread) {
            // Counting two items is enough to tell `[]`, `(...,)` and `(...)` apart.
            return if position.index == 0 { Next::Skip } else { Next::Stop };
        }
        self.end_part();
        if !self.may_show(position) {
            return Next::Skip;
        }
        let (name, margin) = match position.label {
            Label::Defaulted(_) => return Next::Skip,
            Label::Keyword(name) => (name, 0),
            Label::Item | Label::Positional(_) => ("", 0),
            Label::Key => ("", usize::MAX),
            Label::Value => ("", self.arena.pending.last().map_or(0, |key| key.width + ": ".len())),
        };
        if !self.spend(usize::from(position.index > 0) * (position.container.comma().len() + 1)) {
            return Next::Stop;
        }
        if position.container.has_names() {
            let width = char_count(name)
                + if name.is_empty() { 0 } else { position.container.colon().len() };
            let name = Node::leaf(NodeKind::Text, self.keep(name), width);
            self.arena.pending.push(name);
        }
        if let Some(frame) = self.frames.last_mut() {
            frame.part = Some(self.arena.pending.len());
            frame.part_margin = frame.margin.saturating_add(margin);
        }
        Next::Describe
    }

    fn close(&mut self, container: Container, count: usize) -> Result {
        self.text.status()?;
        self.end_part();
        if self.sorts(container)
            && self.frames.last().is_some_and(|frame| !frame.is_sorted && !frame.unread)
        {
            self.keep_smallest(container);
        }
        let Some(frame) = self.frames.pop() else { return Ok(()) };
        let brackets = |count: usize| {
            let (before, after) = container.opening(count);
            before.len() + after.len() + container.closing(count).len()
        };
        if frame.unread {
            let stand_ins = count * container.children_per_item();
            self.arena.pending.resize(frame.first + stand_ins, Node::leaf(NodeKind::Text, 0..0, 0));
        }
        let shown = if frame.unread || container.has_names() {
            count
        } else {
            count.min(self.settings.max_items)
        };
        if shown < count {
            self.push_omitted(container, count - shown);
        }
        let count = shown + usize::from(shown < count);
        let colons = if container == Container::Dict { shown * ": ".len() } else { 0 };
        let commas = count.saturating_sub(1) * (container.comma().len() + 1);
        let extra =
            char_count(&self.text.as_str()[frame.name.clone()]) + brackets(count) + colons + commas;
        let node = self.arena.wrap(frame.first, NodeKind::Container(container), frame.name, extra);
        if container.is_plain_when_flat() {
            node.width = node.plain_width;
        } else if count > 0 && self.frames.len() >= self.settings.depth {
            node.width = brackets(count) + "...".len();
        }
        self.text.status()
    }
}
