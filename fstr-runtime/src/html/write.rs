//! What `Html::new` and `fhtml!` write alike.

use alloc::string::String;

use fstr_grammar::html::Escaping;

use crate::base::output::Block;
use crate::dynamic::value::inspect::{ask, with_leaf};
use crate::protocol::pretty::Pretty;
use crate::protocol::visitor::Leaf;
use crate::write::scalar::Scalar;

/// Takes back the attribute that the page ends in, whose name is `name` bytes long. `rest` is the text that will follow.
pub(crate) fn drop_attribute(page: &mut String, quote: char, name: usize, rest: &str) {
    let bytes = page.as_bytes();
    let start = bytes.iter().rposition(|&byte| char::from(byte) == quote).unwrap_or_default();
    let through_name =
        bytes[..start].trim_ascii_end().strip_suffix(b"=").unwrap_or_default().trim_ascii_end();
    let before = &page[..bytes[..through_name.len() - name].trim_ascii_end().len()];
    // A value without quotes would take in a slash.
    let takes_slash = || {
        !before.ends_with(['"', '\''])
            && before.rsplit('<').next().is_some_and(|tag| tag.contains('='))
    };
    let is_apart = match rest.as_bytes() {
        [b'>', ..] => !before.ends_with('/'),
        [b'/', ..] => !takes_slash(),
        // The macro has seen that the next stretch starts with one of the three.
        [] => !before.ends_with('/') && !takes_slash(),
        [first, ..] => first.is_ascii_whitespace(),
    };
    page.truncate(before.len());
    page.extend((!is_apart).then_some(' '));
}

/// Whether `test` holds for any of some blocks that have all the bytes of `text`, and no others. Of those there
/// is at least one.
#[inline(always)]
fn any_block(text: &str, test: impl Fn(Block) -> bool) -> bool {
    let (bytes, len) = (text.as_bytes(), text.len());
    if len < 4 {
        let (first, middle, last) = (bytes[0], bytes[len / 2], bytes[len - 1]);
        let word = u64::from_ne_bytes([first, middle, last, last, last, last, last, last]);
        test(Block::from_words(word, word))
    } else if len <= 16 {
        // Four words cover each of these lengths, with no branch among them to guess.
        let word = |at: usize| {
            bytes[at..].first_chunk().map_or(0, |word| u64::from(u32::from_ne_bytes(*word)))
        };
        let inner = (len / 8 * 4).min(len - 4);
        test(Block::from_words(
            word(0) | word(inner) << 32,
            word(len - 4 - inner) | word(len - 4) << 32,
        ))
    } else {
        let test = |block: &[u8; 16]| test(Block::from_bytes(block));
        bytes.last_chunk().is_some_and(test) || bytes.as_chunks().0.iter().any(test)
    }
}

/// Whether `text` has only ASCII letters, digits and `-._`, and at least one. No escaping changes those.
#[inline(always)]
pub(crate) fn is_word(text: &str) -> bool {
    !text.is_empty() && !any_block(text, |block| !block.is_word())
}

/// False only if `escaping` leaves `text` as it is.
#[inline(always)]
pub(crate) fn may_change(escaping: Escaping, text: &str) -> bool {
    match escaping {
        Escaping::References => !text.is_empty() && any_block(text, Block::may_be_markup),
        Escaping::RestOfUrl | Escaping::Path | Escaping::Query => !is_word(text),
        Escaping::AfterNewline => true,
    }
}

/// Escapes the text of a value, which the page has from `start` on.
#[inline]
pub(crate) fn escape_from(page: &mut String, start: usize, escaping: Escaping) {
    #[inline(never)]
    fn rewrite(page: &mut String, start: usize, escaping: Escaping) {
        let text = page.split_off(start);
        escaping.replace(page, &text);
    }
    if may_change(escaping, &page[start..]) && escaping.changes(&page[start..]) {
        rewrite(page, start, escaping);
    }
}

/// Whether the page may end in the start of a character reference. Only a closer look can be sure.
#[inline(always)]
pub(crate) fn may_end_in_reference(page: &str) -> bool {
    page.as_bytes().last().is_some_and(|last| last.is_ascii_alphanumeric() || b"&#".contains(last))
}

/// Keeps what the page has from `start` on from completing a character reference before it: after `a &`, the text `lt;`
/// becomes `&#108;t;`.
#[inline(never)]
pub(crate) fn keep_from_reference(page: &mut String, start: usize) {
    /// No reference has a longer name.
    const LONGEST: usize = 32;
    let (before, after) = page.as_bytes().split_at(start);
    let name =
        before.iter().rev().take(LONGEST).take_while(|byte| byte.is_ascii_alphanumeric()).count();
    if let [.., b'&'] | [.., b'&', b'#'] = before[..start - name]
        && let Some(&first) =
            after.first().filter(|first| first.is_ascii_alphanumeric() || b"#;".contains(first))
    {
        page.replace_range(start..=start, &alloc::format!("&#{first};"));
    }
}

/// Whether the page ends in the start tag of a `pre`, after which a parser drops a line break.
pub(crate) fn opens_pre(page: &str) -> bool {
    let tag =
        page.strip_suffix('>').and_then(|page| page.rsplit_once('<')).map_or("", |(_, tag)| tag);
    !tag.contains('>')
        && tag.split_ascii_whitespace().next().is_some_and(|name| name.eq_ignore_ascii_case("pre"))
}

/// Whether a value switches a boolean attribute on, if it is a `None`, a `bool` or a number.
#[inline]
pub(crate) fn switches_on(scalar: Scalar<'_>) -> Option<bool> {
    match scalar {
        Scalar::None => Some(false),
        Scalar::Bool(value) => Some(value),
        Scalar::Int(value) => Some(value.magnitude != 0),
        Scalar::Float(value) => Some(value.to_f64() != 0.0),
        _ => None,
    }
}

/// The same for a value that has to be asked, such as a `Cell<u8>` or a `Decimal`.
pub(crate) fn described_switches_on(value: &dyn Pretty) -> Option<bool> {
    let of_leaf =
        |leaf: Leaf<'_>| if let Leaf::Scalar(scalar) = leaf { switches_on(scalar) } else { None };
    ask(value, |facts| facts.float())
        .map(|number| number != 0.0)
        .or_else(|| with_leaf(value, of_leaf)?)
}

/// Writes JSON into a `script`, which a `<` could end. That can stand only in a string.
pub(crate) fn push_json(page: &mut String, json: &str) {
    page.push_str(&json.replace('<', "\\u003c"));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_test_misses_no_character_at_any_offset() {
        for (len, c) in (1..50).flat_map(|len| ('\0'..='\u{ff}').map(move |c| (len, c))) {
            assert!(!may_change(Escaping::References, &"a".repeat(len)));
            for at in 0..len {
                let text = alloc::format!("{}{c}{}", "a".repeat(at), "b".repeat(len - at - 1));
                assert_eq!(is_word(&text), c.is_ascii_alphanumeric() || "-._".contains(c));
                for escaping in
                    [Escaping::References, Escaping::RestOfUrl, Escaping::Path, Escaping::Query]
                {
                    let mut written = String::new();
                    escaping.replace(&mut written, &text);
                    assert!(written == text || may_change(escaping, &text));
                }
            }
        }
    }
}
