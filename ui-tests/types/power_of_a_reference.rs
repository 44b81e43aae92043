#![deny(deprecated)]

fn main() {
    let (a, n) = (2, &3);
    let _ = fstr::f!("{a ** n}");
}
