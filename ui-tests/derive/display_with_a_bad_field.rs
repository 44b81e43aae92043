#[derive(fstr::Display)]
#[display("{0!z}")]
struct Id(u8);

fn main() {}
