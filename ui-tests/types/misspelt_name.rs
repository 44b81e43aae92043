fn main() {
    let count = 1;
    let _ = fstr::f!("there are {cuont} items, not {count}");
}
