#![deny(overflowing_literals)]

fn main() {
    let _ = fstr::f!("{3_000_000_000:,}");
}
