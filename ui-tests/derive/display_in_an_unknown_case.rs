#[derive(fstr::Display)]
#[display(rename_all = "kebab")]
struct Unit;

fn main() {}
