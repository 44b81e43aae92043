fn main() {
    let x = 42;
    let name = "Fred";
    let _ = fstr::f!("{x}", name);
}
