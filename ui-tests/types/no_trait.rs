struct Opaque;

fn main() {
    let _ = fstr::f!("{Opaque}");
}
