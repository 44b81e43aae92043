//! Says in an error which field it is about.
//!
//! Stable Rust underlines a whole literal, and an error can quote no string. But it can quote a type or a macro. So for
//! `{job.took:.1f}` the call defines `struct field_job_took {}`, and passes that to the trait that checks the spec. An
//! expression such as `{job.size()}` goes through a macro called `the_field_job_size`, which the compiler names in a
//! note. So does a field of text with no spec, if the call has several: a macro costs a third as much to check.

use proc_macro2::{Ident, TokenStream, TokenTree};

use super::site::{Site, stream};
use crate::check::model::Field;
use crate::editor;

/// The most bytes of a field's text that go into its name.
const MAX_LEN: usize = 40;

/// The names that one call has defined. An expansion depends on no other call.
#[derive(Default)]
pub struct FieldNames {
    types: Vec<String>,
    macros: Vec<String>,
    /// The definitions of the types.
    pub items: TokenStream,
}

impl FieldNames {
    /// A value of the type that stands for `field`.
    pub fn value_of(&mut self, site: &Site, field: &Field) -> TokenStream {
        let name = self.type_of(site, field);
        if editor::is_active() { name.into() } else { stream([name, site.empty_braces()]) }
    }

    /// The type that stands for `field`.
    pub fn type_of(&mut self, site: &Site, field: &Field) -> TokenTree {
        // An editor would list the type among the user's symbols.
        if editor::is_active() {
            return site.list([]);
        }
        let name =
            format!("field_{}", words(&field.source).unwrap_or_else(|| field.position.to_string()));
        // With the span of a procedural macro, no lint minds the name's case.
        let word = TokenTree::from(Ident::new(&name, site.span));
        if !self.types.contains(&name) {
            self.items.extend([site.word("struct"), word.clone(), site.empty_braces()]);
            self.types.push(name);
        }
        word
    }

    /// A new name for a macro, of `start` and the words of `text`. The compiler's own errors quote that name, which is the only
    /// way to add `advice` to those.
    pub fn macro_for(&mut self, start: &str, text: &str, advice: &str) -> String {
        let stem = start.to_owned() + &words(text).unwrap_or_default();
        let name = |count: usize| match count {
            1 => stem.clone() + advice,
            _ => format!("{stem}_{count}{advice}"),
        };
        // Those before it are no more than all, so the search stays short in a literal of many like fields.
        let counts = [1, 2, 3].into_iter().chain(self.macros.len() + 1..);
        let free = counts.map(name).find(|name| !self.macros.contains(name)).unwrap_or_default();
        self.macros.push(free.clone());
        free
    }
}

/// The words of `text`, joined by `_`. A word that is not ASCII counts if it is an identifier outside quotes.
fn words(text: &str) -> Option<String> {
    if (1..MAX_LEN).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return Some(text.to_owned());
    }
    let is_kept = |word: &&str| match word.is_ascii() {
        true => !word.is_empty(),
        false => !text.contains(['"', '\'']) && syn::parse_str::<syn::Ident>(word).is_ok(),
    };
    let mut name = String::new();
    for word in text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(is_kept) {
        if !name.is_empty() && name.len() + word.len() > MAX_LEN {
            break;
        }
        name.extend([if name.is_empty() { "" } else { "_" }, word]);
    }
    (!name.is_empty()).then_some(name)
}
