#[derive(fstr::Display)]
#[display("{self!r}")]
struct Loop;

fn main() {}
