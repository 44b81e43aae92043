#![deny(deprecated)]

fn main() {
    let price = 99.5;
    let _ = fstr::f!("{price:.2}");
}
