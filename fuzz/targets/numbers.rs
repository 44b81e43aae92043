//! The number writers, against `core::fmt` wherever the two languages agree.
#![no_main]

use fstr::{f, fwrite};

libfuzzer_sys::fuzz_target!(|input: (f64, i64, u128, u8, u8, u8)| {
    let (x, n, wide) = (input.0, input.1, input.2);
    let [w, p, room] = [input.3, input.4, input.5].map(usize::from);
    let u = n.unsigned_abs();
    // Every amount of spare capacity, so that each write meets the end of the buffer.
    let mut text = String::with_capacity(room);
    fwrite!(text, "{n} {n:0{w}} {n:^+{w}} {u:#0{w}x} {u:0{w}b} {u:<{w}o} {wide:>{w}} {wide:X}")
        .unwrap();
    assert_eq!(
        text,
        format!("{n} {n:0w$} {n:^+w$} {u:#0w$x} {u:0w$b} {u:<w$o} {wide:>w$} {wide:X}")
    );
    assert_eq!(f!("{n:,}").replace(',', ""), n.to_string());
    if x.is_finite() {
        assert_eq!(f!("{x:.{p}f} {x:0{w}.{p}f}"), format!("{x:.p$} {x:0w$.p$}"));
        let split = |text: String| {
            text.split_once('e').map(|(digits, power)| (digits.to_owned(), power.parse::<i32>()))
        };
        assert_eq!(split(f!("{x:.{p}e}")), split(format!("{x:.p$e}")));
        assert_eq!(f!("{x:.{p + 1}g}").parse::<f64>(), format!("{x:.p$e}").parse());
        assert_eq!(f!("{x:>{w}}").trim().parse::<f64>().map(f64::to_bits), Ok(x.to_bits()));
    }
});
