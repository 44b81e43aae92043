fn main() {
    let x = std::time::Instant::now();
    let _ = fstr::sql::fpostgres!("SELECT {x}");
}
