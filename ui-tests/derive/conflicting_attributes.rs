#[derive(fstr::Pretty)]
struct Login {
    #[pretty(redact, default)]
    user: u8,
}

fn main() {
    let _ = fstr::repr(&Login { user: 1 });
}
