#[derive(fstr::Format)]
struct Point(u8, u8);

fn main() {
    fstr::f!("{Point(1, 2):>8}");
}
