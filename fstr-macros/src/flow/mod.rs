//! Rust's control flow between the literals of a call.
//!
//! Literals that stand side by side are a *stretch*, and a call is a tree of *parts* whose leaves are stretches:
//!
//! ```text
//! f!("{n} file" if n != 1 { "s" } ".")
//!
//! Stretch(0), Choice [`if n != 1` => Stretch(1), `else` => nothing], Stretch(2)
//! ```
//!
//! `read` builds the tree, once for all macros. `lower` writes the tree back as Rust, and leaves each stretch to the
//! macro, which appends it. `paths` lets the scanner of a page or a query follow each way through the tree.

mod lower;
#[cfg(any(feature = "html", feature = "sql"))]
pub mod paths;
mod read;

use std::ops::Range;

use proc_macro2::{Span, TokenStream};

use crate::check::model::Expression;
use crate::input::{has_token, is_word};
pub use lower::Lowering;
pub use read::{read, starts_part};

/// The parts of a call. The first is always the stretch 0, which may have no literal.
pub struct Flow {
    pub parts: Vec<Part>,
    pub stretches: Vec<Stretch>,
    pub heads: Vec<Head>,
}

/// Each number is an index into [`Flow::stretches`] or [`Flow::heads`].
pub enum Part {
    Stretch(usize),
    Let(usize),
    /// A `match`, which has a head of its own, or an `if`, whose last arm is always an `else`.
    Choice {
        matched: Option<usize>,
        arms: Vec<Arm>,
    },
    Loop {
        head: usize,
        body: Vec<Part>,
        join: Option<Vec<Part>>,
    },
}

pub struct Arm {
    pub head: usize,
    pub body: Vec<Part>,
    /// Of the body, after which the compiler suggests an arm that is missing.
    pub span: Span,
}

#[derive(Default)]
pub struct Stretch {
    /// Indexes into the literals of the call.
    pub literals: Range<usize>,
    /// The variables that the call itself has bound here, such as the `row` of `for row in rows`.
    pub locals: Vec<String>,
    /// The statement that lets an editor see into the literals.
    pub decoys: TokenStream,
}

/// The user's own tokens before a block, or those of a `let`. For `for row in &rows` the lead is `for row in` and the
/// value `&rows`. For the arm `Ok(n) if n > 9 =>` the lead is `Ok(n) if`, the value `n > 9` and the trail `=>`.
pub struct Head {
    pub lead: TokenStream,
    pub value: Option<Expression>,
    pub trail: TokenStream,
    pub span: Span,
    /// The variables that its patterns bind.
    pub binds: Vec<String>,
    /// The variable that those are taken from, if the head does nothing else: `rows` above.
    pub source: Option<String>,
}

impl Flow {
    /// The tree of a call that has nothing but `count` literals.
    pub fn of_literals(count: usize) -> Self {
        let stretch = Stretch { literals: 0..count, ..Stretch::default() };
        Self { parts: vec![Part::Stretch(0)], stretches: vec![stretch], heads: Vec::new() }
    }

    /// Whether the call has nothing but literals.
    pub fn is_plain(&self) -> bool {
        self.heads.is_empty()
    }

    /// Ends the call with a stretch, which has no literal unless it is there already.
    pub fn end_with_a_stretch(&mut self) {
        if !matches!(self.parts.last(), Some(Part::Stretch(_))) {
            self.parts.push(Part::Stretch(self.stretches.len()));
            self.stretches.push(Stretch::default());
        }
    }

    /// The expressions outside the literals.
    pub fn values(&self) -> impl Iterator<Item = &Expression> {
        self.heads.iter().filter_map(|head| head.value.as_ref())
    }

    /// Whether a head within `part` has a `break` or a `continue`.
    fn has_jump(&self, part: &Part) -> bool {
        let in_head = |head: usize| self.heads[head].has_jump();
        let in_block = |parts: &[Part]| parts.iter().any(|part| self.has_jump(part));
        match part {
            Part::Stretch(_) => false,
            &Part::Let(head) => in_head(head),
            Part::Choice { matched, arms } => {
                matched.is_some_and(in_head)
                    || arms.iter().any(|arm| in_head(arm.head) || in_block(&arm.body))
            }
            Part::Loop { head, body, join } => {
                in_head(*head) || in_block(body) || join.as_deref().is_some_and(in_block)
            }
        }
    }
}

impl Head {
    pub fn tokens(&self) -> TokenStream {
        let value = self.value.iter().map(|value| value.tokens.clone());
        [self.lead.clone()].into_iter().chain(value).chain([self.trail.clone()]).collect()
    }

    fn has_jump(&self) -> bool {
        has_token(self.tokens(), &|token| is_word(token, "break") || is_word(token, "continue"))
    }

    /// Whether the head has a jump, or a `!` that may call a macro with one.
    #[cfg(any(feature = "html", feature = "sql"))]
    fn may_jump(&self) -> bool {
        self.has_jump() || has_token(self.tokens(), &|token| crate::input::is_punct(token, '!'))
    }
}
