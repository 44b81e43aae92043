//! Reads the tokens of a call: `$crate [sink] [dedent | block] [<> | {}] part+ (, name = expression)*`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Expr, Token};

use crate::check::{as_name, parse_literals};
use crate::diagnostic::Diagnostic;
use crate::flow::{self, Flow, starts_part};
use crate::literal::Literal;
use crate::parse::{Delimiters, decode::Decoded, dedent};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Macro {
    F,
    TryF,
    ConstF,
    Write {
        newline: bool,
        /// Whether there is no allocator, so that text cannot wait for the end beyond a limit.
        spills: bool,
    },
    Print {
        stderr: bool,
        newline: bool,
    },
    /// A message for another macro, as a `String`.
    Message,
    /// One that is formatted only if it is shown.
    Line,
    Args,
    Template,
    /// `fhtml!` or a query, whose text is in another language.
    Foreign,
}

impl Macro {
    pub fn adds_newline(self) -> bool {
        matches!(self, Self::Write { newline: true, .. } | Self::Print { newline: true, .. })
    }

    /// Whether it keeps its values to format them later.
    pub fn defers(self) -> bool {
        matches!(self, Self::Line | Self::Args | Self::Template)
    }
}

pub struct Call {
    pub which: Macro,
    /// The path of the `fstr` crate.
    pub krate: TokenStream,
    pub sink: Option<TokenTree>,
    /// The delimiters that `<>` or `{}` before the literals asks for.
    pub asked: Option<Delimiters>,
    pub dedents: bool,
    /// Whether the call has `block`, which dedents too.
    pub indents: bool,
    /// All of them, in the order in which they are written.
    pub literals: Vec<Literal>,
    pub flow: Flow,
    pub arguments: Vec<Argument>,
}

/// `name = value`, or just `value`.
pub struct Argument {
    pub name: Option<Ident>,
    pub value: Expr,
}

impl Argument {
    pub fn read_all(tokens: TokenStream) -> syn::Result<Vec<Self>> {
        let read = |input: syn::parse::ParseStream<'_>| {
            let is_named =
                input.peek(Ident::peek_any) && input.peek2(Token![=]) && !input.peek2(Token![==]);
            let mut name = None;
            if is_named {
                let word = Ident::parse_any(input)?;
                let invalid =
                    || syn::Error::new(word.span(), "this cannot be the name of an argument");
                name = Some(as_name(&word.to_string(), word.span()).ok_or_else(invalid)?);
                input.parse::<Token![=]>()?;
            }
            Ok(Self { name, value: input.parse()? })
        };
        let list = |input: syn::parse::ParseStream<'_>| {
            Punctuated::<_, Token![,]>::parse_terminated_with(input, read)
        };
        Ok(list.parse2(tokens)?.into_iter().collect())
    }
}

/// Splits off the `$crate` that each front passes first.
pub fn split_crate(tokens: TokenStream) -> (TokenTree, proc_macro2::token_stream::IntoIter) {
    let mut tokens = tokens.into_iter();
    (tokens.next().unwrap_or_else(|| Ident::new("fstr", Span::call_site()).into()), tokens)
}

/// The span of a front's `$crate`, which has the edition of `fstr`.
pub fn crate_span(krate: &TokenStream) -> Span {
    krate.clone().into_iter().next().map_or_else(Span::call_site, |token| token.span())
}

