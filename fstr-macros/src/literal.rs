//! A string literal: its token, for spans, and its decoded text, for the parser.

use std::ops::Range;

use proc_macro2::Span;

use crate::parse::decode::Decoded;

pub struct Literal {
    pub token: proc_macro2::Literal,
    pub decoded: Decoded,
}

impl Literal {
    /// The span of a part of the text where the compiler offers one, and otherwise of the whole.
    pub fn span_of(&self, range: &Range<usize>) -> Span {
        self.token.subspan(self.decoded.source_range(range)).unwrap_or_else(|| self.token.span())
    }
}
