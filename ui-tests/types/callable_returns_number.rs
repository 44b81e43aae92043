fn main() {
    let name = "Fred";
    let _ = fstr::f!("{name!p:|s| s.len()}");
}
