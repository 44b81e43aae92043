// 4 mistakes
fn main() {
    let _ = fstr::fhtml!("<{1}><!-- {2} -->");
    let _ = fstr::sql::fpostgres!("SELECT '{1}', a{2}");
}
