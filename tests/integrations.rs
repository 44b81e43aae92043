//! Other crates' types, each under its feature.

#[cfg(feature = "serde_json")]
#[test]
fn json_is_the_python_value() {
    use fstr::{f, str_format};
    let doc = serde_json::json!({"b": [1.5, null, true], "a": {"name": "Zoë", "n": u64::MAX}});
    assert_eq!(
        f!("{doc}"),
        "{'b': [1.5, None, True], 'a': {'name': 'Zoë', 'n': 18446744073709551615}}"
    );
    assert_eq!(
        f!("{doc[\"a\"]!p} {doc[\"b\"][0]:.2f} {doc[\"a\"]['name']!s:>4}"),
        "{'n': 18446744073709551615, 'name': 'Zoë'} 1.50  Zoë"
    );
    assert_eq!(str_format!("{0.a.name} {0[b][0]:.0%} {0.b[1]:>5}", doc).unwrap(), "Zoë 150%  None");
    assert_eq!(
        fstr::FormatString::parse("{a[n]:x}").unwrap().format_map(&doc).unwrap(),
        "f".repeat(16)
    );
    assert!(fstr::try_f!("{doc:.2f}").is_err() && str_format!("{0.c}", doc).is_err());
}

#[cfg(feature = "serde")]
#[test]
fn serde_prints_what_the_derive_would() {
    use fstr::{Pretty, ViaSerde, f, repr};
    #[derive(Pretty, serde::Serialize)]
    enum Figure {
        Dot,
        Line(f32),
        Pair(char, Option<i128>),
        Group { parts: Vec<Figure>, tags: std::collections::BTreeMap<String, (u8, bool)> },
    }
    let parts = vec![
        Figure::Dot,
        Figure::Line(0.1),
        Figure::Pair('a', None),
        Figure::Pair('b', Some(i128::MIN)),
    ];
    let group = Figure::Group { parts, tags: [("k".into(), (1, true))].into() };
    assert_eq!(f!("{ViaSerde(&group)!p} {ViaSerde(&group)}"), f!("{group!p} {group}"));
    assert_eq!(f!("{ViaSerde(&1.5):.2f} {ViaSerde('ab')}"), "1.50 ab");

    let cell = std::cell::RefCell::new(1);
    let _held = cell.borrow_mut();
    assert_eq!(repr(&ViaSerde(&(&cell, 2))), "(<error: already mutably borrowed>, 2)");
}

#[cfg(feature = "rust_decimal")]
#[test]
fn decimals_are_exact_in_every_place() {
    use fstr::{f, percent_format, str_format};
    let d = |text: &str| rust_decimal::Decimal::from_str_exact(text).unwrap();
    assert_eq!(
        f!("{d('2.675'):.2f} {d('-0.001'):z.1f} {d('1234.5'):#_.0f} {d('1.23456'):.5,f}"),
        "2.68 0.0 1_234. 1.234,56"
    );
    let prices = std::collections::HashSet::from(["10.0", "9.50", "-20"].map(d));
    assert_eq!(f!("{prices!p}"), "{Decimal('-20'), Decimal('9.50'), Decimal('10.0')}");
    assert_eq!(
        str_format!("{0[0]:.2f} {0[0]} {0[0]!s}", [d("2.675")]).unwrap(),
        "2.68 2.675 2.675"
    );
    let large = d("-1234567890123456789012345.678");
    assert_eq!(
        percent_format!("%d %.2f", large, d("2.675")).unwrap(),
        "-1234567890123456789012345 2.67"
    );
}

#[cfg(feature = "indexmap")]
#[test]
fn index_collections_keep_their_order_under_repr() {
    let (map, set) =
        (indexmap::IndexMap::from([("b", 1), ("a", 2)]), indexmap::IndexSet::from([2, 1]));
    assert_eq!(
        fstr::f!("{[&map]} {map!p} {set:>7} {set!p}"),
        "[{'b': 1, 'a': 2}] {'a': 2, 'b': 1}  {2, 1} {1, 2}"
    );
}

#[cfg(any(feature = "chrono", feature = "jiff"))]
macro_rules! check_date {
    ($type:ty) => {
        #[derive(fstr::Pretty)]
        struct Event {
            days: Vec<Option<$type>>,
        }
        let day: $type = "1991-10-12".parse().unwrap();
        let (event, never) = (Event { days: vec![Some(day)] }, None::<$type>);
        assert_eq!(
            fstr::f!("{day:>11}|{Some(day):%-d %b}|{never:%Y}|{day!s:.4}"),
            " 1991-10-12|12 Oct|None|1991"
        );
        assert_eq!(fstr::repr(&event), "Event(days=[datetime.date(1991, 10, 12)])");
        assert_eq!(
            fstr::str_format!("{0.days[0]:%Y} {0.days[0]}", event).unwrap(),
            "1991 1991-10-12"
        );
        for pattern in ["%", "%!", "%Y %é"] {
            assert_eq!(
                fstr::format(&day, pattern).unwrap_err().kind(),
                fstr::ErrorKind::Spec,
                "{pattern}"
            );
        }
    };
}

