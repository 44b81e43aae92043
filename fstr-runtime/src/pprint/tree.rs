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
    /// The `repr` of what has not been laid out yet.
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
    /// The most columns that brackets, names and keys can take up around its items, and around the
    /// part being described. `usize::MAX` where the part is needed whole, whatever `depth` says.
    margin: usize,
    part_margin: usize,
    is_in_key: bool,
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

    #[inline]
    fn has_failed(&self) -> bool {
        self.text.has_failed() || self.out.has_failed()
    }

    #[inline]
    pub(super) fn status(&self) -> Result {
        if self.has_failed() { self.out.status().and(self.text.status()) } else { Ok(()) }
    }

    /// Makes one node of the part that has been described.
    #[inline]
    fn end_part(&mut self) {
        if let Some(frame) = self.frames.last_mut()
            && let Some(first) = frame.part.take()
        {
            self.arena.join(first);
            let node = &self.arena.pending[first];
            frame.least_width =
                frame.least_width.saturating_add(node.width.min(node.plain_width) + 1);
        }
    }

    /// The characters of a container of `count` items that are not in its children.
    #[inline]
    fn brackets(container: Container, count: usize) -> usize {
        let (before, after) = container.opening(count);
        before.len() + after.len() + container.closing(count).len()
    }
}

impl Visitor for TreeBuilder<'_, '_, '_> {
    fn leaf(&mut self, leaf: Leaf<'_>) -> Result {
        self.push_leaf(leaf)?;
        self.status()
    }

    fn open(&mut self, container: Container, name: &str) -> Option<usize> {
        let (start, first, outer) = (self.at(), self.arena.pending.len(), self.frames.last());
        let outer_margin = outer.map_or(0, |outer| outer.part_margin);
        let is_cut = self.frames.len() >= self.settings.depth && !container.is_plain_when_flat();
        let margin = match container.is_plain_when_flat() {
            true => usize::MAX,
            false => outer_margin.saturating_add(self.settings.indent + 3),
        };
        // A key stays on one line, and a later piece of a part starts where the earlier ones end.
        let may_stream = outer.map_or(first == 0, |outer| {
            outer.may_stream && !outer.sorts && !outer.is_in_key && outer.part == Some(first)
        });
        self.frames.push(OpenContainer {
            container,
            start,
            name_len: u32::try_from(name.len()).unwrap_or(0),
            first,
            part: None,
            least_width: 0,
            margin,
            part_margin: margin,
            is_in_key: false,
            // CPython opens up even a container beyond `depth` if its `[...]` does not fit the line.
            unread: is_cut && outer_margin.saturating_add(CUT_WIDTH) <= self.settings.width,
            sorts: container == Container::Set
                || container == Container::Dict && self.settings.sort_dicts,
            is_compared: self.is_compared(),
            may_stream: may_stream && !is_cut,
            mark: None,
        });
        if container.has_names() {
            self.text.push_str(container.opening(0).0);
            self.text.push_str(name);
        }
        (!self.has_failed()).then_some(0)
    }

    fn ask(&mut self, facts: &dyn Facts) -> bool {
        if self.is_compared() || self.settings.underscore_numbers {
            self.rank(facts);
        }
        false
    }

    fn keep_order(&mut self) {
        if let Some(frame) = self.frames.last_mut() {
            frame.sorts = false;
        }
    }

    fn part(&mut self, position: Position<'_>, _: &dyn Pretty) -> Next {
        if self.has_failed() {
            return Next::Stop;
        }
        self.end_part();
        let Some(frame) = self.frames.last() else { return Next::Stop };
        if frame.unread {
            // Counting two items is enough to tell `[]`, `(...,)` and `(...)` apart.
            return if position.index == 0 { Next::Skip } else { Next::Stop };
        }
        let container = frame.container;
        let is_decided =
            frame.least_width > self.settings.width && frame.may_stream && !frame.sorts;
        if position.index >= self.settings.max_items && !self.may_show(position) {
            return Next::Skip;
        }
        let (name, margin) = match position.label {
            Label::Defaulted(_) => return Next::Skip,
            Label::Keyword(name) => (name, 0),
            Label::Item | Label::Positional(_) => ("", 0),
            Label::Key => ("", usize::MAX),
            Label::Value => ("", self.arena.pending.last().map_or(0, |key| key.width + ": ".len())),
        };
        match position.label {
            Label::Value => self.text.push_literal(": "),
            _ if is_decided => self.write_decided(),
            _ if position.index == 0 => self.text.push_str(container.opening(1).1),
            _ if container.comma().is_empty() => self.text.push(' '),
            _ => self.text.push_literal(", "),
        }
        if container.has_names() {
            let (start, colon) = (self.at(), if name.is_empty() { "" } else { container.colon() });
            self.text.push_str(name);
            self.arena.pending.push(Node::leaf(
                NodeKind::Text,
                start..self.at(),
                char_count(name) + colon.len(),
            ));
            self.text.push_str(colon);
        }
        if let Some(frame) = self.frames.last_mut() {
            frame.part = Some(self.arena.pending.len());
            frame.part_margin = frame.margin.saturating_add(margin);
            frame.is_in_key = matches!(position.label, Label::Key);
        }
        Next::Describe
    }

    fn close(&mut self, _: Container, count: usize) -> Result {
        self.status()?;
        self.end_part();
        let Some(&OpenContainer { container, start, name_len, first, unread, sorts, .. }) =
            self.frames.last()
        else {
            return Ok(());
        };
        let is_in_order = !sorts || self.sort();
        self.frames.pop();
        let is_begun = self.progress.is_begun(self.frames.len());
        if count == 0 {
            self.text.push_str(container.opening(0).1);
        } else if unread {
            self.arena
                .pending
                .resize(first + count * container.children_per_item(), Node::STAND_IN);
        }
        let shown = if unread || container.has_names() {
            count
        } else {
            count.min(self.settings.max_items)
        };
        if shown < count {
            self.push_omitted(container, count - shown);
        }
        let items = shown + usize::from(shown < count);
        self.text.push_str(container.closing(items));
        self.text.status()?;

        let name = if is_begun {
            ""
        } else {
            self.arena.split(self.text.as_str()).0.name(container, start, name_len)
        };
        let colons = if container == Container::Dict { shown * ": ".len() } else { 0 };
        let commas = items.saturating_sub(1) * (container.comma().len() + 1);
        let extra = char_count(name) + Self::brackets(container, items) + colons + commas;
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
        } else if items > 0 && self.frames.len() >= self.settings.depth {
            (node.width, node.is_verbatim) =
                (Self::brackets(container, items) + "...".len(), false);
        }
        Ok(())
    }
}
