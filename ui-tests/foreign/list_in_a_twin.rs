fn main() {
    let x = 1;
    let _ = (x, fstr::sql::fquery!("SELECT 1 WHERE id IN ({x})"));
}
