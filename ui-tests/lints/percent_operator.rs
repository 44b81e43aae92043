fn main() {
    let name = "Fred";
    let _ = fstr::f!("%s" % name);
}
