//! The spec parser, and every writer behind it.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: (i128, f64, f32, &str, &str)| {
    let (int, double, single, text, spec) = input;
    let width = fstr::Spec::new(spec).width().unwrap_or(0);
    let values: [&dyn fstr::Format; 7] =
        [&int, &(int as i32), &double, &single, &text, &None::<u8>, &[text]];
    for result in values.into_iter().filter_map(|value| fstr::format(value, spec).ok()) {
        assert!(std::str::from_utf8(result.as_bytes()).unwrap().chars().count() >= width);
    }
});
