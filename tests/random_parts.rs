//! A random tree of parts gives what the same program gives as appends, for every choice of its branches.
//! `scripts/random_parts.py` writes the trees.
#![cfg(all(feature = "html", feature = "postgres", feature = "rusqlite"))]
#![allow(unused_variables, unused_mut, clippy::all)]

use fstr::sql::{fpostgres, fsqlite};
use fstr::{Html, Template, f, fhtml, fwrite, t};

/// Each value of three conditions, with each of 0, 1 and 2 rounds for two loops.
fn choices() -> impl Iterator<Item = ([bool; 3], [i32; 2])> {
    (0..72).map(|n| ([n & 1 > 0, n & 2 > 0, n & 4 > 0], [n / 8 % 3, n / 24]))
}

#[test]
fn text_is_that_of_the_appends() {
    macro_rules! append {
        ($out:ident, $text:literal) => {
            fwrite!($out, $text).unwrap()
        };
    }
    macro_rules! tree {
        (|$out:ident, $flags:ident, $counts:ident, $n:ident, $a:ident, $b:ident| [$($parts:tt)*] $appends:block) => {
            for ($flags, $counts) in choices() {
                let (mut $out, mut bytes, $n, $a, $b) = (String::new(), Vec::new(), 0, "é'", "second");
                $appends;
                fwrite!(bytes, $($parts)*).unwrap();
                assert_eq!([f!($($parts)*), String::from_utf8(bytes).unwrap()], [&*$out; 2]);
            }
        };
    }
    include!("cases/text_parts.rs");
}

/// Each element at its depth, with the names of its attributes.
fn structure(page: &Html) -> Vec<String> {
    let document = scraper::Html::parse_fragment(page.as_str());
    let nodes = document.tree.root().descendants();
    let elements =
        nodes.filter_map(|node| Some((node.ancestors().count(), node.value().as_element()?)));
    let links = elements.clone().filter_map(|(_, element)| element.attr("href"));
    let base = url::Url::parse("https://base.example/").unwrap();
    assert!(
        links.filter_map(|link| base.join(link).ok()).all(|link| link.scheme() != "javascript"),
        "{page}"
    );
    elements.map(|(depth, element)| f!("{depth} {element.name()}" for (name, _) in element.attrs() { " {name}" })).collect()
}

#[test]
fn a_page_is_that_of_the_joined_templates_and_no_value_changes_its_structure() {
    let hostile = [
        ("'\"><img src=x>", "</pre></svg> x=y"),
        ("java", "script:go()"),
        ("", "\n/other.example"),
    ];
    let mut agreed = 0;
    macro_rules! append {
        ($out:ident, $text:literal) => {
            $out += t!({} $text)
        };
    }
    macro_rules! tree {
        (|$out:ident, $flags:ident, $counts:ident, $n:ident, $a:ident, $b:ident| [$($parts:tt)*] $appends:block) => {
            for ($flags, $counts) in choices() {
                let $n = 0;
                let page = |$a: &str, $b: &str| fhtml!($($parts)*);
                let harmless = structure(&page("word", "other"));
                for ($a, $b) in hostile.into_iter().chain([("word", "other")]) {
                    let (page, mut $out) = (page($a, $b), Template::default());
                    assert_eq!(structure(&page), harmless, "{page}");
                    $appends;
                    match Html::new($out) {
                        Ok(expected) => {
                            assert_eq!(page, expected);
                            agreed += 1;
                        }
                        Err(error) => assert!(page.as_str().contains("about:invalid"), "{page}: {error}"),
                    }
                }
            }
        };
    }
    include!("cases/page_parts.rs");
    assert!(agreed > 5000, "{agreed}");
}

#[test]
fn a_query_is_that_of_the_appends() {
    macro_rules! append {
        ($out:ident, $text:literal) => {{
            fsqlite!($out.0, $text);
            fpostgres!($out.1, $text);
        }};
    }
    macro_rules! tree {
        (|$out:ident, $flags:ident, $counts:ident, $n:ident, $a:ident, $b:ident| [$($parts:tt)*] $appends:block) => {
            for ($flags, $counts) in choices() {
                let ($n, $a, $b) = (0, "first", "second");
                let mut $out = (fsqlite!(""), fpostgres!(""));
                $appends;
                let (sqlite, postgres) = (fsqlite!($($parts)*), fpostgres!($($parts)*));
                assert_eq!(sqlite.text(), $out.0.text());
                assert_eq!(postgres.text(), $out.1.text());
                assert_eq!(format!("{:?}", postgres.parameters()), format!("{:?}", $out.1.parameters()));
            }
        };
    }
    include!("cases/query_parts.rs");
}
