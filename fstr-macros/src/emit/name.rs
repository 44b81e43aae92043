//! Says in a type error which field it is about. An error can quote a type, but neither a string nor a part of a
//! literal, so the field is given a type that has its name.

use std::cell::RefCell;
use std::collections::HashSet;

use proc_macro2::{Literal, Spacing, TokenStream, TokenTree};

use super::site::{Site, stream};
use crate::check::as_name;
use crate::check::model::{Field, Form};
use crate::editor;

thread_local! {
    /// The compiler prints a type with its path, as in `main::total`, if the crate has two of that name. So each
    /// name is given once. Only the wording of an error depends on this.
    static GIVEN: RefCell<HashSet<String>> = RefCell::default();
}

/// A value of a type that is named as the field's variable is, or else after its position.
pub fn name_of(site: &Site, field: &Field) -> TokenStream {
    let word = field.source.trim();
    let is_variable = matches!(field.value.form, Form::Name | Form::OwnedName)
        && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !word.starts_with(|c: char| c.is_ascii_digit())
        && !matches!(word, "gen" | "true" | "false");
    let name = (is_variable && !editor::is_active())
        .then(|| as_name(word, site.span))
        .flatten()
        .filter(|_| GIVEN.with_borrow_mut(|given| given.insert(word.to_owned())));
    let Some(name) = name.map(TokenTree::from) else {
        return site.with_constant("AtPosition", Literal::usize_unsuffixed(field.position));
    };
    site.block(stream([site.word("struct"), name.clone(), site.mark(';', Spacing::Alone), name]))
}

/// Starts afresh, as for another crate.
#[cfg(test)]
pub fn forget_names() {
    GIVEN.take();
}
