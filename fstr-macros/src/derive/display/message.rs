//! The arm of a variant with a literal: a `fwrite!`, with the fields that it uses in scope.

use fstr_runtime::grammar::{check, describes};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::Member;
use syn::ext::IdentExt;

use super::{Arm, VARIANT, local_name, refuse_secret};
use crate::check::model::{Binding, CheckedCall, Field, Form, Format, NestedCounts, SinkForm};
use crate::check::{Mention, Names};
use crate::compile::compile;
use crate::derive::field_bounds::Needed;
use crate::derive::model::{self, Type, Variant};
use crate::diagnostic::{Diagnostic, Warning};
use crate::emit::site::Site;
use crate::input::{Macro, is_punct};

/// Where the names in a message resolve.
pub fn scope(message: &TokenStream) -> Span {
    let find = |token: TokenTree| match token {
        TokenTree::Literal(literal) => Some(literal.span()),
        TokenTree::Group(group) if !group.stream().is_empty() => Some(scope(&group.stream())),
        _ => None,
    };
    message.clone().into_iter().find_map(find).unwrap_or_else(Span::call_site)
}

/// `tokens` with the hygiene of `scope`, each still in its place.
fn resolved_at(tokens: TokenStream, scope: Span) -> TokenStream {
    let resolve = |mut token: TokenTree| {
        match &token {
            TokenTree::Group(group) => {
                let mut inside = Group::new(group.delimiter(), resolved_at(group.stream(), scope));
                inside.set_span(group.span());
                return inside.into();
            }
            TokenTree::Ident(word) if word == "$crate" => {}
            _ => token.set_span(token.span().resolved_at(scope)),
        }
        token
    };
    tokens.into_iter().map(resolve).collect()
}

