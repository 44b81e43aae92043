#[derive(fstr::Pretty)]
struct Login {
    #[pretty(rename = 5)]
    user: u8,
}

fn main() {
    let _ = fstr::repr(&Login { user: 1 });
}
