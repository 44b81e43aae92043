fn main() {
    let x = 42;
    let _ = fstr::f!(
        "first {x}
        second \
        third {x!z}
        fourth"
    );
}
