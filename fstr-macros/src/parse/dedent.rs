//! Finds what `dedent` drops from a literal. It goes by the lines of the source, so an escaped line
//! break starts no line and an escaped space is no margin.

use std::ops::Range;

use super::decode::Decoded;
use super::model::Element;

const BLANKS: [char; 2] = [' ', '\t'];

/// A line after the first.
struct Line<'a> {
    start: usize,
    indent: &'a str,
    is_blank: bool,
}

/// `literal` without its margin. `pieces` are its own, whose fields have no say in that.
pub fn dedent(literal: &Decoded, pieces: &[Element]) -> Option<Decoded> {
    let fields = pieces.iter().filter_map(|piece| match piece {
        Element::Field(field) => Some(literal.source_range(&field.range)),
        Element::Text(_) => None,
    });
    let (fields, body): (Vec<Range<usize>>, _) = (fields.collect(), literal.body());
    let is_text = |at: usize| {
        let next = fields.partition_point(|field| field.end <= body.start + at);
        fields.get(next).is_none_or(|field| body.start + at <= field.start)
    };
    let inside = &literal.source[body.clone()];
    let opening = opening(inside, literal.is_raw());
    let lines = lines(inside, opening, literal.is_raw());
    let counted = lines.iter().filter(|line| !line.is_blank && is_text(line.start));
    let margin = counted.map(|line| line.indent).reduce(common_start).unwrap_or_default();
    let margins = lines.iter().map(|line| {
        let dropped = if line.is_blank { line.indent } else { common_start(margin, line.indent) };
        line.start..line.start + dropped.len()
    });
    let dropped = std::iter::once(0..opening).chain(margins).filter(|range| !range.is_empty());
    Decoded::without(literal.source.clone(), dropped.collect())
}

fn common_start<'a>(a: &'a str, b: &str) -> &'a str {
    &a[..a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count()]
}

/// The length of a first line that is empty or only `\`. The second takes blank lines with it.
fn opening(inside: &str, is_raw: bool) -> usize {
    let Some((first, rest)) = inside.split_once('\n') else { return 0 };
    if !is_raw && first.trim_end_matches('\r') == "\\" {
        let blanks = &rest[..rest.len() - rest.trim_start_matches([' ', '\t', '\r', '\n']).len()];
        return first.len() + 1 + blanks.rfind('\n').map_or(0, |at| at + 1);
    }
    if first.trim().is_empty() { first.len() + 1 } else { 0 }
}

fn lines(inside: &str, opening: usize, is_raw: bool) -> Vec<Line<'_>> {
    let (mut lines, mut start, mut is_continued) = (Vec::new(), opening, false);
    for line in inside[opening..].split('\n') {
        let indent = &line[..line.len() - line.trim_start_matches(BLANKS).len()];
        let text = line[indent.len()..].trim_end_matches('\r');
        // Rust drops the white space after a final backslash itself.
        if start > 0 && !is_continued {
            lines.push(Line { start, indent, is_blank: text.is_empty() });
        }
        let backslashes = text.len() - text.trim_end_matches('\\').len();
        is_continued = !is_raw && backslashes % 2 == 1 || is_continued && text.is_empty();
        start += line.len() + 1;
    }
    lines
}
