//! The macros that stand in for another. Each calls that macro with all of its input but the message,
//! so the place, the laziness and any other syntax are the original's.

#[cfg(feature = "anyhow")]
pub mod anyhow;
#[cfg(feature = "eyre")]
pub mod eyre;
#[cfg(feature = "log")]
pub mod log;
mod panics;
#[cfg(feature = "tracing")]
pub mod tracing;

/// Defines macros that call those of `$krate`, with a message that `$forward` makes. `(a, b)` are the
/// expressions before the message, `[syntax]` is for `$forward`, and `as` gives a macro its name within a module.
/// `$d` is `$`.
macro_rules! twins {
    ($d:tt $krate:ident $forward:ident: $($(#[$doc:meta])* $name:ident $(as $public:ident)? = $original:ident $operands:tt $([$syntax:ident])?;)*) => {$(
        fstr_runtime::with_expr!(twins @export $($public)? $name { $d $krate $forward $original $operands [$($syntax)?] } $(#[$doc])*);
    )*};
    ($expr:tt @export $public:ident $name:ident { $($body:tt)* } $(#[$doc:meta])*) => {
        twins!($expr @export $name { $($body)* } #[doc(hidden)] $(#[$doc])*);
        #[doc(inline)]
        pub use $name as $public;
    };
    ($expr:tt @export $name:ident { $d:tt $krate:ident $forward:ident $original:ident ($($operand:ident),*) $syntax:tt } $(#[$doc:meta])*) => {
        $(#[$doc])*
        #[macro_export]
        macro_rules! $name {
            ($($d $operand:$expr,)* $d($d input:tt)+) => {
                $crate::__private::$forward!($crate [$crate::__private::$krate::$original] [$($d $operand,)*] $syntax $d($d input)+)
            };
            // Nothing follows the operands, so there is no message. `ensure!` reads the tokens of its condition.
            ($d($d input:tt)*) => { $crate::__private::$krate::$original!($d($d input)*) };
        }
    };
}
use twins;
