fn main() {
    let name = "Fred";
    let count = 42;
    let _ = fstr::f!("{:>8} has {}", name, count);
}
