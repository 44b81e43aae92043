#[derive(fstr::Display)]
#[display("{0}")]
struct Row<T>(Vec<T>);

struct Opaque;

fn show(_: impl std::fmt::Display) {}

fn main() {
    show(Row(vec![Opaque]));
}
