//! Applies the chunks of a `str.format` string to arguments.

use alloc::string::String;

use super::braces::{BraceChunk, BraceParser, Field, split_step};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::output::collect;
use crate::base::output::{Buffer, DEFAULT_LIMIT, Output};
use crate::base::spec::Spec;
use crate::dynamic::value::arguments::Arguments;
use crate::dynamic::value::path::follow;
use crate::protocol::held::Value;

/// How long a spec may be once its fields are filled in. Its text is not part of the result, so
/// without this a short format string could ask for any amount of work.
const MAX_NESTED_SPEC: usize = 4096;

/// How much longer than the result may be the text that a conversion makes for a hook.
const HOOK_MARGIN: usize = 64 << 10;

/// `str_format!`, which parses as it writes.
pub fn str_format(
    source: &str,
    positional: &[Value<'_>],
    named: &[(&str, Value<'_>)],
) -> Result<String> {
    let renderer = Renderer { source, arguments: Arguments::new(positional, named) };
    collect(DEFAULT_LIMIT, |out| renderer.run(out, BraceParser::new(source)))
}

#[derive(Clone, Copy)]
pub(crate) struct Renderer<'a> {
    pub(crate) source: &'a str,
    pub(crate) arguments: Arguments<'a>,
}

impl Renderer<'_> {
    fn run(&self, out: &mut Output<'_>, mut parser: BraceParser<'_>) -> Result {
        while let Some(chunk) = parser.next()? {
            self.chunk(out, || chunk.clone())?;
        }
        Ok(())
    }

    /// Writes the chunk that `load` gives. That is called again for an unusual field, so that the usual one keeps
    /// only a few of its parts in registers.
    #[inline(always)]
    pub(crate) fn chunk<'c>(
        &self,
        out: &mut Output<'_>,
        load: impl Fn() -> BraceChunk<'c>,
    ) -> Result {
        out.push_str(load().text);
        let Some(field) = load().field else { return out.status() };
        let is_simple =
            field.path.is_empty() && field.nested.is_none() && self.arguments.hook.is_none();
        let written = match self.arguments.source.get(field.argument) {
            Some(value) if is_simple => value.write_field(out, field.conversion, &{ field.spec }),
            _ => return load().field.map_or(Ok(()), |field| self.field(out, &field)),
        };
        written.map_err(|error| {
            error.in_field(self.source.as_bytes(), load().field.map_or(0..0, |field| field.range))
        })
    }

    fn field(&self, out: &mut Output<'_>, field: &Field<'_>) -> Result {
        let mut buffer: Buffer = Buffer::new();
        let mut text = Output::new(&mut buffer).limited(MAX_NESTED_SPEC);
        let mut spec = field.spec;
        if let Some(nested) = field.nested(self.source) {
            let mut unhooked = *self;
            (unhooked.arguments.hook, unhooked.arguments.keeps_missing) = (None, false);
            let result = unhooked.run(&mut text, nested);
            if result.is_err() && self.arguments.keeps_missing && self.lacks_a_name(field) {
                out.push_str(&self.source[field.range()]);
                return out.status();
            }
            if text.has_failed() {
                let message = "a spec can be at most 4096 bytes long once its fields are filled in";
                return Err(Error::fixed(ErrorKind::Limit, message).at(field.range()));
            }
            result?;
            spec = Spec::new(text.as_str());
        }
        let mut write = |value: &Value<'_>| self.value(out, field, value, &spec);
        let result =
            self.arguments.find(field.argument, &mut |value| walk(value, field.path, &mut write));
        if matches!(result, Ok(false)) {
            out.push_str(&self.source[field.range()]);
        }
        out.status()
            .and(result.map(drop))
            .map_err(|error| error.in_field(self.source.as_bytes(), field.range()))
    }

    /// Whether the field, or one in its spec, has a name that is missing.
    fn lacks_a_name(&self, field: &Field<'_>) -> bool {
        let mut nested = field.nested(self.source);
        let inner =
            core::iter::from_fn(|| nested.as_mut()?.next().ok()?).filter_map(|chunk| chunk.field);
        let mut arguments = inner.map(|inner| inner.argument).chain([field.argument]);
        arguments
            .any(|argument| matches!(self.arguments.find(argument, &mut |_| Ok(())), Ok(false)))
    }

    fn value(
        &self,
        out: &mut Output<'_>,
        field: &Field<'_>,
        value: &Value<'_>,
        spec: &Spec<'_>,
    ) -> Result {
        let Some(hook) = self.arguments.hook else {
            return value.write_field(out, field.conversion, spec);
        };
        let write = |value: &Value<'_>, out: &mut Output<'_>| {
            if hook(value, spec, out)? { Ok(()) } else { value.write_field(out, None, spec) }
        };
        if field.conversion.is_none() {
            return write(value, out);
        }
        // The hook or a precision may shorten the text, so a small limit alone must not refuse it.
        let limit = out.allowance().saturating_add(HOOK_MARGIN);
        let text = collect(limit, |text| value.write_field(text, field.conversion, &Spec::EMPTY))?;
        write(&Value::borrowed(&text), out)
    }
}

/// Calls `found` with what `path` leads to from `value`.
fn walk(value: &Value<'_>, path: &str, found: &mut dyn FnMut(&Value<'_>) -> Result) -> Result {
    if path.is_empty() {
        return found(value);
    }
    let (step, rest) = split_step(path).map_err(|fault| Error::fixed(ErrorKind::Syntax, fault))?;
    follow(value, step, &mut |part| walk(part, rest, found))
}
