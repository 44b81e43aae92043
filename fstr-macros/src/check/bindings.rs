//! The `name = value` arguments after the literals.
//!
//! A binding must not move a variable, and yet stand for the value itself, so that `{n == 3}` works.
//! So a place is borrowed, and each mention of its name in a field is dereferenced.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::Expr;
use syn::ext::IdentExt;

use super::expression::{is_inert, is_place};
use super::mentions::Names;
use super::model::{Binding, Expression, Field, Form, Sequence};
use super::scope::{Mention, Role};
use crate::diagnostic::{Diagnostic, Warning};

pub struct Bindings(Vec<Entry>);

struct Entry {
    name: Ident,
    value: Expr,
    /// The span of the first literal that mentions it, in whose scope it is bound.
    scope: Option<Span>,
    mentions: usize,
    /// Whether a mention is a whole field.
    is_field: bool,
    borrows: bool,
    /// Whether a field has its name in another sense, as `{point.x}` has `x`. Being unused is then only a warning.
    has_namesake: bool,
}

impl Entry {
    /// Whether `field` is this binding's only mention.
    fn is_whole(&self, field: &Field) -> bool {
        self.mentions == 1 && self.name == field.source
    }
}

impl Bindings {
    pub fn new(named: Vec<(Ident, Expr)>) -> Result<Self, Diagnostic> {
        let mut entries: Vec<Entry> = Vec::new();
        for (name, value) in named {
            if entries.iter().any(|entry| entry.name.unraw() == name.unraw()) {
                return Err(given_twice(&name));
            }
            let borrows = is_place(&value);
            entries.push(Entry {
                name,
                value,
                scope: None,
                mentions: 0,
                is_field: false,
                borrows,
                has_namesake: false,
            });
        }
        Ok(Self(entries))
    }

    /// Notes the names that an expression mentions.
    pub fn count(&mut self, expression: &Expression) {
        for entry in &mut self.0 {
            let name = entry.name.unraw().to_string();
            let mentions = expression.names.of_outer(&name).count();
            entry.mentions += mentions;
            entry.has_namesake |= expression.names.words.contains(&name);
            entry.is_field |= expression.lone_name() == Some(&name);
            entry.scope = entry.scope.or((mentions > 0).then_some(expression.span));
        }
    }

    /// What is formatted later cannot borrow a local of the expansion. It can take a value that
    /// only it mentions, and borrow a temporary until the end of the caller's statement.
    pub fn outlive_the_call(&mut self) {
        for entry in &mut self.0 {
            entry.borrows |= entry.is_field && entry.mentions > 1;
        }
    }

    /// `runs_once` unless a loop may evaluate the expression again.
    pub fn apply(&self, expression: &mut Expression, runs_once: bool) {
        let mut words = Vec::new();
        for entry in &self.0 {
            let name = entry.name.unraw().to_string();
            let is_rebound =
                |mention: &Mention| mention.role == Role::Binder && mention.name == name;
            if !entry.borrows {
                if runs_once && entry.mentions == 1 && expression.lone_name() == Some(&name) {
                    expression.form = Form::OwnedName;
                }
            // A name that a pattern of the field binds again is left a reference.
            } else if !expression.names.mentions.iter().any(is_rebound) {
                words.extend(expression.names.words_for(&name));
            }
        }
        if words.is_empty() {
            return;
        }
        // So are those of a field with the shorthand `Point { x }`, which this makes fail to parse.
        let tokens = dereference(expression.tokens.clone(), &words, &mut 0);
        if syn::parse2::<Expr>(tokens.clone()).is_ok() {
            expression.tokens = tokens;
        }
    }

    /// Moves the values into their fields if nobody can tell, which leaves the compiler less to check.
    /// That takes one field for each, in their order. Only the first field's value may run code: any other
    /// would run while an earlier field is borrowed, which it may change or hold across an `.await`.
    pub fn dissolve(&mut self, text: &mut Sequence) {
        let mut waiting = &self.0[..];
        for (_, field) in &text.fields {
            if let [next, rest @ ..] = waiting
                && next.is_whole(field)
            {
                waiting = rest;
            }
            if !field.is_inert() || !waiting.iter().all(|entry| is_inert(&entry.value)) {
                return;
            }
        }
        if !waiting.is_empty() {
            return;
        }
        let mut entries = std::mem::take(&mut self.0).into_iter().peekable();
        for (_, field) in &mut text.fields {
            if let Some(Entry { value, .. }) = entries.next_if(|entry| entry.is_whole(field)) {
                let span = Span::mixed_site().located_at(field.value.span);
                field.value.tokens = quote_spanned!(span=> (#value));
                field.value.names = Names::of(&field.value.tokens);
                (field.value.form, field.value.advice) = (Form::OwnedName, "");
            }
        }
    }

    /// `is_one_literal` if no field can mean something else by a binding's name.
    pub fn finish(
        self,
        is_one_literal: bool,
        warnings: &mut Vec<Warning>,
    ) -> Result<Vec<Binding>, Vec<Diagnostic>> {
        let mut bindings = Vec::new();
        let mut unused = Vec::new();
        for Entry { mut name, value, scope, borrows, has_namesake, .. } in self.0 {
            let problem = format!("no field uses the argument `{name}`");
            let remedy = format!("mention it in a field, as in \"{{{name}}}\", or remove it");
            let scope = match scope {
                Some(scope) => scope,
                None if has_namesake => {
                    let note = format!("{problem}; {remedy}");
                    warnings.push(Warning { note, span: name.span() });
                    Span::mixed_site()
                }
                None => {
                    unused.push(Diagnostic::new(name.span(), &problem, &remedy));
                    continue;
                }
            };
            name.set_span(name.span().resolved_at(scope));
            let may_be_constant = is_one_literal || name.to_string().contains(char::is_uppercase);
            bindings.push(Binding {
                name,
                value: value.into_token_stream(),
                borrows,
                may_be_constant,
            });
        }
        if unused.is_empty() { Ok(bindings) } else { Err(unused) }
    }
}

pub fn given_twice(name: &Ident) -> Diagnostic {
    Diagnostic::new(
        name.span(),
        &format!("the argument `{name}` is given twice"),
        "remove or rename one of them",
    )
}

/// Replaces by `(*word)` each word whose number is among `words`. `passed` counts them.
fn dereference(tokens: TokenStream, words: &[usize], passed: &mut usize) -> TokenStream {
    let replace = |token: TokenTree| {
        let (delimiter, inside, span) = match &token {
            TokenTree::Group(group) => {
                (group.delimiter(), dereference(group.stream(), words, passed), group.span())
            }
            TokenTree::Ident(word) => {
                *passed += 1;
                if !words.contains(&(*passed - 1)) {
                    return token;
                }
                let span = Span::mixed_site().located_at(word.span());
                (Delimiter::Parenthesis, quote_spanned!(span=> *#word), span)
            }
            _ => return token,
        };
        let mut group = Group::new(delimiter, inside);
        group.set_span(span);
        group.into()
    };
    tokens.into_iter().map(replace).collect()
}
