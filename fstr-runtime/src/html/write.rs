//! What `Html::new` and `fhtml!` write alike.

use alloc::string::String;

use fstr_grammar::html::Escaping;

use crate::base::output::Block;

/// Takes back the attribute that the page ends in, whose name is `name` bytes long, and goes on with `rest`.
#[cold]
pub(crate) fn drop_attribute(page: &mut String, quote: char, name: usize, rest: &str) {
    let start = page.rfind(quote).unwrap_or_default();
    let end_of_name = page[..start].trim_ascii_end().trim_end_matches('=').trim_ascii_end().len();
    let before = page[..end_of_name - name].trim_ascii_end();
    // A value without quotes would take in a slash.
    let takes_slash = !before.ends_with(['"', '\''])
        && before.rsplit('<').next().is_some_and(|tag| tag.contains('='));
    let is_apart =
        rest.starts_with(|c: char| c.is_ascii_whitespace() || c == '>' || c == '/' && !takes_slash);
    let is_apart = is_apart && !(before.ends_with('/') && rest.starts_with('>'));
    page.truncate(before.len());
    page.extend([if is_apart { "" } else { " " }, rest]);
}

/// [`Escaping::changes`], sixteen bytes at a time where it can be.
#[inline(always)]
pub(crate) fn may_change(escaping: Escaping, text: &str) -> bool {
    let (bytes, len) = (text.as_bytes(), text.len());
    let test = |block: &[u8; 16]| Block::from_bytes(block).may_be_markup();
    if escaping != Escaping::References || len < 4 {
        escaping.changes(text)
    } else if len <= 16 {
        // Four words cover each of these lengths, with no branch among them to guess.
        let word = |at: usize| {
            bytes[at..].first_chunk().map_or(0, |word| u64::from(u32::from_ne_bytes(*word)))
        };
        let inner = (len / 8 * 4).min(len - 4);
        Block::from_words(word(0) | word(inner) << 32, word(len - 4 - inner) | word(len - 4) << 32)
            .may_be_markup()
    } else {
        bytes.last_chunk().is_some_and(test) || bytes.as_chunks().0.iter().any(test)
    }
}

/// Escapes the text of a value, which the page has from `start` on.
#[inline]
pub(crate) fn escape_from(page: &mut String, start: usize, escaping: Escaping) {
    #[inline(never)]
    fn rewrite(page: &mut String, start: usize, escaping: Escaping) {
        let text = page.split_off(start);
        escaping.write(page, &text);
    }
    if may_change(escaping, &page[start..]) {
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
                let (text, mut written) = (
                    alloc::format!("{}{c}{}", "a".repeat(at), "b".repeat(len - at - 1)),
                    String::new(),
                );
                Escaping::References.write(&mut written, &text);
                assert!(written == text || may_change(Escaping::References, &text));
            }
        }
    }
}
