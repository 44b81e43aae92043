#![deny(deprecated)]

fn main() {
    let (name, price) = ("a", 1.5);
    let _ = fstr::f!("{name} {price * 2.0:>10.3}");
}
