fn main() {
    let name = "Fred";
    let _ = fstr::f!("{0} and {0}", name);
}
