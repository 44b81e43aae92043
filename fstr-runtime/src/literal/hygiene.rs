//! What keeps the names in an expansion apart from the user's.

/// Imported under a binding's name, to hide a constant that its pattern would match instead.
pub fn shadow() {}

/// Calls a macro with the word `expr` before its input. As a fragment, this crate's word matches all that edition
/// 2024 calls an expression, `const { … }` included.
#[doc(hidden)]
#[macro_export]
macro_rules! with_expr {
    ($callback:ident $($input:tt)*) => { $callback! { expr $($input)* } };
}
