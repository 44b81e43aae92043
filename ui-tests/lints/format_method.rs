fn main() {
    let name = "Fred";
    let _ = fstr::f!("{}".format(name));
}
