//! Takes one call through the four stages.

use proc_macro2::TokenStream;
use quote::quote;

use crate::check::model::CheckedCall;
use crate::diagnostic::{Diagnostic, in_place_of_value};
use crate::input::{Call, Macro};
use crate::{check, editor, emit};

/// The code for a call, or its errors. `review` sees the call once it is checked, and may change it.
pub fn compile(
    which: Macro,
    krate: TokenStream,
    tokens: TokenStream,
    review: impl FnOnce(&mut CheckedCall) -> Result<(), Diagnostic>,
) -> TokenStream {
    let mut call = match Call::read(which, krate, tokens) {
        Ok(call) => call,
        Err(error) => return in_place_of_value(&[error]),
    };
    let decoys = editor::is_active().then(|| editor::take_decoys(&mut call));
    let checked = check::check(call).and_then(|mut call| match review(&mut call) {
        Ok(()) => Ok(call),
        Err(error) => Err(vec![error]),
    });
    match (checked, decoys) {
        (Ok(call), decoys) => emit::emit(&call, decoys.map(|decoys| decoys.in_scope)),
        (Err(errors), None) => in_place_of_value(&errors),
        (Err(errors), Some(editor::Decoys { alone, .. })) => {
            let errors = in_place_of_value(&errors);
            quote!({ #alone #errors })
        }
    }
}
