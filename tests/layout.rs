//! `join`, `Columns`, `dedent` and markup.

use std::net::Ipv4Addr;

use fstr::{ErrorKind, f, fargs, join, str_format, t, try_f};

#[test]
fn the_conversion_and_the_spec_apply_to_each_item() {
    let (numbers, names) = ([1, 20], ["é", "b"]);
    assert_eq!(f!("{join(numbers.iter().map(|n| n * 2), '+'):03}"), "002+040");
    assert_eq!(
        f!("{join(&names, ',')!a:>7}|{join(&names, ','):?}|{join([true], ',')!d:>5}"),
        r#" '\xe9',    'b'|"é","b"| true"#
    );
    assert_eq!(f!("{join([Some(Ipv4Addr::LOCALHOST), None], ','):>10}"), " 127.0.0.1,      None");
    let rows = [[1.0, 2.0], [3.0, 4.0]];
    assert_eq!(f!("{join(rows.iter().map(|row| join(row, ' ')), '/'):.1f}"), "1.0 2.0/3.0 4.0");
    assert_eq!(str_format!("{!r:4}|", join(&names, "")).unwrap(), "'é' 'b' |");
    assert_eq!(f!("[{join(Vec::<u8>::new(), ',')}]"), "[]");
}

#[test]
fn a_join_is_shown_again_or_says_that_it_is_used_up() {
    let names = vec![String::from("a"), String::from("b")];
    let borrowed = join(&names, ",");
    assert_eq!(f!("{borrowed} {borrowed!r}"), "a,b 'a','b'");
    let lazy = fargs!("{join(&names, '-')}");
    assert_eq!(format!("{lazy} {lazy}"), "a-b a-b");

    let (owned, array) = (join(names.clone(), ","), join([1.0, 2.5], ","));
    assert_eq!(f!("{owned} {owned} {array} {array:.2f}"), "a,b a,b 1.0,2.5 1.00,2.50");
    let line = fargs!("{join(vec![1.0, 2.5], '+')!d} {fstr::join(&names, ''):?}");
    assert_eq!([line.to_string(), line.to_string()], [r#"1+2.5 "a""b""#; 2]);

    let mut rest = names.iter();
    let once = join(&mut rest, ",");
    assert_eq!(f!("{once}"), "a,b");
    assert_eq!(try_f!("{once}").unwrap_err().kind(), ErrorKind::Write);
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| once.to_string())).is_err());
}

#[cfg(feature = "unicode-width")]
#[test]
fn columns_are_cells_and_a_character_is_never_cut() {
    use fstr::Columns;
    let (family, accent, red) = ("👨‍👩‍👧x", "e\u{301}e\u{301}", "\x1b[31m漢字\x1b[0m");
    assert_eq!(
        f!("{Columns(&family):*<4}|{Columns(&family):*<3.1}|{Columns(&accent):*>3.1}"),
        f!("{family}*|***|**e\u{301}")
    );
    assert_eq!(f!("{Columns(&red):*^5.3}"), "*\x1b[31m漢\x1b[0m**");
    assert_eq!(
        f!("{Columns(&'漢')!r:>5}|{Columns(&Ipv4Addr::LOCALHOST):.3}|{Columns(&1):漢<4}"),
        " '漢'|127|1漢 "
    );
}

#[test]
#[rustfmt::skip]
fn dedent_drops_the_margin_of_the_source_and_leaves_values_alone() {
    let body = "  a\n  b";
    let text = f!(dedent "
        one\n  two {body}
          \x20three \
     and four

        {body.len()
          + 1}
    ");
    assert_eq!(text, "one\n  two   a\n  b\n   three and four\n\n8\n");
    assert_eq!(fargs!(dedent <> r"{<body.len()>}\
                                    x
                                  y").to_string(), "{7}\\\n  x\ny");
}

#[test]
#[rustfmt::skip]
fn the_margin_is_that_of_the_text_and_of_a_line_after_an_opening_backslash() {
    let n = 2;
    assert_eq!(f!(dedent "
        {n
  + 1}
          {n}"), "3\n  2");
    assert_eq!(f!(dedent "\
        a
          {n}"), "a\n  2");
    assert_eq!(f!(dedent "\
          a
        {n}"), "  a\n2");
}

#[test]
fn markup_is_text_unless_something_says_otherwise() {
    let (b, title) = (1, 2);
    assert_eq!(f!("<title>Home</title> <b> << >>"), "<title>Home</title> <b> << >>");
    assert_eq!(t!("<A href='/'>" "<br/></a >").interpolations().len(), 0);
    assert_eq!(
        [f!("<title></b>"), f!("<<b><title></b>"), f!(<> "<b></b>")],
        ["2</b>", "<b>2</b>", "1</b>"]
    );
    assert_eq!(
        [f!("<n></n>", n = 3), f!("a <> b"), f!("<b> <> <b>")],
        ["3</n>", "a <> b", "1 <> 1"]
    );
}
