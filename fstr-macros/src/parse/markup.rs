//! Tells markup from a literal with angle fields.

use super::decode::Decoded;

/// Whether a closing tag in the literals matches an opening one, as in `<title>Home</title>`.
pub fn is_markup(literals: &[&Decoded]) -> bool {
    let (mut opened, mut closed) = (std::collections::HashSet::new(), Vec::new());
    for literal in literals {
        let (text, mut at) = (&literal.text, 0);
        while let Some(distance) = text[at..].find('<') {
            at += distance + 1;
            if literal.is_escaped(at - 1) {
                continue;
            }
            match &text.as_bytes()[at..] {
                [b'<', ..] if !literal.is_escaped(at) => at += 1,
                [b'/', ..] => closed.extend(
                    tag_name(&text[at + 1..])
                        .filter(|(_, rest)| rest.trim_start().starts_with('>')),
                ),
                _ => opened.extend(tag_name(&text[at..]).map(|(name, _)| name)),
            }
        }
    }
    closed.iter().any(|(name, _)| opened.contains(name))
}

/// The name that `text` starts with, in lower case, and what follows it, if that can be a tag.
fn tag_name(text: &str) -> Option<(String, &str)> {
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || "-_:.".contains(c));
    let name = &text[..text.len() - rest.len()];
    let ends = rest.starts_with(|c: char| c.is_whitespace() || c == '>');
    (ends && !name.is_empty()).then(|| (name.to_lowercase(), rest))
}
