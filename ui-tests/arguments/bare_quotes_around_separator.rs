fn main() {
    let names = ["a", "b"];
    let _ = fstr::f!("{names.join(", ")}");
}
