//! Control flow between the literals of text.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt::{self, Display};

use fstr::{f, fwrite, fwriteln, try_f};

#[test]
fn an_argument_is_in_scope_in_a_head_unless_a_pattern_hides_it() {
    struct User {
        alias: Option<String>,
        tags: Vec<char>,
        age: u8,
    }
    let user = User { alias: Some("ada".into()), tags: vec!['a', 'b'], age: 36 };
    let text = f!(
        if age == 36 { "{age} " }
        if let Some(alias) = alias { "{alias.len()} {alias} " }
        for tags in tags.iter() { "{tags}" } " {tags}",
        age = user.age, alias = user.alias, tags = user.tags,
    );
    assert_eq!(text, "36 3 ada ab ['a', 'b']");
    assert_eq!(
        f!(
            for n in numbers {
                "{n}{unit}"
            },
            numbers = 1..3,
            unit = String::from("m")
        ),
        "1m2m"
    );
}

#[test]
fn each_field_sees_the_variables_of_its_own_place() {
    let n = 1;
    assert_eq!(
        f!("{n + 0}" let n = n * 10; " {n + 0}" for n in n..12 { " {n + 0}" } join { ",{n + 0}" }),
        "1 10 10,10 11"
    );
    assert_eq!(
        f!(let (a, b): (u8, u8) = (1, 2); let c; match a { 1 | 2 if b > 1 => "x", _ => {} } let () = c = 3; "{c}"),
        "x3"
    );
    let mut counts = [1, 2];
    assert_eq!(
        f!(for ref mut n in counts { "{n}" } join { "+" } for n in &mut counts { let () = *n += 1; } "{counts}"),
        "1+2[2, 3]"
    );
}

#[test]
fn a_head_may_hold_braces_and_commas() {
    struct Point {
        x: u8,
    }
    let point = Point { x: 2 };
    let text = f!(
        if let Point { x: 2 } = point { "two" }
        if match point.x { 2 => point.x > 0, _ => false } { "!" }
        for (k, v) in BTreeMap::<u8, u8>::from([(1, 2)]) { "{k}{v}" }
        match "a" { "a" => "A", #[cfg(any())] "b" => "B", _ => "?" }
    );
    assert_eq!(text, "two!12A");
}

#[test]
fn a_macro_may_pass_on_parts_as_fragments() {
    macro_rules! listed {
        ($pattern:pat, $items:expr, $condition:expr, $text:literal, $separator:block) => {
            f!(for $pattern in $items { if $condition { $text } } join $separator)
        };
    }
    assert_eq!(listed!(n, 1..2 + 2, n != 2 || n == 7, "{n}", { "," }), "1,,3");
}

#[test]
fn a_jump_goes_to_the_nearest_loop() {
    let items = [Some(1), None, Some(3)];
    assert_eq!(
        f!(for item in items {
            let Some(n) = item else { continue };
            "{n}"
        }),
        "13"
    );
    let mut text = String::new();
    for item in items {
        fwrite!(text, "<" let Some(n) = item else { break }; "{n}>").unwrap();
    }
    assert_eq!(text, "<1><");
}

#[test]
fn an_error_of_a_field_is_that_of_the_call() {
    let spec = "d";
    assert_eq!(
        try_f!(for n in [1, 2] {
            "{n:{spec}}"
        })
        .unwrap(),
        "12"
    );
    assert!(try_f!(for n in [1.5] { "{n:{spec}}" } "end").is_err());
}

#[test]
fn nothing_runs_after_the_first_error_of_a_sink() {
    let (mut room, ran) = ([0_u8; 3], Cell::new(0));
    let run = || ran.replace(ran.get() + 1);
    let result = fwrite!(&mut room[..], for _ in (0..).map(|_| run()) { "ab" } let n = run(); if run() > 0 { "{n}" });
    assert_eq!((result.is_err(), ran.get(), &room), (true, 2, b"aba"));
}

#[test]
fn a_loop_may_hide_the_name_of_the_sink() {
    struct Fields(Vec<u8>);
    impl Display for Fields {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            fwrite!(f, for f in &self.0 { "{f}" } join { "," })?;
            fwrite!(f, if f.alternate() { "#" } else { "." })
        }
    }
    assert_eq!(format!("{0} {0:#}", Fields(vec![1, 2])), "1,2. 1,2#");
}

#[test]
fn a_condition_sees_the_sink_as_it_was_before_the_call() {
    let (mut text, mut bytes) = (String::from("a"), b"a".to_vec());
    fwriteln!(text, "b" if text.len() == 1 { "{text.len()}" } for _ in 0..2 { "{text.clone()}" })
        .unwrap();
    fwrite!(bytes, "b" if bytes.len() == 1 { "c" }).unwrap();
    assert_eq!((&*text, &*bytes), ("ab1aa\n", &b"abc"[..]));
}

#[test]
fn any_sink_of_write_takes_parts() {
    struct Log(Cell<usize>);
    impl Log {
        fn write_fmt(&self, text: fmt::Arguments<'_>) {
            self.0.set(self.0.get() + text.to_string().len());
        }
    }
    let (log, mut texts, mut calls) = (Log(Cell::new(0)), [String::new(), String::new()], 0);
    fwrite!(
        log,
        for n in 9..11 {
            "{n}"
        }
    );
    let mut index = || {
        calls += 1;
        1
    };
    fwriteln!(
        texts[index()],
        for n in 0..2 {
            "{n}"
        }
    )
    .unwrap();
    let lock = std::sync::Mutex::new(String::new());
    fwrite!(
        lock.lock().unwrap(),
        for n in 0..2 {
            "{n}{n + 1}"
        }
    )
    .unwrap();
    assert_eq!(
        (log.0.get(), &*texts[1], calls, &*lock.into_inner().unwrap()),
        (3, "01\n", 1, "0112")
    );
}

#[test]
fn a_derive_bounds_the_items_that_it_shows() {
    #[derive(fstr::Display)]
    enum Shape<T, K, Hidden> {
        #[display("[" for item in items { "{item}" } join { ", " } "]")]
        List { items: Vec<T>, item: Hidden },
        #[display(if let Some(key) = _0 { "{key:?}" } else { "none" } if _1.is_empty() { "!" })]
        Key(Option<K>, Vec<Hidden>),
        #[display(match n { 1 => "one", _ => "{n}" }, n = *_0 + 1)]
        Next(u8),
    }
    struct Opaque;
    let list = Shape::<u8, (), Opaque>::List { items: vec![1, 2], item: Opaque };
    let Shape::List { item: Opaque, .. } = list else { unreachable!() };
    assert_eq!(f!("{list}"), "[1, 2]");
    let [key, next] = [Shape::<u8, (), Opaque>::Key(Some(()), vec![]), Shape::Next(1)];
    assert_eq!(f!("{key} {next}"), "()! 2");
}

#[test]
#[cfg(feature = "anyhow")]
fn an_error_value_may_still_start_with_a_keyword() {
    let error = fstr::anyhow::fanyhow!(if f!("{1}") == "1" { "one" } else { "{two}" });
    assert_eq!(error.to_string(), "one");
}

#[test]
fn a_future_that_writes_parts_is_send() {
    async fn one() -> u8 {
        1
    }
    fn is_send<T: Send>(_: &T) -> bool {
        true
    }
    let mut bytes = Vec::<u8>::new();
    assert!(is_send(&async {
        fwrite!(
            bytes,
            for n in 0..one().await {
                "{n}{one().await}"
            }
        )
    }));
}
