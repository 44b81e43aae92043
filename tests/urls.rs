//! The rule for links, against the `url` crate in both directions: no link leaves the origin that its text or its first
//! value gives, and no harmless link is refused.
#![cfg(feature = "html")]
#![allow(deprecated)]

use fstr::{Html, Segment, Trusted, f, fhtml, t};
use url::Url;

/// The `href` that both forms write for two values, or `None` if both refuse it.
type Link = fn(&str, &str) -> Option<String>;

macro_rules! link {
    (|$a:ident, $b:ident| $text:literal) => {
        |$a, $b| {
            let _ = ($a, $b);
            let (page, other) = (fhtml!("<a href='" $text "'>"), Html::new(t!({} "<a href='" $text "'>")));
            assert_eq!(page.as_str(), other.as_ref().map_or("<a href='about:invalid'>", Html::as_str));
            let document = scraper::Html::parse_fragment(other.ok()?.as_str());
            document.tree.nodes().find_map(|node| Some(node.value().as_element()?.attr("href")?.to_owned()))
        }
    };
}

fn resolve(link: &str) -> Option<Url> {
    Url::parse("https://base.example/in/page").unwrap().join(link).ok()
}

/// Each text of up to two atoms.
fn values() -> Vec<String> {
    let atoms = [
        "",
        "/",
        "\\",
        ".",
        "..",
        "%2e",
        "%",
        "@",
        ":",
        "?",
        "#",
        "\n",
        " ",
        "1",
        "a",
        "other.example",
        "https:",
        "。",
    ];
    let pairs = atoms.iter().flat_map(|a| atoms.map(|b| f!("{a}{b}")));
    pairs.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

#[test]
fn no_link_leaves_the_origin_that_its_text_gives() {
    let links: [(&str, Link); 10] = [
        ("https://base.example", link!(|a, b| "/{a}{b}")),
        ("https://base.example", link!(|a, b| "page{a}{b}")),
        ("https://cdn.example.com", link!(|a, b| "https://cdn.example.com{a}{b}")),
        ("https://cdn.example.com", link!(|a, b| "https://cdn.example.com{a}.{b}")),
        ("https://cdn.example.com", link!(|a, b| "https://cdn.example.com{a}-{b}")),
        ("https://cdn.example.com", link!(|a, b| "https://cdn.example.com{a}@{b}")),
        ("https://cdn.example.com", link!(|a, b| "https://cdn.example.com{a}.{b}.com")),
        ("https://cdn.example.com", link!(|a, b| "//cdn.example.com{a}{b}.docx")),
        ("https://cdn.example.com", link!(|a, b| "https://cdn.example.com{a}x{b}/y")),
        ("https://cdn.example.com:81", link!(|a, b| "https://cdn.example.com:81{a}?{b}")),
    ];
    let (values, mut random) = (values(), fastrand::Rng::with_seed(45));
    for (origin, link) in links {
        let mut taken = 0;
        for (a, b) in values.iter().flat_map(|a| {
            [(a, random.choice(&values).unwrap()), (random.choice(&values).unwrap(), a)]
        }) {
            if let Some(url) = link(a, b).as_deref().and_then(resolve) {
                assert_eq!(url.origin().ascii_serialization(), origin, "{a:?} {b:?}: {url}");
                taken += 1;
            }
        }
        assert!(taken > 20, "{origin}: {taken}");
    }
}

#[test]
fn no_link_leaves_the_origin_that_its_first_value_gives_and_none_that_stays_is_refused() {
    let links: [(&str, Link); 5] = [
        ("{a}{b}", link!(|a, b| "{a}{b}")),
        ("{a}/{b}", link!(|a, b| "{a}/{b}")),
        ("{a}static/{b}", link!(|a, b| "{a}static/{b}")),
        ("{a}{b}.git", link!(|a, b| "{a}{b}.git")),
        ("{a}&page={b}", link!(|a, b| "{a}&page={b}")),
    ];
    let starts = [
        "",
        "/",
        "/app",
        "app",
        "http://localhost",
        "https://a.example",
        "https://a.example:81",
        "https://a.example/",
        "wss://a.example/x?y",
    ];
    for ((text, link), start) in
        links.into_iter().flat_map(|link| starts.map(|start| (link, start)))
    {
        let origin = resolve(start).unwrap().origin();
        for value in values() {
            let stays = |link: &str| resolve(link).map(|url| url.origin() == origin);
            let joined = text.replace("{a}", start).replace("{b}", &value);
            match link(start, &value) {
                // The text itself may go on with a host that has no dot, as in `{start}.example.com`.
                Some(link) => assert!(
                    stays(&link) != Some(false) || link.ends_with("localhost.git"),
                    "{link:?}"
                ),
                None => {
                    let is_plain = value.chars().all(|c| c == '/' || c.is_ascii_alphanumeric());
                    assert!(!is_plain || stays(&joined) != Some(true), "{joined:?}");
                }
            }
        }
    }
}

#[test]
fn no_link_that_stays_at_the_origin_of_its_text_is_refused() {
    let links: [Link; 4] = [
        link!(|a, b| "https://example.com{a}.docx"),
        link!(|a, b| "https://example.com{a}.tar.xz"),
        link!(|a, b| "https://example.com{a}.{b}"),
        link!(|a, b| "https://example.com{a}-{b}.py"),
    ];
    for (link, path) in links
        .into_iter()
        .flat_map(|link| ["/a", "/a/b.c", "/a?b", "/@a", "//a"].map(|path| (link, path)))
    {
        let url = link(path, "x").as_deref().and_then(resolve);
        assert_eq!(url.as_ref().and_then(Url::host_str), Some("example.com"), "{path}");
    }
}

#[test]
fn a_value_may_fill_a_gap_that_the_text_leaves_in_the_origin() {
    let cases: [(Link, [&str; 2], Option<&str>); 12] = [
        (
            link!(|a, b| "https://{a}.example.com:{b}/"),
            ["eu", "81"],
            Some("https://eu.example.com:81/"),
        ),
        (link!(|a, b| "https://{a}.example.com/"), ["other.example/", ""], None),
        (link!(|a, b| "https://example.com:{a}/"), ["1@other.example", ""], None),
        (link!(|a, b| "{a}://{b}/x"), ["http", "a.example"], Some("http://a.example/x")),
        (link!(|a, b| "{a}//cdn.example/"), ["", ""], Some("//cdn.example/")),
        (link!(|a, b| "{a}.example.com"), ["https://www", ""], Some("https://www.example.com")),
        (link!(|a, b| "{a}:{b}/"), ["https://a.example", "81"], Some("https://a.example:81/")),
        (
            link!(|a, b| "https://cdn{a}.example.com/"),
            ["-eu", ""],
            Some("https://cdn-eu.example.com/"),
        ),
        (
            link!(|a, b| "https://img.shop{a}.{b}.example.com"),
            ["1", "eu"],
            Some("https://img.shop1.eu.example.com"),
        ),
        (link!(|a, b| "https://img.shop{a}.co.uk"), ["/", ""], None),
        (link!(|a, b| "https://img.shop{a}.de"), ["#", ""], None),
        (
            link!(|a, b| "https://user:{a}@example.com/"),
            ["p@ss", ""],
            Some("https://user:p@ss@example.com/"),
        ),
    ];
    for (link, [a, b], expected) in cases {
        assert_eq!(link(a, b).as_deref(), expected, "{a} {b}");
    }
}

#[test]
fn a_server_reads_a_value_in_a_path_as_it_was() {
    let decoded = |link: String| {
        let path = resolve(&link)
            .unwrap()
            .path()
            .strip_prefix("/tags/")
            .unwrap()
            .replace('&', "%26")
            .replace('=', "%3D");
        url::form_urlencoded::parse(path.as_bytes())
            .next()
            .map_or(String::new(), |(text, _)| text.into())
    };
    let [plain, rest, segment]: [Link; 3] =
        [link!(|a, b| "/tags/{a}"), link!(|a, b| "{b}{a}"), link!(|a, b| "/tags/{Segment(a)}")];
    for value in values() {
        let is_dots = |text: &str| matches!(text, "." | "..");
        assert_eq!(
            segment(&value, "").map(decoded),
            Some(value.clone()).filter(|value| !is_dots(value))
        );
        // Other text may bring escapes and segments of its own.
        if !value.contains("%2e") && !value.split('/').any(is_dots) {
            assert_eq!(plain(&value, "").map(decoded).as_ref(), Some(&value));
        }
    }
    assert_eq!(rest("100%\t ", "/tags/").unwrap(), "/tags/100%25%09%20");
}

#[test]
fn a_trusted_value_counts_as_text_for_the_values_after_it() {
    let link: Link = link!(|a, b| "{Trusted(a)}{b}");
    assert_eq!(link("app://open/", "a?b").unwrap(), "app://open/a%3Fb");
    assert_eq!(link("/find?a=1&q=", "a&b").unwrap(), "/find?a=1&q=a%26b");
    assert_eq!(
        [
            link("javascript:go(", "1"),
            link("", "//other.example"),
            link("https://a.example", ".other")
        ],
        [None, None, None]
    );
}
