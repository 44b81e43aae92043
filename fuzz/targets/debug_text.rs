//! The wrapping of `Debug` text, and of strings and bytes.
#![no_main]

use fstr::{Bytes, PrettyPrinter, ViaDebug};

libfuzzer_sys::fuzz_target!(|input: (u8, u8, bool, bool, &str)| {
    let (width, indent, compact, expand, text) = input;
    let printer = PrettyPrinter::new()
        .width(width.into())
        .indent(usize::from(indent % 8))
        .compact(compact)
        .expand(expand);
    let dropped: &[char] = if expand { &[' ', '\n', ','] } else { &[' ', '\n'] };
    let wrapped = printer.pformat(&ViaDebug(&format_args!("{text}")));
    assert_eq!(wrapped.replace(dropped, ""), text.replace(dropped, ""));

    let literals = (text, Bytes(text.as_bytes()));
    let flat = fstr::repr(&literals);
    assert_eq!(printer.pformat(&literals) == flat, flat.chars().count() <= width.into());
});
