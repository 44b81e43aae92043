//! The layout engine: CPython's `pprint`, on a tree that knows its widths.
//!
//! A node that fits its line is written flat. One that does not is [`Broken`], and gets a line for each item, either
//! hanging under the first or, with `expand`, in an indented block. The sums are CPython's, quirks included.

use alloc::vec::Vec;
use core::ops::Range;

use super::flat;
use super::node::{Node, NodeKind, Settings, Tree};
use super::split::{Room, split_bytes, split_str};
use crate::base::output::Output;
use crate::protocol::visitor::Container;
use crate::write::words::char_count;
use crate::write::{pad, repr};

pub(super) struct Layout<'l, 'o> {
    settings: &'l Settings,
    tree: Tree<'l>,
    out: &'l mut Output<'o>,
    progress: &'l mut Progress,
}

/// What is kept from one part of a value to the next.
#[derive(Default)]
pub(super) struct Progress {
    /// Where the next character goes.
    column: usize,
    /// By level, the containers that were begun before they closed, and have not been ended.
    begun: Vec<Broken>,
}

impl Progress {
    pub(super) fn depth(&self) -> usize {
        self.begun.len()
    }

    #[inline]
    pub(super) fn is_begun(&self, level: usize) -> bool {
        level < self.depth()
    }
}

/// Where a node stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    /// The column that CPython takes it to start in, which `indent` can set apart from the real one.
    pub(super) start: usize,
    /// The indentation of its line, from which `expand` measures a block.
    pub(super) margin: usize,
    /// Columns to leave for the commas and brackets that follow it.
    pub(super) allowance: usize,
    /// How many containers it is in.
    pub(super) level: usize,
}

/// A container, or a bracketed part of `Debug` text, whose opening has been written.
#[derive(Clone, Copy)]
struct Broken {
    container: Option<Container>,
    /// Where an item stands that is not the last.
    inner: Slot,
    /// How many have been started.
    count: usize,
    /// Where the value of the newest starts, if all of it up to there has been written.
    open_item: Option<usize>,
    /// For `compact`: the columns that are left, and whether the line may take another item.
    left: isize,
    is_packed: bool,
}

impl Broken {
    #[inline]
    fn children_per_item(&self) -> usize {
        self.container.map_or(1, Container::children_per_item)
    }
}

impl<'l, 'o> Layout<'l, 'o> {
    #[inline]
    pub(super) fn new(
        settings: &'l Settings,
        tree: Tree<'l>,
        out: &'l mut Output<'o>,
        progress: &'l mut Progress,
    ) -> Self {
        Self { settings, tree, out, progress }
    }

    /// Writes the `children` of a container that is still open, and begins it if that has not been done. None of them
    /// is in its last item. If it `has_open_item`, they end in the label of that, and the result is where its value stands.
    #[inline]
    pub(super) fn advance(
        &mut self,
        container: Container,
        name: impl FnOnce() -> &'l str,
        slot: Slot,
        children: &[Node],
        has_open_item: bool,
    ) -> Slot {
        if !self.progress.is_begun(slot.level) {
            let (before, after) = container.opening(1);
            let broken = self.begin(Some(container), [before, name(), after], &slot);
            self.progress.begun.push(broken);
        }
        let mut broken = self.progress.begun[slot.level];
        let items = children.chunks_exact(broken.children_per_item());
        let label = items.remainder().first();
        items.for_each(|item| self.item(&mut broken, item, None));
        if has_open_item && broken.open_item.is_none() {
            self.separate(&mut broken, self.settings.width + 1);
            broken.open_item = Some(self.label(&broken, label));
        }
        self.progress.begun[slot.level] = broken;
        Slot { start: broken.open_item.unwrap_or(0), ..broken.inner }
    }

    #[inline]
    pub(super) fn node(&mut self, node: &Node, slot: &Slot) {
        if slot.start + node.width + slot.allowance <= self.settings.width {
            self.flat(node, slot.level);
        } else {
            self.too_wide(node, slot);
        }
    }

    // Each level of a deep value holds the frames of `node`, `too_wide`, `items` and `item`, which a debug build does
    // not trim. So whatever they need only on the way down or up is done in another function.
    fn too_wide(&mut self, node: &Node, slot: &Slot) {
        match node.kind {
            NodeKind::Str { .. } | NodeKind::Bytes => self.literal(node, slot),
            NodeKind::Run => self.run(node, slot),
            _ => match &mut self.open(node, slot) {
                Some(broken) => {
                    let closing = self.closing(node, broken);
                    self.items(broken, node, self.last_allowance(broken, closing, slot));
                    self.end(broken, node, closing, slot);
                }
                None => self.flat(node, slot.level),
            },
        }
    }

