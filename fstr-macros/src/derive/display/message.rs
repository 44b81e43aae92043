//! The arm of a variant with a literal: a `fwrite!`, with the fields that it uses in scope.

use fstr_runtime::Conversion;
use fstr_runtime::grammar::check;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::Member;

use super::{Arm, local_name, refuse_secret};
use crate::check::model::{CheckedCall, Field, Form, Format, Holes, SinkForm};
use crate::compile::compile;
use crate::derive::model::{Type, Variant};
use crate::diagnostic::Diagnostic;
use crate::editor;
use crate::emit::site::Site;
use crate::input::Macro;
use crate::parse::is_word;

/// Where the names in a message resolve.
pub fn scope(message: &TokenStream) -> Span {
    let find = |token: TokenTree| match token {
        TokenTree::Literal(literal) => Some(literal.span()),
        TokenTree::Group(group) if !group.stream().is_empty() => Some(scope(&group.stream())),
        _ => None,
    };
    message.clone().into_iter().find_map(find).unwrap_or_else(Span::call_site)
}

pub(super) fn arm<'m, 'a>(
    model: &Type<'_>,
    variant: &'m Variant<'a>,
    message: &TokenStream,
) -> Arm<'m, 'a> {
    let (mut arm, site) = (Arm::default(), Site::new(model.krate.clone(), scope(message)));
    let (span, mut guard) = (Span::mixed_site(), TokenStream::new());
    let review = |call: &mut CheckedCall| {
        if let Some(sink) = &mut call.destination {
            sink.form = SinkForm::Formatter;
        }
        let arguments: Vec<String> =
            call.bindings.iter().map(|binding| binding.name.to_string()).collect();
        let mut code: Vec<String> =
            call.bindings.iter().map(|binding| binding.value.to_string()).collect();
        let mut result = Ok(());
        call.text.visit(&mut |field| {
            number_as_name(field);
            code.push(field.value.tokens.to_string());
            if let Format::Call(callable) = &field.format {
                code.push(callable.tokens.to_string());
            }
            let name = field.value.tokens.to_string();
            if name.trim_start_matches(['&', '*', ' ']) == "self" {
                match refuse_endless(field, &site) {
                    Ok(check) => guard.extend(check),
                    Err(error) => result = Err(error),
                }
            }
            let shown = variant
                .fields
                .iter()
                .chain(&variant.skipped)
                .find(|own| local_name(own) == name.trim_start_matches("r#"));
            if let Some(own) = shown.filter(|_| !arguments.contains(&name)) {
                result = std::mem::replace(&mut result, Ok(()))
                    .and(refuse_secret(own, field.value.span));
                arm.needs
                    .extend(needed_trait(field).map(|needed| (own, path_of(needed, &model.krate))));
            }
        });
        for own in variant.fields.iter().chain(&variant.skipped) {
            let mut local = match &own.member {
                Member::Named(name) => name.clone(),
                Member::Unnamed(_) => Ident::new(&local_name(own), editor::place(site.span)),
            };
            local.set_span(local.span().resolved_at(scope(message)));
            arm.bound.extend(
                code.iter().any(|code| mentions(code, &local_name(own))).then_some((own, local)),
            );
        }
        result
    };
    let body = compile(
        Macro::Write { newline: false, spills: false },
        model.krate.clone(),
        quote_spanned!(span=> __fstr_f #message),
        review,
    );
    Arm { body: quote_spanned!(span=> #guard #body), ..arm }
}

/// Makes `{0}` mean `_0`.
fn number_as_name(field: &mut Field) {
    let number = field.source.trim();
    if field.value.form == Form::Literal && number.bytes().all(|byte| byte.is_ascii_digit()) {
        field.value.tokens =
            Ident::new(&format!("_{number}"), field.value.span).into_token_stream();
        field.value.form = Form::Name;
    }
}

/// Whether `code` has `name` other than as a field or a method. Words in strings count, since those may be
/// the literals of nested macros.
fn mentions(code: &str, name: &str) -> bool {
    code.match_indices(name).any(|(at, _)| {
        let (before, after) = (&code[..at], &code[at + name.len()..]);
        let outer = before.trim_end_matches("r#").trim_end();
        let is_member = outer.ends_with('.') && !outer.ends_with("..");
        !(before.ends_with(is_word) || after.starts_with(is_word) || is_member)
    })
}

/// The trait that a value of an unknown type needs for this field.
fn needed_trait(field: &Field) -> Option<&'static str> {
    Some(match (&field.format, field.conversion) {
        (Format::Call(_), _) => return None,
        _ if field.shows_address() => return None,
        (Format::Rust(spec), _) => match spec.tail.chars().last() {
            Some('?') => "Debug",
            Some('b') => "Binary",
            Some('o') => "Octal",
            Some('x') => "LowerHex",
            Some('X') => "UpperHex",
            Some('e') => "LowerExp",
            Some('E') => "UpperExp",
            _ => "Display",
        },
        (_, Some(Conversion::Str)) | (Format::Simple, None) => "Display",
        (_, Some(_)) => "Pretty",
        (Format::Standard { options, .. } | Format::Holes(Holes { options, .. }), None)
            if check::display(*options).is_ok() =>
        {
            "Display"
        }
        (_, None) => "Format",
    })
}

fn path_of(needed: &str, krate: &TokenStream) -> TokenStream {
    let (span, name) = (Span::mixed_site(), Ident::new(needed, Span::mixed_site()));
    match needed {
        "Pretty" | "Format" => quote_spanned!(span=> #krate::#name),
        _ => quote_spanned!(span=> #krate::__private::fmt::#name),
    }
}

/// The error for a field that shows `self` by the `Display` that it is part of. Where only the type can
/// tell, a statement that checks it.
fn refuse_endless(field: &Field, site: &Site) -> Result<TokenStream, Diagnostic> {
    match needed_trait(field) {
        Some("Display") => Err(Diagnostic::new(
            field.value.span,
            "this shows `self` by the `Display` that it defines, which would never end",
            "name a field or call a method, or write `{self:?}` for `Debug`",
        )),
        Some("Pretty") => {
            let receiver = Ident::new("self", field.value.span).into_token_stream();
            let routed = site.call("route", [receiver, site.private("probe_repr")]);
            let check = site.call("DescribesItself::check", [routed]);
            Ok(quote_spanned!(site.span=> #check;))
        }
        _ => Ok(TokenStream::new()),
    }
}
