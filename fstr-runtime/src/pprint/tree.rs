//! Hears a description once, writes its `repr`, and keeps a measured tree over that text.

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
    /// The `repr` of what has not been laid out yet. It keeps any error, that of `out` too.
    pub(super) text: &'b mut Output<'t>,
    pub(super) frames: Vec<OpenContainer>,
    /// Where the bytes start that rank the next text, if its value has told them.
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
    /// Its first pending node, and that of the part being described.
    pub(super) first: usize,
    pub(super) part: Option<usize>,
    /// The least that its width will be, under any option.
    least_width: usize,
    /// The most columns that brackets, names and keys can take up around its items. `usize::MAX` where they are
    /// needed whole, whatever `depth` says.
    margin: usize,
    /// The same for the key of the part being described. `usize::MAX` if it is a key itself.
    key_width: usize,
    /// Whether its items were left unread, because nothing will show them.
    unread: bool,
    /// Whether its items have to be sorted.
    pub(super) sorts: bool,
    /// Whether it is in a container that does.
    is_compared: bool,
    /// Whether what is around it lets its lines be written before it closes.
    may_stream: bool,
    /// Where the item began that may be one too many for `max_items`.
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

    /// Makes one node of the part that has been described.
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

    /// Whether a part is wanted that is unusual in some way, and lays out what it decides.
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

    /// Adds what stands for the items that are not shown, of `count` in all. Returns how many are.
    #[inline(never)]
    fn leave_out(&mut self, count: usize) -> usize {
        let Some(&OpenContainer { container, first, unread, .. }) = self.frames.last() else {
            return count;
        };
        if unread {
            self.arena
                .pending
                .resize(first + count * container.children_per_item(), Node::STAND_IN);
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