#[cfg(feature = "chrono")]
#[test]
fn chrono_dates_take_patterns_in_every_place() {
    check_date!(chrono::NaiveDate);
    assert_eq!(fstr::f!("{chrono::DateTime::UNIX_EPOCH:%s %Z}"), "0 UTC");
}

#[cfg(feature = "jiff")]
#[test]
fn jiff_dates_take_patterns_in_every_place() {
    check_date!(jiff::civil::Date);
    assert_eq!(
        fstr::f!("{epoch} {epoch:%s %Z}", epoch = jiff::Timestamp::UNIX_EPOCH),
        "1970-01-01 00:00:00+00:00 0 UTC"
    );
}

#[cfg(feature = "serde_json")]
#[test]
fn a_json_object_is_laid_out_as_a_map_with_its_entries_is() {
    let mut random = fastrand::Rng::with_seed(38);
    for _ in 0..2000 {
        let key = |_| {
            (0..random.usize(..6)).map(|_| random.choice(['a', 'b', '\n', 'é']).unwrap()).collect()
        };
        let keys: Vec<String> = (0..8).map(key).collect();
        let map: std::collections::HashMap<_, _> =
            keys.iter().map(|key| (key, vec![key.len(); 5])).collect();
        let mut limit =
            |most: usize| if random.bool() { random.usize(1..most) } else { usize::MAX };
        let printer =
            fstr::PrettyPrinter::new().max_text(limit(4)).max_items(limit(9)).depth(limit(3));
        let printer = printer.width(random.usize(10..200)).expand(random.bool());
        assert_eq!(printer.pformat(&serde_json::json!(map)), printer.pformat(&map));
    }
}

#[cfg(feature = "serde_json")]
#[test]
fn json_is_indented_under_a_hash() {
    let doc = serde_json::json!({"a": [1], "n": 255});
    assert_eq!(fstr::f!("{doc:#} {doc[\"n\"]:#x}"), format!("{doc:#} 0xff"));
    assert_eq!(fstr::str_format!("{0[a]:#}", doc).unwrap(), "[\n  1\n]");
    assert_eq!(fstr::f!("{doc.as_object():#}"), format!("{doc:#}"));
}

/// What `serde_json` passes for a number under `arbitrary_precision`. `.ci/users` has the real thing.
#[cfg(feature = "serde")]
#[test]
fn a_json_number_of_any_length_is_pythons() {
    use fstr::ViaSerde;
    #[derive(serde::Serialize)]
    #[serde(rename = "$serde_json::private::Number")]
    struct Number {
        text: &'static str,
    }
    let numbers = ["-0", "1.50", "1E400", "-1000000000000000000000000000000000000000"]
        .map(|text| Number { text });
    assert_eq!(
        fstr::repr(&ViaSerde(&numbers)),
        "(0, 1.5, inf, -1000000000000000000000000000000000000000)"
    );
    assert_eq!(
        fstr::f!("{ViaSerde(&numbers[3]):.1e} {ViaSerde(&numbers[3]):#_X}"),
        "-1.0e+39 -0X2_F050_FE93_8943_ACC4_5F65_5680_0000_0000"
    );
}

#[cfg(feature = "rust_decimal")]
#[test]
fn a_decimal_may_have_any_scale() {
    let mut tiny = rust_decimal::Decimal::new(1, 28);
    tiny.rescale(45);
    assert_eq!(fstr::f!("{tiny:.2f} {tiny:.1%} {tiny:.2e}"), "0.00 0.0% 1.00e-28");
    assert_eq!(fstr::percent_format!("%d", tiny).unwrap(), "0");
}

#[cfg(feature = "num-complex")]
#[test]
fn a_complex_number_takes_a_zero_after_a_fill() {
    let (z, width) = (num_complex::Complex::new(0.0, 1.0), 5);
    assert_eq!(
        fstr::f!("{z:*<05} {z:*<0{width}} {z:*<05.2} {z:*^+05} {z:*<05,}"),
        "1j*** 1j*** 1j*** *+1j* 1j***"
    );
}
