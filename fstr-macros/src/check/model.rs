//! A call that is known to be right, in the terms that code is generated from.

use fstr_runtime::Conversion;
use fstr_runtime::grammar::Options;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use crate::input::Macro;

pub struct Checked {
    pub which: Macro,
    pub krate: TokenTree,
    pub destination: Option<TokenTree>,
    pub bindings: Vec<Binding>,
    pub text: Sequence,
    /// Of the first literal.
    pub span: Span,
}

/// `name = value`
pub struct Binding {
    pub name: Ident,
    pub value: TokenStream,
    pub borrows: bool,
}

/// Fields, each after the literal text that precedes it, and the text after the last.
#[derive(Default)]
pub struct Sequence {
    pub fields: Vec<(String, Field)>,
    pub tail: String,
}

impl Sequence {
    pub fn push(&mut self, field: Field) {
        self.fields.push((std::mem::take(&mut self.tail), field));
    }
}

pub struct Field {
    pub value: Expression,
    /// The expression as written.
    pub source: String,
    pub conversion: Option<Conversion>,
    pub format: Format,
}

pub struct Expression {
    pub tokens: TokenStream,
    /// Where its names resolve.
    pub span: Span,
    pub form: Form,
}

/// As much of an expression's syntax as matters to the generated code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A name or a chain of its fields, which no lint has a fix for.
    Name,
    /// A binding that is mentioned only here, and so can be moved.
    OwnedName,
    /// Any other expression that names a place.
    Place,
    Closure {
        is_typed: bool,
    },
    Literal,
    Value,
}

pub enum Format {
    Simple,
    /// A spec in the mini-language.
    Standard {
        text: String,
        options: Options,
        class: Class,
    },
    /// A spec outside the mini-language, which only a `Format` can take.
    Custom {
        text: String,
        class: Class,
    },
    Holes(Holes),
    /// A spec whose text is known only at run time.
    Late(Sequence),
    /// A spec of `format!`. Its fields are counts.
    Rust(Sequence),
    Call(Expression),
}

/// A standard spec but for its width or precision.
pub struct Holes {
    /// What stands before, between and after the two.
    pub texts: [String; 3],
    pub holes: [Option<Box<Field>>; 2],
    pub options: Options,
    pub class: Class,
}

/// The runtime's function that lets only suitable values through. `None` where all are.
#[derive(Clone, Copy)]
pub struct Class(pub Option<&'static str>);
