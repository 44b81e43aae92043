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
    compile_with(
        which,
        krate,
        tokens,
        |_| Ok(()),
        |call, (), decoys| {
            review(call)?;
            Ok(emit::emit(call, decoys))
        },
    )
}

/// The same with another last stage. `scan` sees the call before it is checked, and `emit` gets what that has found,
/// and the statement for an editor.
pub fn compile_with<Found>(
    which: Macro,
    krate: TokenStream,
    tokens: TokenStream,
    scan: impl FnOnce(&Call) -> Result<Found, Diagnostic>,
    emit: impl FnOnce(&mut CheckedCall, Found, Option<TokenStream>) -> Result<TokenStream, Diagnostic>,
) -> TokenStream {
    let mut call = match Call::read(which, krate, tokens) {
        Ok(call) => call,
        Err(error) => return in_place_of_value(&[error]),
    };
    let found = scan(&call);
    let decoys = editor::is_active().then(|| editor::take_decoys(&mut call));
    let (in_scope, alone) = decoys.map(|decoys| (decoys.in_scope, decoys.alone)).unzip();
    let code = found.map_err(|error| vec![error]).and_then(|found| {
        emit(&mut check::check(call)?, found, in_scope).map_err(|error| vec![error])
    });
    match (code, alone) {
        (Ok(code), _) => code,
        (Err(errors), None) => in_place_of_value(&errors),
        (Err(errors), Some(alone)) => {
            let errors = in_place_of_value(&errors);
            quote!({ #alone #errors })
        }
    }
}
