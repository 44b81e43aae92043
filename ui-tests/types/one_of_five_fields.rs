fn main() {
    let (name, price, items) = ("a", 1.5, ["b"]);
    let _ = fstr::f!("{name} {price:.1f} {items:.1f} {name!r} {price}");
}
