//! The visitor of `!p`. It writes the value's `repr` on one line, and builds a tree of nodes over that text.
//!
//! For `[1, (2, 3)]` the text is just that, and the tree has a node for the list, for `1` and for the tuple. Each node
//! has its range in the text and its width in columns. So if a node fits the line, the layout copies its range, and the
//! value is never described a second time.

use alloc::vec::Vec;

use super::cut::Mark;
use super::layout::Progress;
use super::node::{Arena, Node, NodeKind, Settings};
use crate::base::error::Result;
use crate::base::output::Output;
use crate::protocol::facts::Facts;
use crate::protocol::pretty::Pretty;
use crate::protocol::visitor::{Container, Label, Leaf, Next, Position, Visitor};
use crate::write::words::char_count;

/// The widest that a container beyond `depth` gets: `(...,)`.
const CUT_WIDTH: usize = 6;

pub(super) struct TreeBuilder<'b, 't, 'o> {
    pub(super) settings: Settings,
    pub(super) arena: Arena,
    /// The `repr` of what has not been laid out yet. The first error is kept here, also if it came from `out`.
    pub(super) text: &'b mut Output<'t>,
    pub(super) frames: Vec<OpenContainer>,
    /// If the next value has a `Facts::rank`, the offset of the bytes that it sorts by.
    pub(super) ranked: Option<usize>,
    pub(super) out: &'b mut Output<'o>,
    pub(super) progress: Progress,
}

/// A container that is still open.
pub(super) struct OpenContainer {
    pub(super) container: Container,
    /// Where its text starts.
    pub(super) start: usize,
    pub(super) name_len: u32,
    /// The index in `Arena::pending` of the container's first child.
    pub(super) first: usize,
    /// The same for the part that is being described.
    pub(super) part: Option<usize>,
    /// A lower bound on the container's width. Once that exceeds the line, the container is known to be broken up.
    least_width: usize,
    /// An upper bound on the columns that stand around the container's items on their line: indentation, brackets and
    /// keys. It decides whether a `[...]` beyond `depth` is sure to fit. It is `usize::MAX` where the items are printed
    /// whatever `depth` says.
    margin: usize,
    /// The columns of the key before the part that is being described, or `usize::MAX` if that part is a key itself.
    key_width: usize,
    /// Whether the items are skipped, because the container is beyond `depth` and prints as `[...]`.
    unread: bool,
    /// Whether its items have to be sorted.
    pub(super) sorts: bool,
    /// Whether the container is within one that has to be sorted, so that its value is compared with others.
    is_compared: bool,
    /// Whether the container's lines may be written before it closes. That is false within a dict that is still to be
    /// sorted, for example.
    may_stream: bool,
    /// The state before the current item, to which the builder returns if that item is one too many for `max_items`.
    pub(super) mark: Option<Mark>,
}

impl<'b, 't, 'o> TreeBuilder<'b, 't, 'o> {
    pub(super) fn new(
        settings: Settings,
        text: &'b mut Output<'t>,
        out: &'b mut Output<'o>,
    ) -> Self {
        let (arena, progress) = (Arena::default(), Progress::default());
        Self { settings, arena, text, frames: Vec::new(), ranked: None, out, progress }
    }

    /// Where the next text goes.
    #[inline]
    pub(super) fn at(&self) -> usize {
        self.text.as_str().len()
    }

    /// Whether what is described now will be compared with its neighbours.
    #[inline]
    pub(super) fn is_compared(&self) -> bool {
        self.frames.last().is_some_and(|frame| frame.sorts || frame.is_compared)
    }

    /// Joins the nodes of the part that has just been described into one.
    #[inline]
    fn end_part(&mut self) {
        if let Some(frame) = self.frames.last_mut()
            && let Some(first) = frame.part.take()
        {
            self.arena.join(first, self.text.as_str().len());
            let node = &self.arena.pending[first];
            frame.least_width =
                frame.least_width.saturating_add(node.width.min(node.plain_width) + 1);
        }
    }

