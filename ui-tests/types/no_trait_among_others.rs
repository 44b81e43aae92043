fn main() {
    struct Opaque;
    let (name, thing) = ("a", Opaque);
    let _ = fstr::f!("{name} {thing} {name}");
}
