//! A call that is known to be right, in the terms that code is generated from.

use fstr_runtime::Conversion;
use fstr_runtime::grammar::Options;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use super::mentions::Names;
use super::scope::Mention;
use crate::diagnostic::Warning;
use crate::flow::Flow;
use crate::input::Macro;

pub struct CheckedCall {
    pub which: Macro,
    pub krate: TokenStream,
    pub warnings: Vec<Warning>,
    pub sink: Option<Sink>,
    pub bindings: Vec<Binding>,
    pub flow: Flow,
    /// One for each stretch of `flow`.
    pub texts: Vec<Sequence>,
    /// Of the first literal.
    pub span: Span,
    /// Whether that is the span of every field too. A nightly compiler gives each field its own.
    pub has_one_span: bool,
}

impl CheckedCall {
    /// The whole text of a call that has no control flow.
    pub fn text(&self) -> &Sequence {
        &self.texts[0]
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.texts.iter().flat_map(|text| &text.fields).map(|(_, field)| field)
    }

    /// What the fields and the control flow use from outside themselves.
    pub fn used(&self) -> Vec<&Mention> {
        let in_heads = self.flow.values().flat_map(|value| value.names.used());
        self.fields().flat_map(Field::used).chain(in_heads).collect()
    }
}

/// The sink of `fwrite!`.
#[derive(Clone)]
pub struct Sink {
    /// The sink as a place, which runs none of the user's code but `Deref` and `Index`.
    pub place: TokenStream,
    /// What is evaluated ahead of the fields, each with the local that stands for it in `place`.
    pub parts: Vec<(Ident, TokenStream)>,
    /// The locals of `parts` that stand as an index.
    pub indexes: Vec<Ident>,
    pub form: SinkForm,
    pub span: Span,
}

/// How often the place of a sink may be named, and what is known of its type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SinkForm {
    Place,
    /// It has one of the names that a `Formatter` is given, and is borrowed mutably, which is cheaper to check.
    NamedAsFormatter,
    /// It has an index, which may not be `Copy`.
    Indexed,
    /// The `&mut Formatter` of a derive.
    Formatter,
}

/// `name = value`
pub struct Binding {
    pub name: Ident,
    pub value: TokenStream,
    pub borrows: bool,
    /// Whether a constant of that name has to be hidden, as it may be if no field can mean that.
    pub may_be_constant: bool,
}

/// Fields, each after the literal text that precedes it, and the text after the last.
#[derive(Default)]
pub struct Sequence {
    pub fields: Vec<(String, Field)>,
    pub tail: String,
}

impl Sequence {
    /// Calls `visit` with each field, and then with those in its spec.
    pub fn visit(&mut self, visit: &mut dyn FnMut(&mut Field)) {
        self.fields.iter_mut().for_each(|(_, field)| field.visit(visit));
    }

    /// Calls `visit` with each expression: those of the fields, of their specs and of their callables.
    pub fn visit_expressions(&mut self, visit: &mut dyn FnMut(&mut Expression)) {
        self.visit(&mut |field| {
            visit(&mut field.value);
            if let Format::Call(callable) = &mut field.format {
                visit(callable);
            }
        });
    }

    pub fn push(&mut self, field: Field) {
        self.fields.push((std::mem::take(&mut self.tail), field));
    }
}

pub struct Field {
    pub value: Expression,
    /// The expression as written.
    pub source: String,
    /// Which of the call's fields it is or stands in, from 1.
    pub position: usize,
    pub conversion: Option<Conversion>,
    pub format: Format,
    /// Under `block`, for a field on an indented line.
    pub indent: Option<Indent>,
}

/// What the runtime's `Indent` is made of.
pub struct Indent {
    pub blanks: String,
    /// The variant of the runtime's `Next`.
    pub next: &'static str,
}

impl Field {
    pub fn visit(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        visit(self);
        match &mut self.format {
            Format::Late(spec) | Format::Rust(spec) => spec.visit(visit),
            Format::NestedCounts(spec) => {
                spec.nested.iter_mut().flatten().for_each(|count_field| visit(count_field))
            }
            _ => {}
        }
    }

