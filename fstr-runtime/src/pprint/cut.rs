//! `max_items` and `max_text`, applied as the tree is built so that it holds only what is shown.

use alloc::format;
use core::ops::Range;

use super::node::{Node, NodeKind, Tree};
use super::order;
use super::tree::{Mark, TreeBuilder};
use crate::protocol::visitor::{Container, Label, Position};

impl TreeBuilder<'_, '_> {
    /// Whether the part that comes next can be among those that are shown.
    pub(super) fn may_show(&mut self, position: Position<'_>) -> bool {
        if position.index < self.settings.max_items || position.container.has_names() {
            return true;
        }
        let is_sorted = self.frames.last().is_some_and(|frame| frame.is_sorted);
        if is_sorted || !self.sorts(position.container) || self.settings.max_items == 0 {
            return false;
        }
        if position.label != Label::Value {
            self.keep_smallest(position.container);
            let mark = Mark {
                text: self.text.as_str().len(),
                nodes: self.arena.nodes.len(),
                bytes: self.bytes.len(),
            };
            self.frames.last_mut().into_iter().for_each(|frame| frame.mark = Some(mark));
        }
        true
    }

    /// Sorts the items of a container that is full. If there is one too many, drops the greatest.
    pub(super) fn keep_smallest(&mut self, container: Container) {
        let Some(frame) = self.frames.last_mut() else { return };
        let (first, size) = (frame.first, container.children_per_item());
        let Some(mark) = frame.mark.take() else { return self.sort(container, first) };
        let tree = Tree { nodes: &self.arena.nodes, text: self.text.as_str(), bytes: &self.bytes };
        let items = &mut self.arena.pending[first..];
        let Some(end) =
            items.len().checked_sub(size).filter(|&end| end >= self.settings.max_items * size)
        else {
            return;
        };
        let (kept, new) = items.split_at(end);
        let greater = kept
            .rchunks(size)
            .take_while(|item| order::compare_all(tree, item, new).is_gt())
            .count();
        items[end - greater * size..].rotate_right(size);
        self.arena.pending.truncate(first + end);
        if greater == 0 {
            self.text.truncate(mark.text);
            self.arena.nodes.truncate(mark.nodes);
            self.bytes.truncate(mark.bytes);
        }
    }

    /// Adds the item that stands for those that are not shown.
    pub(super) fn push_omitted(&mut self, container: Container, count: usize) {
        if container == Container::Dict {
            self.arena.pending.push(Node::leaf(NodeKind::NoKey, 0..0, 0));
        }
        self.push_text(&format!("... +{count}"));
    }

    /// Adds a string or bytes, of which `omitted` characters are not shown.
    pub(super) fn push_literal(
        &mut self,
        kind: NodeKind,
        text: Range<usize>,
        width: usize,
        omitted: usize,
    ) {
        if omitted == 0 {
            return self.arena.pending.push(Node::leaf(kind, text, width));
        }
        self.push_text(&format!("+{omitted}"));
        self.arena.wrap(self.arena.pending.len() - 1, kind, text, width);
    }

    fn push_text(&mut self, text: &str) {
        let node = Node::leaf(NodeKind::Text, self.keep(text), text.len());
        self.arena.pending.push(node);
    }
}
