//! Sorting and `max_items`, applied as the tree is built so that it holds little more than is shown.

use core::fmt::Write;

use super::node::{Node, NodeKind, Tree};
use super::order::compare_all;
use super::tree::TreeBuilder;
use crate::protocol::visitor::{Container, Label, Position};

/// How much of the builder's stores was in use.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    text: usize,
    nodes: usize,
    unescaped: usize,
    bytes: usize,
}

impl TreeBuilder<'_, '_, '_> {
    /// Whether a part past the first `max_items` can be among those that are shown.
    #[inline(never)]
    pub(super) fn may_show(&mut self, position: Position<'_>) -> bool {
        let may_be_smaller =
            self.frames.last().is_some_and(|frame| frame.sorts) && self.settings.max_items > 0;
        if may_be_smaller && *position.label != Label::Value {
            self.thin_out(position.index);
        }
        may_be_smaller || position.container.has_names()
    }

    /// Comes before the item with this index. Whenever there are twice as many as are shown, the smaller half stays.
    /// Its last is then the greatest, and a later item that is no smaller is forgotten at once.
    fn thin_out(&mut self, index: usize) {
        let (most, Some(frame)) = (self.settings.max_items, self.frames.last_mut()) else { return };
        let (size, (tree, pending)) =
            (frame.container.children_per_item(), self.arena.split(self.text.as_str()));
        let items = &mut pending[frame.first..];
        let (greatest, newest) = (items.chunks(size).nth(most - 1), items.rchunks(size).next());
        if let (Some(mark), Some(greatest), Some(newest)) = (frame.mark, greatest, newest)
            && compare_all(&tree, newest, greatest).is_ge()
        {
            pending.truncate(pending.len() - size);
            self.text.truncate(mark.text);
            self.arena.nodes.truncate(mark.nodes);
            self.arena.unescaped.truncate(mark.unescaped);
            self.arena.bytes.truncate(mark.bytes);
        } else if items.len() / size / 2 >= most {
            if size == 1 {
                select::<1>(&tree, items, most)
            } else {
                select::<2>(&tree, items, most)
            }
            pending.truncate(frame.first + most * size);
        }
        let (text, arena) = (self.text.as_str().len(), &self.arena);
        let mark = Mark {
            text,
            nodes: arena.nodes.len(),
            unescaped: arena.unescaped.len(),
            bytes: arena.bytes.len(),
        };
        frame.mark = (index / 2 >= most).then_some(mark);
    }

    /// Sorts the items of the container that is closing, and keeps those that are shown. Returns whether they were in
    /// order.
    #[inline(never)]
    pub(super) fn sort(&mut self) -> bool {
        let (most, Some(frame)) = (self.settings.max_items, self.frames.last()) else {
            return true;
        };
        let (size, (tree, pending)) =
            (frame.container.children_per_item(), self.arena.split(self.text.as_str()));
        let items = &mut pending[frame.first..];
        let is_in_order =
            if size == 1 { sort::<1>(&tree, items, most) } else { sort::<2>(&tree, items, most) };
        pending.truncate(frame.first.saturating_add(most.saturating_mul(size)));
        is_in_order
    }

    /// Adds the item that stands for those that are not shown.
    #[inline(never)]
    pub(super) fn push_omitted(&mut self, container: Container, count: usize) {
        self.arena.pending.extend((container == Container::Dict).then_some(Node::PLACEHOLDER));
        let start = self.at();
        self.push_count("... +", count);
        self.arena.pending.push(Node::leaf(NodeKind::Text, start..self.at(), self.at() - start));
    }

    #[inline(never)]
    pub(super) fn push_count(&mut self, mark: &str, count: usize) {
        // The output keeps its own error.
        let _ = write!(self.text, "{mark}{count}");
    }
}

/// Moves the `most` smallest items, each of `N` nodes, to the front, with the greatest of them last.
fn select<const N: usize>(tree: &Tree<'_>, nodes: &mut [Node], most: usize) {
    let items = nodes.as_chunks_mut::<N>().0;
    if (1..items.len()).contains(&most) {
        items.select_nth_unstable_by(most - 1, |a, b| compare_all(tree, a, b));
    }
}

/// Moves them there in order. Returns whether all were in order already.
fn sort<const N: usize>(tree: &Tree<'_>, nodes: &mut [Node], most: usize) -> bool {
    if nodes.as_chunks::<N>().0.is_sorted_by(|a, b| compare_all(tree, a, b).is_le()) {
        return true;
    }
    select::<N>(tree, nodes, most);
    let items = nodes.as_chunks_mut::<N>().0;
    let shown = most.min(items.len());
    items[..shown].sort_by(|a, b| compare_all(tree, a, b));
    false
}
