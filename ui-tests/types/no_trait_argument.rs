struct Opaque;

fn main() {
    let _ = fstr::str_format!("{}", Opaque);
}
