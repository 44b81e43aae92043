//! `%` on text and on bytes.
#![no_main]

use fstr::{percent_format, percent_format_bytes};

libfuzzer_sys::fuzz_target!(|input: (i16, f64, &[u8])| {
    let (int, float, bytes) = input;
    for error in
        [percent_format_bytes!(bytes, int, float, b"a"), percent_format_bytes!(bytes, a = b"a")]
            .iter()
            .filter_map(|result| result.as_ref().err())
    {
        assert!(error.range().is_none_or(|range| bytes.get(range).is_some()));
    }
    let source = String::from_utf8_lossy(bytes);
    for error in [percent_format!(source, int, float, "é"), percent_format!(source, a = float)]
        .iter()
        .filter_map(|result| result.as_ref().err())
    {
        assert!(error.range().is_none_or(|range| source.get(range).is_some()));
    }
});
