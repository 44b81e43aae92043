fn main() {
    let x = 42;
    let _ = fstr::t!("{x!p:show}");
}
