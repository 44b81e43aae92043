fn main() {
    let name = "Ada";
    let _ = fstr::f!("{name[:2]}");
}
