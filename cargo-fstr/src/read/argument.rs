//! What can be told of an argument from its syntax.

use std::ops::Range;

use syn::BinOp::{self, Add, And, BitAnd, Div, Eq, Gt, Lt, Mul, Ne, Or, Rem, Sub};
use syn::{Expr, UnOp};

use super::naming::{STYLES, suggest};

/// An argument longer than this would hide the text around its field.
const MAX_INLINE: usize = 48;

/// The methods of std that only read their receiver, and whose results have no `Drop` that shows.
#[rustfmt::skip]
pub const READERS: &[&str] = &[
    "abs", "as_deref", "as_millis", "as_ref", "as_secs", "as_secs_f64", "as_str", "chars", "display", "first",
    "is_empty", "last", "len", "max", "min", "repeat", "to_lowercase", "to_string_lossy", "to_uppercase", "trim",
    "trim_end", "trim_start", "unwrap", "unwrap_or",
];

pub struct Argument {
    /// The name by which the template knows it.
    pub name: Option<String>,
    /// `None` for a name that the template captures.
    pub written: Option<Written>,
    pub source: String,
    pub nature: Nature,
    /// Whether it reads well, and means the same, inside a literal.
    pub fits_a_field: bool,
    /// Whether a `&` before it needs no parentheses.
    pub is_operand: bool,
    /// Whether it is `&` and an operand.
    pub borrow: Option<Borrow>,
    /// A name for its binding.
    pub suggestion: String,
}

/// What the operand of a `&` is known to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Borrow {
    OfSized,
    /// Such as `&text[1..]`.
    OfAny,
}

pub struct Written {
    pub name: Option<Range<usize>>,
    pub value: Range<usize>,
    /// Whether [`Argument::source`] differs from the file, where thiserror's `.0` is now `_0`.
    pub is_respelt: bool,
}

/// How much it matters when an expression is evaluated.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nature {
    Constant,
    /// A variable or its field, which is only borrowed.
    Place,
    /// It reads values and changes nothing.
    Reads,
    /// One call of unknown code, whose result is the value.
    Calls,
    /// More than that, so that it may hold a guard or another temporary.
    Holds,
}

impl Argument {
    pub fn written(
        text: &str,
        name: Option<(String, Range<usize>)>,
        value: &Expr,
        range: Range<usize>,
    ) -> Self {
        use Expr::{Call, Field, Macro, MethodCall, Try};

        let source = text[range.clone()].to_owned();
        let is_from_macro = source.contains('$');
        // One character needs `\"`, which is worth reading only where a binding would have no good name.
        let is_quotable = |text: &str| {
            (text.chars().count() != 1 || is_styled_literal(value)) && !text.contains(['{', '}'])
        };
        let is_plain = !source.contains(['\n', '\'', '\\', '#'])
            && !["/*", "//", "b\"", "c\"", "r\""].iter().any(|mark| source.contains(mark))
            && source.split('"').skip(1).step_by(2).all(is_quotable)
            && !matches!(value, Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(_), .. }));
        let (name, name_range) = name.unzip();
        Self {
            nature: if is_from_macro { Nature::Holds } else { nature(value) },
            fits_a_field: is_plain
                && !is_from_macro
                && source.chars().count() <= MAX_INLINE
                && is_simple(value),
            is_operand: matches!(value, Call(_) | MethodCall(_) | Macro(_) | Field(_) | Try(_)),
            borrow: match value {
                Expr::Reference(borrow) if borrow.mutability.is_none() => {
                    Some(match *borrow.expr {
                        Call(_) | MethodCall(_) | Expr::Path(_) => Borrow::OfSized,
                        _ => Borrow::OfAny,
                    })
                }
                _ => None,
            },
            suggestion: name.clone().or_else(|| suggest(value)).unwrap_or_else(|| "value".into()),
            written: Some(Written { name: name_range, value: range, is_respelt: false }),
            name,
            source,
        }
    }

    pub fn captured(name: &str) -> Self {
        let name = name.to_owned();
        Self {
            name: Some(name.clone()),
            written: None,
            source: name.clone(),
            nature: Nature::Place,
            fits_a_field: true,
            is_operand: true,
            borrow: None,
            suggestion: name,
        }
    }

    /// The source as it stands in a field, with Python's quotes unless they would make a `char`.
    pub fn in_a_field(&self, is_raw: bool) -> String {
        let has_char =
            self.source.split('"').skip(1).step_by(2).any(|text| text.chars().count() == 1);
        let quote = match (has_char, is_raw) {
            (false, _) => "'",
            (true, false) => "\\\"",
            (true, true) => "\"",
        };
        self.source.replace('"', quote)
    }

    pub fn has_effects(&self) -> bool {
        self.nature >= Nature::Calls
    }

    pub fn is_name(&self) -> bool {
        self.source.trim_start_matches("r#").chars().all(super::is_word)
    }
}

