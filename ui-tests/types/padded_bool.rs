#![deny(deprecated)]

fn main() {
    let ok = true;
    let _ = fstr::f!("{ok:<6}");
}
