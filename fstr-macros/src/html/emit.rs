//! The calls that `fhtml!` becomes. The runtime's `html::literal` has an example.

use fstr_grammar::html::{Context, mode};
use fstr_runtime::Conversion;
use fstr_runtime::grammar::describes;
use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

use super::plan::WriterCall;
use crate::check::model::{CheckedCall, Field, Form, Format, NestedCounts};
use crate::diagnostic::{Diagnostic, Warning};
use crate::emit::field::{Emitter, as_written};
use crate::emit::runs::rounds;
use crate::emit::site::Site;
use crate::emit::{around, on_sink};
use crate::flow::Lowering;
use crate::outline::{is_bare, keeps_none};

/// The bytes that a field is expected to take.
const FIELD_GUESS: usize = 24;

/// `calls` has those of each stretch.
pub fn emit(call: &CheckedCall, calls: &[Vec<WriterCall>]) -> Result<TokenStream, Vec<Diagnostic>> {
    let (mut emitter, mut errors) = (Emitter::new(call), Vec::new());
    let site = emitter.site(call.span);
    let (span, mut room) = (site.span, 0);
    let mut stretch = |index: usize, is_in_loop: bool| {
        let text = &call.texts[index];
        let size = text.fields.iter().map(|(before, _)| before.len() + FIELD_GUESS).sum::<usize>()
            + text.tail.len();
        room += size * rounds(is_in_loop);
        let mut statements = TokenStream::new();
        if is_in_loop && !text.fields.is_empty() {
            statements.extend(quote_spanned!(span=> __fstr_page.reserve(#size);));
        }
        let mut fields = text.fields.iter().map(|(_, field)| field);
        for writer_call in &calls[index] {
            match statement(&mut emitter, span, writer_call, &mut fields) {
                Ok(statement) => statements.extend(quote_spanned!(span=> #statement;)),
                Err(error) => errors.push(error),
            }
        }
        emitter.with_definitions(statements)
    };
    let statements = Lowering::new(&call.flow, &mut stretch).sealed().statements();
    if !errors.is_empty() {
        return Err(errors);
    }
    // The error for another destination quotes the method's name.
    let there =
        Site::new(call.krate.clone(), call.sink.as_ref().map_or(call.span, |sink| sink.span));
    let open = there.word("fhtml_appends_only_to_an_Html");
    let append = |html: &TokenStream| {
        quote_spanned! {span=> {
            let mut __fstr_page = #html.#open(#room);
            #statements
            __fstr_page.finish();
        }}
    };
    let new = || {
        let (start, end) = (site.private("new_html"), site.private("fhtml"));
        let append = append(&quote_spanned!(span=> __fstr_html));
        quote_spanned!(span=> { let mut __fstr_html = #start(#room); #append #end(__fstr_html) })
    };
    let mut outside = TokenStream::new();
    let body = match &call.sink {
        None => new(),
        Some(sink) => on_sink(sink, call, &mut outside, |page| {
            if !sink.may_be_read_by(&call.used()) {
                return append(page);
            }
            // A field sees the page as it was before the call.
            let new = new();
            quote_spanned! {span=> match #new {
                __fstr_html => {
                    let mut __fstr_page = #page.#open(0);
                    __fstr_page.markup(__fstr_html.as_str());
                    __fstr_page.finish();
                }
            }}
        }),
    };
    Ok(around(call, emitter, outside, body))
}

/// The code for one call on the writer. `fields` are those of its stretch that are still to be written.
fn statement<'a>(
    emitter: &mut Emitter<'_>,
    span: Span,
    writer_call: &WriterCall,
    fields: &mut impl Iterator<Item = &'a Field>,
) -> Result<TokenStream, Diagnostic> {
    Ok(match writer_call {
        WriterCall::Markup(text) => quote_spanned!(span=> __fstr_page.markup(#text)),
        WriterCall::Mark => quote_spanned!(span=> __fstr_page.mark()),
        WriterCall::KeepNewline => quote_spanned!(span=> __fstr_page.keep_newline()),
        WriterCall::OpenUrl { written, takes_any_scheme } => {
            quote_spanned!(span=> __fstr_page.open_url(#written, #takes_any_scheme))
        }
        WriterCall::CloseUrl => quote_spanned!(span=> __fstr_page.close_url()),
        WriterCall::CloseOptional { name, is_boolean, text } => {
            quote_spanned!(span=> __fstr_page.close_optional(#name, #is_boolean, #text))
        }
        &WriterCall::Field { context, mode } => match fields.next() {
            Some(own) => field(emitter, own, context, mode)?,
            None => TokenStream::new(),
        },
    })
}

fn field(
    emitter: &mut Emitter<'_>,
    field: &Field,
    context: Context,
    mode: u8,
) -> Result<TokenStream, Diagnostic> {
    let site = emitter.site(field.value.span);
    let mode = site.private(&format!("mode::{}", mode::name(mode).unwrap_or_default()));
    let name = match context {
        Context::Content => "InContent",
        Context::Markup => "InMarkup",
        Context::Text => "InText",
        Context::Value | Context::Directive => "InAttribute",
        Context::Trusted => "InSource",
        Context::Class => "InClass",
        Context::Number => "InStyle",
        Context::Json => "InJsonScript",
    };
    if !is_bare(field) {
        return formatted(emitter, &site, field, context, &mode);
    }
    let value = emitter.expression(&field.value);
    // The call of a macro may name a place.
    let is_own = match field.value.form {
        Form::OwnedName => true,
        Form::Value => !matches!(syn::parse2(field.value.tokens.clone()), Ok(syn::Expr::Macro(_))),
        _ => false,
    };
    let (function, value, probe) = match is_own {
        true => ("put_own", quote_spanned!(site.span=> &mut #value), "probe_owned_in_page"),
        false => ("put", site.borrow(value), "probe_borrowed_in_page"),
    };
    let page = quote_spanned!(site.span=> &mut __fstr_page);
    let put = emitter.named(
        &site,
        field,
        &format!("{name}::{function}"),
        [value, site.private(probe), mode, page],
    );
    Ok(match context {
        Context::Directive => {
            let judged = as_written(&site, field, site.call("judge_directive", [put]));
            quote_spanned!(site.span=> let () = #judged)
        }
        _ => put,
    })
}

/// A field with a conversion or a spec, which is text whatever its value is.
fn formatted(
    emitter: &mut Emitter<'_>,
    site: &Site,
    field: &Field,
    context: Context,
    mode: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let refuse = |problem: &str, remedy: &str| {
        Err(Diagnostic::new(
            field.value.span,
            &format!("the field `{}` is refused: {problem}", field.source.trim()),
            remedy,
        ))
    };
    let may_be_described = match &field.format {
        _ if field.conversion.is_some() => field.conversion == Some(Conversion::Str),
        Format::Standard { spec_trait, .. }
        | Format::NestedCounts(NestedCounts { spec_trait, .. }) => spec_trait.name == "PaddingSpec",
        other => matches!(other, Format::Late(_)),
    };
    let check = match context {
        Context::Markup => {
            return refuse(
                "a browser would move text from here",
                "put it in a cell, or in the body",
            );
        }
        Context::Json => {
            return refuse(
                "only a JSON value can stand in this `script`",
                "remove its conversion and its spec",
            );
        }
        Context::Number if !stays_a_number(field) => {
            let remedy = "write the spec out, with no conversion, no fill of your own, and neither `c` nor `n`";
            return refuse(
                "only a number is harmless here, and this may print something else",
                remedy,
            );
        }
        Context::Trusted => {
            return refuse(
                "only a `Trusted` value can stand here",
                "put the formatting inside it: `Trusted(f!(…))`",
            );
        }
        Context::Number => Some("NumberUnderSpec"),
        _ => may_be_described.then_some("UnderSpec"),
    };
    let has_number_code = matches!(&field.format, Format::Standard { options, .. } if options.code().is_some_and(|code| code != 's'));
    let warning = (context == Context::Directive && !(has_number_code && stays_a_number(field))).then(|| {
        let note = "a framework runs this attribute as a script, and so the text of this field; put the text in a `data-` attribute".to_owned();
        Warning { note, span: field.value.span }.to_tokens()
    });
    if let Format::Call(_) = field.format {
        let piece = emitter.piece(field);
        return Ok(
            quote_spanned!(site.span=> #warning __fstr_page.formatted(#mode, false, &#piece)),
        );
    }
    let check = check.map(|check| (check, emitter.names.value_of(site, field)));
    Ok(emitter.with_value(site, field, |value, piece| {
        let check = check
            .map(|(check, name)| site.call(&format!("{check}::check"), [name, value.clone(), site.private("probe_borrowed_in_page")]))
            .into_iter();
        let is_none = match keeps_none(field) {
            true => site.call("is_none", [site.call("route", [value, site.private("probe_repr")])]),
            false => quote_spanned!(site.span=> false),
        };
        quote_spanned!(site.span=> #warning #(#check;)* __fstr_page.formatted(#mode, #is_none, &#piece);)
    }))
}

/// Whether the field prints a number as nothing but one.
fn stays_a_number(field: &Field) -> bool {
    let is_plain = |fill: char| fill.is_ascii_alphanumeric() || fill == ' ';
    !field.conversion.is_some_and(describes)
        && match &field.format {
            Format::Simple => true,
            Format::Standard { options, .. }
            | Format::NestedCounts(NestedCounts { options, .. }) => {
                is_plain(options.fill()) && !matches!(options.code(), Some('c' | 'n'))
            }
            Format::Rust(spec) => {
                let mut start =
                    spec.fields.first().map_or(&spec.tail, |(before, _)| before).chars();
                let (fill, align) = (start.next(), start.next());
                !spec.tail.ends_with('?')
                    && (!matches!(align, Some('<' | '^' | '>')) || fill.is_some_and(is_plain))
            }
            Format::Custom { .. } | Format::Late(_) | Format::Call(_) => false,
        }
}
