#![deny(deprecated)]

fn main() {
    let file = 1;
    let _ = fstr::f!(dedent "Usage: tool <file>");
}
