fn main() {
    let list = vec![1.5, 2.5];
    let _ = fstr::f!("{[v * 2 for v in list]}");
}
