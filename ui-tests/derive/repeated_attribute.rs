#[derive(fstr::Pretty)]
struct Login {
    #[pretty(skip, skip)]
    user: u8,
}

fn main() {
    let _ = fstr::repr(&Login { user: 1 });
}
