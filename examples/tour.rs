//! `cargo run --example tour`

use std::collections::HashMap;

use fstr::{Pretty, f, fprintln};

#[derive(Pretty)]
struct Bass {
    #[pretty(positional)]
    strings: u8,
    pickups: &'static str,
    #[pretty(default)]
    active: bool,
}

fn main() {
    let x = Bass { strings: 4, pickups: "split coil P", active: false };
    let line: String = f!("<x=!p>");
    fprintln!("{line}\n");

    let sales =
        [("Precision", 1_204, 1_249.5), ("StingRay", 317, 2_399.0), ("Höfner 500/1", 58, 12_750.0)];
    let total: f64 = sales.iter().map(|&(_, sold, price)| f64::from(sold) * price).sum();
    let width = 14;
    fprintln!("{'Model':<{width}}{'Sold':>6}{'Price':>12}{'Share':>8}\n{'':-<{width + 26}}");
    for (model, sold, price) in sales {
        fprintln!(
            "{model:<{width}}{sold:>6,}{price:>12,.2f}{f64::from(sold) * price / total:>8.1%}"
        );
    }
    fprintln!("\n{total=:,.0f}  {sales.len()=}  {x.strings=:#06b}\n");

    let spare = Bass { strings: 5, pickups: "humbucker", active: true };
    let rooms = HashMap::from([("studio", vec![&x, &spare]), ("stage", vec![&spare])]);
    fprintln!("{rooms!p}");
}
