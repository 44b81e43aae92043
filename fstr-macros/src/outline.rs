//! The macros whose text is in another language. A scanner of `fstr_grammar` reads that text before the call is
//! checked, and says what each field's place allows.

use std::ops::Range;

use crate::check::model::{Field, Format};
use crate::check::parse_literals;
use crate::diagnostic::Diagnostic;
use crate::input::Call;
use crate::literal::Literal;
use crate::parse::{Element, Fault};

/// The text of a call as its language sees it, with the way back to its literals.
pub struct Outline<'a> {
    pub literals: &'a [Literal],
    /// What stands before each field, and after the last.
    pub texts: Vec<Text>,
    /// The literal of each field, and its range in that.
    pub fields: Vec<(usize, Range<usize>)>,
}

#[derive(Default)]
pub struct Text {
    pub text: String,
    /// For each byte, its literal and its offset in that.
    pub origins: Vec<(usize, usize)>,
}

impl<'a> Outline<'a> {
    /// `None` if a literal has a fault of syntax, which the check reports.
    pub fn new(call: &'a Call) -> Option<Self> {
        let mut outline =
            Self { literals: &call.literals, texts: vec![Text::default()], fields: Vec::new() };
        for (index, parsed) in parse_literals(call).1.into_iter().enumerate() {
            parsed.faults.is_empty().then_some(())?;
            let mut at = 0;
            for piece in parsed.pieces {
                let Text { text, origins } = outline.texts.last_mut()?;
                match piece {
                    Element::Text(own) => {
                        for byte in own.bytes() {
                            origins.push((index, at));
                            at += if matches!(byte, b'{' | b'}') { 2 } else { 1 };
                        }
                        text.push_str(&own);
                    }
                    Element::Field(field) => {
                        text.extend(field.label);
                        origins.resize(text.len(), (index, field.range.start));
                        at = field.range.end;
                        outline.fields.push((index, field.range));
                        outline.texts.push(Text::default());
                    }
                }
            }
        }
        Some(outline)
    }

    /// A field as written, with its braces.
    #[cfg(feature = "sql")]
    pub fn source(&self, field: usize) -> &str {
        let (literal, range) = &self.fields[field];
        &self.literals[*literal].decoded.text[range.clone()]
    }

    pub fn error_in_field(&self, field: usize, problem: &str, remedy: &str) -> Diagnostic {
        let (literal, range) = &self.fields[field];
        Diagnostic::in_literal(
            &self.literals[*literal],
            &Fault::new(range.clone(), problem, remedy),
        )
    }

    /// An error about `range` of the text with the number `text`.
    pub fn error_in_text(
        &self,
        text: usize,
        range: Range<usize>,
        problem: &str,
        remedy: &str,
    ) -> Diagnostic {
        let origins = &self.texts[text].origins;
        let Some(&(literal, start)) = origins.get(range.start).or(origins.last()) else {
            return self.error_in_field(text.saturating_sub(1), problem, remedy);
        };
        let whole = &self.literals[literal].decoded.text;
        let boundary = |at: usize| {
            (0..=at.min(whole.len())).rfind(|&at| whole.is_char_boundary(at)).unwrap_or(0)
        };
        let fault = Fault::new(boundary(start)..boundary(start + range.len()), problem, remedy);
        Diagnostic::in_literal(&self.literals[literal], &fault)
    }
}

/// Whether a `None` is still nothing under the field's spec, which it is unless it is asked for as text.
pub fn keeps_none(field: &Field) -> bool {
    field.conversion.is_none() && !matches!(field.format, Format::Rust(_) | Format::Call(_))
}

/// Whether the field has neither a conversion nor a spec.
pub fn is_bare(field: &Field) -> bool {
    field.conversion.is_none() && matches!(field.format, Format::Simple)
}
