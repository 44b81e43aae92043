//! The macros of `tracing`, with fstr's literals. A disabled line evaluates no field.
//! `name:`, `target:`, `parent:` and fields are as there.
//!
//! ```
//! let (size, path) = (1_500_000, "a.bin");
//! fstr::tracing::finfo!(%path, "read {size:,} bytes");
//! fstr::tracing::fwarn!(size = %fstr::fargs!("{size:_}"), "slow");
//! ```

use super::twins;

twins! { $ tracing forward_lazily:
    /// `tracing::error!` with a literal of [`f!`](crate::f).
    __tracing_error as ferror = error();

    /// `tracing::warn!` with a literal of [`f!`](crate::f).
    __tracing_warn as fwarn = warn();

    /// `tracing::info!` with a literal of [`f!`](crate::f).
    __tracing_info as finfo = info();

    /// `tracing::debug!` with a literal of [`f!`](crate::f).
    __tracing_debug as fdebug = debug();

    /// `tracing::trace!` with a literal of [`f!`](crate::f).
    __tracing_trace as ftrace = trace();

    /// `tracing::event!` with a literal of [`f!`](crate::f).
    __tracing_event as fevent = event() [level];
}
