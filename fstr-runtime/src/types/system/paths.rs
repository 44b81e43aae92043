//! Paths and the strings of the operating system are text. What is not UTF-8 in them becomes
//! U+FFFD, except in their `repr`.

use std::ffi::{OsStr, OsString};
use std::path::{self, Path, PathBuf};

use crate::types::define::*;
use crate::write::stream::Written;

fn format(text: &OsStr, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
    Scalar::Str(&text.to_string_lossy()).format(out, spec)
}

fn describe(text: &OsStr, shape: &mut Shape<'_>) -> Result {
    if let Some(text) = text.to_str() {
        return shape.scalar(Scalar::Str(text));
    }
    shape.with_facts(&Formats(&|out, spec| format(text, out, spec), None), |shape| {
        shape.text(Written(&|out| {
            crate::write::repr::write_encoded(out, text.as_encoded_bytes());
            out.status()
        }))
    })
}

macro_rules! os_text {
    ($($type:ty),*) => {$(
        impl Format for $type {
            fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
                format(self.as_ref(), out, spec)
            }
        }

        impl Pretty for $type {
            fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                describe(self.as_ref(), shape)
            }

            fn __view<'a>(&'a self, _: EachPart<'a, '_>) -> View<'a> {
                View::OsStr(self.as_ref())
            }
        }

        builtin!(Text, [] $type);
    )*};
}

os_text!(OsStr, OsString, Path, PathBuf);

debug_text! {
    [] path::Component<'_>,
    [] path::Components<'_>,
    [] path::Prefix<'_>,
}

display_text! {
    [] std::ffi::os_str::Display<'_>,
    [] path::Display<'_>,
    [] path::StripPrefixError,
}
