//! Recognises what `format!` and Python have taught, and says what to write instead.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Expr;
use syn::spanned::Spanned;

use super::KEYWORDS;
use super::model::{self, Field, Form};
use crate::diagnostic::{Diagnostic, Warning};
use crate::input::is_punct;
use crate::literal::Literal;
use crate::parse::{Expression, Fault, is_word};

/// The problem with a `for` in a field, and its remedy.
pub const LOOP: (&str, &str) = (
    "a `for` in a field has no value to print",
    "write the loop between the literals: `\"…\" for x in items { \"{x}\" } \"…\"`",
);

pub fn is_loop(value: &model::Expression) -> bool {
    value.form == Form::Value
        && matches!(value.tokens.clone().into_iter().next(), Some(TokenTree::Ident(word)) if word == "for")
}

/// The problem with Python's `**`, and its remedy.
pub const POWER: (&str, &str) = (
    "`**` is Python's power, and Rust reads it as a product with a dereference",
    "write `{x.pow(2)}` for an integer, whose type must be known, as in `{2_u64.pow(10)}`, or `{x.powf(0.5)}` for a float",
);

/// What follows a `**` between two operands.
#[derive(PartialEq, Eq)]
pub enum Power {
    /// A number, which cannot be dereferenced.
    OfNumber,
    Other,
}

/// Finds `a ** b`.
pub fn power(tokens: &TokenStream) -> Option<Power> {
    let tokens: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let ends_operand = |token: &TokenTree| match token {
        TokenTree::Ident(word) => !KEYWORDS.contains(&&*word.to_string()) || word == "await",
        TokenTree::Punct(mark) => mark.as_char() == '?',
        TokenTree::Group(group) => group.delimiter() != Delimiter::Brace,
        TokenTree::Literal(_) => true,
    };
    (0..tokens.len()).find_map(|at| match &tokens[at..] {
        [left, TokenTree::Punct(star), second, right, rest @ ..]
            if star.as_char() == '*'
                && star.spacing() == Spacing::Joint
                && is_punct(second, '*')
                && ends_operand(left) =>
        {
            let is_number = matches!(right, TokenTree::Literal(_))
                && !rest.first().is_some_and(|next| is_punct(next, '.'));
            Some(if is_number { Power::OfNumber } else { Power::Other })
        }
        [TokenTree::Group(group), ..] if !is_punct(&tokens[at.saturating_sub(1)], '!') => {
            power(&group.stream())
        }
        _ => None,
    })
}

/// The warning for a field that has always compiled, and is hardly what was meant.
pub fn warning(Field { value, .. }: &Field) -> Option<Warning> {
    let (problem, remedy) = match value.form {
        Form::Value if is_loop(value) => LOOP,
        Form::Value | Form::Place if power(&value.tokens).is_some() => POWER,
        _ => return None,
    };
    Some(Warning { note: format!("{remedy}; {problem}"), span: value.span })
}

pub fn invalid_expression(expression: &Expression, reason: &str) -> Fault {
    let text = &expression.rust;
    let words: Vec<&str> = text.split(|c| !is_word(c)).collect();
    let has = |word: &str| words.contains(&word);
    let (problem, remedy) = if has("lambda") {
        ("`lambda` is Python, and a field holds Rust", "write a closure: `|x| x + 1`".into())
    } else if has("if") && has("else") && !text.contains('{') {
        (
            "`a if c else b` is Python, and a field holds Rust",
            "write `if c { a } else { b }`".into(),
        )
    } else if has("for") && has("in") && !text.contains('{') {
        let remedy = "write a loop between the literals, as in `for x in items { \"{x + 1}\" } join { \", \" }`, or an iterator in the field";
        ("a comprehension is Python, and a field holds Rust", remedy.into())
    } else if words.len() > 1 && has("or") && !["and", "not", "is"].into_iter().any(has) {
        (
            "`or` is Python, and a field holds Rust",
            "for an `Option` write `{note.unwrap_or('n/a')}`, and for a condition `||`".into(),
        )
    } else if words.len() > 1 && ["and", "or", "not", "is"].into_iter().any(has) {
        (
            "`and`, `or`, `not` and `is` are Python, and a field holds Rust",
            "write `&&`, `||`, `!` or `==`".into(),
        )
    } else if let Some(remedy) = slice(text) {
        ("a slice with `:` is Python, and a field holds Rust", remedy)
    } else if words == [text.as_str()] && !text.starts_with(|c: char| !c.is_ascii_alphabetic()) {
        ("this is a keyword, not a value", format!("a variable of that name is written `r#{text}`"))
    } else {
        let problem = format!(
            "this is not a Rust expression: {}",
            reason.trim_start_matches("unexpected end of input, ")
        );
        return Fault::new(
            expression.range.clone(),
            problem,
            "a field holds one expression, as in `x`, `x.len()` or `a + b`",
        );
    };
    Fault::new(expression.range.clone(), problem, remedy)
}

