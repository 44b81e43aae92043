//! What `Html::new` and `fhtml!` write alike.

use alloc::string::String;

use fstr_grammar::html::Escaping;

use crate::base::output::Block;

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
        Escaping::Path | Escaping::Query => !is_word(text),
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
                for escaping in [Escaping::References, Escaping::Path, Escaping::Query] {
                    let mut written = String::new();
                    escaping.replace(&mut written, &text);
                    assert!(written == text || may_change(escaping, &text));
                }
            }
        }
    }
}
