//! The parser for literals, in both styles of delimiter.
#![no_main]

// A procedural macro crate cannot be linked, so its parser is compiled again here.
#[allow(dead_code, unused_imports)]
#[path = "../../fstr-macros/src/parse/mod.rs"]
mod parse;

#[path = "../../fstr-macros/src/check/depth.rs"]
mod depth;

use depth::is_rust;
use parse::{Delimiters, Element, Parser, Usage, decode::Decoded};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Some(mut literal) = Decoded::new(format!("\"{text}\"")) else { return };
    if text.len().is_multiple_of(2) {
        let pieces = Parser::new(&literal, Delimiters::Braces, &is_rust).parse().pieces;
        literal = parse::dedent(&literal, &pieces).unwrap();
    }
    parse::choose_delimiters(&[&literal], Usage::Printing, true, &is_rust);
    for delimiters in [Delimiters::Braces, Delimiters::Angles] {
        let parsed = Parser::new(&literal, delimiters, &is_rust).parse();
        let fields = parsed.pieces.iter().filter_map(|piece| match piece {
            Element::Field(field) => Some(&field.expression.range),
            Element::Text(_) => None,
        });
        for range in fields.chain(parsed.faults.iter().map(|fault| &fault.range)) {
            assert!(literal.text.get(range.clone()).is_some());
            assert!(literal.source.get(literal.source_range(range)).is_some());
        }
    }
});
