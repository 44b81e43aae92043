#[derive(fstr::Pretty)]
#[pretty(skip)]
struct Login {
    user: u8,
}

fn main() {
    let _ = fstr::repr(&Login { user: 1 });
}
