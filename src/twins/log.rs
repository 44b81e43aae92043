//! The macros of `log`, with fstr's literals. A disabled line evaluates no field.
//! `target:`, `logger:` and key-values are as there.
//!
//! ```
//! let (size, path) = (1_500_000, "a.bin");
//! fstr::log::finfo!("read {size:,} bytes");
//! fstr::log::fwarn!(target: "disk", "{path!r} is {size / 1000:,} kB");
//! ```

use super::twins;

twins! { $ log forward_lazily:
    /// `log::error!` with a literal of [`f!`](crate::f).
    __log_error as ferror = error();

    /// `log::warn!` with a literal of [`f!`](crate::f).
    __log_warn as fwarn = warn();

    /// `log::info!` with a literal of [`f!`](crate::f).
    __log_info as finfo = info();

    /// `log::debug!` with a literal of [`f!`](crate::f).
    __log_debug as fdebug = debug();

    /// `log::trace!` with a literal of [`f!`](crate::f).
    __log_trace as ftrace = trace();

    /// `log::log!` with a literal of [`f!`](crate::f).
    __log_log as flog = log() [level];
}
