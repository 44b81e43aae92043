#[derive(fstr::Display)]
enum Shape {
    Pair(u8, u8),
}

fn main() {}
