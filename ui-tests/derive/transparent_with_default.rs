#[derive(fstr::Pretty)]
#[pretty(transparent)]
struct Id(#[pretty(default)] u8);

fn main() {
    let _ = fstr::repr(&Id(1));
}
