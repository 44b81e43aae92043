//! Writes the parts of a call as Rust's own statements.
//!
//! `for n in ns { "{n}" } join { ", " }` becomes:
//!
//! ```text
//! let mut is_later = false;
//! for item in ns {
//!     if is_later { /* append ", " */ }
//!     is_later = true;
//!     let (n) = { item };
//!     /* append "{n}" */
//! }
//! ```

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::Lifetime;

use super::{Arm, Flow, Head, Part};
use crate::editor;

/// How one macro turns a tree into statements.
pub struct Lowering<'a> {
    flow: &'a Flow,
    /// Gives the statements for the stretch with this index. The flag says whether a loop is around it.
    stretch: &'a mut dyn FnMut(usize, bool) -> TokenStream,
    has_failed: Option<TokenStream>,
    seals: bool,
    is_in_loop: bool,
    /// Whether the parts here have to be sealed, and are not yet.
    is_open: bool,
    labels: usize,
}

impl<'a> Lowering<'a> {
    /// What `stretch` makes of the stretch 0 comes first and is in no block, so it can declare the buffer.
    pub fn new(flow: &'a Flow, stretch: &'a mut dyn FnMut(usize, bool) -> TokenStream) -> Self {
        Self {
            flow,
            stretch,
            has_failed: None,
            seals: false,
            is_in_loop: false,
            is_open: false,
            labels: 0,
        }
    }

    /// No more parts run once the expression `has_failed` is true.
    pub fn until(self, has_failed: TokenStream) -> Self {
        Self { has_failed: Some(has_failed), ..self }
    }

    /// Keeps a `break` or a `continue` that the macro cannot see from compiling, since one in the middle of a tag
    /// would leave that tag open. Rust refuses both inside a labelled block. `paths` follows the jumps that are left.
    #[cfg(feature = "html")]
    pub fn sealed(self) -> Self {
        Self { seals: true, ..self }
    }

    pub fn statements(mut self) -> TokenStream {
        let (first, rest) = self.flow.parts.split_at(1);
        [self.part(&first[0]), self.block(rest, true)].into_iter().collect()
    }

    /// `may_have_failed` if something has been written since the last look at [`Self::has_failed`].
    fn block(&mut self, parts: &[Part], mut may_have_failed: bool) -> TokenStream {
        let (span, mut statements) = (Span::mixed_site(), TokenStream::new());
        let has_jump = |part: &Part| self.flow.has_jump(part);
        if self.is_open && !parts.iter().any(has_jump) {
            self.is_open = false;
            let inside = self.block(parts, may_have_failed);
            self.is_open = true;
            self.labels += 1;
            let label = Lifetime::new(&format!("'__fstr_whole{}", self.labels), span);
            return quote_spanned!(span=> #label: { #inside });
        }
        for (index, part) in parts.iter().enumerate() {
            let is_let = matches!(part, Part::Let(_));
            let guard = self.has_failed.clone().filter(|_| may_have_failed);
            // The parts after a `let` have to stand in its block.
            if let (Some(has_failed), true) = (&guard, is_let) {
                let rest = self.block(&parts[index..], false);
                statements.extend(quote_spanned!(span=> if !#has_failed { #rest }));
                break;
            }
            let own = match self.is_open && !is_let && !self.flow.has_jump(part) {
                true => self.block(&parts[index..=index], false),
                false => self.part(part),
            };
            statements.extend(match guard {
                Some(has_failed) => quote_spanned!(span=> if !#has_failed { #own }),
                None => own,
            });
            may_have_failed |= !is_let;
        }
        statements
    }

    fn part(&mut self, part: &Part) -> TokenStream {
        let heads = &self.flow.heads;
        match part {
            &Part::Stretch(index) => {
                let mut statements = self.flow.stretches[index].decoys.clone();
                statements.extend((self.stretch)(index, self.is_in_loop));
                statements
            }
            &Part::Let(head) => heads[head].tokens(),
            Part::Choice { matched, arms } => {
                let arm = |Arm { head, body, span }: &Arm| {
                    let (span, tokens) = (place(*span), heads[*head].tokens());
                    let body = self.block(body, false);
                    quote_spanned!(span=> #tokens { #body })
                };
                let arms: TokenStream = arms.iter().map(arm).collect();
                let Some(head) = matched.map(|head| &heads[head]) else {
                    return quote_spanned!(Span::mixed_site()=> #arms;);
                };
                let tokens = head.tokens();
                quote_spanned!(place(head.span)=> #tokens { #arms };)
            }
            Part::Loop { head, body, join } => {
                let outer = (self.is_in_loop, self.is_open);
                (self.is_in_loop, self.is_open) = (true, self.seals);
                let statements = self.repetition(&heads[*head], body, join.as_deref());
                (self.is_in_loop, self.is_open) = outer;
                statements
            }
        }
    }

    fn repetition(&mut self, head: &Head, body: &[Part], join: Option<&[Part]>) -> TokenStream {
        let span = place(head.span);
        let stop = self
            .has_failed
            .as_ref()
            .map(|has_failed| quote_spanned!(span=> if #has_failed { break; }));
        let body = self.block(body, false);
        let Some(join) = join.map(|join| self.block(join, false)) else {
            let head = head.tokens();
            return quote_spanned!(span=> #head { #body #stop };);
        };
        // The pattern is matched after the join, which so sees no variable of the loop.
        let lead: Vec<TokenTree> = head.lead.clone().into_iter().collect();
        let pattern = &lead[1..lead.len() - 1];
        let items = head.value.as_ref().map(|value| &value.tokens);
        quote_spanned! {span=> {
            let mut __fstr_is_later = false;
            for __fstr_item in #items {
                if __fstr_is_later { #join #stop }
                __fstr_is_later = true;
                let (#(#pattern)*) = { __fstr_item };
                #body
                #stop
            }
        };}
    }
}

/// The span for what the macro adds to a head. Lints about style leave such tokens alone.
fn place(at: Span) -> Span {
    Span::mixed_site().located_at(editor::place(at))
}
