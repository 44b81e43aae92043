fn main() {
    let x = 1;
    let _ = (x, fstr::sql::fpostgres!("SELECT 1 -- {x}"));
}
