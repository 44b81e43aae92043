//! Compile errors. Stable Rust cannot underline part of a literal, so the message holds its own
//! excerpt and carets.

use std::ops::Range;

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
use unicode_width::UnicodeWidthChar;

use crate::literal::Literal;
use crate::parse::Fault;

/// How many columns of the literal to show before the fault, and at most in all.
const LEAD: usize = 30;
const WIDTH: usize = 72;

pub struct Diagnostic {
    span: Span,
    message: String,
}

impl Diagnostic {
    pub fn new(span: Span, problem: &str, remedy: &str) -> Self {
        Self { span, message: format!("{problem}\nhelp: {remedy}") }
    }

    pub fn in_literal(literal: &Literal, fault: &Fault) -> Self {
        let excerpt = excerpt(&literal.decoded.source, literal.decoded.source_range(&fault.range));
        Self::new(
            literal.span_of(&fault.range),
            &format!("{}\n{excerpt}", fault.problem),
            &fault.remedy,
        )
    }

    pub fn to_tokens(&self) -> TokenStream {
        let message = &self.message;
        quote_spanned!(self.span=> ::core::compile_error! { #message })
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Self { span: error.span(), message: error.to_string() }
    }
}

impl From<Diagnostic> for syn::Error {
    fn from(Diagnostic { span, message }: Diagnostic) -> Self {
        Self::new(span, message)
    }
}

/// The errors as one expression. The last is its value, whose type fits any use, so that no other
/// error follows from these.
pub fn in_place_of_value(errors: &[Diagnostic]) -> TokenStream {
    let errors = errors.iter().map(Diagnostic::to_tokens);
    quote_spanned!(Span::mixed_site()=> { #((#errors));* })
}

/// The line of `source` where `fault` starts, cut to fit, over a line of carets.
pub fn excerpt(source: &str, fault: Range<usize>) -> String {
    let line_start = source[..fault.start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = source[fault.start..].find('\n').map_or(source.len(), |at| fault.start + at);
    let before = source[line_start..fault.start].trim_start();
    let (lead, lead_width) = fit(before.chars().rev(), LEAD);
    let lead: String = lead.chars().rev().collect();
    let (shown, shown_width) = fit(source[fault.start..line_end].chars(), WIDTH - lead_width);
    let (_, fault_width) = fit(source[fault.start..fault.end.min(line_end)].chars(), shown_width);
    let carets = "^".repeat(fault_width.clamp(1, shown_width.max(1)));
    format!("    {lead}{shown}\n    {}{carets}", " ".repeat(lead_width))
}

/// As many of `chars` as fit `columns`, then `...` if any are left, and the width of that.
fn fit(chars: impl Iterator<Item = char>, columns: usize) -> (String, usize) {
    let (mut text, mut width) = (String::new(), 0);
    for c in chars {
        // The compiler would replace these by something of another width.
        let c = if c.is_control() { ' ' } else { c };
        let next = width + c.width().unwrap_or(0);
        if next > columns {
            return (text + "...", width + 3);
        }
        text.push(c);
        width = next;
    }
    (text, width)
}

/// A warning. Stable Rust lets a macro warn only through something deprecated. A macro serves best, since the compiler
/// puts no path before its name.
pub struct Warning {
    /// What to write, and then why.
    pub note: String,
    pub span: Span,
}

impl Warning {
    /// The statement that draws it.
    pub fn to_tokens(&self) -> TokenStream {
        let (span, note) = (Span::mixed_site().located_at(self.span), &self.note);
        let used = quote_spanned!(self.span=> warning!(););
        quote_spanned!(span=> { #[deprecated(note = #note)] macro_rules! warning { () => {} } #used })
    }
}
