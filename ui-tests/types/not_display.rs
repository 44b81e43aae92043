fn main() {
    let list = [1];
    let _ = fstr::f!("{list!d}");
}
