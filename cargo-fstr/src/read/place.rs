//! What surrounds a call.

use std::ops::Range;
use std::path::PathBuf;

#[derive(Clone, Default)]
pub struct Surroundings {
    pub module: usize,
    /// Whether some configuration may compile its module but not it.
    pub is_conditional: bool,
    /// The predicates of the `cfg`s that it stands under, from the crate's root on.
    pub conditions: Vec<String>,
    /// The outermost function, with its signature.
    pub function: Option<Range<usize>>,
    /// The macros around it that are not known to take code.
    pub macros: Vec<String>,
    pub is_in_macro_body: bool,
    /// Whether it is under an `#[expect]`.
    pub is_expected: bool,
    /// Why it must stay as it is.
    pub obstacle: Option<&'static str>,
    /// The inline modules around it.
    pub(super) folder: PathBuf,
    pub(super) is_test: bool,
    /// How many of the conditions its whole module stands under.
    pub(super) inherited: usize,
    /// The header of the `impl` or the trait around it.
    pub(super) owner: String,
    /// Whether it is in a `let` or among a function's parameters.
    pub(super) is_in_variable: bool,
}