    /// The fields in its spec.
    fn nested(&self) -> impl Iterator<Item = &Self> {
        let (listed, nested) = match &self.format {
            Format::Late(spec) | Format::Rust(spec) => (&spec.fields[..], &[][..]),
            Format::NestedCounts(spec) => (&[][..], &spec.nested[..]),
            _ => (&[][..], &[][..]),
        };
        listed.iter().map(|(_, field)| field).chain(nested.iter().flatten().map(|field| &**field))
    }

    /// Whether evaluating it, its spec included, runs none of the user's code but `Deref` and `Index`.
    pub fn is_inert(&self) -> bool {
        self.value.is_inert && !matches!(self.format, Format::Call(_)) && self.has_inert_spec()
    }

    pub fn has_inert_spec(&self) -> bool {
        self.nested().all(Self::is_inert)
    }

    /// What it uses from outside, in its spec or its callable too.
    pub fn used(&self) -> Vec<&Mention> {
        let mut used: Vec<&Mention> = self.value.names.used().collect();
        if let Format::Call(callable) = &self.format {
            used.extend(callable.names.used());
        }
        used.extend(self.nested().flat_map(Self::used));
        used
    }

    /// Whether one of its indices, which may be moved, has a name that `held` borrows.
    pub fn may_move_from(&self, held: &Self) -> bool {
        self.used().into_iter().filter(|index| index.is_in_index).any(|index| {
            held.used().iter().any(|place| !place.is_in_index && place.name == index.name)
        })
    }

    /// Whether its spec is `format!`'s `p`.
    pub fn shows_address(&self) -> bool {
        match &self.format {
            Format::Rust(spec) => spec.tail.ends_with('p'),
            Format::Standard { spec_trait, .. }
            | Format::NestedCounts(NestedCounts { spec_trait, .. }) => {
                spec_trait.probe == "probe_pointer"
            }
            _ => false,
        }
    }

    /// The width, if it is written.
    pub fn width(&self) -> usize {
        if let Format::Standard { options, .. } = &self.format { options.width() } else { 0 }
    }
}

pub struct Expression {
    /// Whether it is a literal, or a place whose indices are inert too.
    pub is_inert: bool,
    pub tokens: TokenStream,
    /// Where its names resolve.
    pub span: Span,
    pub names: Names,
    pub form: Form,
    /// What it may have been meant as, in words that go into the name of its macro. It is usually empty.
    pub advice: &'static str,
}

impl Expression {
    /// A condition, or another expression that the user has written as tokens.
    pub fn outside_a_literal(tokens: TokenStream, span: Span) -> Self {
        let names = Names::of(&tokens);
        Self { is_inert: false, tokens, span, names, form: Form::Value, advice: "" }
    }

    /// The mention, if the expression is nothing else.
    pub fn lone_mention(&self) -> Option<&Mention> {
        let mut tokens = self.tokens.clone().into_iter();
        let is_lone = matches!((tokens.next(), tokens.next()), (Some(TokenTree::Ident(_)), None));
        self.names.mentions.first().filter(|_| is_lone)
    }

    /// The name, if the expression is nothing but a variable from outside the call, or an argument.
    pub fn lone_name(&self) -> Option<&str> {
        self.lone_mention().filter(|mention| !mention.is_local).map(|mention| &*mention.name)
    }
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
        spec_trait: SpecTrait,
    },
    /// A spec outside the mini-language, which only a `Format` can take.
    Custom {
        text: String,
        spec_trait: SpecTrait,
    },
    NestedCounts(NestedCounts),
    /// A spec whose text is known only at run time.
    Late(Sequence),
    /// A spec of `format!`. Its fields are counts.
    Rust(Sequence),
    Call(Expression),
}

/// A standard spec but for its width or precision.
pub struct NestedCounts {
    /// What stands before, between and after the two.
    pub texts: [String; 3],
    pub nested: [Option<Box<Field>>; 2],
    pub options: Options,
    pub spec_trait: SpecTrait,
}

/// Which values take a spec.
#[derive(Clone, Copy)]
pub struct SpecTrait {
    /// The runtime's trait that lets only those through.
    pub name: &'static str,
    /// The runtime's probe that chooses a trait for the value.
    pub probe: &'static str,
    /// Whether `format!` has such specs too, and they mean something else there for some values.
    pub has_lint: bool,
}
