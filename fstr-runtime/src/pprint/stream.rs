//! Hands the layout what is decided, and forgets it.
//!
//! An open container that is wider than a line will be broken, and so will those around it. When another item of it
//! starts, none of the earlier ones is its last, so nothing that comes later can change their lines. A last item has
//! to leave room for the brackets after it. It stays in its container's node, at which the layout takes up again.

use super::layout::{Layout, Slot};
use super::node::Node;
use super::tree::TreeBuilder;
use crate::base::error::Result;
use crate::protocol::visitor::Visitor;

impl TreeBuilder<'_, '_, '_> {
    /// Lays out all that has been described. The innermost container is wider than a line, and gets another item.
    #[inline(never)]
    pub(super) fn write_decided(&mut self) {
        // Those outside this one have written all that they have.
        let outermost = self.progress.depth().min(self.frames.len()).saturating_sub(1);
        let (tree, pending) = self.arena.split(self.text.as_str());
        let mut layout = Layout::new(&self.settings, tree, self.out, &mut self.progress);
        let (mut slot, mut kept) = (Slot::default(), self.frames[outermost].first);
        for (level, frame) in self.frames.iter_mut().enumerate().skip(outermost) {
            let container = frame.container;
            let children = &pending[frame.first..frame.part.unwrap_or(pending.len())];
            let name = || tree.name(container, frame.start, frame.name_len);
            slot = layout.advance(
                container,
                name,
                Slot { level, ..slot },
                children,
                frame.part.is_some(),
            );
            // The label of an open item has been written, and a placeholder keeps its place.
            frame.first = kept;
            kept += frame.part.map_or(0, |_| container.children_per_item() - 1);
            frame.part = frame.part.map(|_| kept);
        }
        pending.truncate(self.frames[outermost].first);
        pending.resize(kept, Node::PLACEHOLDER);
        self.text.truncate(0);
        self.text.record(self.out.status());
        self.arena.nodes.clear();
        self.arena.unescaped.clear();
        self.arena.bytes.clear();
    }

    /// Lays out the rest.
    pub(super) fn finish(mut self) -> Result {
        // A value that has ignored an error may have left containers open.
        while let Some(frame) = self.frames.last() {
            self.close(frame.container, 1)?;
        }
        self.text.status()?;
        self.arena.join(0, self.at());
        let (tree, pending) = self.arena.split(self.text.as_str());
        Layout::new(&self.settings, tree, self.out, &mut self.progress)
            .node(&pending[0], &Slot::default());
        self.out.status()
    }
}
