#![deny(deprecated)]

#[derive(fstr::Pretty, Debug)]
struct Login {
    #[pretty(redact)]
    password: String,
}

fn main() {}
