//! What generated code calls, and nothing else. None of it is promised.
//!
//! An expansion makes each text and field a `piece::Piece`, and hands a tuple of those to a
//! destination. It takes several tuples only where a field has to be written before the next is
//! evaluated.

#[cfg(feature = "sql")]
mod bound;
pub mod bounds;
mod callable;
mod derive;
#[cfg(feature = "alloc")]
mod draft;
#[cfg(feature = "alloc")]
mod dynamic;
mod earlier;
mod erased;
mod field;
mod lazy;
mod line;
mod nested;
#[cfg(feature = "html")]
mod page;
mod piece;
#[cfg(feature = "std")]
mod print;
mod sink;
#[cfg(feature = "alloc")]
mod string;
mod style;
mod text;

pub use core::fmt::{self, Debug};
pub use core::marker::{Copy, PhantomData};
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::Ok;
pub use core::{any::Any, cmp::PartialEq, default::Default, format_args, primitive::bool, write};

#[cfg(feature = "sql")]
pub use bound::{Bound, ListOfParameters, bound, probe_bound};
pub use callable::{Callable, ReturnsText, call_closure, typed_closure};
pub use derive::{
    DescribesItself, HasSecret, SecretInDebug, debug_field, field, format_field, probe_debug,
    probe_pointee, probe_secret, tell_routes, transparent, variant_text,
};
#[cfg(feature = "alloc")]
pub use dynamic::*;
#[cfg(not(feature = "alloc"))]
pub use earlier::spill;
pub use earlier::{After, Keep, Waiting, earlier};
pub use lazy::{deferred, deferred_place, lazy, probe_place};
pub use line::line;
pub use nested::{Holes, capture, count, format_with_counts};
#[cfg(feature = "html")]
pub use page::*;
#[cfg(feature = "std")]
pub use print::{debug_line, eprint, print};
pub use sink::{Borrowed, Direct, Found, StandIn, Writable, gate, plan, text};
pub use style::{CUSTOM_STYLE, Style};
#[cfg(feature = "alloc")]
pub use {
    draft::draft,
    string::{f, try_f},
};

pub use crate::dispatch::choice::{No, Yes, choose, witness};
pub use crate::dispatch::diagnose::class::*;
pub use crate::dispatch::diagnose::printable::{Displays, Printable, PrintableField};
pub use crate::dispatch::probe::{
    convert_ascii, convert_pretty, convert_repr, convert_str, probe_binary, probe_format,
    probe_lower_exp, probe_lower_hex, probe_octal, probe_pointer, probe_repr, probe_str,
    probe_upper_exp, probe_upper_hex, route,
};
pub use crate::dispatch::replay::repeatable;
pub use crate::protocol::visitor::Label;
pub use crate::types::via::ViaDisplay;

/// Imported under a binding's name, to hide a constant that its pattern would match instead.
pub fn shadow() {}

/// The traits that are in scope for a sink's first lookup.
pub mod first_lookup {
    pub use super::sink::{PastGuard as _, StandIn as _};
}

/// The traits that are in scope for a sink, and not for the fields.
pub mod sink_methods {
    pub use super::sink::{Borrowed as _, Found as _, Unimported as _};
}

/// Calls a macro with the word `expr` before its input. As a fragment, this crate's word matches all that edition
/// 2024 calls an expression, `const { … }` included.
#[doc(hidden)]
#[macro_export]
macro_rules! with_expr {
    ($callback:ident $($input:tt)*) => { $callback! { expr $($input)* } };
}
