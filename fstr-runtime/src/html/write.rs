//! What `Html::new` and `fhtml!` write alike.

use alloc::string::String;

use fstr_grammar::html::Escaping;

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

/// Escapes the text of a value, which the page has from `start` on.
#[inline]
pub(crate) fn escape_from(page: &mut String, start: usize, escaping: Escaping) {
    #[inline(never)]
    fn rewrite(page: &mut String, start: usize, escaping: Escaping) {
        let text = page.split_off(start);
        escaping.write(page, &text);
    }
    if escaping.changes(&page[start..]) {
        rewrite(page, start, escaping);
    }
}

/// Writes JSON into a `script`, which a `<` could end. That can stand only in a string.
pub(crate) fn push_json(page: &mut String, json: &str) {
    page.push_str(&json.replace('<', "\\u003c"));
}
