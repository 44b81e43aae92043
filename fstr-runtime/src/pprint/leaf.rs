//! The nodes of values with no parts.

use super::node::{Node, NodeKind};
use super::rewrap;
use super::tree::TreeBuilder;
use crate::base::error::Result;
use crate::protocol::facts::Facts;
use crate::protocol::visitor::Leaf;
use crate::write::repr;
use crate::write::scalar::Scalar;
use crate::write::text::truncate;
use crate::write::words::char_count;

impl TreeBuilder<'_, '_, '_> {
    #[inline]
    pub(super) fn push_leaf(&mut self, leaf: Leaf<'_>) -> Result {
        match leaf {
            Leaf::Scalar(Scalar::Str(text)) => self.push_string(text),
            Leaf::Scalar(Scalar::Bytes(bytes)) => self.push_bytes(bytes),
            Leaf::Scalar(scalar) => self.push_scalar(scalar),
            Leaf::Text(_) | Leaf::Debug(_) => return self.push_text(leaf),
        }
        Ok(())
    }

    #[inline]
    fn push_string(&mut self, text: &str) {
        let start = self.at();
        if text.len() > self.settings.max_text || !repr::write_if_plain(self.text, text) {
            return self.push_any_string(text);
        }
        let node =
            Node::leaf(NodeKind::Str { is_escaped: false }, start..self.at(), text.len() + 2);
        self.arena.pending.push(Node { parts: (start + 1..self.at() - 1).into(), ..node });
    }

    #[inline(never)]
    fn push_any_string(&mut self, whole: &str) {
        let text = if self.settings.max_text < whole.len() {
            truncate(whole, self.settings.max_text)
        } else {
            whole
        };
        let (start, rest) = (self.at(), &whole[text.len()..]);
        repr::write_str(self.text, text);
        // An escape makes the text longer.
        let (is_escaped, mut first) = (self.at() - start > text.len() + 2, start + 1);
        if is_escaped {
            first = self.arena.unescaped.len();
            self.arena.unescaped.push_str(text);
        }
        if !rest.is_empty() {
            self.push_count("+", char_count(rest));
        }
        let node = Node::leaf(
            NodeKind::Str { is_escaped },
            start..self.at(),
            char_count(&self.text.as_str()[start..]),
        );
        self.arena.pending.push(Node { parts: (first..first + text.len()).into(), ..node });
    }

    #[inline(never)]
    fn push_bytes(&mut self, whole: &[u8]) {
        let ((bytes, rest), start) =
            (whole.split_at(whole.len().min(self.settings.max_text)), self.at());
        repr::write_bytes(self.text, bytes);
        if !rest.is_empty() {
            self.push_count("+", rest.len());
        }
        if !self.text.has_failed() {
            let first = self.arena.bytes.len();
            self.arena.bytes.extend_from_slice(bytes);
            self.push_with_bytes(
                Node::leaf(NodeKind::Bytes, start..self.at(), self.at() - start),
                first,
            );
        }
    }

    #[inline]
    fn push_scalar(&mut self, scalar: Scalar<'_>) {
        let (start, first) = (self.at(), self.arena.bytes.len());
        if !matches!(scalar, Scalar::Int(value) if self.text.attempt(|pen| value.likely_short(pen)))
        {
            scalar.write_repr(self.text);
        }
        let underscored = self.settings.underscore_numbers && matches!(scalar, Scalar::Int(_));
        let kind = if matches!(scalar, Scalar::None) {
            NodeKind::None
        } else {
            NodeKind::Number { underscored }
        };
        if self.is_compared() {
            let value = match scalar {
                Scalar::Bool(value) => f64::from(u8::from(value)),
                Scalar::Int(value) => value.to_f64(),
                Scalar::Float(value) => value.to_f64(),
                _ => 0.0,
            };
            // Every `nan` prints alike, so all must sort alike.
            self.arena
                .bytes
                .extend(if value.is_nan() { f64::NAN.abs() } else { value }.to_ne_bytes());
        }
        self.push_with_bytes(Node::leaf(kind, start..self.at(), self.at() - start), first);
    }

    #[inline(never)]
    fn push_text(&mut self, leaf: Leaf<'_>) -> Result {
        let start = self.at();
        leaf.write(self.text).inspect_err(|_| self.text.truncate(start))?;
        if let Leaf::Debug(_) = leaf {
            rewrap::parse(&mut self.arena, self.text.as_str(), start);
            return Ok(());
        }
        let (text, first) = (&self.text.as_str()[start..], self.ranked.take());
        let kind = match first {
            None => NodeKind::Text,
            // An integer too long for a scalar.
            Some(_) if text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit()) => {
                NodeKind::Number { underscored: self.settings.underscore_numbers }
            }
            Some(_) => NodeKind::Ranked,
        };
        let first = first.unwrap_or(usize::MAX).min(self.arena.bytes.len());
        self.push_with_bytes(Node::leaf(kind, start..self.at(), char_count(text)), first);
        Ok(())
    }

    /// Adds a node whose parts are the bytes from `first` on.
    #[inline]
    fn push_with_bytes(&mut self, mut node: Node, first: usize) {
        node.parts = (first..self.arena.bytes.len()).into();
        if let NodeKind::Number { underscored: true } = node.kind {
            let digits = self.text.as_str()[node.text.start..].trim_start_matches('-');
            (node.width, node.is_verbatim) =
                (node.width + digits.len().saturating_sub(1) / 3, false);
        }
        self.arena.pending.push(node);
    }

    /// Keeps what the value that is about to describe itself is sorted by.
    pub(super) fn rank(&mut self, facts: &dyn Facts) {
        let (start, bytes) = (self.arena.bytes.len(), &mut self.arena.bytes);
        // With the sign flipped, the bytes of integers compare as the integers do.
        let value = facts.rank(&mut |part| bytes.extend((part ^ i128::MIN).to_be_bytes()));
        self.ranked = value.map(|value| {
            bytes.splice(start..start, value.to_ne_bytes());
            start
        });
    }
}
