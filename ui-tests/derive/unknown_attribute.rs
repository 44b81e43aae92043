#[derive(fstr::Pretty)]
struct Login {
    #[pretty(hide)]
    user: u8,
}

fn main() {
    let _ = fstr::repr(&Login { user: 1 });
}
