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
        |call, ()| {
            review(call).map_err(|error| vec![error])?;
            Ok(emit::emit(call))
        },
    )
}

/// The same with another last stage. `scan` sees the call before it is checked, and `emit` gets what that has found.
pub fn compile_with<Found>(
    which: Macro,
    krate: TokenStream,
    tokens: TokenStream,
    scan: impl FnOnce(&Call) -> Result<Found, Vec<Diagnostic>>,
    emit: impl FnOnce(&mut CheckedCall, Found) -> Result<TokenStream, Vec<Diagnostic>>,
) -> TokenStream {
    let mut call = match Call::read(which, krate, tokens) {
        Ok(call) => call,
        Err(error) => return in_place_of_value(&[error]),
    };
    let found = scan(&call);
    let decoys = editor::is_active().then(|| editor::take_decoys(&mut call));
    match (found.and_then(|found| emit(&mut check::check(call)?, found)), decoys) {
        (Ok(code), _) => code,
        (Err(errors), None) => in_place_of_value(&errors),
        (Err(errors), Some(decoys)) => {
            let errors = in_place_of_value(&errors);
            quote!({ #decoys #errors })
        }
    }
}
