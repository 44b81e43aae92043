//! The language of a literal: expressions, escapes, bindings and both kinds of delimiter.
#![allow(deprecated, reason = "specs that a habit from Rust misreads are tested too")]

use std::collections::BTreeMap;

use fstr::{f, fargs, fwrite, t, try_f};

#[test]
fn marks_that_belong_to_the_expression_do_not_end_it() {
    let (a, b, r, p) = (1, 2, true, false);
    assert_eq!(f!("{a != b} {a == b} {a >= b} {a <= b=}"), "True False False a <= b=True");
    assert_eq!(f!("{!r} {r && !p} {!r!r} {r == !p}"), "False True False True");
    assert_eq!(
        f!("{i8::MIN} {::std::cmp::max(a, b)} {None::<u8>} {None::<u8>!r:>5}"),
        "-128 2 None  None"
    );
    assert_eq!(f!("{(a..=b).sum::<i32>():03} {<u8 as Default>::default()}"), "003 0");
    assert_eq!(f!("{vec![a; 2]} {matches!(a, 1 | 2)!s} {a..=b}"), "[1, 1] True 1..=2");
    assert_eq!(f!("{if let Some(n) = Some(a) { n } else { 0 }}"), "1");
    assert_eq!(f!("{if let Some(n) = Some(a) && n > 0 { n } else { 0 }}"), "1");
    assert_eq!(
        f!("{'found: loop { break 'found a }} {std::ops::Range { start: a, end: b }.len()}"),
        "1 1"
    );
    assert_eq!(f!("{a /* }:!= /* } */ */ + b // }\n}"), "3");
}

#[test]
fn a_colon_is_a_fill_where_no_path_follows() {
    let (x, w) = (7, 3);
    assert_eq!(f!("{x::<3}|{x::>3}|{x::^{w}}|{x::<{w}} > ("), "7::|::7|:7:|7:: > (");
    assert_eq!(f!("{x:!>3}|{x:=3}|{x:=^3}|{x=:=>3}"), "!!7|  7|=7=|x===7");
}

