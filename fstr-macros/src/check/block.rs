//! Finds the indentation that `block` gives to the later lines of each value.

use super::model::{Indent, Sequence};

/// Gives each field the blanks that start its line of `text`.
pub fn mark_indents(text: &mut Sequence) {
    let mut blanks = String::new();
    for index in 0..text.fields.len() {
        let before = &text.fields[index].0;
        if index == 0 || before.contains('\n') {
            let line = before.rsplit('\n').next().unwrap_or_default();
            blanks = line.chars().take_while(|c| matches!(c, ' ' | '\t')).collect();
        }
        let following = text.fields.get(index + 1).map(|(before, _)| before);
        let next = match following.unwrap_or(&text.tail).chars().next() {
            None if following.is_some() => "Field",
            None | Some('\r' | '\n') => "LineEnd",
            Some(_) => "Text",
        };
        text.fields[index].1.indent =
            (!blanks.is_empty()).then(|| Indent { blanks: blanks.clone(), next });
    }
}