pub(super) fn arm<'m, 'a>(
    model: &Type<'_>,
    variant: &'m Variant<'a>,
    message: &TokenStream,
    scope: Span,
) -> Arm<'m, 'a> {
    let message = resolved_at(message.clone(), scope);
    let site = Site::new(model.krate.clone(), self::scope(&message));
    let span = Span::mixed_site();
    let mut review =
        Review { variant, site: &site, arm: Arm::default(), guard: TokenStream::new() };
    let body = compile(
        Macro::Write { newline: false, spills: false },
        model.krate.clone(),
        quote_spanned!(span=> __fstr_f #message),
        |call| review.call(call, scope),
    );
    let Review { arm, guard, .. } = review;
    Arm { body: quote_spanned!(span=> #guard #body), ..arm }
}

/// Finds what a message needs of its variant.
struct Review<'r, 'm, 'a> {
    variant: &'m Variant<'a>,
    site: &'r Site,
    arm: Arm<'m, 'a>,
    /// The statements that check what only a type can tell.
    guard: TokenStream,
}

impl<'m, 'a> Review<'_, 'm, 'a> {
    fn fields(&self) -> impl Iterator<Item = &'m model::Field<'a>> + use<'m, 'a> {
        self.variant.fields.iter().chain(&self.variant.skipped)
    }

    fn call(&mut self, call: &mut CheckedCall, scope: Span) -> Result<(), Diagnostic> {
        if let Some(sink) = &mut call.sink {
            sink.form = SinkForm::Formatter;
        }
        let arguments: Vec<String> =
            call.bindings.iter().map(|binding| binding.name.unraw().to_string()).collect();
        let bindings = &call.bindings;
        let mut result = Ok(());
        let mut shown = Vec::new();
        let mut computed: Vec<Names> =
            call.bindings.iter().map(|binding| Names::of(&binding.value)).collect();
        computed.extend(call.flow.values().map(|value| value.names.clone()));
        let mut visit = |field: &mut Field| {
            call.warnings.extend(self.number_as_name(field));
            call.warnings.extend(self.shown_secret(field, bindings));
            match field.value.lone_name() {
                Some(name) if name != "self" => shown.push(name.to_owned()),
                _ => computed.push(field.value.names.clone()),
            }
            if let Format::Call(callable) = &field.format {
                computed.extend([field.value.names.clone(), callable.names.clone()]);
            }
            let reviewed = self.field(field, &arguments);
            result = std::mem::replace(&mut result, Ok(())).and(reviewed);
        };
        call.texts.iter_mut().for_each(|text| text.visit(&mut visit));
        self.items(call, &arguments);
        let is_used = |name: &str| {
            shown.iter().any(|shown| shown == name) || computed.iter().any(|names| names.uses(name))
        };
        self.arm.shows_variant = is_used(VARIANT) && !arguments.iter().any(|name| name == VARIANT);
        for own in self.fields() {
            let name = local_name(own);
            if computed.iter().any(|names| names.uses(&name) || names.uses("self")) {
                self.arm.computed_from.push(own);
            }
            if is_used(&name) {
                let mut local = match &own.member {
                    Member::Named(name) => name.clone(),
                    Member::Unnamed(_) => Ident::new(&name, self.site.span),
                };
                local.set_span(local.span().resolved_at(scope));
                self.arm.bound.push((own, local));
            }
        }
        result
    }

    /// `for item in items { "{item}" }` shows the items of a field as they are, and so needs their trait.
    fn items(&mut self, call: &CheckedCall, arguments: &[String]) {
        for head in &call.flow.heads {
            let source = head.source.as_ref().filter(|source| !arguments.contains(source));
            let Some(own) = self.fields().find(|own| Some(&local_name(own)) == source) else {
                continue;
            };
            let need_of = |name: &String| {
                let is_it = |mention: &Mention| mention.is_local && mention.name == *name;
                needed_trait(
                    call.fields().find(|field| field.value.lone_mention().is_some_and(is_it))?,
                )
            };
            // Which parameter a variable has is not known, so all must need the same.
            let mut needs = head.binds.iter().map(need_of);
            let first =
                needs.next().flatten().filter(|&first| needs.all(|other| other == Some(first)));
            self.arm.needs_of_items.extend(first.map(|needed| (own, needed)));
        }
    }

    /// Reviews a field of the literal, in which the names `arguments` are not those of the variant's fields.
    fn field(&mut self, field: &mut Field, arguments: &[String]) -> Result<(), Diagnostic> {
        if is_self(&field.value.tokens) {
            self.guard.extend(refuse_endless(field, self.site)?);
        }
        let name =
            field.value.lone_name().filter(|name| !arguments.iter().any(|given| given == name));
        let Some(own) = self.fields().find(|own| Some(&*local_name(own)) == name) else {
            return Ok(());
        };
        self.arm.needs.extend(needed_trait(field).map(|needed| (own, needed)));
        if field.shows_address() {
            let site = Site::new(self.site.krate.clone(), field.value.span);
            field.value.tokens = site.choose("probe_pointee", field.value.tokens.clone());
        }
        refuse_secret(own, field.value.span)
    }

    /// The warning for a field that shows a `redact` field in another way than by its bare name, which is an error.
    fn shown_secret(&self, field: &Field, bindings: &[Binding]) -> Option<Warning> {
        let is_local = field.value.names.used().any(|mention| mention.is_local);
        if is_local || matches!(field.format, Format::Call(_)) {
            return None;
        }
        let mut shown = referent(field.value.tokens.clone());
        if let [name] = &shown[..]
            && let Some(binding) = bindings.iter().find(|binding| binding.name.unraw() == name)
        {
            shown = referent(binding.value.clone());
        }
        let is_shown = |own: &&model::Field<'_>| match &shown[..] {
            [name] => *name == local_name(own),
            [receiver, dot, member] if receiver == "self" && dot == "." => match &own.member {
                Member::Named(name) => name.unraw() == member,
                Member::Unnamed(index) => index.index.to_string() == *member,
            },
            _ => false,
        };
        let secret = self.fields().filter(|own| own.attributes.redact.is_some()).find(is_shown)?;
        Some(Warning {
            note: format!(
                "this shows `{}`, which `#[pretty(redact)]` hides; leave it out, or show something made from it",
                local_name(secret)
            ),
            span: field.value.span,
        })
    }

    /// Makes `{0}` mean `_0`. In `{0 + 1}` and `{0.0}` it is a number, which draws a warning where it could be an index.
    fn number_as_name(&self, field: &mut Field) -> Option<Warning> {
        let mut tokens = field.value.tokens.clone().into_iter();
        let TokenTree::Literal(number) = tokens.next()? else { return None };
        let digits = number.to_string();
        let (index, member) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
        let name = format!("_{}", index.parse::<usize>().ok()?);
        if tokens.next().is_none() && member.is_empty() {
            field.value.tokens = Ident::new(&name, field.value.span).into_token_stream();
            field.value.names = Names::of_path(&name);
            field.value.form = Form::Name;
            return None;
        }
        let is_index = |own: &model::Field<'_>| own.rust_name.is_none() && local_name(own) == name;
        self.fields().any(is_index).then(|| Warning {
            note: format!(
                "`{number}` is a number here, and not the field; for the field write `{name}{member}`, and to keep the number `({number})`"
            ),
            span: field.value.span,
        })
    }
}

