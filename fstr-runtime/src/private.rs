//! What generated code names. This file has only re-exports, and none of them is promised.

#[cfg(feature = "sql")]
pub use alloc::vec::Vec;
pub use core::fmt::{self, Debug};
pub use core::marker::{Copy, PhantomData};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, u128};
pub use core::result::Result::Ok;
pub use core::{any::Any, cmp::PartialEq, default::Default, format_args, write};

pub use crate::base::conversion::Conversion;
pub use crate::constant::{Constant, Part, Typed, as_str, measure, render, write_into};
pub use crate::derive::bounds;
pub use crate::derive::fields::{
    DescribesItself, HasSecret, SecretInDebug, debug_field, field, format_field, probe_debug,
    probe_pointee, probe_secret, transparent, variant_text, visit_routes,
};
pub use crate::dispatch::choice::{No, Yes, choose, witness};
pub use crate::dispatch::probe::{
    convert_ascii, convert_pretty, convert_repr, convert_str, probe_binary, probe_format,
    probe_lower_exp, probe_lower_hex, probe_octal, probe_pointer, probe_repr, probe_upper_exp,
    probe_upper_hex, route,
};
pub use crate::dispatch::replay::repeatable;
#[cfg(feature = "alloc")]
pub use crate::dynamic::from_macros::*;
#[cfg(feature = "html")]
pub use crate::html::literal::*;
pub use crate::literal::block::{Indent, Next, Owed};
pub use crate::literal::callable::{Callable, ReturnsText, call_closure, typed_closure};
pub use crate::literal::check::printable::{
    Displays, Printable, PrintableField, format_with_late_spec,
};
pub use crate::literal::check::spec::*;
pub use crate::literal::hygiene::shadow;
pub use crate::literal::lazy::{deferred, deferred_place, lazy, probe_place};
pub use crate::literal::line::line;
pub use crate::literal::nested::{NestedCounts, capture, count, format_with_counts};
#[cfg(feature = "std")]
pub use crate::literal::print::{debug_line, eprint, print};
pub use crate::literal::style::{CUSTOM, Named::Style};
#[cfg(feature = "alloc")]
pub use crate::literal::{builder::builder, builder::empty_builder, string::f, string::try_f};
pub use crate::protocol::visitor::Label;
pub use crate::sink::earlier::{After, Keep, Waiting, earlier};
#[cfg(not(feature = "alloc"))]
pub use crate::sink::spill;
pub use crate::sink::{
    Direct, FmtWrite, Found, HasWrite, IoWrite, SinkMethods, Writable, WriteResult, argument,
    branches, gate,
};
#[cfg(feature = "sql")]
pub use crate::sql::{
    held::{Bound, Held, NamesAColumn, Spelling, Subquery, WholeTerm},
    list::{
        ListOfParameters, QueryOrOption, judge_list, probe_list, probe_no_list, probe_pushed_list,
        probe_result,
    },
    parameter::{bound, probe_array, probe_bound, probe_pushed},
};
pub use crate::types::via::ViaDisplay;

/// The traits that are in scope for a sink's first lookup.
pub mod first_lookup {
    pub use crate::sink::{HasWrite as _, PastGuard as _};
}

/// The traits that are in scope for a sink, and not for the fields.
pub mod sink_methods {
    pub use crate::sink::{Found as _, SinkMethods as _, Unimported as _};
}
