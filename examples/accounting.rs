//! A format hook that prints negative amounts in parentheses.

use fstr::{Arguments, FormatString, Output, Spec, Value, fprintln, fwrite, value};

/// Takes negative numbers, and leaves every other field to the usual formatting.
fn parenthesize(value: &Value<'_>, spec: &Spec<'_>, out: &mut Output<'_>) -> fstr::Result<bool> {
    let magnitude = match (value.as_i128(), value.as_f64()) {
        (Some(int @ ..0), _) => fstr::format(&int.unsigned_abs(), spec.as_str())?,
        (_, Some(float)) if float < 0.0 => fstr::format(&-float, spec.as_str())?,
        _ => return Ok(false),
    };
    fwrite!(
        out,
        "{amount:>{spec.width().unwrap_or(0)}}",
        amount = fstr::f!("({magnitude.trim()})")
    )?;
    Ok(true)
}

fn ledger(entries: &[(&str, i32, f64)]) -> fstr::Result<String> {
    let (row, mut ledger) = (FormatString::parse("{:<10}{:>7,}{:>14,.2f}\n")?, String::new());
    for (account, units, amount) in entries {
        let values = [value!(account), value!(units), value!(amount)];
        row.write_to(&mut ledger, Arguments::new(&values, &[]).hook(&parenthesize))?;
    }
    Ok(ledger)
}

fn main() -> fstr::Result {
    fprintln!("{ledger(&[('Sales', 1200, 48_250.0), ('Returns', -35, -1_406.5)])?}");
    Ok(())
}

#[test]
fn only_negative_numbers_get_parentheses() {
    let expected = "-1          1,200      1,000.00\nb            (35)    (1,406.50)\n";
    assert_eq!(ledger(&[("-1", 1200, 1000.0), ("b", -35, -1406.5)]).unwrap(), expected);
}
