//! The consumers of templates know a value wherever it stands.
#![cfg(all(feature = "html", feature = "sql", feature = "serde_json"))]

use std::cell::RefCell;
use std::rc::Rc;

use fstr::sql::{Dialect, Identifier, Parameter, Query};
use fstr::{Html, Template, join, t};
use serde_json::json;

fn page(template: Template<'_>) -> Option<String> {
    Html::new(template).ok().map(String::from)
}

fn postgres(template: Template<'_>) -> Query {
    Query::new(Dialect::Postgres, template).unwrap()
}

#[test]
fn a_result_is_refused_at_any_depth_unless_its_owner_prints_itself() {
    #[derive(fstr::Pretty, fstr::Display)]
    #[pretty(transparent)]
    #[display("done")]
    struct Outcome(Result<u8, String>);
    let parsed = "7".parse::<u8>();
    assert_eq!(page(t!("{(1, &parsed)}")), None);
    assert_eq!(page(t!("{vec![vec![&parsed]]}")), None);
    assert_eq!(page(t!("{RefCell::new(&parsed)}")), None);
    assert_eq!(page(t!("{join([&parsed], '')}")), None);
    assert_eq!(page(t!("{Outcome(Ok(1))}{(Outcome(Ok(1)),)}{parsed!r}")).unwrap(), "donedoneOk(7)");
}

#[test]
fn an_attribute_spells_a_bool_and_json_as_the_web_does() {
    let (on, doc, list) = (true, json!({"ok": "<"}), json!([1, "a"]));
    assert_eq!(
        page(t!("<a href='?a={on}' id='{join([on, !on], ',')}' title='{on!s}'>{on}</a>")).unwrap(),
        "<a href='?a=true' id='true,false' title='True'>True</a>"
    );
    assert_eq!(
        page(t!("<p a='{doc}' b='{Some(&list)}' c='{list[1]}' class='{list}'>")).unwrap(),
        "<p a='{&quot;ok&quot;:&quot;&lt;&quot;}' b='[1,&quot;a&quot;]' c='a' class='1 a'>"
    );
}

#[test]
fn none_under_a_spec_stays_none() {
    let price = None::<f64>;
    assert_eq!(page(t!("{price:.2f}|{price!s:>5}|{price:?}")).unwrap(), "| None|None");
    assert_eq!(
        postgres(t!("{price:.2f}, {price!s}")).parameters(),
        [Parameter::Null, Parameter::Text("None".into())]
    );
}

#[test]
fn a_join_of_markup_is_its_pieces() {
    let links = [t!("<b>{1}</b>"), t!("<b>{'<'}</b>")];
    let pieces = [Some(Html::trusted("<hr>")), None, Some(Html::trusted("<br>"))];
    assert_eq!(page(t!("{join(&links, ' & ')}")).unwrap(), "<b>1</b> &amp; <b>&lt;</b>");
    assert_eq!(page(t!("{Some(join(&pieces, '<'))}")).unwrap(), "<hr>&lt;<br>");
    assert_eq!(page(t!("{join([Some('<'), None], '&')}")).unwrap(), "&lt;&amp;None");
    assert_eq!(page(t!("<a title='{join(&pieces, '')}'>")), None);
}

#[test]
fn no_value_adds_structure_to_a_link() {
    for value in ["/", "#", "/x", "?"] {
        assert_eq!(page(t!("<a href='https://img.shop{value}.example.com/x'>")), None);
        assert_eq!(page(t!("<a href='https://img.shop{value}.com'>")), None);
        assert_eq!(page(t!("<a href='https://img.shop{value}:8443/'>")), None);
        assert!(page(t!("<a href='https://example.com{value}.html'>")).is_some());
    }
    for value in [".", "%2e", "%2E", "a/."] {
        assert_eq!(page(t!("<a href='/users/{value}/edit'>")), None);
        assert_eq!(page(t!("<a href='/users/{value}'>")), None);
    }
    let (to, other) = ("a@b.test?bcc=c@d.test", "@other/");
    assert_eq!(
        page(t!("<a href='mailto:{to}'>")).unwrap(),
        "<a href='mailto:a@b.test%3Fbcc=c@d.test'>"
    );
    assert_eq!(page(t!("<a href='sftp://host{other}'>")), None);
    assert_eq!(
        page(t!("<a href='sftp://host/{other}'>")).unwrap(),
        "<a href='sftp://host/@other/'>"
    );
    assert_eq!(
        page(t!("<a href='file:///{to}'>")).unwrap(),
        "<a href='file:///a@b.test%3Fbcc=c@d.test'>"
    );
}