/// Whether it has none of the marks that end a field's expression, and no control flow.
fn is_simple(expression: &Expr) -> bool {
    match expression {
        Expr::Path(path) => {
            path.qself.is_none()
                && path.path.segments.iter().all(|segment| segment.arguments.is_none())
        }
        Expr::Lit(_) => true,
        Expr::Field(field) => is_simple(&field.base),
        Expr::Index(index) => is_simple(&index.expr) && is_simple(&index.index),
        Expr::Range(range) => {
            matches!(range.limits, syn::RangeLimits::HalfOpen(_))
                && [&range.start, &range.end].into_iter().flatten().all(|end| is_simple(end))
        }
        Expr::Paren(inner) => is_simple(&inner.expr),
        Expr::Reference(inner) => is_simple(&inner.expr),
        Expr::Unary(unary) => !matches!(unary.op, UnOp::Not(_)) && is_simple(&unary.expr),
        Expr::Cast(cast) => {
            is_simple(&cast.expr)
                && matches!(&*cast.ty, syn::Type::Path(ty) if ty.path.get_ident().is_some())
        }
        Expr::Binary(binary) => {
            (is_arithmetic(binary.op) || matches!(binary.op, Lt(_) | Gt(_)))
                && is_simple(&binary.left)
                && is_simple(&binary.right)
        }
        Expr::Call(call) => is_simple(&call.func) && call.args.iter().all(is_simple),
        Expr::MethodCall(call) => {
            call.turbofish.is_none() && is_simple(&call.receiver) && call.args.iter().all(is_simple)
        }
        _ => false,
    }
}

/// Whether it is a text in the styles of a terminal, as `"Warning".yellow().bold()` is.
fn is_styled_literal(expression: &Expr) -> bool {
    let Expr::MethodCall(call) = expression else { return false };
    let is_on_text = matches!(&*call.receiver, Expr::Lit(_)) || is_styled_literal(&call.receiver);
    is_on_text && call.args.is_empty() && STYLES.iter().any(|name| call.method == name)
}

fn is_arithmetic(operator: BinOp) -> bool {
    matches!(operator, Add(_) | Sub(_) | Mul(_) | Div(_) | Rem(_) | BitAnd(_))
}

fn is_logic(operator: BinOp) -> bool {
    matches!(operator, Eq(_) | Ne(_) | Lt(_) | Gt(_) | And(_) | Or(_))
}

fn nature(expression: &Expr) -> Nature {
    // The least that the expression itself does, and its parts.
    let (least, parts): (Nature, Vec<&Expr>) = match expression {
        Expr::Lit(_) => return Nature::Constant,
        _ if is_styled_literal(expression) => return Nature::Constant,
        Expr::Path(_) => return Nature::Place,
        Expr::Paren(inner) => return nature(&inner.expr),
        Expr::Reference(inner) => return nature(&inner.expr),
        Expr::Field(field) => (Nature::Place, vec![&field.base]),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => {
            (Nature::Place, vec![&unary.expr])
        }
        Expr::Unary(unary) => (Nature::Reads, vec![&unary.expr]),
        Expr::Cast(cast) => (Nature::Reads, vec![&cast.expr]),
        Expr::Index(index) => (Nature::Reads, vec![&index.expr, &index.index]),
        Expr::Range(range) => {
            (Nature::Reads, range.start.iter().chain(&range.end).map(|end| &**end).collect())
        }
        Expr::Binary(binary) if is_arithmetic(binary.op) || is_logic(binary.op) => {
            (Nature::Reads, vec![&binary.left, &binary.right])
        }
        Expr::If(choice) => match (&choice.then_branch.stmts[..], &choice.else_branch) {
            ([syn::Stmt::Expr(first, None)], Some((_, second))) => {
                (Nature::Reads, vec![&choice.cond, first, second])
            }
            _ => return Nature::Holds,
        },
        Expr::Block(block) => match &block.block.stmts[..] {
            [syn::Stmt::Expr(only, None)] => (Nature::Reads, vec![only]),
            _ => return Nature::Holds,
        },
        Expr::Call(call) => {
            let is_stream = matches!(suggest(&call.func).as_deref(), Some("stdout" | "stderr"));
            let least = if is_stream { Nature::Reads } else { Nature::Calls };
            (least, call.args.iter().chain([&*call.func]).collect())
        }
        Expr::MethodCall(call) => {
            let reads = READERS.iter().any(|name| call.method == name);
            let least = if reads { Nature::Reads } else { Nature::Calls };
            (least, call.args.iter().chain([&*call.receiver]).collect())
        }
        _ => return Nature::Holds,
    };
    // The result of a call among the parts is a temporary.
    let as_part = |part: Nature| if part >= Nature::Calls { Nature::Holds } else { part };
    parts.into_iter().map(nature).map(as_part).fold(least, Nature::max)
}
