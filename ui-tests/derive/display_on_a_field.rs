#[derive(fstr::Display)]
struct Id(#[display("{0}")] u8);

fn main() {}
