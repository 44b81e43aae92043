//! Reads the parts of a call.
//!
//! syn finds where each pattern and expression ends, but the tokens that are kept are the user's own. So the compiler
//! and an editor see in a condition exactly what was written.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::{VisitMut, visit_pat_ident_mut};
use syn::{Attribute, BinOp, Expr, Pat, PatIdent, Token, Type, braced, token};

use super::{Arm, Flow, Head, Part, Stretch};
use crate::check::model::Expression;
use crate::diagnostic::Diagnostic;
use crate::input::{as_literal, decode, is_punct};
use crate::literal::Literal;

/// How many blocks may lie inside each other.
const MAX_DEPTH: usize = 64;

/// Whether `tokens` start with control flow, or with an attempt at it. `for = id` is an argument.
pub fn starts_part(tokens: &[TokenTree]) -> bool {
    let keywords = ["if", "match", "for", "let", "while", "loop"];
    matches!(tokens, [TokenTree::Ident(word), next, ..]
        if keywords.iter().any(|keyword| word == keyword) && !is_punct(next, '='))
}

/// The tree, the literals in their order, and the tokens after the comma that ends the parts.
pub fn read(tokens: TokenStream) -> syn::Result<(Flow, Vec<Literal>, TokenStream)> {
    let whole = |input: ParseStream<'_>| {
        let mut reader = Reader::default();
        let mut parts = vec![reader.stretch(input)?];
        while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
            parts.push(reader.part(input)?);
        }
        let Reader { stretches, heads, literals, .. } = reader;
        Ok((Flow { parts, stretches, heads }, literals, input.parse()?))
    };
    whole.parse2(tokens)
}

#[derive(Default)]
struct Reader {
    literals: Vec<Literal>,
    stretches: Vec<Stretch>,
    heads: Vec<Head>,
    /// The variables that are in scope.
    locals: Vec<String>,
    depth: usize,
}

impl Reader {
    fn part(&mut self, input: ParseStream<'_>) -> syn::Result<Part> {
        if next_literal(input).is_some() {
            self.stretch(input)
        } else if input.peek(Token![if]) {
            self.condition(input)
        } else if input.peek(Token![match]) {
            self.matching(input)
        } else if input.peek(Token![for]) {
            self.repetition(input)
        } else if input.peek(Token![let]) {
            self.binding(input)
        } else {
            Err(not_a_part(input).into())
        }
    }

    fn stretch(&mut self, input: ParseStream<'_>) -> syn::Result<Part> {
        let start = self.literals.len();
        while let Some(literal) = next_literal(input) {
            self.literals.push(decode(literal)?);
            input.parse::<TokenTree>()?;
        }
        self.stretches.push(Stretch {
            literals: start..self.literals.len(),
            locals: self.locals.clone(),
            decoys: TokenStream::new(),
        });
        Ok(Part::Stretch(self.stretches.len() - 1))
    }

    /// Reads `{ parts }`, in which the variables `binds` are in scope.
    fn block(&mut self, input: ParseStream<'_>, binds: &[String]) -> syn::Result<Vec<Part>> {
        if !input.peek(token::Brace) {
            let remedy = "put the literals in braces, as in `if done { \"yes\" }`";
            return Err(Diagnostic::new(input.span(), "expected a block", remedy).into());
        }
        if self.depth == MAX_DEPTH {
            let problem = format!("these blocks nest too deeply: the limit is {MAX_DEPTH}");
            let remedy = "move the inner parts into a function";
            return Err(Diagnostic::new(input.span(), &problem, remedy).into());
        }
        let (inside, outer, mut parts);
        braced!(inside in input);
        (outer, parts) = (self.locals.len(), Vec::new());
        self.locals.extend_from_slice(binds);
        self.depth += 1;
        while !inside.is_empty() {
            parts.push(self.part(&inside)?);
        }
        self.depth -= 1;
        self.locals.truncate(outer);
        Ok(parts)
    }

    fn add(&mut self, head: Head) -> usize {
        self.heads.push(head);
        self.heads.len() - 1
    }

    /// Reads an `if` with all of its `else`.
    fn condition(&mut self, input: ParseStream<'_>) -> syn::Result<Part> {
        let (mut arms, mut lead) = (Vec::new(), TokenStream::new());
        let last = loop {
            let span = input.span();
            if !input.peek(Token![if]) {
                break (Head::new(lead, span), self.block(input, &[])?);
            }
            lead.extend([input.parse::<TokenTree>()?]);
            let mut head = Head::new(lead, span);
            self.value_before_block(input, &mut head)?;
            let body = self.block(input, &head.binds)?;
            arms.push(Arm { head: self.add(head), body, span });
            if !input.peek(Token![else]) {
                break (Head::new(quote!(else), span), Vec::new());
            }
            lead = input.parse::<TokenTree>()?.into();
        };
        arms.push(Arm { span: last.0.span, head: self.add(last.0), body: last.1 });
        Ok(Part::Choice { matched: None, arms })
    }

