#[derive(fstr::Display)]
#[display("{self}")]
struct Loop;

fn main() {}
