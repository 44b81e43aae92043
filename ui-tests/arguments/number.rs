fn main() {
    let _ = fstr::f!(42);
}