/// What to write for an expression with a slice such as `[1:-1]`, if it has one.
fn slice(text: &str) -> Option<String> {
    let (whole, bounds, after) = text.match_indices('[').find_map(|(open, _)| {
        let (inside, after) = text[open + 1..].split_once(']')?;
        (inside.contains(':') && !inside.contains("::<") && !inside.contains('['))
            .then(|| (&text[..open], inside, after))
    })?;
    let bound = |bound: &str| match bound.trim().strip_prefix('-') {
        Some(from_end) => format!("{whole}.len() - {from_end}"),
        None => bound.trim().to_owned(),
    };
    Some(match bounds.split(':').collect::<Vec<_>>()[..] {
        [start, end] => format!(
            "write `{{{whole}[{}..{}]{after}}}`; in a string, that counts bytes",
            bound(start),
            bound(end)
        ),
        _ => "a range has no step; use an iterator's `rev` or `step_by`".to_owned(),
    })
}

/// What to write for a spec that takes a width or precision as `format!` does, if it is one.
pub fn count_remedy(spec: &str) -> Option<String> {
    let remedy = match (spec.contains('$'), spec.contains(".*")) {
        (true, _) => {
            "`name$` belongs to `format!`; here it is a nested field: `{x:{width}.{places}f}`"
        }
        (_, true) => "`.*` belongs to `format!`; here it is a nested field: `{x:.{places}f}`",
        _ => return None,
    };
    Some(remedy.into())
}

/// The one error for all arguments that have no name. `first` is the first of them.
pub fn stray_argument(literals: &[Literal], first: &Expr) -> Diagnostic {
    let value = first.to_token_stream().to_string();
    let value = if value.len() <= 30 && !value.contains('"') { value.as_str() } else { "value" };
    let lint = literals.iter().find_map(|literal| {
        let fault = numbered_field(&literal.decoded.text, value)
            .or_else(|| percent(&literal.decoded.text, value))?;
        Some(Diagnostic::in_literal(literal, &fault))
    });
    lint.unwrap_or_else(|| {
        let remedy =
            format!("put it in a field, as in \"{{{value}}}\", or name it: `name = {value}`");
        Diagnostic::new(first.span(), "an argument after the literal must have a name", &remedy)
    })
}

/// `{}`, `{0}`, `{:>5}` or `{x:.*}`, which take an argument in `format!`.
fn numbered_field(text: &str, value: &str) -> Option<Fault> {
    let unescaped = text.replace("{{", "  ");
    unescaped.match_indices('{').find_map(|(start, _)| {
        let inside = &text[start + 1..start + text[start..].find('}')?];
        let range = start..start + inside.len() + 2;
        if let Some(remedy) = inside.split_once(':').and_then(|(_, spec)| count_remedy(spec)) {
            let problem = "a spec cannot take its width or precision from an argument";
            return Some(Fault::new(range, problem, remedy));
        }
        let rest = inside.trim_start_matches(|c: char| c.is_ascii_digit());
        let problem = "a field takes its value from inside the braces, \
                       not from an argument as in `format!`";
        let remedy = format!("write `{{{value}{rest}}}`, and remove the arguments");
        (rest.is_empty() || rest.starts_with([':', '!']))
            .then(|| Fault::new(range, problem, remedy))
    })
}

/// `%s`, `%5.2f` and the like.
fn percent(text: &str, value: &str) -> Option<Fault> {
    text.match_indices('%').find_map(|(start, _)| {
        let rest = &text[start + 1..];
        let len = rest.find(|c: char| !"0123456789.+-#".contains(c))?;
        let field = match rest[len..].chars().next()? {
            's' | 'd' | 'i' if len == 0 => value.to_owned(),
            'r' => format!("{value}!r"),
            's' | 'd' | 'f' | 'e' | 'g' | 'x' | 'X' | 'o' | 'c' => {
                format!("{value}:{}", rest[..=len].replace('-', "<"))
            }
            _ => return None,
        };
        let remedy =
            format!("write `{{{field}}}` and remove the arguments, or use `percent_format!`");
        Some(Fault::new(
            start..start + len + 2,
            "a `%` conversion is plain text here, and takes no argument",
            remedy,
        ))
    })
}
