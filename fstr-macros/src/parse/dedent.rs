//! Finds what `dedent` drops from a literal. It goes by the lines of the source, so an escaped line
//! break starts no line and an escaped space is no margin.

use std::ops::Range;

const BLANKS: [char; 2] = [' ', '\t'];

/// The ranges to drop from `inside`, the source between the quotes, in order.
pub fn dropped(inside: &str, is_raw: bool) -> Vec<Range<usize>> {
    // Each line after the first, as its start, its leading blanks, and whether that is all of it.
    let mut lines: Vec<(usize, &str, bool)> = Vec::new();
    let (mut start, mut is_continued) = (0, false);
    for line in inside.split('\n') {
        let text = line.trim_start_matches(BLANKS).trim_end_matches('\r');
        // Rust drops the white space after a final backslash itself.
        if start > 0 && !is_continued {
            lines.push((
                start,
                &line[..line.len() - line.trim_start_matches(BLANKS).len()],
                text.is_empty(),
            ));
        }
        let backslashes = text.len() - text.trim_end_matches('\\').len();
        is_continued = !is_raw && backslashes % 2 == 1 || is_continued && text.is_empty();
        start += line.len() + 1;
    }
    let indents = lines.iter().filter(|(.., is_blank)| !is_blank).map(|(_, blanks, _)| *blanks);
    let common = |a: &'_ str, b: &str| a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    let margin = indents.reduce(|a, b| &a[..common(a, b)]).map_or(0, str::len);
    let first = inside
        .split_once('\n')
        .filter(|(line, _)| line.trim().is_empty())
        .map(|(line, _)| 0..line.len() + 1);
    let margins = lines.iter().map(|&(start, blanks, is_blank)| {
        start..start + if is_blank { blanks.len() } else { margin }
    });
    first.into_iter().chain(margins).filter(|range| !range.is_empty()).collect()
}