#[test]
fn single_quotes_make_a_string_where_rust_has_no_reading() {
    let (names, map) = (["a", "b"], BTreeMap::from([("k:}", 1)]));
    fn first<'a>(text: &'a str, _: &str) -> &'a str {
        &text[..1]
    }
    assert_eq!(
        f!("{names.join(', ')} {names.join('')} {map['k:}']} {'say \"hi\"'}"),
        "a, b ab 1 say \"hi\""
    );
    assert_eq!(f!("{first('hello world', 'x y')} {'}'} {'c'!r} {b'a'}"), "h } 'c' 97");
    assert_eq!(f!("{\"x\" as &'static str} {['ab', 'cd']}"), "x ['ab', 'cd']");
    assert_eq!(f!(r#"{r"\"} {"\""} {'\''} {'\\'} {'\u{e9}'} {'it\'s'}"#), r#"\ " ' \ é it's"#);
}

#[test]
fn an_escape_in_a_field_is_the_character_that_it_stands_for() {
    let text = "a\nb'c\\d";
    assert_eq!(
        f!("{text.split('\n').count()}{text.split('\'').count()}{text.split('\\').count()}"),
        "222"
    );
    assert_eq!(f!("{text.replace(\"\n\", \"\r\")!r} {'\\n'!r}"), r#""a\rb'c\\d" '\n'"#);
}

#[test]
fn a_delimiter_written_as_an_escape_is_text() {
    let x = 1;
    assert_eq!(f!("\x7bx\u{7d} {x:\x7d>3}{{{x}}}"), "{x} }}1{1}");
    assert_eq!(f!("\x7b<x>\x7d \x3cx>"), "{1} <x>");
}

#[test]
fn literals_may_be_raw_long_and_adjacent() {
    let x = 1;
    assert_eq!(
        f!("a\
        {x}" r"\{x}" "" r#""{x
            + 1}""#),
        "a1\\1\"2\""
    );
    assert_eq!(f!("<x>" "{x}"), "<x>1");
    assert_eq!(f!(""), "");
}

#[test]
fn equals_keeps_the_source_and_implies_repr_only_alone() {
    let s = "hi";
    assert_eq!(
        f!("{s=}|{ s = }|{s=!s}|{s=:}|{s=:>3}|{s=!r:>5}|{s=:?}"),
        "s='hi'| s = 'hi'|s=hi|s=hi|s= hi|s= 'hi'|s=\"hi\""
    );
    assert_eq!(f!("{s.len() == 2=} {'é é'=!a}"), r"s.len() == 2=True 'é é'='\xe9 \xe9'");
}

#[test]
fn any_part_of_a_spec_may_be_a_field() {
    let (x, w, p) = (1234.5678, 10_u8, 2_i64);
    assert_eq!(
        f!("{x:{w}.{p}f}|{x:<{w + 1},.1f}|{x:.{p}e}|{x:0{w}}"),
        "   1234.57|1,234.6    |1.23e+03|01234.5678"
    );
    assert_eq!(
        f!("{x:{'*'}{'^'}{w}{','}.{p}{'f'}}|{x:{w!r}}|{x:{w:03}}"),
        "*1,234.57*| 1234.5678|01234.5678"
    );
    assert_eq!(f!("{x:>{'9.1f'}}|{7:.{'1f'}}|{7:{-4}}"), "   1234.6|7.0|   7");
    assert_eq!(f!("{true:{0}}|{true:{''}}|{[1]:{0}}|{'ab':.{0}}|{x!r:.{p}}"), "1|True|[1]||12");
}

#[test]
fn a_bad_spec_at_run_time_is_an_error() {
    let kind = |result: fstr::Result<String>| result.unwrap_err().kind();
    assert_eq!(kind(try_f!("{1:{'s'}}")), fstr::ErrorKind::Spec);
    assert_eq!(kind(try_f!("{1.5:.{-1}f}")), fstr::ErrorKind::Spec);
    assert_eq!(kind(try_f!("{-1:c}")), fstr::ErrorKind::Spec);
    assert_eq!(kind(try_f!("{1:{u128::MAX}}")), fstr::ErrorKind::Limit);
    assert_eq!(kind(try_f!("{1:{70_000}?}")), fstr::ErrorKind::Limit);
    assert_eq!(kind(try_f!("{1:{0xd800:c}}")), fstr::ErrorKind::Spec);
}

#[test]
#[should_panic(expected = "unknown format code 'd' for text")]
fn f_panics_with_the_text_of_the_error() {
    let _ = f!("{'text':{'d'}}");
}

#[test]
fn a_spec_that_ends_in_a_question_mark_is_rusts() {
    let (x, v, w, p) = (1.2345, [10, 11], 8_usize, 2);
    assert_eq!(
        f!("{x:?} {x:+08.2?} {v:#x?} {v:02X?}"),
        format!("{x:?} {x:+08.2?} {v:#x?} {v:02X?}")
    );
    assert_eq!(f!("{x:*>{w}.{p}?} {x:0w$.p$?} {x:n$?}", n = 7), "****1.23 00001.23  1.2345");
    assert_eq!(f!("<x:>8?>|<x:><w>?>"), "  1.2345|  1.2345");
}

#[test]
fn a_callable_gets_a_reference_that_may_be_coerced() {
    fn shout(text: &str) -> String {
        text.to_uppercase()
    }
    struct Opaque(&'static str);
    let (name, suffix) = (String::from(" ab "), String::from("!"));
    let decorate = move |text: &String| text.clone() + &suffix;
    assert_eq!(f!("{name!p:shout}|{name!p:str::trim}|{name!p:|s: &str| s.trim()}"), " AB |ab|ab");
    assert_eq!(f!("{name!p:decorate}{name!p:decorate}|{Opaque('xy')!p:|o| o.0}"), " ab ! ab !|xy");
    assert_eq!(f!("<name=!p:|s| s.trim()>|<7!p:ToString::to_string>"), "name=ab|7");
}

#[test]
fn a_binding_stands_for_its_value_and_moves_nothing() {
    let (name, n, items) = (String::from("a"), 2, [5, 6, 7]);
    assert_eq!(f!("{s}{s.len()}{k == 2}{items[k]}{(0..k).len()}", s = name, k = n), "a1True72");
    assert_eq!(f!("{it.next()}{it.sum::<i32>()}", it = items.iter()), "513");
    assert_eq!(
        f!("{n}{m}{items.map(|m| m + 1)}{N:{w}}", n = n + 1, m = n, N = 0, w = 2,),
        "32[6, 7, 8] 0"
    );
    assert_eq!(f!("{t}", t = name.to_uppercase().as_str()), "A");
    assert_eq!(name, "a");
}

#[test]
fn fields_are_evaluated_once_in_order_and_drop_their_temporaries() {
    let (mut stack, lock) = (vec![1, 2, 3], std::sync::Mutex::new(2));
    assert_eq!(f!("{stack} {stack.pop():{stack.pop()}} {stack}"), "[1, 2, 3]  3 [1]");
    assert_eq!(f!("{0.5:{*lock.try_lock().unwrap()}.{*lock.try_lock().unwrap()}f}{lock}"), "0.502");
}

#[test]
fn a_field_may_leave_its_function_or_loop() {
    fn evens(texts: &[&str]) -> Result<Vec<String>, std::num::ParseIntError> {
        let mut lines = Vec::new();
        for text in texts {
            lines.push(
                try_f!("{match text.parse::<u8>()? { n if n % 2 == 0 => n, _ => continue }:02}")
                    .unwrap(),
            );
        }
        Ok(lines)
    }
    assert_eq!(evens(&["1", "2"]).unwrap(), ["02"]);
    assert!(evens(&["x"]).is_err());
}

#[test]
fn a_future_that_awaits_in_a_field_is_send() {
    use std::future::{Future, ready};
    use std::task::{Context, Poll, Waker};

    fn run<T>(future: impl Future<Output = T> + Send) -> Poll<T> {
        std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop()))
    }
    let lines = run(async {
        let (mut text, mut bytes) =
            (f!("{std::rc::Rc::new(1)}{2:{ready(2).await}}{ready(3).await:?}"), vec![]);
        fwrite!(text, "{4:{ready('>').await}2}").unwrap();
        fwrite!(bytes, "{ready(5).await}").unwrap();
        let late = fstr::str_format!("{}{}", 6, ready(7).await).unwrap();
        let kept = fstr::t!("{8}{ready(9).await:{ready(1).await}}").render().unwrap();
        let lazy = fargs!("{kept}{ready(0).await}");
        ready(()).await;
        f!("{text}{fstr::Bytes(&bytes)}{late}{lazy}")
    });
    assert_eq!(lines, Poll::Ready("1 23 4b'5'67890".into()));
}

#[test]
fn angles_are_fields_where_there_are_no_braces() {
    let (x, w, fill) = (42, 5, '*');
    assert_eq!(f!("<x> -> <<x>> <<<x>>> <= <x> < <x!r></b><"), "42 -> <x> <42> <= 42 < 42</b><");
    assert_eq!(
        f!("<(x > w)> <x < w> <[x].iter().sum::<i32>()> <None::<u8>>"),
        "True False 42 None"
    );
    assert_eq!(
        f!("<x:>4>|<x:<4>|<x:*>4>|<x:>>4>|<x:>^4>|<x::<4>|<x:>"),
        "  42|42  |**42|>>42|>42>|42::|42"
    );
    assert_eq!(
        f!("<x:3><w>|<x:<w>>|<x:<<w>>|<x:><w>.1f>|<x:<fill>><w>>"),
        " 425|   42|42   | 42.0|***42"
    );
    assert_eq!(f!("<x:3> -> <w:2>, <x:x>>"), " 42 ->  5, 2a>");
}

#[test]
fn angles_are_text_elsewhere() {
    let x = 1;
    assert_eq!(f!("<b>{x}</b> << >>"), "<b>1</b> << >>");
    assert_eq!(f!("a < b << 2 <= c </i> >>"), "a < b << 2 <= c </i> >>");
    assert_eq!(f!(<> r#"{"x": <x>, "s": "<<>>"}"#), r#"{"x": 1, "s": "<>"}"#);
    assert_eq!(
        fargs!("cp <src> <dst!> <a href=> <k=v> <<x>>").to_string(),
        "cp <src> <dst!> <a href=> <k=v> <<x>>"
    );
    assert_eq!([fargs!("<x> <x=>").to_string(), fargs!(<> "<x>").to_string()], ["1 x=1", "1"]);
}

#[test]
fn a_conversion_may_follow_a_float_that_ends_in_its_point() {
    let (x, r) = (3.0, 0_u8);
    assert_eq!(f!("{x / 2.!r} {1.!d} {2.!s:>4} {(0..!r).len()}"), "1.5 1  2.0 255");
}

#[test]
fn a_letter_is_a_string_where_another_arm_is_one() {
    let rows = |n: u8| f!("row{if n == 1 { '' } else if n == 2 { 'x' } else { 's' }}");
    assert_eq!([1, 2, 3].map(rows), ["row", "rowx", "rows"]);
    let city = |n: char| f!("cit{match n { '1' => 'y', _ => { 'ies' } }.to_uppercase()}");
    assert_eq!(['1', '2'].map(city), ["citY", "citIES"]);
    assert_eq!(f!("{u32::from(if true { 'a' } else { 'b' })}"), "97");
}

#[test]
fn empty_braces_ask_for_braces() {
    let ul = 1;
    assert_eq!(f!({} "<ul> a <<b"), "<ul> a <<b");
    assert_eq!(
        f!(dedent {} "
        <ul>{ul}"),
        "<ul>1"
    );
    assert_eq!(fstr::t!({} "<ul>").render().unwrap(), "<ul>");
}

#[test]
fn a_template_or_indented_text_that_cannot_be_angle_fields_is_text() {
    assert_eq!(fstr::t!("<!doctype html>").render().unwrap(), "<!doctype html>");
    assert_eq!(fstr::t!(" AND lo<hi AND a<<b").render().unwrap(), " AND lo<hi AND a<<b");
    assert_eq!(f!(dedent "Usage: cp <source file> <target>"), "Usage: cp <source file> <target>");
}

#[test]
fn a_comment_is_no_part_of_a_fields_text() {
    let x = 7;
    assert_eq!(
        f!("{x // n\n=}|{x= // n\n}|{x /* a */ = /* b */ !r // c\n:>2}"),
        "x \n=7|x= \n7|x  =   7"
    );
    assert_eq!(t!("{x // n\n + 1}").interpolations().next().unwrap().expression(), "x \n + 1");
}

#[test]
fn a_spec_nests_two_levels() {
    let (x, y, z) = (7, 3, "02");
    assert_eq!(
        [f!("{x:{y:{z}}}"), f!("<x:<y:<z>>>"), t!("{x:{y:{z}}}").render().unwrap()],
        ["007"; 3]
    );
}