/// The tokens of an expression as text, less the `&`, `*` and parentheses around it.
fn referent(tokens: TokenStream) -> Vec<String> {
    let is_prefix = |token: &TokenTree| is_punct(token, '&') || is_punct(token, '*');
    match &tokens.into_iter().skip_while(is_prefix).collect::<Vec<_>>()[..] {
        [TokenTree::Group(group)] => referent(group.stream()),
        rest => rest.iter().map(|token| token.to_string().replace("r#", "")).collect(),
    }
}

/// Whether the expression is `self`, behind any `&` and `*`.
fn is_self(tokens: &TokenStream) -> bool {
    let mut rest =
        tokens.clone().into_iter().skip_while(|token| is_punct(token, '&') || is_punct(token, '*'));
    matches!((rest.next(), rest.next()), (Some(TokenTree::Ident(word)), None) if word == "self")
}

/// The trait that a value of an unknown type needs for this field.
fn needed_trait(field: &Field) -> Option<Needed> {
    Some(match (&field.format, field.conversion) {
        (Format::Call(_), _) => return None,
        _ if field.shows_address() => Needed::Pointer,
        (Format::Rust(spec), _) => match spec.tail.chars().last() {
            Some('?') => Needed::Other("Debug"),
            Some('b') => Needed::Other("Binary"),
            Some('o') => Needed::Other("Octal"),
            Some('x') => Needed::Other("LowerHex"),
            Some('X') => Needed::Other("UpperHex"),
            Some('e') => Needed::Other("LowerExp"),
            Some('E') => Needed::Other("UpperExp"),
            _ => Needed::Display,
        },
        (_, Some(conversion)) if describes(conversion) => Needed::Pretty,
        (_, Some(_)) | (Format::Simple, None) => Needed::Display,
        (
            Format::Standard { options, .. } | Format::NestedCounts(NestedCounts { options, .. }),
            None,
        ) if check::display(*options).is_ok() => Needed::Display,
        (_, None) => Needed::Format,
    })
}

/// The error for a field that shows `self` by the `Display` that it is part of. Where only the type can
/// tell, a statement that checks it.
fn refuse_endless(field: &Field, site: &Site) -> Result<TokenStream, Diagnostic> {
    match needed_trait(field) {
        Some(Needed::Display) => Err(Diagnostic::new(
            field.value.span,
            "this shows `self` by the `Display` that it defines, which would never end",
            "name a field or call a method, or write `{self:?}` for `Debug`",
        )),
        Some(Needed::Pretty) => {
            let receiver = Ident::new("self", field.value.span).into_token_stream();
            let routed = site.call("route", [receiver, site.private("probe_repr")]);
            let check = site.call("DescribesItself::check", [routed]);
            Ok(quote_spanned!(site.span=> #check;))
        }
        _ => Ok(TokenStream::new()),
    }
}
