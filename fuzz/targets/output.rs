//! The output buffer against a plain `String`, with an error or a panic at every step.
#![no_main]

libfuzzer_sys::fuzz_target!(|steps: &[u8]| fstr_runtime::model::check(steps));
