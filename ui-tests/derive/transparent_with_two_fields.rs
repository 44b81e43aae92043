#[derive(fstr::Pretty)]
#[pretty(transparent)]
struct Point(u8, u8);

fn main() {
    let _ = fstr::repr(&Point(1, 2));
}
