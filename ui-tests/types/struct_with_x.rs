#[derive(Debug)]
struct Point(u8);

fn main() {
    let point = Point(1);
    let _ = fstr::f!("{point:x}");
}
