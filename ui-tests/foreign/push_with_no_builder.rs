fn main() {
    let x = 1;
    let _ = (x, fstr::sql::fpush!("{x}"));
}