    /// The slow half of `part`: for a container that is beyond `depth`, past `max_items`, or wider than a line. Writes
    /// the lines that are decided, and returns whether the part is wanted.
    #[inline(never)]
    fn consider(&mut self, position: &Position<'_>) -> Next {
        let Some(frame) = self.frames.last().filter(|_| !self.text.has_failed()) else {
            return Next::Stop;
        };
        if frame.unread {
            // Counting two items is enough to tell `[]`, `(...,)` and `(...)` apart.
            return if position.index == 0 { Next::Skip } else { Next::Stop };
        }
        let is_decided =
            frame.least_width > self.settings.width && frame.may_stream && !frame.sorts;
        if position.index >= self.settings.max_items && !self.may_show(*position) {
            return Next::Skip;
        }
        if is_decided && !matches!(position.label, Label::Value) {
            self.write_decided();
        }
        Next::Describe
    }

    #[inline(never)]
    fn push_name(&mut self, container: Container, name: &str) {
        let (start, mut width) = (self.at(), 0);
        if !name.is_empty() {
            self.text.push_str(name);
            if container == Container::Struct {
                self.text.push_literal(": ")
            } else {
                self.text.push('=')
            }
            width = char_count(name) + container.colon().len();
        }
        self.arena.pending.push(Node::leaf(NodeKind::Name, start..self.at(), width));
    }

    /// Adds nodes in place of the items that are not shown, of `count` in all. Returns how many items are shown.
    #[inline(never)]
    fn leave_out(&mut self, count: usize) -> usize {
        let Some(&OpenContainer { container, first, unread, .. }) = self.frames.last() else {
            return count;
        };
        if unread {
            self.arena
                .pending
                .resize(first + count * container.children_per_item(), Node::PLACEHOLDER);
        } else if !container.has_names() {
            self.push_omitted(container, count - self.settings.max_items);
            return self.settings.max_items;
        }
        count
    }

    /// Writes a bracket, which is seldom longer than one byte.
    #[inline(always)]
    fn push_bracket(&mut self, bracket: &str) {
        match *bracket.as_bytes() {
            [byte @ ..0x80] => self.text.push(byte.into()),
            _ => self.text.push_out_of_line(bracket),
        }
    }
}

