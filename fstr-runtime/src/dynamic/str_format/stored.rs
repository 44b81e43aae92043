//! A chunk of a format string that owns its text, so that a `FormatString` needs no lifetime.

use alloc::boxed::Box;
use core::ops::Range;

use super::braces::{BraceChunk, Field, Numbering};
use super::render::Renderer;
use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::options::Options;
use crate::base::output::Output;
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
    /// Whether it has no path, no conversion and no nested field.
    is_plain: bool,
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
            is_plain: field.path.is_empty() && field.conversion.is_none() && field.nested.is_none(),
        });
        Self { text: text.into(), field }
    }

    /// Writes the chunk. The usual field has only an index and a spec, and is not worth loading.
    #[inline(always)]
    pub(crate) fn write(&self, out: &mut Output<'_>, renderer: &Renderer<'_>) -> Result {
        #[inline(never)]
        fn in_general(chunk: &Stored, out: &mut Output<'_>, renderer: &Renderer<'_>) -> Result {
            renderer.chunk(out, chunk.load())
        }
        let Some(field) = &self.field else {
            out.push_str(&self.text);
            return out.status();
        };
        let index = field.index.filter(|_| field.is_plain && renderer.arguments.hook.is_none());
        let Some(value) = index.and_then(|index| renderer.arguments.source.get(Step::Index(index)))
        else {
            return in_general(self, out, renderer);
        };
        out.push_str(&self.text);
        let spec = Spec::parsed(&field.spec, field.options);
        value.write_field(out, None, &spec).map_err(|error| error.at(field.range.clone()))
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
