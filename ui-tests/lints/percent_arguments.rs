fn main() {
    let name = "Fred";
    let ratio = 0.5;
    let _ = fstr::f!("%5.2f of %s", ratio, name);
}
