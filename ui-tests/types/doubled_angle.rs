#![deny(deprecated)]

fn main() {
    let _ = fstr::f!("cat <<EOF");
}
