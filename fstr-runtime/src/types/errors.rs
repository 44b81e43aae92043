//! Errors: `Display` under `{x}`, and `Debug` as their `repr`.

use core::error::Error;

use super::define::{debug_text, display_text};

display_text! {
    ['a] dyn Error + 'a,
    ['a] dyn Error + Send + 'a,
    ['a] dyn Error + Sync + 'a,
    ['a] dyn Error + Send + Sync + 'a,
    [] crate::base::error::Error,
    [] core::alloc::LayoutError,
    [] core::array::TryFromSliceError,
    [] core::cell::BorrowError,
    [] core::cell::BorrowMutError,
    [] core::char::CharTryFromError,
    [] core::char::DecodeUtf16Error,
    [] core::char::ParseCharError,
    [] core::char::TryFromCharError,
    [] core::convert::Infallible,
    [] core::ffi::FromBytesUntilNulError,
    [] core::ffi::FromBytesWithNulError,
    [] core::fmt::Error,
    [] core::net::AddrParseError,
    [] core::num::ParseFloatError,
    [] core::num::ParseIntError,
    [] core::num::TryFromIntError,
    [] core::slice::GetDisjointMutError,
    [] core::str::ParseBoolError,
    [] core::str::Utf8Error,
    [] core::time::TryFromFloatSecsError,
}

debug_text! {
    [] crate::base::error::ErrorKind,
    [] core::num::IntErrorKind,
}
