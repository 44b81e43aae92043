fn main() {
    let x = 1;
    let _ = (x, fstr::sql::fsqlite!("SELECT 1 WHERE name LIKE '%{x}%'"));
}