impl Call {
    pub fn read(which: Macro, krate: TokenStream, tokens: TokenStream) -> Result<Self, Diagnostic> {
        let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let sink = match which {
            Macro::Write { .. } => (!tokens.is_empty()).then(|| tokens.remove(0)),
            Macro::Foreign => take_sink(&mut tokens),
            _ => None,
        };
        let rest = tokens.into_iter().peekable();
        // A call that asks for angles has any braces in its text.
        if let Some(error) = bare_quote(rest.clone().take_while(|token| !is_punct(token, '<'))) {
            return Err(error);
        }
        let mut tokens = rest;
        let keyword = tokens.next_if(is_dedent_or_block);
        let mut asked = tokens.next_if(is_empty_braces).map(|_| Delimiters::Braces);
        if asked.is_none() && tokens.next_if(|token| is_punct(token, '<')).is_some() {
            if tokens.next_if(|token| is_punct(token, '>')).is_none() {
                return Err(not_a_literal(&tokens.collect::<Vec<_>>()));
            }
            asked = Some(Delimiters::Angles);
        }
        if which == Macro::Foreign && asked.replace(Delimiters::Braces) == Some(Delimiters::Angles)
        {
            let problem = "this macro has no angle fields";
            return Err(Diagnostic::new(
                crate_span(&krate),
                problem,
                "remove the `<>`, and write each field in braces",
            ));
        }
        let keyword = keyword.or_else(|| tokens.next_if(is_dedent_or_block));
        let block = keyword.as_ref().filter(|keyword| is_word(keyword, "block"));
        if let Some(block) = block.filter(|_| matches!(which, Macro::Foreign | Macro::Template)) {
            let problem = "`block` would change the values of a page, a query or a template";
            return Err(Diagnostic::new(
                block.span(),
                problem,
                "write `dedent`, which leaves the values as they are",
            ));
        }
        let (dedents, indents) = (keyword.is_some(), block.is_some());
        let rest: Vec<TokenTree> = tokens.collect();
        let count = rest.iter().take_while(|token| as_literal(token).is_some()).count();
        let (flow, literals, arguments) = if starts_part(&rest[count..]) {
            refuse_flow(which, keyword.as_ref(), &rest[count])?;
            // Angles are never guessed to be fields here, since each branch could change the guess for all.
            asked = asked.or(Some(Delimiters::Braces));
            flow::read(rest.into_iter().collect())?
        } else {
            let literals = rest[..count].iter().filter_map(as_literal).map(decode);
            let literals = literals.collect::<Result<_, _>>()?;
            let arguments = match &rest[count..] {
                [] if count == 0 && !which.adds_newline() => {
                    return Err(no_literal(which, crate_span(&krate)));
                }
                [] => TokenStream::new(),
                _ if count == 0 => return Err(not_a_literal(&rest)),
                [comma, arguments @ ..] if is_punct(comma, ',') => {
                    arguments.iter().cloned().collect()
                }
                [token, ..] => return Err(after_literal(token)),
            };
            (Flow::of_literals(count), literals, arguments)
        };
        let arguments =
            if arguments.is_empty() { Vec::new() } else { Argument::read_all(arguments)? };
        let mut call =
            Self { which, krate, sink, asked, dedents, indents, literals, flow, arguments };
        if dedents {
            call.dedent();
        }
        Ok(call)
    }

    fn dedent(&mut self) {
        let (_, parsed) = parse_literals(self);
        for (Literal { decoded, .. }, parsed) in self.literals.iter_mut().zip(parsed) {
            if let Some(dedented) = dedent(decoded, &parsed.pieces) {
                *decoded = dedented;
            }
        }
    }
}

/// The error for control flow, which starts at `keyword`, in a call that cannot have any.
fn refuse_flow(
    which: Macro,
    dedent: Option<&TokenTree>,
    keyword: &TokenTree,
) -> Result<(), Diagnostic> {
    if let Some(word) = dedent {
        let problem = format!("`{word}` cannot be combined with control flow");
        let remedy =
            format!("remove `{word}`, or give each block a call of its own: `f!({word} \"…\")`");
        return Err(Diagnostic::new(keyword.span(), &problem, &remedy));
    }
    let (problem, remedy) = match which {
        Macro::ConstF => (
            "`const_f!` takes no control flow between its literals",
            "put the condition in a field: `{if c { a } else { b }}`",
        ),
        Macro::Message | Macro::Line | Macro::Args | Macro::Template => (
            "this macro takes no control flow between its literals",
            "build that text with `f!`, and pass it in a field: `\"{text}\", text = f!(…)`",
        ),
        _ => return Ok(()),
    };
    Err(Diagnostic::new(keyword.span(), problem, remedy))
}

/// Splits off what stands before the literals and a comma, if anything does.
fn take_sink(tokens: &mut Vec<TokenTree>) -> Option<TokenTree> {
    let follows = |at: usize| is_punct(&tokens[at], ',') && starts_parts(&tokens[at + 1..]);
    // A sink may start with `if` or `match` too.
    let comma = (1..tokens.len()).find(|&at| !starts_message(tokens) && follows(at))?;
    let mut group = Group::new(Delimiter::None, tokens[..comma].iter().cloned().collect());
    group.set_span(tokens.drain(..=comma).next()?.span());
    Some(group.into())
}

/// Whether `tokens` start with literals or with control flow.
pub fn starts_parts(tokens: &[TokenTree]) -> bool {
    starts_message(tokens) || starts_part(after_marks(tokens))
}

/// `tokens` less the `dedent`, `block`, `<>` or `{}` that they start with.
fn after_marks(tokens: &[TokenTree]) -> &[TokenTree] {
    let is_mark = |token: &&TokenTree| {
        is_dedent_or_block(token)
            || is_punct(token, '<')
            || is_punct(token, '>')
            || is_empty_braces(token)
    };
    &tokens[tokens.iter().take_while(is_mark).count()..]
}

/// Whether `tokens` start with literals that are a whole argument, or with an attempt at that.
pub fn starts_message(tokens: &[TokenTree]) -> bool {
    let tokens = after_marks(tokens);
    let is_text = |token: &&TokenTree| {
        as_literal(token).is_some_and(|literal| literal.to_string().ends_with(['"', '#']))
    };
    match tokens.split_at(tokens.iter().take_while(is_text).count()) {
        ([], _) => false,
        (_, rest) => {
            rest.first().is_none_or(|next| !"=:.".chars().any(|mark| is_punct(next, mark)))
        }
    }
}

