//! The macros of `eyre`, with fstr's literals. An error value may stand in place of the literal.
//!
//! ```
//! fn check(size: u64) -> eyre::Result<()> {
//!     fstr::eyre::fensure!(size < 1000, "{size:,} bytes are too many");
//!     Ok(())
//! }
//! assert_eq!(check(1500).unwrap_err().to_string(), "1,500 bytes are too many");
//! ```

use super::twins;

twins! { $ eyre forward:
    /// `eyre::eyre!` with a literal of [`f!`](crate::f).
    __eyre_eyre as feyre = eyre() [error];

    /// `eyre::bail!` with a literal of [`f!`](crate::f).
    __eyre_bail as fbail = bail() [error];

    /// `eyre::ensure!` with a literal of [`f!`](crate::f).
    __eyre_ensure as fensure = ensure(condition) [error];
}
