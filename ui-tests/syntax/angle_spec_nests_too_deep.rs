fn main() {
    let x = 42;
    let width = 8;
    let _ = fstr::f!("<x:<width:<width:<width>>>>");
}
