// 5 mistakes
fn main() {
    let _ = fstr::f!("a" while true { "b" });
    let _ = fstr::f!(if true { "a", "b" });
    let _ = fstr::f!(match 1 { 1 => 2, _ => "b" });
    let _ = fstr::f!(dedent "a" if true { "b" });
    let _ = fstr::t!("a" if true { "b" });
}
