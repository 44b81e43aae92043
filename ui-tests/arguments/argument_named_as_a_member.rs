#![deny(deprecated)]

fn main() {
    let range = 1..2;
    fstr::f!("{range.start}", start = 3);
}
