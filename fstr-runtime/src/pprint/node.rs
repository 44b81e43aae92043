//! A description, kept and measured so that the layout never renders a subtree to learn its width.

use alloc::{string::String, vec::Vec};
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
    /// Its `parts` are the bytes.
    Bytes,
    /// If it will be sorted, its `parts` are the bytes of its nearest float.
    Number {
        underscored: bool,
    },
    /// Its `parts` are the same, and then the bytes that decide among equal floats.
    Ranked,
    /// Its `parts` are its characters: in [`Tree::unescaped`] if it has escapes, or else between its quotes.
    Str {
        is_escaped: bool,
    },
    /// A field's name with the `=` or `: ` after it, or nothing.
    Name,
    Text,
    /// In place of a key, before the count of a dict's entries that are not shown.
    NoKey,
    /// Dicts and objects have two children an item: key or name, and value.
    Container {
        container: Container,
        name_len: u32,
    },
    /// Children that follow each other with nothing between.
    Run,
    /// Brackets in `Debug` text. The length of each counts the space inside it, if it has one.
    Group {
        opening_len: u8,
        closing_len: u8,
    },
}

/// A range that is `Copy`.
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    pub(super) start: usize,
    pub(super) end: usize,
}

impl From<Range<usize>> for Span {
    fn from(Range { start, end }: Range<usize>) -> Self {
        Self { start, end }
    }
}

impl Span {
    #[inline]
    fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) kind: NodeKind,
    /// Its `repr`, as it was described.
    pub(super) text: Span,
    /// Whether that is what it prints on one line: nothing in it has been moved, left out or spelt otherwise.
    pub(super) is_verbatim: bool,
    /// Its children. For a leaf, what its kind says.
    pub(super) parts: Span,
    /// Characters on one line.
    pub(super) width: usize,
    /// The same without `depth` and `underscore_numbers`. CPython prints a set or dataclass that
    /// fits its line with plain `repr`, which knows neither.
    pub(super) plain_width: usize,
}

impl Node {
    /// Takes the place of a child that is not read.
    pub(super) const PLACEHOLDER: Self = Self::leaf(NodeKind::NoKey, 0..0, 0);

    #[inline]
    pub(super) const fn leaf(kind: NodeKind, text: Range<usize>, width: usize) -> Self {
        let (text, parts) = (Span { start: text.start, end: text.end }, Span { start: 0, end: 0 });
        Self { kind, text, is_verbatim: true, parts, width, plain_width: width }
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
    pub(super) unescaped: &'a str,
    pub(super) bytes: &'a [u8],
}

impl<'a> Tree<'a> {
    #[inline]
    pub(super) fn text(&self, node: &Node) -> &'a str {
        &self.text[node.text.range()]
    }

    /// The text that is not in its children: a container's name, or a group's opening bracket.
    #[inline]
    pub(super) fn head(&self, node: &Node) -> &'a str {
        match node.kind {
            NodeKind::Container { container, name_len } => {
                self.name(container, node.text.start, name_len)
            }
            NodeKind::Group { opening_len, .. } => &self.text(node)[..opening_len.into()],
            NodeKind::Name => self.text(node).trim_end_matches(['=', ':', ' ']),
            NodeKind::Run => "",
            _ => self.text(node),
        }
    }

    /// The name of the container whose text is at `start`.
    #[inline]
    pub(super) fn name(&self, container: Container, start: usize, len: u32) -> &'a str {
        if len == 0 {
            ""
        } else {
            &self.text[start + container.opening(0).0.len()..][..len as usize]
        }
    }

    /// The characters of a string.
    #[inline]
    pub(super) fn string(&self, node: &Node) -> &'a str {
        &self.strings(node)[node.parts.range()]
    }

    /// The same, which is quicker to get, to compare by.
    #[inline]
    pub(super) fn utf8(&self, node: &Node) -> &'a [u8] {
        &self.strings(node).as_bytes()[node.parts.range()]
    }

    #[inline]
    fn strings(&self, node: &Node) -> &'a str {
        if let NodeKind::Str { is_escaped: true } = node.kind { self.unescaped } else { self.text }
    }

    /// What follows a string or bytes that is cut short, such as `+2`.
    #[inline]
    pub(super) fn omitted(&self, node: &Node) -> &'a str {
        let text = self.text(node);
        &text[text.bytes().rposition(|byte| byte == b'\'' || byte == b'"').map_or(0, |at| at + 1)..]
    }

    pub(super) fn bytes(&self, node: &Node) -> &'a [u8] {
        &self.bytes[node.parts.range()]
    }

    #[inline]
    pub(super) fn children(&self, node: &Node) -> &'a [Node] {
        match node.kind {
            NodeKind::Container { .. } | NodeKind::Run | NodeKind::Group { .. } => {
                &self.nodes[node.parts.range()]
            }
            _ => &[],
        }
    }
}

/// Nodes in the making. A container's children wait in `pending` until it closes, and then move to
/// `nodes` side by side.
#[derive(Default)]
pub(super) struct Arena {
    pub(super) nodes: Vec<Node>,
    pub(super) pending: Vec<Node>,
    pub(super) unescaped: String,
    pub(super) bytes: Vec<u8>,
}

impl Arena {
    /// The finished nodes, whose text is in `text`, and those that are pending.
    #[inline]
    pub(super) fn split<'a>(&'a mut self, text: &'a str) -> (Tree<'a>, &'a mut Vec<Node>) {
        (
            Tree { nodes: &self.nodes, text, unescaped: &self.unescaped, bytes: &self.bytes },
            &mut self.pending,
        )
    }

    /// Replaces the pending nodes from `first` on by their parent, which adds `extra` characters.
    #[inline]
    pub(super) fn wrap(
        &mut self,
        first: usize,
        kind: NodeKind,
        text: Range<usize>,
        extra: usize,
    ) -> &mut Node {
        let (mut node, children) = (Node::leaf(kind, text, extra), &self.pending[first..]);
        node.parts = (self.nodes.len()..self.nodes.len() + children.len()).into();
        for child in children {
            node.width += child.width;
            node.plain_width += child.plain_width;
            node.is_verbatim &= child.is_verbatim;
        }
        self.nodes.extend_from_slice(children);
        self.pending.truncate(first);
        self.pending.push(node);
        &mut self.pending[first]
    }

    /// Makes one node of the pending nodes from `first` on, however many they are. Their text reaches to `end`.
    #[inline]
    pub(super) fn join(&mut self, first: usize, end: usize) {
        if self.pending.len() != first + 1 {
            self.wrap_run(first, end);
        }
    }

    #[inline(never)]
    fn wrap_run(&mut self, first: usize, end: usize) {
        // A piece that has been begun has lost its text.
        let start = self.pending.get(first).map_or(end, |piece| piece.text.start.min(end));
        self.wrap(first, NodeKind::Run, start..end, 0);
    }
}