    fn matching(&mut self, input: ParseStream<'_>) -> syn::Result<Part> {
        let span = input.span();
        let mut head = Head::new(input.parse::<TokenTree>()?.into(), span);
        self.value_before_block(input, &mut head)?;
        let source = head.source.take();
        let (inside, mut arms);
        braced!(inside in input);
        arms = Vec::new();
        while !inside.is_empty() {
            arms.push(self.arm(&inside, source.clone())?);
        }
        Ok(Part::Choice { matched: Some(self.add(head)), arms })
    }

    /// `source` is the variable that is matched.
    fn arm(&mut self, input: ParseStream<'_>, source: Option<String>) -> syn::Result<Arm> {
        let (span, outer) = (input.span(), self.locals.len());
        let (lead, (pattern, has_guard)) = as_written(input, |input| {
            Attribute::parse_outer(input)?;
            let pattern = Pat::parse_multi_with_leading_vert(input)?;
            Ok((pattern, input.parse::<Option<Token![if]>>()?.is_some()))
        })?;
        let mut head = Head { binds: bound_by(pattern), ..Head::new(lead, span) };
        self.locals.extend_from_slice(&head.binds);
        if has_guard {
            self.value(&mut head, as_written(input, |input| input.parse())?);
        }
        (head.trail, _) = as_written(input, |input| input.parse::<Token![=>]>())?;
        head.source = source;
        let (is_block, span) = (input.peek(token::Brace), input.span());
        let body = if is_block {
            self.block(input, &head.binds)?
        } else {
            self.locals.extend_from_slice(&head.binds);
            vec![self.stretch(input)?]
        };
        self.locals.truncate(outer);
        let is_empty = |part: &Part| matches!(*part, Part::Stretch(index) if self.stretches[index].literals.is_empty());
        let has_comma = input.parse::<Option<Token![,]>>()?.is_some();
        if !is_block && (body.iter().any(is_empty) || !has_comma && !input.is_empty()) {
            let problem = "an arm holds literals and then a comma, or a block";
            let remedy =
                "put a value in a field, as in `Ok(n) => \"{n}\",`, and other parts in braces";
            return Err(Diagnostic::new(input.span(), problem, remedy).into());
        }
        Ok(Arm { head: self.add(head), body, span })
    }

    /// Reads a `for` with its `join`.
    fn repetition(&mut self, input: ParseStream<'_>) -> syn::Result<Part> {
        let span = input.span();
        let (lead, pattern) = as_written(input, |input| {
            input.parse::<Token![for]>()?;
            let pattern = Pat::parse_multi_with_leading_vert(input)?;
            input.parse::<Token![in]>().map(|_| pattern)
        })?;
        let mut head = Head { binds: bound_by(pattern), ..Head::new(lead, span) };
        self.value_before_block(input, &mut head)?;
        let body = self.block(input, &head.binds)?;
        let mut join = None;
        if input.cursor().ident().is_some_and(|(word, _)| word == "join") {
            input.parse::<TokenTree>()?;
            if !input.peek(token::Brace) {
                let remedy = "put the separator in braces: `join { \", \" }`";
                return Err(Diagnostic::new(input.span(), "expected a block", remedy).into());
            }
            join = Some(self.block(input, &[])?);
        }
        Ok(Part::Loop { head: self.add(head), body, join })
    }

    fn binding(&mut self, input: ParseStream<'_>) -> syn::Result<Part> {
        let span = input.span();
        let (lead, (pattern, has_value)) = as_written(input, |input| {
            input.parse::<Token![let]>()?;
            let pattern = Pat::parse_single(input)?;
            if input.parse::<Option<Token![:]>>()?.is_some() {
                input.parse::<Type>()?;
            }
            Ok((pattern, input.parse::<Option<Token![=]>>()?.is_some()))
        })?;
        let mut head = Head { binds: bound_by(pattern), ..Head::new(lead, span) };
        if has_value {
            self.value(&mut head, as_written(input, |input| input.parse())?);
        }
        (head.trail, _) = as_written(input, |input| {
            if input.parse::<Option<Token![else]>>()?.is_some() {
                input.parse::<TokenTree>()?;
            }
            input.parse::<Token![;]>()
        })?;
        self.locals.extend_from_slice(&head.binds);
        Ok(Part::Let(self.add(head)))
    }

