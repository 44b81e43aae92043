// 2 mistakes
fn main() {
    let _ = fstr::fhtml!(block "<p>{1}</p>");
    let _ = fstr::t!(block "{1}");
}
