//! The order of dict keys and set items. It is total, and needs no `Ord` of the values.

use core::cmp::Ordering;

use super::node::{Node, NodeKind, Tree};
use crate::protocol::visitor::Container;

pub(super) fn compare(tree: &Tree<'_>, a: &Node, b: &Node) -> Ordering {
    use NodeKind::{Bytes, Number, Ranked, Str};

    let by_omitted = || compare_text(tree.omitted(a), tree.omitted(b));
    let float = |node: &Node| {
        tree.bytes(node).first_chunk().map_or(0.0, |bytes| f64::from_ne_bytes(*bytes))
    };
    let by_float = || float(a).total_cmp(&float(b));
    match (a.kind, b.kind) {
        (Str { .. }, Str { .. }) => tree.utf8(a).cmp(tree.utf8(b)).then_with(by_omitted),
        (Bytes, Bytes) => tree.bytes(a).cmp(tree.bytes(b)).then_with(by_omitted),
        (Number { .. }, Number { .. }) => by_float().then_with(|| {
            // Integers too large for a float to tell apart differ in their digits.
            let (low, high) = if float(a) < 0.0 { (b, a) } else { (a, b) };
            compare_text(tree.text(low), tree.text(high))
        }),
        (Ranked, Ranked) => by_float()
            .then_with(|| (tree.bytes(a), tree.text(a)).cmp(&(tree.bytes(b), tree.text(b)))),
        (Number { .. }, Ranked) => by_float().then(Ordering::Less),
        (Ranked, Number { .. }) => by_float().then(Ordering::Greater),
        _ => (rank(a.kind).cmp(&rank(b.kind)))
            .then_with(|| compare_text(tree.head(a), tree.head(b)))
            .then_with(|| compare_all(tree, tree.children(a), tree.children(b))),
    }
}

/// Item by item, as Python compares tuples.
pub(super) fn compare_all(tree: &Tree<'_>, a: &[Node], b: &[Node]) -> Ordering {
    let difference = a.iter().zip(b).map(|(a, b)| compare(tree, a, b)).find(|order| order.is_ne());
    difference.unwrap_or(a.len().cmp(&b.len()))
}

/// `pprint` orders values that cannot be compared by the names of their types.
fn rank(kind: NodeKind) -> u8 {
    match kind {
        NodeKind::None => 0,
        NodeKind::Bytes => 1,
        NodeKind::Number { .. } | NodeKind::Ranked => 3,
        NodeKind::Str { .. } => 6,
        NodeKind::Container { container, .. } => match container {
            Container::Dict => 2,
            Container::List => 4,
            Container::Set => 5,
            Container::Tuple => 7,
            Container::Object | Container::Angular | Container::Struct => 8,
        },
        // As an object, so that an enum's variants sort by name with or without fields.
        NodeKind::Text | NodeKind::Name => 8,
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
