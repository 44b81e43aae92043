//! Writes a node on one line. Most are copied, and the rest put together from their children.

use super::node::{Node, NodeKind, Tree};
use crate::base::options::Options;
use crate::base::output::Output;
use crate::protocol::visitor::Container;
use crate::write::number::{Affix, Number};

/// How many more levels `depth` shows. `None` within a set or object: see [`Node::plain_width`].
type Levels = Option<usize>;

#[inline]
pub(super) fn write(out: &mut Output<'_>, tree: &Tree<'_>, node: &Node, levels: Levels) {
    if node.is_verbatim { out.push_str(tree.text(node)) } else { assemble(out, tree, node, levels) }
}

fn assemble(out: &mut Output<'_>, tree: &Tree<'_>, node: &Node, levels: Levels) {
    let children = tree.children(node);
    match node.kind {
        NodeKind::Number { underscored: true } if levels.is_some() => {
            underscored(out, tree.text(node))
        }
        NodeKind::Run => children.iter().for_each(|piece| write(out, tree, piece, levels)),
        NodeKind::Container { container, .. } => {
            let items = children.chunks(container.children_per_item());
            let ((before, after), closing) =
                (container.opening(items.len()), container.closing(items.len()));
            [before, tree.head(node), after].iter().for_each(|text| out.push_out_of_line(text));
            let levels = levels.filter(|_| !container.is_plain_when_flat());
            if levels == Some(0) && !children.is_empty() {
                out.push_literal("...");
            } else {
                write_items(
                    out,
                    tree,
                    container,
                    children,
                    levels.map(|levels| levels.saturating_sub(1)),
                );
            }
            out.push_str(closing);
        }
        _ => out.push_str(tree.text(node)),
    }
}

fn write_items(
    out: &mut Output<'_>,
    tree: &Tree<'_>,
    container: Container,
    children: &[Node],
    levels: Levels,
) {
    for (index, item) in children.chunks(container.children_per_item()).enumerate() {
        if out.has_failed() {
            return;
        }
        if index > 0 {
            out.push_str(container.comma());
            out.push(' ');
        }
        if let [label, _] = item {
            write_label(out, tree, container, label, levels);
        }
        write(out, tree, &item[item.len() - 1], levels);
    }
}

/// A dict's `key: ` or an object's `name=`.
#[inline]
pub(super) fn write_label(
    out: &mut Output<'_>,
    tree: &Tree<'_>,
    container: Container,
    label: &Node,
    levels: Levels,
) {
    write(out, tree, label, levels);
    if container == Container::Dict && !matches!(label.kind, NodeKind::NoKey) {
        out.push_literal(": ");
    }
}

fn underscored(out: &mut Output<'_>, text: &str) {
    let options = Options::EMPTY.with_grouping(Some('_'));
    let (prefix, digits) =
        (Affix::sign(text.starts_with('-'), options), text.trim_start_matches('-'));
    Number { prefix, digits, point: digits.len() as isize, ..Number::default() }
        .write(out, options);
}
