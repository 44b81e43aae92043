//! `fhtml!` writes what `Html::new` writes, and needs no `Result` for it.
#![cfg(all(feature = "html", feature = "serde_json"))]

use fstr::{Html, fhtml, join, t};
use scraper::Selector;
use serde_json::json;

fn attribute(page: &Html, name: &str) -> Option<String> {
    let document = scraper::Html::parse_fragment(page.as_str());
    let element = document.select(&Selector::parse("a").unwrap()).next().unwrap();
    element.attr(name).map(str::to_owned)
}

fn hostile(random: &mut fastrand::Rng) -> String {
    let atoms = "/ \\ . .. %2e @ : ? # \t \n \r \0 1 word other.example https: javascript: &sol; & < > \" ' = é </pre> -->";
    let atoms: Vec<&str> = atoms.split(' ').chain([" ", "longer_than_sixteen_bytes"]).collect();
    (0..random.usize(..5)).map(|_| *random.choice(&atoms).unwrap()).collect()
}

#[test]
fn both_forms_write_the_same() {
    let (mut random, mut refused) = (fastrand::Rng::with_seed(36), 0);
    for _ in 0..3000 {
        let (a, b) = (hostile(&mut random), hostile(&mut random));
        let (n, x, yes) = (random.i64(..) >> random.u8(..64), random.f64() * 1e4, random.bool());
        let (maybe, list) = (random.bool().then_some(&a), [Some(&a), None, Some(&b)]);
        let (piece, data) = (fhtml!("<b>{b}</b>"), json!({ "a": [a, n] }));
        macro_rules! same {
            ($($text:literal)*) => {$(
                let page = fhtml!($text);
                match Html::new(t!($text)) {
                    Ok(expected) => assert_eq!(page, expected),
                    Err(_) => {
                        assert_eq!(attribute(&page, "href").as_deref(), Some("about:invalid"), "{page}");
                        refused += 1;
                    }
                }
            )*};
        }
        same! {
            "<p>{a}{n} {x} {yes} {maybe} {list} {piece} {data}</p>"
            "<p>{a!r:>9} {n:+,} {x:<<12.2f} {maybe:^7} {maybe!s} {join(&list, &b)}</p>"
            "<p title=\"{a}\" lang='{b}{n}' id={maybe} hidden={yes} data-x={yes} class='c {list}' data-y='{data}'>"
            "<pre>{a}</pre><textarea>{maybe}{b}</textarea><title>{a}</title>"
            "<svg width='{x}'><text>{a}</text></svg><p style='top: {n}px; left: {x:.1f}em'>"
            "<script type='application/json'>{data}</script><script src='/a.js?v={a}'></script>"
            "<img srcset='/a.png {n}w'>"
            "<a href='{a}'>" "<a href='{a:.9}'>" "<a href='{n}'>" "<a href='{a}/in/{b}'>" "<a href={maybe}>" "<a href='{a}{b}'>" "<a href='/{a}/{b}'>" "<a href='/in/{n}{a}?q={b}&y={yes}#{a}'>"
            "<a href='https://example.com{a}'>" "<a href='mailto:{a}'>" "<a href='/in/.{a}'>" "<a href='/in/{x}/{a:.2}'>"
        }
    }
    assert!((2000..15_000).contains(&refused), "{refused}");
}

#[test]
fn parsers_find_the_value_and_the_origin() {
    let (mut random, base) =
        (fastrand::Rng::with_seed(63), url::Url::parse("https://base.example/").unwrap());
    for _ in 0..3000 {
        let (a, b) = (hostile(&mut random), hostile(&mut random));
        let page = fhtml!("<a title={a} href='/in/{a}?q={b}'>");
        assert_eq!(attribute(&page, "title").unwrap(), a.replace('\0', "\u{fffd}"));
        let link = base.join(&attribute(&page, "href").unwrap()).unwrap();
        if link.as_str() != "about:invalid" {
            assert!(link.as_str().starts_with("https://base.example/in/"), "{page}");
            assert!(link.query_pairs().eq([("q".into(), b.into())]), "{page}");
        }
    }
}

#[test]
fn an_attribute_can_be_left_out() {
    let (none, name) = (None::<&str>, "a b");
    let page = fhtml!("<a download={none} hidden={false} draggable={false} title={name}/>");
    assert_eq!(
        ["download", "hidden", "draggable"].map(|name| attribute(&page, name)),
        [None, None, Some("false".into())]
    );
    assert_eq!(attribute(&page, "title").unwrap(), name);
}

#[test]
fn json_cannot_end_its_script() {
    let data = json!(["</script><!--"]);
    let page = fhtml!("<script type='application/json'>{data}</script>");
    assert_eq!(
        page.as_str(),
        r#"<script type='application/json'>["\u003c/script>\u003c!--"]</script>"#
    );
}

#[test]
fn markup_goes_in_from_any_holder() {
    let item = |n: i32| fhtml!("<i>{n}</i>");
    let (list, none) = (vec![item(1), item(2)], None::<Html>);
    let page = fhtml!(
        "{list}{none}{Some(item(3))}{(4..6).map(item)}{join(&list, '<')}{(6..7).map(item).collect::<Html>()}"
    );
    assert_eq!(page.as_str().replace("<i>", "").replace("</i>", "."), "1.2.3.4.5.1.&lt;2.6.");
}

#[test]
fn a_call_that_is_left_early_adds_nothing() {
    fn add(page: &mut Html, text: &str) -> Result<(), std::num::ParseIntError> {
        fhtml!(page, "<p title='{text.parse::<u8>()?}'>");
        Ok(())
    }
    let mut page = fhtml!("<hr>");
    assert!(add(&mut page, "x").is_err() && add(&mut page, "1").is_ok());
    fhtml!(page, "{page.as_str().len()}");
    assert_eq!(page.as_str(), "<hr><p title='1'>17");
}

#[test]
fn a_page_is_made_across_an_await_and_of_a_late_type() {
    fn is_send(_: impl Send) {}
    is_send(async { fhtml!("<p>{1}{async { 2 }.await}</p>") });
    let page = "x".parse::<u8>().map_err(|error| fhtml!("<p>{error}</p>"));
    assert_eq!(page.unwrap_err().as_str(), "<p>invalid digit found in string</p>");
}
