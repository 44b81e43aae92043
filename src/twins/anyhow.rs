//! The macros of `anyhow`, with fstr's literals. An error value may stand in place of the literal.
//!
//! ```
//! fn check(size: u64) -> anyhow::Result<()> {
//!     fstr::anyhow::fensure!(size < 1000, "{size:,} bytes are too many");
//!     Ok(())
//! }
//! assert_eq!(check(1500).unwrap_err().to_string(), "1,500 bytes are too many");
//! ```

use super::twins;

twins! { $ anyhow forward:
    /// `anyhow::anyhow!` with a literal of [`f!`](crate::f).
    __anyhow_anyhow as fanyhow = anyhow() [error];

    /// `anyhow::bail!` with a literal of [`f!`](crate::f).
    __anyhow_bail as fbail = bail() [error];

    /// `anyhow::ensure!` with a literal of [`f!`](crate::f).
    __anyhow_ensure as fensure = ensure(condition) [error];
}