    /// Begins a node that can be broken, or takes up one that has been begun.
    #[inline]
    fn open(&mut self, node: &Node, slot: &Slot) -> Option<Broken> {
        if let Some(&broken) = self.progress.begun.get(slot.level) {
            return Some(broken);
        }
        let children = self.tree.children(node);
        // The items of a container beyond `depth` may not have been read, and then only `...` can stand for them.
        if children.last().is_some_and(|child| matches!(child.kind, NodeKind::NoKey)) {
            return None;
        }
        // The `()` of `Debug` text has one child, which is empty.
        if self.settings.expand && matches!(children, [] | [Node { width: 0, .. }]) {
            return None;
        }
        let (container, (before, after)) = match node.kind {
            NodeKind::Container { container: Container::Set, .. } if children.is_empty() => {
                return None;
            }
            NodeKind::Container { container, .. } => {
                (Some(container), container.opening(children.len()))
            }
            NodeKind::Group { .. } => {
                return Some(self.begin(None, ["", "", self.tree.head(node)], slot));
            }
            _ => return None,
        };
        Some(self.begin(container, [before, self.tree.head(node), after], slot))
    }

    #[inline]
    fn closing(&self, node: &Node, broken: &Broken) -> &'l str {
        if let NodeKind::Group { closing_len, .. } = node.kind {
            return &self.tree.text[node.text.end - usize::from(closing_len)..node.text.end];
        }
        let written = broken.count - usize::from(broken.open_item.is_some());
        broken
            .container
            .map_or("", |container| container.closing(written + self.tree.children(node).len()))
    }

    #[inline]
    fn last_allowance(&self, broken: &Broken, closing: &str, slot: &Slot) -> usize {
        match broken.container {
            _ if self.settings.expand => broken.inner.allowance,
            Some(Container::Object | Container::Angular) => slot.allowance,
            _ => slot.allowance + closing.len(),
        }
    }

    fn begin(
        &mut self,
        container: Option<Container>,
        [before, name, after]: [&str; 3],
        slot: &Slot,
    ) -> Broken {
        let (Settings { expand, indent, width, .. }, opened_at) =
            (*self.settings, self.progress.column);
        for text in [before, name, if expand { after.trim_end() } else { after }] {
            self.mark(text);
        }
        let start = if expand {
            slot.margin + indent
        } else if container.is_none_or(Container::has_names) {
            slot.start + self.progress.column - opened_at
        } else {
            self.spaces(indent.saturating_sub(1));
            slot.start + indent
        };
        let allowance = container.map_or(",", Container::comma).len();
        let inner = Slot { start, margin: start, allowance, level: slot.level + 1 };
        let left = width as isize + 1 - start as isize;
        Broken { container, inner, count: 0, open_item: None, left, is_packed: false }
    }

    /// Writes the items that are left. `last` is the allowance of the last.
    #[inline]
    fn items(&mut self, broken: &mut Broken, node: &Node, last: usize) {
        let mut rest = self.tree.children(node);
        while let Some((item, later)) = rest.split_at_checked(broken.children_per_item())
            && !self.out.has_failed()
        {
            self.item(broken, item, later.is_empty().then_some(last));
            rest = later;
        }
    }

    #[inline]
    fn end(&mut self, broken: &Broken, node: &Node, closing: &str, slot: &Slot) {
        self.progress.begun.truncate(slot.level);
        if !self.settings.expand {
            return self.mark(closing);
        }
        // `Debug` text may end its last item itself, as in `(1,)` and `Name { .. }`.
        let is_ended = |item: &Node| {
            let text = self.tree.head(self.tree.children(item).last().unwrap_or(item));
            text.ends_with(',') || text == ".."
        };
        let has_comma =
            broken.container.is_some() || !self.tree.children(node).last().is_some_and(is_ended);
        self.new_line(has_comma && broken.inner.allowance > 0, slot.margin);
        self.mark(closing.trim_start_matches([',', ' ']));
    }

    /// `last` is the allowance of an item that is the last.
    #[inline]
    fn item(&mut self, broken: &mut Broken, item: &[Node], last: Option<usize>) {
        if let Some((value, slot)) = &self.lead(broken, item, last) {
            self.node(value, slot);
        }
    }

    /// Writes an item up to its value. Returns that and where it stands, unless `compact` has had it written too.
    #[inline]
    fn lead<'n>(
        &mut self,
        broken: &mut Broken,
        item: &'n [Node],
        last: Option<usize>,
    ) -> Option<(&'n Node, Slot)> {
        let (value, label) = item.split_last()?;
        let start = match broken.open_item.take() {
            Some(start) => start,
            None if self.separate(broken, value.width + last.unwrap_or(0)) => {
                self.flat(value, broken.inner.level);
                return None;
            }
            None => self.label(broken, label.first()),
        };
        Some((
            value,
            Slot { start, allowance: last.unwrap_or(broken.inner.allowance), ..broken.inner },
        ))
    }

    /// Writes what comes before an item of that width. Returns whether `compact` has found room for it.
    #[inline]
    fn separate(&mut self, broken: &mut Broken, width: usize) -> bool {
        let (is_first, Slot { start, allowance, .. }) = (broken.count == 0, broken.inner);
        let mut stays_on_line = false;
        broken.count += 1;
        if self.settings.compact && !self.settings.expand && broken.children_per_item() == 1 {
            let needed = (width + ", ".len()) as isize;
            stays_on_line = broken.is_packed && broken.left >= needed;
            if broken.left < needed {
                broken.left = self.settings.width as isize + 1 - start as isize;
            }
            broken.is_packed = broken.left >= needed;
            broken.left -= if broken.is_packed { needed } else { 0 };
        }
        if stays_on_line {
            self.mark(", ");
        } else if !is_first || self.settings.expand {
            self.new_line(!is_first && allowance > 0, start);
        }
        broken.is_packed
    }

    /// Returns the column in which the value after it is taken to start.
    #[inline]
    fn label(&mut self, broken: &Broken, label: Option<&Node>) -> usize {
        let (Some(container), Some(label)) = (broken.container, label) else {
            return broken.inner.start;
        };
        let levels = self.settings.depth.saturating_sub(broken.inner.level);
        flat::write_label(self.out, &self.tree, container, label, Some(levels));
        let width = label.width + if container == Container::Dict { ": ".len() } else { 0 };
        self.progress.column += width;
        broken.inner.start + width
    }

    /// Each piece leaves room for the text that follows it, up to the next place to break.
    fn run(&mut self, node: &Node, slot: &Slot) {
        let pieces = self.tree.children(node);
        for (index, piece) in pieces.iter().enumerate() {
            let allowance = match &pieces[index + 1..] {
                [] => slot.allowance,
                [text @ Node { kind: NodeKind::Text, .. }] => text.width + slot.allowance,
                [text @ Node { kind: NodeKind::Text, .. }, ..] => text.width + 1,
                _ => 1,
            };
            self.node(piece, &Slot { start: self.progress.column, allowance, ..*slot });
        }
    }

    /// A string or bytes in adjacent literals, which at the top need parentheses around them.
    fn literal(&mut self, node: &Node, slot: &Slot) {
        let (at_top, expand) = (slot.level == 0, self.settings.expand);
        let (start, allowance) = match (at_top, expand) {
            (false, _) => (slot.start, slot.allowance),
            (true, false) => (slot.start + 1, slot.allowance + 1),
            (true, true) => (slot.margin + self.settings.indent, 0),
        };
        let width = self.settings.width as isize - start as isize;
        let room = Room { width, allowance: (allowance + self.tree.omitted(node).len()) as isize };
        let is_bytes = matches!(node.kind, NodeKind::Bytes);
        let pieces: Vec<Range<usize>> = match is_bytes {
            true if self.tree.bytes(node).len() > 4 => split_bytes(self.tree.bytes(node), room),
            true => Vec::new(),
            false => split_str(self.tree.string(node), room),
        };
        if pieces.len() < if is_bytes { 1 } else { 2 } {
            return self.flat(node, slot.level);
        }
        self.mark(if at_top { "(" } else { "" });
        for (index, piece) in pieces.into_iter().enumerate() {
            if index > 0 || at_top && expand {
                self.new_line(false, start);
            }
            match is_bytes {
                true => repr::write_bytes(self.out, &self.tree.bytes(node)[piece]),
                false => repr::write_str(self.out, &self.tree.string(node)[piece]),
            }
        }
        self.out.push_str(self.tree.omitted(node));
        if at_top && expand {
            self.new_line(false, slot.margin);
        }
        self.mark(if at_top { ")" } else { "" });
    }

    #[inline]
    fn flat(&mut self, node: &Node, level: usize) {
        flat::write(self.out, &self.tree, node, Some(self.settings.depth.saturating_sub(level)));
        self.progress.column += node.width;
    }

    #[inline]
    fn mark(&mut self, text: &str) {
        if !text.is_empty() {
            self.out.push_str(text);
            self.progress.column += if text.len() == 1 { 1 } else { char_count(text) };
        }
    }

    fn spaces(&mut self, count: usize) {
        if count > 0 {
            pad::repeat(self.out, ' ', count);
            self.progress.column += count;
        }
    }

    #[inline]
    fn new_line(&mut self, after_comma: bool, indent: usize) {
        let marks = if after_comma { ",\n" } else { "\n" };
        let is_written = self.out.attempt(|pen| {
            let mut pen = pen.text(marks);
            pen.repeat(' ', indent);
            pen
        });
        if !is_written {
            self.out.push_out_of_line(marks);
            pad::repeat(self.out, ' ', indent);
        }
        self.progress.column = indent;
    }
}
