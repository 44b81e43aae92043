fn main() {
    let _ = fstr::percent_format!("%s %(a)s", 1, a = 2);
}
