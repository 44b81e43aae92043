#![deny(deprecated)]

#[derive(fstr::Display)]
#[display("line {0 + 1}")]
struct Line(usize);

fn main() {}
