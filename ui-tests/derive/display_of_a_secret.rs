#[derive(fstr::Display)]
#[derive(fstr::Pretty)]
#[display("{key}")]
struct Login {
    #[pretty(redact)]
    key: u8,
}

fn main() {}
