//! `if n == 1 { '' } else { 's' }`: Rust reads `'s'` as a character, which cannot be what is meant
//! where another arm is a string.

use syn::visit_mut::{VisitMut, visit_expr_mut};
use syn::{Block, Expr, Lit, LitStr, Stmt};

/// Makes strings of the characters that are an alternative to a string. Returns whether there were any.
pub fn unify_quotes(expression: &mut Expr) -> bool {
    struct Unify(bool);

    impl VisitMut for Unify {
        fn visit_expr_mut(&mut self, expression: &mut Expr) {
            let mut results = Vec::new();
            literal_results(expression, &mut results);
            if results.iter().any(|literal| matches!(literal, Lit::Str(_))) {
                for literal in results {
                    if let Lit::Char(c) = literal {
                        *literal = Lit::Str(LitStr::new(&c.value().to_string(), c.span()));
                        self.0 = true;
                    }
                }
            }
            visit_expr_mut(self, expression);
        }
    }

    let mut unify = Unify(false);
    unify.visit_expr_mut(expression);
    unify.0
}

/// The literals that `expression` can evaluate to.
fn literal_results<'a>(expression: &'a mut Expr, found: &mut Vec<&'a mut Lit>) {
    let mut of_block = |block: &'a mut Block| {
        if let Some(Stmt::Expr(last, None)) = block.stmts.last_mut() {
            literal_results(last, found);
        }
    };
    match expression {
        Expr::Block(block) => of_block(&mut block.block),
        Expr::If(choice) => {
            of_block(&mut choice.then_branch);
            choice.else_branch.iter_mut().for_each(|(_, other)| literal_results(other, found));
        }
        Expr::Match(choice) => {
            choice.arms.iter_mut().for_each(|arm| literal_results(&mut arm.body, found));
        }
        Expr::Paren(inner) => literal_results(&mut inner.expr, found),
        Expr::Lit(literal) => found.push(&mut literal.lit),
        _ => {}
    }
}
