//! The `#[error("…")]` attributes of a type that derives thiserror's `Error`.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Fields, Meta, Path, Token};

use super::call::{self, Call, ErrorType};
use super::macros::Macro;
use super::place::Surroundings;
use super::{is_mark, words};
use crate::edit::{Edit, Edited};

/// A call for each attribute of `item` that has a template, if it is such a type.
pub fn calls(text: &str, item: &[TokenTree], mut place: Surroundings) -> Option<Vec<Call>> {
    let input: DeriveInput = syn::parse2(item.iter().cloned().collect()).ok()?;
    let derives = input.attrs.iter().filter(|attribute| attribute.path().is_ident("derive"));
    let derived: Vec<(Path, &Attribute)> = derives
        .flat_map(|derive| {
            let paths = derive.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated);
            paths.into_iter().flatten().map(move |path| (path, derive))
        })
        .collect();
    let find = |name: &str| {
        derived.iter().find(|(path, _)| path.segments.last().is_some_and(|last| last.ident == name))
    };
    let (error, attribute) = find("Error").filter(|_| find("Display").is_none())?;
    let derive = [error.span(), attribute.span()].map(|span| span.byte_range().end);
    let mut variants: Vec<(&[Attribute], Option<&Fields>)> = match &input.data {
        Data::Struct(data) => vec![(&input.attrs, Some(&data.fields))],
        Data::Enum(data) => {
            data.variants.iter().map(|own| (&own.attrs[..], Some(&own.fields))).collect()
        }
        Data::Union(_) => return None,
    };
    place.function = Some(input.span().byte_range());
    place.obstacle = place.obstacle.or(obstacle(&input, &variants));
    variants.extend(matches!(input.data, Data::Enum(_)).then_some((&input.attrs[..], None)));
    let read = |attribute: &Attribute, fields: Option<&Fields>| {
        let Meta::List(list) = &attribute.meta else { return None };
        let is_of_tuple = !matches!(fields, Some(Fields::Named(_) | Fields::Unit));
        let mut respellings = Vec::new();
        let tokens = without_shorthand(list.tokens.clone(), &mut respellings);
        let mut parts = call::parts(text, Macro::ATTRIBUTE, tokens, is_of_tuple).transpose()?;
        for argument in parts.iter_mut().flat_map(|parts| &mut parts.arguments) {
            respell(argument, &respellings);
        }
        let error_type = Some(ErrorType { derive, paths: fields.map(paths).unwrap_or_default() });
        let (name, end) = (list.path.span().byte_range(), attribute.span().byte_range().end);
        let (which, place) = (Macro::ATTRIBUTE, place.clone());
        Some(Call { which, name, path: Vec::new(), error_type, end, place, parts })
    };
    let each = variants.iter().flat_map(|&(attributes, fields)| {
        templates(attributes).map(move |attribute| (attribute, fields))
    });
    Some(each.filter_map(|(attribute, fields)| read(attribute, fields)).collect())
}

fn templates(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| {
        attribute.path().is_ident("error")
            && !attribute.parse_args::<Ident>().is_ok_and(|word| word == "transparent")
    })
}

/// Why the type as a whole must stay.
fn obstacle(
    input: &DeriveInput,
    variants: &[(&[Attribute], Option<&Fields>)],
) -> Option<&'static str> {
    let has = |attributes: &[Attribute], name: &str, word: &str| {
        attributes.iter().any(|attribute| {
            attribute.path().is_ident(name)
                && words(&attribute.to_token_stream().to_string()).any(|own| own == word)
        })
    };
    let holds_a_parameter = |field: &syn::Field| {
        let ty = field.ty.to_token_stream().to_string();
        input.generics.type_params().any(|parameter| {
            parameter.ident != ty && words(&ty).any(|word| parameter.ident == word)
        })
    };
    let mut with_templates =
        variants.iter().filter(|(attributes, _)| templates(attributes).next().is_some());
    let mut fields = variants.iter().flat_map(|(_, fields)| fields.iter().copied().flatten());
    if fields.any(holds_a_parameter) {
        Some("its type is generic, and would get other bounds than thiserror gives it")
    } else if variants.iter().any(|(attributes, _)| has(attributes, "cfg_attr", "error")) {
        Some("its type has an `error` attribute under a `cfg_attr`")
    } else if variants.len() > 1
        && templates(&input.attrs).next().is_none()
        && with_templates.all(|(attributes, _)| has(attributes, "cfg", "cfg"))
    {
        Some(
            "in some build its type has only transparent variants, for which thiserror writes `Display` itself",
        )
    } else {
        None
    }
}

fn paths(fields: &Fields) -> Vec<String> {
    let is_path = |(_, field): &(usize, &syn::Field)| {
        words(&field.ty.to_token_stream().to_string())
            .any(|word| word == "Path" || word == "PathBuf")
    };
    let name = |(index, field): (usize, &syn::Field)| {
        field.ident.as_ref().map_or(format!("_{index}"), |name| name.unraw().to_string())
    };
    fields.iter().enumerate().filter(is_path).map(name).collect()
}

/// Makes `.name` and `.0` at the start of an expression `name` and `_0`, and notes those edits.
fn without_shorthand(tokens: TokenStream, edits: &mut Vec<Edit>) -> TokenStream {
    let (mut kept, mut tokens) = (Vec::<TokenTree>::new(), tokens.into_iter().peekable());
    while let Some(token) = tokens.next() {
        let starts_expression = match kept.last() {
            Some(TokenTree::Punct(mark)) => !".?".contains(mark.as_char()),
            Some(TokenTree::Ident(word)) => {
                ["if", "match", "in", "mut", "return"].iter().any(|keyword| word == keyword)
            }
            other => other.is_none(),
        };
        let is_member = |next: &TokenTree| {
            matches!(next, TokenTree::Ident(_)) || next.to_string().parse::<u32>().is_ok()
        };
        let member =
            tokens.next_if(|next| starts_expression && is_mark(&token, '.') && is_member(next));
        kept.push(match (member, token) {
            (Some(member), dot) => {
                let span = dot.span().join(member.span()).unwrap_or(dot.span());
                let mut name = match member {
                    TokenTree::Ident(name) => name,
                    number => Ident::new(&format!("_{number}"), span),
                };
                name.set_span(span);
                edits.push(Edit::replace(span.byte_range(), name.to_string()));
                name.into()
            }
            (None, TokenTree::Group(group)) => {
                let mut plain =
                    Group::new(group.delimiter(), without_shorthand(group.stream(), edits));
                plain.set_span(group.span());
                plain.into()
            }
            (None, other) => other,
        });
    }
    kept.into_iter().collect()
}

fn respell(argument: &mut super::argument::Argument, edits: &[Edit]) {
    let Some(written) = &mut argument.written else { return };
    let start = written.value.start;
    let own = edits.iter().filter(|edit| written.value.contains(&edit.range.start));
    let own: Vec<Edit> = own
        .map(|edit| Edit::replace(edit.range.start - start..edit.range.end - start, &edit.text))
        .collect();
    written.is_respelt = !own.is_empty();
    argument.source = Edited::new(&argument.source, own).text;
}
