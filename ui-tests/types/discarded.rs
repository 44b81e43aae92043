#![deny(unused_must_use)]

fn main() {
    fstr::f!("{1}");
}
