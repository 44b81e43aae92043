//! Text and bytes.

use super::define::*;

/// Prints bytes as Python's `bytes`. Without it a `Vec<u8>` is a list of numbers.
///
/// ```
/// let data = vec![b'o', b'k', 0xff];
/// assert_eq!(fstr::f!("{fstr::Bytes(&data)} {data}"), r"b'ok\xff' [111, 107, 255]");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bytes<'a>(pub &'a [u8]);

scalar!(Padded, Bytes<'_>, |value| Scalar::Bytes(value.0));
scalar!(Text, str, |value| Scalar::Str(value));

impl Format for char {
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        Scalar::Str(self.encode_utf8(&mut [0; 4])).format(out, spec)
    }
}

impl Pretty for char {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        shape.scalar(Scalar::Str(self.encode_utf8(&mut [0; 4])))
    }
}

builtin!(
    Text,
    [] char,
    const IS_SCALAR: bool = true;

    #[inline(always)]
    fn with_scalar<R>(&self, read: impl FnOnce(Scalar<'_>) -> R) -> Option<R> {
        Some(read(Scalar::Str(self.encode_utf8(&mut [0; 4]))))
    }
);

debug_text! {
    [] core::ffi::CStr,
    [] core::str::Chars<'_>,
    [] core::str::CharIndices<'_>,
    [] core::str::Utf8Chunk<'_>,
}

display_text! {
    [] core::fmt::Arguments<'_>,
}