    /// Reads the expression of an `if`, a `match` or a `for`.
    fn value_before_block(&self, input: ParseStream<'_>, head: &mut Head) -> syn::Result<()> {
        // An expression that is still being typed is left to the compiler or the editor, which know more about it.
        let value = as_written(input, Expr::parse_without_eager_brace).or_else(|error| {
            let mut tokens = TokenStream::new();
            while !input.peek(token::Brace) {
                tokens.extend([input.parse::<TokenTree>().map_err(|_| error.clone())?]);
            }
            Ok::<_, syn::Error>((tokens.clone(), Expr::Verbatim(tokens)))
        })?;
        self.value(head, value);
        Ok(())
    }

    fn value(&self, head: &mut Head, (tokens, parsed): (TokenStream, Expr)) {
        let mut value = Expression::outside_a_literal(tokens, head.span);
        value.names.mark_locals(&self.locals);
        head.source = source_of(&parsed).filter(|name| !self.locals.contains(name));
        bound_in_condition(parsed, &mut head.binds);
        head.value = Some(value);
    }
}

impl Head {
    fn new(lead: TokenStream, span: Span) -> Self {
        Self { lead, value: None, trail: TokenStream::new(), span, binds: Vec::new(), source: None }
    }
}

fn next_literal(input: ParseStream<'_>) -> Option<proc_macro2::Literal> {
    input.cursor().token_tree().and_then(|(token, _)| as_literal(&token))
}

/// The tokens that `parse` reads, and what it makes of them.
fn as_written<T>(
    input: ParseStream<'_>,
    parse: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<(TokenStream, T)> {
    let ahead = input.fork();
    let (parsed, mut tokens) = (parse(&ahead)?, TokenStream::new());
    while input.cursor() < ahead.cursor() {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    Ok((tokens, parsed))
}

/// The variables of a pattern.
fn bound_by(mut pattern: Pat) -> Vec<String> {
    struct Variables(Vec<String>);

    impl VisitMut for Variables {
        fn visit_pat_ident_mut(&mut self, pattern: &mut PatIdent) {
            self.0.push(pattern.ident.unraw().to_string());
            visit_pat_ident_mut(self, pattern);
        }
    }

    let mut variables = Variables(Vec::new());
    variables.visit_pat_mut(&mut pattern);
    variables.0
}

/// Adds the variables of each `let` in `let Some(a) = x && let Some(b) = y`.
fn bound_in_condition(condition: Expr, binds: &mut Vec<String>) {
    match condition {
        Expr::Let(binding) => binds.extend(bound_by(*binding.pat)),
        Expr::Binary(both) if matches!(both.op, BinOp::And(_)) => {
            bound_in_condition(*both.left, binds);
            bound_in_condition(*both.right, binds);
        }
        _ => {}
    }
}

/// The `x` of `x`, `&x` and `let Some(y) = x`.
fn source_of(value: &Expr) -> Option<String> {
    match value {
        Expr::Path(path) => path.path.get_ident().map(|name| name.unraw().to_string()),
        Expr::Reference(reference) => source_of(&reference.expr),
        Expr::Let(binding) => source_of(&binding.expr),
        _ => None,
    }
}

/// The error for what stands where a part should.
fn not_a_part(input: ParseStream<'_>) -> Diagnostic {
    let rest = input.cursor().token_stream().into_iter();
    let value: Vec<TokenTree> = rest.take_while(|token| as_literal(token).is_none()).collect();
    let first = value.first().map(TokenTree::to_string).unwrap_or_default();
    let is_block = matches!(value.first(), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace);
    let remedy = match &*first {
        "while" | "loop" => {
            "write a `for` over an iterator, which `std::iter::from_fn` can make of any code".into()
        }
        "else" => "an `else` follows the block of an `if`".into(),
        "join" => "a `join { … }` follows the block of a `for`".into(),
        "break" | "continue" | "return" => {
            "choose the items before the loop, as in `for x in items.filter(…)` or `take_while`"
                .into()
        }
        "," | ";" => format!("remove the `{first}`: parts stand side by side"),
        _ if is_block => "remove the braces, and put each value in a field: \"{value}\"".into(),
        _ => {
            let written = value.into_iter().collect::<TokenStream>().to_string();
            let is_short = written.len() <= 30 && !written.contains(['{', '"', ',']);
            let value = if is_short { &written } else { "value" };
            format!("to print a value, put it in a field: \"{{{value}}}\"")
        }
    };
    Diagnostic::new(
        input.span(),
        "expected a string literal, `if`, `match`, `for` or `let`",
        &remedy,
    )
}
