//! What can be told of an argument from its syntax.

use std::ops::Range;

use syn::{BinOp, Expr, UnOp};

use super::naming::suggest;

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
    /// A name for its binding.
    pub suggestion: String,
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
        let source = text[range.clone()].to_owned();
        let is_from_macro = source.contains('$');
        // Between Python's quotes, one character would be a `char`.
        let is_quotable = |text: &str| text.chars().count() != 1 && !text.contains(['{', '}']);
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
            is_operand: matches!(
                value,
                Expr::Call(_)
                    | Expr::MethodCall(_)
                    | Expr::Macro(_)
                    | Expr::Field(_)
                    | Expr::Try(_)
            ),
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
            suggestion: name,
        }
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
            (is_arithmetic(binary.op) || matches!(binary.op, BinOp::Lt(_) | BinOp::Gt(_)))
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

fn is_arithmetic(operator: BinOp) -> bool {
    matches!(
        operator,
        BinOp::Add(_)
            | BinOp::Sub(_)
            | BinOp::Mul(_)
            | BinOp::Div(_)
            | BinOp::Rem(_)
            | BinOp::BitAnd(_)
    )
}

fn nature(expression: &Expr) -> Nature {
    // The result of a call among the parts is a temporary.
    let around = |least: Nature, parts: &mut dyn Iterator<Item = &Expr>| {
        parts
            .map(nature)
            .map(|part| if part >= Nature::Calls { Nature::Holds } else { part })
            .fold(least, Nature::max)
    };
    let of = |least: Nature, parts: &[&Expr]| around(least, &mut parts.iter().copied());
    match expression {
        Expr::Lit(_) => Nature::Constant,
        Expr::Path(_) => Nature::Place,
        Expr::Field(field) => of(Nature::Place, &[&field.base]),
        Expr::Paren(inner) => nature(&inner.expr),
        Expr::Reference(inner) => nature(&inner.expr),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => {
            of(Nature::Place, &[&unary.expr])
        }
        Expr::Unary(unary) => of(Nature::Reads, &[&unary.expr]),
        Expr::Cast(cast) => of(Nature::Reads, &[&cast.expr]),
        Expr::Index(index) => of(Nature::Reads, &[&index.expr, &index.index]),
        Expr::Range(range) => around(
            Nature::Reads,
            &mut [&range.start, &range.end].into_iter().flatten().map(|end| &**end),
        ),
        Expr::Binary(binary)
            if is_arithmetic(binary.op)
                || matches!(
                    binary.op,
                    BinOp::Eq(_)
                        | BinOp::Ne(_)
                        | BinOp::Lt(_)
                        | BinOp::Gt(_)
                        | BinOp::And(_)
                        | BinOp::Or(_)
                ) =>
        {
            of(Nature::Reads, &[&binary.left, &binary.right])
        }
        Expr::If(choice) => match (&choice.then_branch.stmts[..], &choice.else_branch) {
            ([syn::Stmt::Expr(first, None)], Some((_, second))) => {
                of(Nature::Reads, &[&choice.cond, first, second])
            }
            _ => Nature::Holds,
        },
        Expr::Block(block) => match &block.block.stmts[..] {
            [syn::Stmt::Expr(only, None)] => of(Nature::Reads, &[only]),
            _ => Nature::Holds,
        },
        Expr::Call(call) => {
            let is_standard_stream =
                matches!(suggest(&call.func).as_deref(), Some("stdout" | "stderr"));
            around(
                if is_standard_stream { Nature::Reads } else { Nature::Calls },
                &mut [&*call.func].into_iter().chain(&call.args),
            )
        }
        Expr::MethodCall(call) => {
            let reads = READERS.iter().any(|name| call.method == name);
            around(
                if reads { Nature::Reads } else { Nature::Calls },
                &mut [&*call.receiver].into_iter().chain(&call.args),
            )
        }
        _ => Nature::Holds,
    }
}
