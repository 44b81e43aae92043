//! The macros whose text is in another language. A scanner of `fstr_grammar` reads that text before the call is
//! checked, and says what each field's place allows.

use std::ops::Range;

use proc_macro2::Span;

use crate::check::model::{Field, Format};
use crate::check::parse_literals;
use crate::diagnostic::Diagnostic;
use crate::flow::Flow;
use crate::input::Call;
use crate::literal::Literal;
use crate::parse::{Element, Fault};

/// The text of a call as its language sees it, with the way back to its literals.
pub struct Outline<'a> {
    pub literals: &'a [Literal],
    pub flow: &'a Flow,
    pub stretches: Vec<Outlined>,
    /// For each field of the call, its literal and its range in that.
    pub fields: Vec<(usize, Range<usize>)>,
}

/// One stretch.
pub struct Outlined {
    /// What stands before each field, and after the last.
    pub texts: Vec<Text>,
    /// The number of its first field among all of the call.
    pub first_field: usize,
}

#[derive(Clone, Default)]
pub struct Text {
    pub text: String,
    /// For each byte, its literal and its offset in that.
    origins: Vec<(usize, usize)>,
}

#[cfg(feature = "html")]
impl Text {
    pub fn append(&mut self, other: &Self) {
        self.text.push_str(&other.text);
        self.origins.extend_from_slice(&other.origins);
    }

    /// Removes the first `len` bytes, and returns them.
    pub fn take_start(&mut self, len: usize) -> Self {
        Self {
            text: self.text.drain(..len).collect(),
            origins: self.origins.drain(..len).collect(),
        }
    }
}

impl<'a> Outline<'a> {
    /// `None` if a literal has a fault of syntax, which the check reports.
    pub fn new(call: &'a Call) -> Option<Self> {
        let Call { literals, flow, .. } = call;
        let mut outline = Self { literals, flow, stretches: Vec::new(), fields: Vec::new() };
        let mut each = parse_literals(call).1.into_iter().enumerate();
        for stretch in &flow.stretches {
            let (mut texts, first_field) = (vec![Text::default()], outline.fields.len());
            for (index, parsed) in each.by_ref().take(stretch.literals.len()) {
                parsed.faults.is_empty().then_some(())?;
                outline.add(index, parsed.pieces, &mut texts)?;
            }
            outline.stretches.push(Outlined { texts, first_field });
        }
        Some(outline)
    }

    /// Adds the pieces of the literal with the number `literal` to the texts of its stretch.
    fn add(&mut self, literal: usize, pieces: Vec<Element>, texts: &mut Vec<Text>) -> Option<()> {
        let mut at = 0;
        for piece in pieces {
            let Text { text, origins } = texts.last_mut()?;
            match piece {
                Element::Text(own) => {
                    for byte in own.bytes() {
                        origins.push((literal, at));
                        at += if matches!(byte, b'{' | b'}') { 2 } else { 1 };
                    }
                    text.push_str(&own);
                }
                Element::Field(field) => {
                    text.extend(field.label);
                    origins.resize(text.len(), (literal, field.range.start));
                    at = field.range.end;
                    self.fields.push((literal, field.range));
                    texts.push(Text::default());
                }
            }
        }
        Some(())
    }

    /// `text`, as something that stands for a field.
    #[cfg(feature = "html")]
    pub fn in_place_of(&self, field: usize, text: &str) -> Text {
        let (literal, range) = &self.fields[field];
        Text { text: text.to_owned(), origins: vec![(*literal, range.start); text.len()] }
    }

    /// A field as written, with its braces.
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

    /// An error about `range` of `text`. If that text is empty, the error is about the end of the call.
    pub fn error_in_text(
        &self,
        Text { origins, .. }: &Text,
        range: Range<usize>,
        problem: &str,
        remedy: &str,
    ) -> Diagnostic {
        let end = self
            .literals
            .last()
            .map(|last| (self.literals.len() - 1, last.decoded.text.len().saturating_sub(1)));
        let Some((literal, start)) = origins.get(range.start).or(origins.last()).copied().or(end)
        else {
            return Diagnostic::new(Span::call_site(), problem, remedy);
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
