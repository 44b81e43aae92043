//! What each macro puts around the pieces of its fields.

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote_spanned};

use super::constant::constant;
use super::field::Emitter;
use super::sink_parts::write_parts;
use super::site::{Site, joined};
use super::string::{string, string_of_parts};
use super::template::template;
use super::{runs, sink};
use crate::check::model::{Binding, CheckedCall, Format, Sequence};
use crate::input::{Macro, crate_span};

pub fn emit(call: &CheckedCall) -> TokenStream {
    if call.which == Macro::ConstF {
        return constant(call);
    }
    let mut emitter = Emitter::new(call);
    let site = emitter.site(call.span);
    let mut outside = TokenStream::new();
    let end = match call.which {
        Macro::TryF => "try_f",
        Macro::Print { stderr: true, .. } => "eprint",
        Macro::Print { stderr: false, .. } => "print",
        _ => "f",
    };
    let sink = call.sink.as_ref().map(|sink| sink::out_of_reach(sink, call, &mut outside));
    if !call.flow.is_plain() {
        let body = match &sink {
            Some(sink) => write_parts(&mut emitter, &site, sink, call),
            None => string_of_parts(&mut emitter, &site, call, end),
        };
        return around(call, emitter, outside, body);
    }
    let body = match (call.which, &sink) {
        (Macro::Write { spills, .. }, Some(sink)) => {
            sink::write(&mut emitter, &site, sink, call.text(), spills)
        }
        (Macro::Args, _) => lazy(&mut emitter, &site, call.text(), false),
        (Macro::Line, _) => lazy(&mut emitter, &site, call.text(), true),
        (Macro::Template, _) => template(&mut emitter, &site, call.text()),
        _ => string(&mut emitter, &site, call.text(), end),
    };
    let decoys = call.flow.stretches[0].decoys.clone();
    let owed = if call.which.defers() { TokenStream::new() } else { owed(&site, call.text()) };
    let body = joined([decoys, std::mem::take(&mut emitter.definitions), owed, body]);
    around(call, emitter, outside, body)
}

/// The block of a call: its warnings, the names of its fields, the statements `outside` its bindings, and `body` with
/// those in scope.
pub fn around(
    call: &CheckedCall,
    emitter: Emitter<'_>,
    outside: TokenStream,
    body: TokenStream,
) -> TokenStream {
    let site = emitter.site(call.span);
    let span = site.span;
    let warnings = joined(call.warnings.iter().map(|warning| warning.to_tokens()));
    let block = joined([warnings, emitter.names.items, outside, bind(&site, call, body)]);

    // A block's edition decides whether the temporaries of its last expression end with it. What is
    // formatted later may borrow them, so it gets the edition of `fstr`, in which they do not.
    let mut block = Group::new(Delimiter::Brace, block);
    block.set_span(if call.which.defers() || call.which == Macro::Foreign {
        crate_span(&call.krate).located_at(span)
    } else {
        span
    });
    block.into_token_stream()
}

/// What `wrap` makes of the value of the call's first field.
pub fn lone_display(
    call: &CheckedCall,
    wrap: impl FnOnce(TokenStream) -> TokenStream,
) -> TokenStream {
    let mut emitter = Emitter::new(call);
    let values = call.fields().map(|field| emitter.expression(&field.value));
    let body = wrap(values.collect());
    match emitter.definitions.is_empty() {
        true => body,
        false => emitter.site(call.span).block([emitter.definitions, body].into_iter().collect()),
    }
}

/// Puts the `name = value` arguments in scope for `body`.
pub(super) fn bind(site: &Site, call: &CheckedCall, body: TokenStream) -> TokenStream {
    if call.bindings.is_empty() {
        return body;
    }
    let Site { span, ref krate, .. } = *site;
    let bind = |Binding { name, value, borrows, .. }: &Binding| match borrows {
        true => (quote_spanned!(span=> #name), quote_spanned!(span=> &(#value))),
        false => (quote_spanned!(span=> mut #name), quote_spanned!(span=> #value)),
    };
    let (patterns, values): (Vec<_>, Vec<_>) = call.bindings.iter().map(bind).unzip();
    let is_the_sinks =
        |binding: &Binding| call.sink.as_ref().is_some_and(|sink| sink.uses(&binding.name));
    let shadows = call
        .bindings
        .iter()
        .filter(|binding| binding.may_be_constant && !is_the_sinks(binding))
        .map(|binding| {
            let mut name = binding.name.clone();
            name.set_span(span);
            quote_spanned!(span=> use #krate::__private::shadow as #name;)
        });
    // The name is the user's to choose, as in `format!`.
    let is_shouted =
        call.bindings.iter().any(|binding| binding.name.to_string().contains(char::is_uppercase));
    let allow = is_shouted.then(|| quote_spanned!(span=> #[allow(non_snake_case)]));
    let mut arm = Group::new(
        Delimiter::Brace,
        quote_spanned!(span=> #(#shadows)* #allow let (#(#patterns,)*) = __fstr_bindings; #body),
    );
    arm.set_span(span);
    quote_spanned!(span=> match (#(#values,)*) { __fstr_bindings => #arm })
}

/// Under `block`, the statement that makes the flag which the indented fields share.
fn owed(site: &Site, text: &Sequence) -> TokenStream {
    if text.fields.iter().all(|(_, field)| field.indent.is_none()) {
        return TokenStream::new();
    }
    let (owed, default) = (site.private("Owed"), site.private("Default"));
    quote_spanned!(site.span=> let __fstr_owed: #owed = #default::default();)
}

/// `fargs!`, or a line for a log.
fn lazy(emitter: &mut Emitter<'_>, site: &Site, text: &Sequence, is_line: bool) -> TokenStream {
    let span = &site.span;
    let wrap = site.private(if is_line { "line" } else { "lazy" });
    emitter.kept = Some(Vec::new());
    let (mut statements, mut run) = (owed(site, text), runs::Run::default());
    let write = |pieces: TokenStream| quote_spanned!(*span=> __fstr_out.write(#pieces););
    for (before, field) in &text.fields {
        let Format::Call(callable) = &field.format else {
            run.fields.push((before, field));
            // In a line, an error takes the place of its own field alone.
            if is_line {
                statements.extend(write(std::mem::take(&mut run).pieces(emitter, site)));
            }
            continue;
        };
        run.tail = before;
        statements.extend(write(std::mem::take(&mut run).pieces(emitter, site)));
        let statement = emitter.deferred_call(&field.value, callable);
        statements.extend(match field.indent.as_ref().map(|indent| runs::indent(site, indent)) {
            Some(indent) => {
                quote_spanned!(*span=> #indent.show(__fstr_out, |__fstr_out| { #statement });)
            }
            None => statement,
        });
    }
    run.tail = &text.tail;
    statements.extend(write(run.pieces(emitter, site)));
    let (patterns, values): (Vec<_>, Vec<_>) = emitter.kept.take().into_iter().flatten().unzip();
    quote_spanned! {*span=>
        match (#(#values,)*) {
            (#(#patterns,)*) => #wrap(move |__fstr_out| { #statements }),
        }
    }
}