/// The name of the macro, if `tokens` start with an argument that is a call of one.
pub fn called_macro(tokens: &[TokenTree]) -> Option<Ident> {
    match tokens.split(|token| is_punct(token, ',')).next()? {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            called_macro(&group.stream().into_iter().collect::<Vec<_>>())
        }
        [path @ .., TokenTree::Ident(name), bang, TokenTree::Group(_)] if is_punct(bang, '!') => {
            let path: TokenStream = path.iter().cloned().chain([name.clone().into()]).collect();
            syn::Path::parse_mod_style.parse2(path).is_ok().then(|| name.clone())
        }
        _ => None,
    }
}

fn is_empty_braces(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace && group.stream().is_empty())
}

/// The error for a `"` that ends the literal in the middle of a field, which a later literal then ends.
fn bare_quote(tokens: impl Iterator<Item = TokenTree>) -> Option<Diagnostic> {
    let mut literals = tokens.filter_map(|token| as_literal(&token));
    let (first, later) = (literals.next()?, literals.next()?);
    let source = first.to_string();
    let text = source.replace("{{", "");
    let field = &text[text.rfind('{')?..];
    let count = |marks: [char; 2]| field.matches(marks).count();
    let is_cut = !field.contains('}') && count(['(', '[']) > count([')', ']']);
    let is_ended = std::iter::once(later)
        .chain(literals)
        .any(|literal| literal.to_string().trim_start_matches('"').starts_with([')', ']', ',']));
    (is_cut && is_ended).then(|| {
        Diagnostic::new(
            first.span(),
            "the `\"` of a string in a field ends the literal",
            "inside a field, quote as Python does: `{names.join(', ')}`; or write `\\\"`",
        )
    })
}

fn is_dedent_or_block(token: &TokenTree) -> bool {
    is_word(token, "dedent") || is_word(token, "block")
}

/// Whether any token is wanted, at any depth of brackets.
pub fn has_token(tokens: TokenStream, is_wanted: &dyn Fn(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| match &token {
        TokenTree::Group(group) => has_token(group.stream(), is_wanted),
        other => is_wanted(other),
    })
}

pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(name) if name == word)
}

pub fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// Looks through the invisible groups that `$text:literal` and `$text:expr` leave.
pub fn as_literal(token: &TokenTree) -> Option<proc_macro2::Literal> {
    match token {
        TokenTree::Literal(literal) => Some(literal.clone()),
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            let mut inside = group.stream().into_iter();
            inside.next().filter(|_| inside.next().is_none()).as_ref().and_then(as_literal)
        }
        _ => None,
    }
}

pub fn decode(token: proc_macro2::Literal) -> Result<Literal, Diagnostic> {
    let source = token.to_string();
    let (problem, remedy) = match source.as_bytes() {
        [b'b', b'"' | b'r', ..] => (
            "a byte string cannot be formatted",
            "remove the `b`; to build bytes, use `percent_format_bytes!`",
        ),
        [b'c', ..] => (
            "a C string cannot be formatted",
            "remove the `c`, and pass the result to `CString::new`",
        ),
        _ => (
            "expected a string literal",
            "put the text in double quotes, with each value in a field: \"{value}\"",
        ),
    };
    match Decoded::new(source) {
        Some(decoded) => Ok(Literal { token, decoded }),
        None => Err(Diagnostic::new(token.span(), problem, remedy)),
    }
}

fn no_literal(which: Macro, call: Span) -> Diagnostic {
    let remedy = match which {
        Macro::Write { .. } => "pass a destination and then a literal: `fwrite!(out, \"{value}\")`",
        _ => "pass a literal, with each value in a field: \"{value}\"",
    };
    Diagnostic::new(call, "expected a string literal", remedy)
}

fn not_a_literal(tokens: &[TokenTree]) -> Diagnostic {
    let remedy = if called_macro(tokens).is_some_and(|name| name == "concat") {
        "`concat!` is expanded too late for its fields to be read; write the literals side by side: \"a {x}\" \"b\""
    } else {
        "to print a value, put it in a field: \"{value}\"; for a format string made at run time, use `str_format!`"
    };
    Diagnostic::new(
        tokens.first().map_or_else(Span::call_site, TokenTree::span),
        "expected a string literal",
        remedy,
    )
}

fn after_literal(token: &TokenTree) -> Diagnostic {
    let remedy = if is_punct(token, '%') {
        "put each value in a field, as in \"{name}\", or use `percent_format!(\"%s\", name)`"
    } else if is_punct(token, '.') {
        "put each value in a field, as in \"{name}\", or use `str_format!(\"{}\", name)`"
    } else {
        "put each value in a field, as in \"{name}\"; a `\"` inside a field must be written `\\\"`"
    };
    Diagnostic::new(
        token.span(),
        "only another literal, control flow or `, name = value` may follow the literal",
        remedy,
    )
}
