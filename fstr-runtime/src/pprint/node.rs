//! A description, kept and measured so that the layout never renders a subtree to learn its width.

use core::ops::Range;

use crate::protocol::visitor::Container;

/// The options of `pprint.PrettyPrinter`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Settings {
    pub(super) width: usize,
    pub(super) indent: usize,
    pub(super) depth: usize,
    pub(super) max_items: usize,
    pub(super) max_text: usize,
    pub(super) compact: bool,
    pub(super) expand: bool,
    pub(super) sort_dicts: bool,
    pub(super) underscore_numbers: bool,
}

#[derive(Clone, Copy)]
pub(super) enum NodeKind {
    None,
    /// Its `text` is a range of [`Tree::bytes`].
    Bytes,
    /// With its nearest float, to sort by.
    Number {
        value: f64,
        underscored: bool,
    },
    /// With its nearest float, and the part of [`Tree::bytes`] that decides among equal ones.
    Ranked {
        value: f64,
        start: usize,
        len: u32,
    },
    /// Its `text` is not escaped yet. If it is cut short, as bytes can be too, its child says so.
    Str,
    Text,
    /// In place of a key, before the count of a dict's entries that are not shown.
    NoKey,
    /// Its `text` is its name. Dicts and objects have two children an item: key or name, and value.
    Container(Container),
    /// Children that follow each other with nothing between.
    Run,
    /// Brackets in `Debug` text. Its `text` is the opening one, with the space after it if it has one.
    Group {
        closing: &'static str,
    },
}

#[derive(Clone)]
pub(super) struct Node {
    pub(super) kind: NodeKind,
    pub(super) text: Range<usize>,
    pub(super) children: Range<usize>,
    /// Characters on one line.
    pub(super) width: usize,
    /// The same without `depth` and `underscore_numbers`. CPython prints a set or dataclass that
    /// fits its line with plain `repr`, which knows neither.
    pub(super) plain_width: usize,
}

impl Node {
    pub(super) fn leaf(kind: NodeKind, text: Range<usize>, width: usize) -> Self {
        Self { kind, text, children: 0..0, width, plain_width: width }
    }
}

impl Container {
    pub(super) fn children_per_item(self) -> usize {
        if self == Self::Dict || self.has_names() { 2 } else { 1 }
    }

    pub(super) fn has_names(self) -> bool {
        matches!(self, Self::Object | Self::Angular | Self::Struct)
    }

    /// Whether CPython leaves its one-line form to plain `repr`.
    pub(super) fn is_plain_when_flat(self) -> bool {
        self == Self::Set || self.has_names()
    }
}

/// What nodes point into.
#[derive(Clone, Copy)]
pub(super) struct Tree<'a> {
    pub(super) nodes: &'a [Node],
    pub(super) text: &'a str,
    pub(super) bytes: &'a [u8],
}

impl<'a> Tree<'a> {
    pub(super) fn text(self, node: &Node) -> &'a str {
        &self.text[node.text.clone()]
    }

    pub(super) fn bytes(self, node: &Node) -> &'a [u8] {
        &self.bytes[node.text.clone()]
    }

    pub(super) fn children(self, node: &Node) -> &'a [Node] {
        &self.nodes[node.children.clone()]
    }
}

/// Nodes in the making. A container's children wait in `pending` until it closes, and then move to
/// `nodes` side by side.
#[derive(Default)]
pub(super) struct Arena {
    pub(super) nodes: alloc::vec::Vec<Node>,
    pub(super) pending: alloc::vec::Vec<Node>,
}

impl Arena {
    /// Replaces the pending nodes from `first` on by their parent, which adds `extra` characters.
    pub(super) fn wrap(
        &mut self,
        first: usize,
        kind: NodeKind,
        text: Range<usize>,
        extra: usize,
    ) -> &mut Node {
        let start = self.nodes.len();
        self.nodes.extend(self.pending.drain(first..));
        let children = &self.nodes[start..];
        self.pending.push(Node {
            kind,
            text,
            children: start..self.nodes.len(),
            width: extra + children.iter().map(|child| child.width).sum::<usize>(),
            plain_width: extra + children.iter().map(|child| child.plain_width).sum::<usize>(),
        });
        &mut self.pending[first]
    }

    /// Makes one node of the pending nodes from `first` on, however many they are.
    pub(super) fn join(&mut self, first: usize) {
        if self.pending.len() != first + 1 {
            self.wrap(first, NodeKind::Run, 0..0, 0);
        }
    }
}
