//! A chunk of a format string that owns its text, so that a `FormatString` needs no lifetime.

use alloc::boxed::Box;
use core::ops::Range;

use super::braces::{BraceChunk, Field, Numbering};
use crate::base::conversion::Conversion;
use crate::base::options::Options;
use crate::base::spec::Spec;
use crate::dynamic::value::path::Step;

#[derive(Clone)]
pub(crate) struct Stored {
    text: Box<str>,
    field: Option<StoredField>,
}

#[derive(Clone)]
struct StoredField {
    range: Range<usize>,
    index: Option<usize>,
    name: Box<str>,
    path: Box<str>,
    conversion: Option<Conversion>,
    spec: Box<str>,
    options: Option<Options>,
    nested: Option<Numbering>,
}

impl Stored {
    pub(crate) fn new(BraceChunk { text, field }: BraceChunk<'_>) -> Self {
        let field = field.map(|field| StoredField {
            range: field.range(),
            index: field.index(),
            name: field.name().unwrap_or_default().into(),
            path: field.path.into(),
            conversion: field.conversion,
            spec: field.spec().into(),
            options: field.spec.options().ok(),
            nested: field.nested,
        });
        Self { text: text.into(), field }
    }

    #[inline(always)]
    pub(crate) fn load(&self) -> BraceChunk<'_> {
        let field = self.field.as_ref().map(|field| Field {
            range: field.range.clone(),
            argument: field.index.map_or(Step::Attribute(&field.name), Step::Index),
            path: &field.path,
            conversion: field.conversion,
            spec: Spec::parsed(&field.spec, field.options),
            nested: field.nested,
        });
        BraceChunk { text: &self.text, field }
    }
}
