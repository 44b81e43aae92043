#![deny(deprecated)]

fn main() {
    let x = 1;
    let _ = fstr::f!(<> "<x> >> 1");
}
