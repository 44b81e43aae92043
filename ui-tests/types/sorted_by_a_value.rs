fn main() {
    let x = "name";
    let _ = fstr::sql::fpostgres!("SELECT * FROM t ORDER BY {x}");
}
