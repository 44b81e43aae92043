//! The destination of `fwrite!`.
//!
//! The macro does not know its sink's type. `probe` chooses a delivery for it, and the call has
//! two branches: one hands the pieces to a sink that fstr knows, and `own` explains the other.
//!
//! ```text
//! match (probe_sink(&out).fstr_choose(), &("x = ", field)) {
//!     (plan, pieces) => if plan.is_own {
//!         match gate() { gate => write!(out, "{}", Shown(pieces)).fstr_result(gate, plan) }
//!     } else {
//!         match gate() { gate => out.fstr_write_all(gate, plan, pieces) }
//!     },
//! }
//! ```
//!
//! The sink is borrowed mutably only after the fields are evaluated, so they may read it. Most calls have the
//! form of `short` instead, which takes half as long to check.

#[cfg(feature = "std")]
mod bytes;
#[cfg(not(feature = "std"))]
mod bytes {
    pub type AsBytes = ();
    pub type IntoSlice = ();
}
mod destination;
mod formatter;
mod gate;
mod gathered;
mod own;
mod probe;
mod short;
#[cfg(feature = "alloc")]
mod string;
#[cfg(not(feature = "alloc"))]
mod string {
    pub type IntoString = ();
}

pub use destination::Destination;
pub use gate::gate;
pub use own::{Shown, for_write_fmt};
pub use probe::probe_sink;
pub use short::WriteLater;
