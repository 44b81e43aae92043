//! Python's other numbers, `%` at run time, missing names, and values that are cut short.

use std::collections::{BTreeMap, HashMap, HashSet};

use fstr::{
    Arguments, Bytes, FormatString, Locale, PercentString, PrettyPrinter, Timedelta, f, value,
};

#[cfg(all(feature = "num-bigint", feature = "num-complex", feature = "num-rational"))]
#[test]
fn the_other_numbers_work_wherever_a_float_does() {
    use {num_bigint::BigInt, num_complex::Complex32, num_rational::Ratio};
    let (big, z, third) =
        (BigInt::from(10).pow(40), Complex32::new(0.1, -0.0), Ratio::new(-7_i8, 3));
    assert_eq!(
        f!("{big:.1e} {z} {third:>8} {Some(third):.2f} {[third]}"),
        "1.0e+40 (0.1-0j)     -7/3 -2.33 [Fraction(-7, 3)]"
    );
    assert_eq!(
        fstr::percent_format!("%x %d %.3f %s", big, third, third, z).unwrap(),
        "1d6329f1c35ca4bfabb9f5610000000000 -2 -2.333 (0.1-0j)"
    );
    assert_eq!(fstr::str_format!("{0[0]:.1%} {1:.1f}", [third], z).unwrap(), "-233.3% 0.1-0.0j");
    assert!(fstr::format(&big.pow(10), "f").is_err() && fstr::percent_format!("%f", z).is_err());

    let close = [3, 1, 2].map(|n| Ratio::new((1_i128 << 100) + n, (1 << 100) + n + 1));
    let sorted = f!("{{{close[1]!r}, {close[2]!r}, {close[0]!r}}}");
    assert_eq!(PrettyPrinter::new().width(999).pformat(&HashSet::from(close)), sorted);
    assert_eq!(
        f!("{HashSet::from([&big, &-&big, &5.into()])!p}").replace('\n', ""),
        f!("{{{-&big}, 5, {big}}}")
    );

    let limit = |result: fstr::Result<String>| result.unwrap_err().kind() == fstr::ErrorKind::Limit;
    assert!(
        limit(fstr::format(&(BigInt::from(1) << 2_000_000), ""))
            && limit(fstr::format(&third, ".1000000f"))
    );
}

#[test]
fn a_timedelta_rounds_to_even_microseconds() {
    let [low, high] = [1500, 2500].map(|n| Timedelta::from(std::time::Duration::from_nanos(n)));
    assert_eq!(f!("{low:>15} {[high]}"), " 0:00:00.000002 [datetime.timedelta(microseconds=2)]");
}

#[test]
fn a_percent_string_is_checked_when_it_is_parsed() {
    for (source, range) in [("50%", 2..3), ("a %é", 2..5), ("%(a", 0..3), ("%9999999d", 0..9)] {
        assert_eq!(PercentString::parse(source).unwrap_err().range(), Some(range));
    }
    let line = PercentString::parse("%(n)03d%% %(name)s").unwrap();
    let row = BTreeMap::from([("n", 7)]);
    assert!(line.format(Arguments::from_map(&row)).is_err());
    assert_eq!(line.format(Arguments::from_map(&row).keep_missing()).unwrap(), "007% %(name)s");
    assert!(line.limit(3).format(Arguments::from_map(&row).keep_missing()).is_err());
}

#[test]
fn a_missing_name_gets_a_default_or_keeps_its_field() {
    let (line, named, default) = (
        FormatString::parse("{a} {b!r:>4} {a:{w}}").unwrap(),
        [("a", value!(1))],
        String::from("x"),
    );
    let arguments = Arguments::new(&[], &named).keep_missing();
    assert_eq!(line.format(arguments).unwrap(), "1 {b!r:>4} {a:{w}}");
    assert_eq!(
        line.format(arguments.missing(&|name| (name == "b").then(|| value!(default)))).unwrap(),
        "1  'x' {a:{w}}"
    );
    assert!(FormatString::parse("{a.b}").unwrap().format(arguments).is_err());
}

#[test]
fn a_locale_takes_the_groupings_of_localeconv() {
    for (grouping, text) in [
        (&[3, 2][..], "1’23’45’678"),
        (&[3, 0], "12’345’678"),
        (&[3, 127], "12345’678"),
        (&[], "12345678"),
    ] {
        fstr::set_locale(Locale::new(",", "’", grouping));
        assert_eq!(f!("{12345678:n} {0.5:n}"), f!("{text} 0,5"));
    }
}

#[test]
fn what_is_cut_short_is_counted() {
    let printer = PrettyPrinter::new().max_items(2).max_text(4);
    assert_eq!(printer.pformat(&(vec![1, 2], ["Zürich"], 3)), "([1, 2], ['Züri'+2], ... +1)");
    assert_eq!(printer.pformat(&Bytes(b"abcdef")), "b'abcd'+2");
    let map: HashMap<u32, Vec<u32>> = (0..5000).map(|n| (n, vec![n; 3])).collect();
    assert_eq!(printer.pformat(&map), "{0: [0, 0, ... +1], 1: [1, 1, ... +1], ... +4998}");
    assert_eq!(
        printer.width(20).pformat(&map),
        "{0: [0, 0, ... +1],\n 1: [1, 1, ... +1],\n ... +4998}"
    );
    assert_eq!(printer.max_items(0).pformat(&HashSet::from([1])), "{... +1}");
    assert_eq!(printer.pformat(&HashSet::from([3, 1, 2])), "{1, 2, ... +1}");
}
