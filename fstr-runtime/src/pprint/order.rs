//! The order of dict keys and set items. It is total, and needs no `Ord` of the values.

use core::cmp::Ordering;

use super::node::{Node, NodeKind, Tree};
use crate::protocol::visitor::Container;

pub(super) fn compare(tree: Tree<'_>, a: &Node, b: &Node) -> Ordering {
    let by_children = || compare_all(tree, tree.children(a), tree.children(b));
    match (a.kind, b.kind) {
        (NodeKind::Str, NodeKind::Str) => tree.text(a).cmp(tree.text(b)).then_with(by_children),
        (NodeKind::Bytes, NodeKind::Bytes) => {
            tree.bytes(a).cmp(tree.bytes(b)).then_with(by_children)
        }
        (NodeKind::Number { value: x, .. }, NodeKind::Number { value: y, .. }) => {
            // Integers too large for a float to tell apart differ in their digits.
            let (low, high) = if x < 0.0 { (b, a) } else { (a, b) };
            x.total_cmp(&y).then_with(|| compare_text(tree.text(low), tree.text(high)))
        }
        (
            NodeKind::Ranked { value: x, start, len },
            NodeKind::Ranked { value: y, start: other, len: other_len },
        ) => {
            let key = |start: usize, len: u32| &tree.bytes[start..][..len as usize];
            (x.total_cmp(&y).then_with(|| key(start, len).cmp(key(other, other_len))))
                .then_with(|| tree.text(a).cmp(tree.text(b)))
        }
        (NodeKind::Number { value: x, .. }, NodeKind::Ranked { value: y, .. }) => {
            x.total_cmp(&y).then(Ordering::Less)
        }
        (NodeKind::Ranked { value: x, .. }, NodeKind::Number { value: y, .. }) => {
            x.total_cmp(&y).then(Ordering::Greater)
        }
        _ => (rank(a.kind).cmp(&rank(b.kind)))
            .then_with(|| compare_text(tree.text(a), tree.text(b)))
            .then_with(by_children),
    }
}

/// Item by item, as Python compares tuples.
pub(super) fn compare_all(tree: Tree<'_>, a: &[Node], b: &[Node]) -> Ordering {
    let difference = a.iter().zip(b).map(|(a, b)| compare(tree, a, b)).find(|order| order.is_ne());
    difference.unwrap_or(a.len().cmp(&b.len()))
}

/// `pprint` orders values that cannot be compared by the names of their types.
fn rank(kind: NodeKind) -> u8 {
    match kind {
        NodeKind::None => 0,
        NodeKind::Bytes => 1,
        NodeKind::Container(Container::Dict) => 2,
        NodeKind::Number { .. } | NodeKind::Ranked { .. } => 3,
        NodeKind::Container(Container::List) => 4,
        NodeKind::Container(Container::Set) => 5,
        NodeKind::Str => 6,
        NodeKind::Container(Container::Tuple) => 7,
        // One rank, so that an enum's variants sort by name with or without fields.
        NodeKind::Container(Container::Object | Container::Angular | Container::Struct)
        | NodeKind::Text => 8,
        NodeKind::Run | NodeKind::Group { .. } | NodeKind::NoKey => 9,
    }
}

/// Runs of digits compare as numbers, so that `10.0.0.9` precedes `10.0.0.10`.
fn compare_text(a: &str, b: &str) -> Ordering {
    fn pieces(text: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
        let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
        runs.map(|run| (if run[0].is_ascii_digit() { b'0' } else { run[0] }, run.len(), run))
    }
    pieces(a).cmp(pieces(b))
}
