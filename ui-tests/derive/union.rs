#[derive(fstr::Pretty)]
union Bits {
    int: u32,
    float: f32,
}

fn main() {
    let _ = fstr::repr(&Bits { int: 1 });
}
