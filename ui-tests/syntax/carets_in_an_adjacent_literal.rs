fn main() {
    let x = 42;
    let _ = fstr::f!("fine {x} " "bad {x!z}");
}