impl Visitor for TreeBuilder<'_, '_, '_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leaf(&mut self, leaf: Leaf<'_>) -> Result {
        self.push_leaf(leaf)?;
        self.text.status()
    }

    fn open(&mut self, container: Container, name: &str) -> Option<usize> {
        let (start, first, outer) = (self.at(), self.arena.pending.len(), self.frames.last());
        let outer_margin = outer.map_or(0, |outer| outer.margin.saturating_add(outer.key_width));
        let is_cut = self.frames.len() >= self.settings.depth && !container.is_plain_when_flat();
        let margin = match container.is_plain_when_flat() {
            true => usize::MAX,
            false => outer_margin.saturating_add(self.settings.indent + 3),
        };
        // A key stays on one line, and a later piece of a part starts where the earlier ones end.
        let may_stream = outer.map_or(first == 0, |outer| {
            outer.may_stream
                && !outer.sorts
                && outer.key_width != usize::MAX
                && outer.part == Some(first)
        });
        self.frames.push(OpenContainer {
            container,
            start,
            name_len: u32::try_from(name.len()).unwrap_or(0),
            first,
            part: None,
            least_width: 0,
            margin,
            key_width: 0,
            // CPython opens up even a container beyond `depth` if its `[...]` does not fit the line.
            unread: is_cut && outer_margin.saturating_add(CUT_WIDTH) <= self.settings.width,
            sorts: container == Container::Set
                || container == Container::Dict && self.settings.sort_dicts,
            is_compared: self.is_compared(),
            may_stream: may_stream && !is_cut,
            mark: None,
        });
        if container == Container::Angular {
            self.text.push('<');
        }
        if !name.is_empty() {
            self.text.push_out_of_line(name);
        }
        (!self.text.has_failed()).then_some(0)
    }

    fn ask(&mut self, facts: &dyn Facts) -> bool {
        self.rank(facts);
        false
    }

    fn takes_scalars(&self) -> bool {
        true
    }

    fn keep_order(&mut self) {
        if let Some(frame) = self.frames.last_mut() {
            frame.sorts = false;
        }
    }

    #[cfg(feature = "serde_json")]
    fn sorts_texts(&self) -> bool {
        // Texts that are cut short are sorted by what is shown of them.
        self.settings.max_text == usize::MAX && self.frames.last().is_some_and(|frame| frame.sorts)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn part(&mut self, position: Position<'_>, _: &dyn Pretty) -> Next {
        self.end_part();
        let Some(frame) =
            self.frames.last().filter(|_| !matches!(position.label, Label::Defaulted(_)))
        else {
            return Next::Skip;
        };
        let container = frame.container;
        if (frame.unread
            || frame.least_width > self.settings.width
            || position.index >= self.settings.max_items)
            && let next @ (Next::Skip | Next::Stop) = self.consider(&position)
        {
            return next;
        }
        let key_width = match position.label {
            Label::Key => usize::MAX,
            Label::Value => self.arena.pending.last().map_or(0, |key| key.width + ": ".len()),
            _ => 0,
        };
        match position.label {
            Label::Value => self.text.push_literal(": "),
            _ if position.index == 0 => self.push_bracket(container.opening(1).1),
            _ if container.comma().is_empty() => self.text.push(' '),
            _ => self.text.push_literal(", "),
        }
        if container.has_names() {
            self.push_name(
                container,
                if let Label::Keyword(name) = position.label { name } else { "" },
            );
        }
        if let Some(frame) = self.frames.last_mut() {
            (frame.part, frame.key_width) = (Some(self.arena.pending.len()), key_width);
        }
        Next::Describe
    }

    fn close(&mut self, _: Container, count: usize) -> Result {
        self.text.status()?;
        self.end_part();
        let is_in_order = self.frames.last().is_none_or(|frame| !frame.sorts) || self.sort();
        let Some(frame) = self.frames.last() else { return Ok(()) };
        let OpenContainer { container, start, name_len, first, unread, may_stream, .. } = *frame;
        let (level, is_cut) = (self.frames.len() - 1, unread || count > self.settings.max_items);
        let shown = if is_cut { self.leave_out(count) } else { count };
        self.frames.truncate(level);
        let items = shown + usize::from(shown < count);
        let ((before, after), closing) = (container.opening(items), container.closing(items));
        if count == 0 {
            self.push_bracket(after);
        }
        self.push_bracket(closing);
        self.text.status()?;

        let (is_begun, brackets) = (
            may_stream && self.progress.is_begun(level),
            before.len() + after.len() + closing.len(),
        );
        let mut extra = brackets + items.saturating_sub(1) * (container.comma().len() + 1);
        if container == Container::Dict {
            extra += shown * ": ".len();
        } else if name_len > 0 && !is_begun {
            extra +=
                char_count(self.arena.split(self.text.as_str()).0.name(container, start, name_len));
        }
        let node = self.arena.wrap(
            first,
            NodeKind::Container { container, name_len },
            start..self.at(),
            extra,
        );
        node.is_verbatim &= is_in_order && shown == count && !is_begun;
        if is_begun {
            (node.width, node.plain_width) = (self.settings.width + 1, self.settings.width + 1);
        } else if container.is_plain_when_flat() {
            node.width = node.plain_width;
        } else if level >= self.settings.depth && items > 0 {
            (node.width, node.is_verbatim) = (brackets + "...".len(), false);
        }
        Ok(())
    }
}