#[test]
fn a_missing_template_adds_nothing_wherever_it_stands() {
    let row = (
        Identifier("a"),
        None::<Template<'_>>,
        None::<&Template<'_>>,
        None::<Rc<Option<Template<'_>>>>,
        None::<u8>,
    );
    assert_eq!(postgres(t!("VALUES {[&row]}")).text(), r#"VALUES ("a", $1)"#);
}

#[test]
fn a_list_is_an_array_where_only_one_value_can_stand() {
    let ids = vec![1, 2];
    assert_eq!(
        postgres(t!("unnest({ids}::int[]), a && /* b */ {ids}")).text(),
        "unnest($1::int[]), a && /* b */ $2"
    );
    assert_eq!(
        postgres(t!("SET a = {[7]}")).parameters(),
        [Parameter::Array(vec![Parameter::Integer(7)])]
    );
    assert_eq!(
        postgres(t!("SELECT /* = */ {ids}, ARRAY[{ids}]")).text(),
        "SELECT /* = */ $1, $2, ARRAY[$3, $4]"
    );
    assert_eq!(postgres(t!("(a, b) = {[(1, 2)]}")).text(), "(a, b) = ($1, $2)");
}

#[test]
fn too_many_parameters_are_an_error_that_gives_the_limit() {
    for (dialect, most) in [(Dialect::Sqlite, 32_766), (Dialect::Postgres, 65_535)] {
        let ids = vec![0; most];
        assert!(Query::new(dialect, t!("IN ({ids})")).is_ok());
        let error = Query::new(dialect, t!("IN ({ids}) OR {1}")).unwrap_err().to_string();
        assert!(error.contains(&fstr::f!("{most:,}")), "{error}");
    }
}

#[test]
fn json_stays_json_in_an_option_and_as_a_number() {
    for json in [json!("a"), json!(5), json!(0.5), json!(true), json!(null), json!([1])] {
        let (held, meaning) = (Some(&json), Some(fstr::Meaning::Json(json.to_string())));
        let values = [fstr::value!(json), fstr::value!(held), fstr::Value::new(&held)];
        assert_eq!(values.map(|value| value.meaning()), [(); 3].map(|()| meaning.clone()));
        assert_eq!(fstr::str_format!("{:#}", held).unwrap(), fstr::f!("{json:#}"));
        assert_eq!(
            page(t!("<script type='application/json'>{Some(json.clone())}</script>")).unwrap(),
            fstr::fhtml!("<script type='application/json'>{json}</script>").as_str()
        );
    }
}

#[test]
fn json_is_written_as_serde_json_writes_it() {
    let json = json!({"a\"": [[], {}, [1, [null]], {"b": {"c": "\n"}}], "": -0.5});
    assert_eq!(fstr::f!("{json:#}"), format!("{json:#}"));
    assert_eq!(fstr::value!(json).meaning(), Some(fstr::Meaning::Json(json.to_string())));
}

#[test]
fn json_that_is_too_deep_is_an_error_wherever_it_is_written() {
    // It is leaked, since `serde_json` would drop it by recursion.
    let nested = |depth: usize| {
        let wrap = |inner, _| serde_json::Value::Array(vec![inner]);
        &*Box::leak(Box::new((0..depth).fold(json!(1), wrap)))
    };
    let (deepest, deep) = (nested(2048), nested(50_000));
    assert_eq!(fstr::fhtml!("{deepest}").as_str(), "1");
    assert_eq!(page(t!("<p id='{deepest}'>")).unwrap().matches('[').count(), 2048);
    let errors = [
        Html::new(t!("<p id='{deep}'>")).err(),
        Html::new(t!("<script type='application/json'>{deep}</script>")).err(),
        Query::new(Dialect::Postgres, t!("SELECT {deep}")).err(),
        fstr::try_f!("{deep:#}").err(),
    ];
    assert_eq!(errors.map(|error| error.unwrap().kind()), [fstr::ErrorKind::Limit; 4]);
    assert!(std::panic::catch_unwind(|| fstr::fhtml!("<p class='{deep}'>")).is_err());
    assert!(std::panic::catch_unwind(|| fstr::fhtml!("<p id='{deep}'>")).is_err());
}

#[test]
fn a_join_is_the_same_for_any_number_of_items() {
    for items in [&[][..], &[None], &[Some(5)], &[Some(5), None]] {
        let error = Query::new(Dialect::Sqlite, t!("SELECT {join(items, ',')}")).unwrap_err();
        assert!(error.to_string().contains("it is a `join`"), "{error}");
        #[cfg(feature = "command")]
        {
            let command = fstr::command(t!("cut {join(items, ',')}")).unwrap();
            assert!(command.get_args().eq([&*fstr::f!("{join(items, ',')}")]));
        }
    }
}

#[test]
#[cfg(feature = "command")]
fn a_command_refuses_a_result_and_an_iterator() {
    let (name, names) = (Ok::<_, ()>("a"), ["a"]);
    for line in [t!("ls {name}"), t!("ls --x={name}"), t!("ls {[name]}"), t!("ls {names.iter()}")] {
        assert!(fstr::command(line).unwrap_err().to_string().contains("add `!r`"));
    }
    assert!(fstr::command(t!("ls {name!r}")).unwrap().get_args().eq(["Ok('a')"]));
}

#[test]
fn each_of_many_lists_is_an_array_or_a_list_by_its_own_place() {
    let row = |n: i32| t!("(tags = /* c */ {[n]}, {[n, n]})");
    let query = postgres(t!("VALUES {Vec::from_iter((0..5000).map(row))}"));
    assert!(query.text().ends_with("(tags = /* c */ $14998, $14999, $15000)"));
}
