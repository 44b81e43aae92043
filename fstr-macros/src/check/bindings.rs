//! The `name = value` arguments after the literals.
//!
//! A binding must not move a variable, and yet stand for the value itself, so that `{n == 3}` works.
//! So a place is borrowed, and each mention of its name in a field is dereferenced.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::Expr;
use syn::ext::IdentExt;

use super::expression::{is_inert, is_place};
use super::model::{Binding, Expression, Field, Form, Sequence};
use crate::diagnostic::Diagnostic;
use crate::parse::{Element, Suffix, is_word};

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
            entries.push(Entry { name, value, scope: None, mentions: 0, is_field: false, borrows });
        }
        Ok(Self(entries))
    }

    /// Notes the names that the fields of one literal mention.
    pub fn count(&mut self, pieces: &[Element], scope: Span) {
        for piece in pieces {
            let Element::Field(field) = piece else { continue };
            self.count_in(&field.expression.rust, scope);
            match &field.suffix {
                Suffix::None => {}
                Suffix::Callable(callable) => self.count_in(&callable.rust, scope),
                Suffix::Spec(_, pieces) => {
                    self.count(pieces, scope);
                    for piece in pieces {
                        match piece {
                            Element::Text(text) if text.contains('$') => self.count_in(text, scope),
                            _ => {}
                        }
                    }
                }
            }
        }
    }

    /// Words in strings count too, since those may be the literals of nested macros.
    fn count_in(&mut self, text: &str, scope: Span) {
        for entry in &mut self.0 {
            let name = entry.name.unraw().to_string();
            let words = text.split(|c| !is_word(c));
            let mentions = words
                .filter(|word| word.trim_start_matches(|c: char| c.is_ascii_digit()) == name)
                .count();
            entry.mentions += mentions;
            entry.is_field |= text == name;
            entry.scope = entry.scope.or((mentions > 0).then_some(scope));
        }
    }

    /// What is formatted later cannot borrow a local of the expansion. It can take a value that
    /// only it mentions, and borrow a temporary until the end of the caller's statement.
    pub fn outlive_the_call(&mut self) {
        for entry in &mut self.0 {
            entry.borrows |= entry.is_field && entry.mentions > 1;
        }
    }

    pub fn apply(&self, expression: &mut Expression) {
        for entry in &self.0 {
            if !entry.borrows {
                if entry.mentions == 1 && entry.name == expression.tokens.to_string() {
                    expression.form = Form::OwnedName;
                }
                continue;
            }
            // A pattern that binds the same name makes this fail to parse. It is then left a reference.
            let tokens = dereference(expression.tokens.clone(), &entry.name.unraw());
            if syn::parse2::<Expr>(tokens.clone()).is_ok() {
                expression.tokens = tokens;
            }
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
                (field.value.form, field.value.may_be_text) = (Form::OwnedName, false);
            }
        }
    }

    /// `is_one_literal` if no field can mean something else by a binding's name.
    pub fn finish(self, is_one_literal: bool) -> Result<Vec<Binding>, Vec<Diagnostic>> {
        let (mut bindings, mut unused) = (Vec::new(), Vec::new());
        for Entry { mut name, value, scope, borrows, .. } in self.0 {
            let Some(scope) = scope else {
                let remedy = format!("mention it in a field, as in \"{{{name}}}\", or remove it");
                unused.push(Diagnostic::new(
                    name.span(),
                    &format!("no field uses the argument `{name}`"),
                    &remedy,
                ));
                continue;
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

/// Replaces `name` by `(*name)`, except as a field, a path segment, a label or a macro.
fn dereference(tokens: TokenStream, name: &Ident) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mark = |index: Option<usize>| match tokens.get(index?) {
        Some(TokenTree::Punct(punct)) => Some((punct.as_char(), punct.spacing())),
        _ => None,
    };
    let is_variable = |index: usize| {
        let is_qualified = match (mark(index.checked_sub(2)), mark(index.checked_sub(1))) {
            (Some(('.', Spacing::Joint)), Some(('.', _))) => false,
            (_, Some(('.' | '\'', _))) | (Some((':', Spacing::Joint)), Some((':', _))) => true,
            _ => false,
        };
        !is_qualified && !matches!(mark(Some(index + 1)), Some((':', _) | ('!', Spacing::Alone)))
    };
    let replace = |(index, token): (usize, &TokenTree)| {
        let (delimiter, inside, span) = match token {
            TokenTree::Group(group) => {
                (group.delimiter(), dereference(group.stream(), name), group.span())
            }
            TokenTree::Ident(word) if word.unraw() == *name && is_variable(index) => {
                let span = Span::mixed_site().located_at(word.span());
                (Delimiter::Parenthesis, quote_spanned!(span=> *#word), span)
            }
            _ => return token.clone(),
        };
        let mut group = Group::new(delimiter, inside);
        group.set_span(span);
        group.into()
    };
    tokens.iter().enumerate().map(replace).collect()
}
