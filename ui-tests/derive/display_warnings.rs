#![deny(deprecated)]

#[derive(fstr::Pretty, fstr::Display)]
enum Login {
    #[display("{&password}")]
    Borrowed { #[pretty(redact)] password: String },
    #[display("{shown}", shown = &*_0)]
    Bound(#[pretty(redact)] String),
    #[display("{password.len()}")]
    Derived { #[pretty(redact)] password: String },
}

#[derive(fstr::Pretty, fstr::Display)]
#[display("{self.password}")]
struct Account {
    #[pretty(redact)]
    password: String,
}

#[derive(fstr::Display)]
#[display("{0.1}")]
struct Span((u8, u8));

#[derive(fstr::Display)]
#[display("disk")]
enum Fault {
    #[display("full")]
    Full,
}

fn main() {}
// 5 mistakes
