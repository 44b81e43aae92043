//! No value changes the structure of a page.
#![cfg(feature = "html")]
#![allow(deprecated, reason = "a piece of markup may have a `>>` that closes no `<<`")]

use fstr::{Html, Template, t};

fn html(template: Template<'_>) -> Result<String, String> {
    Html::new(template).map(String::from).map_err(|error| error.to_string())
}

/// `source` with `value` in a field at each `@`.
fn filled(source: &str, value: &'static str) -> Result<String, String> {
    let literal = |text: &str| PIECES.iter().find(|(piece, _)| *piece == text).unwrap().1();
    let piece = |text: &str| if text == "@" { t!("{value}") } else { literal(text) };
    html(source.split('|').map(piece).fold(Template::default(), |all, next| all + next))
}

type Piece = (&'static str, fn() -> Template<'static>);

macro_rules! pieces {
    ($($text:literal)*) => { &[$(($text, || t!(<> $text))),*] };
}

/// Literal text, in which `<<` and `>>` stand for one.
const PIECES: &[Piece] = pieces![
    "<<p>>" "<</p>>" "<<b>>" "<<a href=" "<<p title=" "'" "\""
    ">>" "/>>" "<<" "<</" " " "=" "&"
    "&amp;" "text" "<<!--" "-->>" "--!>>" "<<![CDATA[" "]]>>"
    "<<script>>" "<</script>>" "<<script" "<<style>>" "<</style>>" "<<title>>" "<</title>>"
    "<</tit" "<<textarea>>" "<</textarea>>" "<<svg>>" "<</svg>>" "<<math>>" "<</math>>"
    "<<foreignObject>>" "<<noscript>>" "<</noscript>>" "<<select>>" "<</select>>" "<<table>>" "<<td>>"
    "<</table>>" "<<head>>" "<<iframe>>" "<</iframe>>" "<<template>>" "<<frameset>>" "<<i a='"
    "'>>" "<<xmp>>"
];

#[test]
fn text_is_escaped_once_and_markup_goes_in_as_it_is() {
    let (text, escaped) = ("\"'><b x=&y>\0", "&quot;&#39;&gt;&lt;b x=&amp;y&gt;\u{fffd}");
    let (inner, rule, none) = (vec![t!("<i>{text}</i>")], Html::trusted("<hr>"), None::<Html>);
    assert_eq!(
        html(t!("<!-- > --><p a=\"{text}\" b = '>{text}'>{inner}{rule}{none}{1.5:.2f}<textarea>{text}</textarea>")).unwrap(),
        fstr::f!("<!-- > --><p a=\"{escaped}\" b = '>{escaped}'><i>{escaped}</i><hr>1.50<textarea>{escaped}</textarea>")
    );
    let rows = [1, 2].map(|n| t!("<tr><td>{n}</td></tr>"));
    assert_eq!(
        html(t!("<svg><path/></svg><table>{rows}</table>")).unwrap().matches("<td>").count(),
        2
    );
}

#[test]
fn a_field_is_refused_by_name_where_escaping_is_not_enough() {
    let (x, rule) = ("x", Html::trusted("<hr>"));
    let templates = [
        t!("<{x}>"),
        t!("</{x}>"),
        t!("<p {x}>"),
        t!("<p a=b{x}>"),
        t!("<p a=b='{x}'>"),
        t!("<p a='b'onClick='{x}'>"),
        t!("<!-- > {x} -->"),
        t!("<SCRIPT>'{x}'</script>"),
        t!("<style a>{x}</style>"),
        t!("<p style='{x}'>"),
        t!("<iframe srcdoc='{x}'></iframe>"),
        t!("<script src='{x}'></script>"),
        t!("<svg><style>{x}</style></svg>"),
        t!("<title></tit{x}le></title>"),
        t!("&l{x}"),
        t!("<table>{x}</table>"),
        t!("<meta content='{x}' http-equiv=refresh>"),
        t!("<script><!--<script></script>{x}"),
        t!("<noscript><a b='</noscript>'></noscript>{x}"),
        t!("<select><title><a b='</title>{x}"),
        t!("<a title='{x}'>", x = rule),
        t!("{x}>", x = t!("<p id='{1}' ")),
    ];
    for template in templates {
        let source = fstr::repr(&template);
        assert!(html(template).is_err_and(|error| error.contains("the field `x`")), "{source}");
    }
    assert!(html(t!("<a href='{x}'")).unwrap_err().contains("ends inside a tag"));
}

#[test]
fn a_value_cannot_supply_or_complete_a_scheme_that_runs_code() {
    let (whole, spaced, start, end) =
        ("javascript:go()", "\x01 Java\tScript:go()", "java", "script:go()");
    let templates = [
        t!("<a href='{whole}'>"),
        t!("<a HREF='{spaced}'>"),
        t!("<a href='{start}{end}'>"),
        t!("<a href='java{end}'>"),
        t!("<a href='{start}script:go()'>"),
        t!("<a href='javascript:go({1})'>"),
        t!("<a href='&#106;ava{end}'>"),
        t!("<form action='{start}script&colon;go()'>"),
        t!("<a href='data:text/html,{start}'>"),
    ];
    for template in templates {
        assert!(html(template).is_err());
    }
    assert_eq!(
        html(t!("<a href='/{whole}?q={spaced}'>")).unwrap(),
        "<a href='/javascript:go()?q=%01%20Java%09Script%3Ago%28%29'>"
    );
}

#[test]
fn a_value_stays_at_the_origin_and_in_the_path_that_the_text_gives() {
    for x in ["/other.example", "\t/other.example", "", "..", ".%2E", "a/../b"] {
        assert!(html(t!("<form action='/{x}/edit'>")).is_err(), "{x}");
    }
    for x in ["@other.example", ".other.example", ":1@other.example", "x"] {
        assert!(html(t!("<a href='https://example.com{x}'>")).is_err(), "{x}");
    }
    let (id, path, sheet) = (r"a?b#c\d", "/a?b", "https://other.example/a.css");
    assert_eq!(
        html(t!("<a href='/{id}/edit' hx-get='https://example.com{path}'>")).unwrap(),
        "<a href='/a%3Fb%23c%5Cd/edit' hx-get='https://example.com/a?b'>"
    );
    assert!(html(t!("<link href='{sheet}' rel=stylesheet>")).is_err());
    assert!(
        html(t!("<link rel=stylesheet href='/css/{7}.css'><link rel=icon href='{sheet}'>")).is_ok()
    );
}

#[test]
fn an_attribute_takes_a_value_as_its_kind_requires() {
    let (none, classes, width) = (None::<bool>, [Some("a"), None, Some("b")], 2.5);
    assert_eq!(
        html(t!("<input checked='{false}' disabled='{none}' required='{true}' class='{classes}' style='width: {width}em'>")).unwrap(),
        "<input required='' class='a b' style='width: 2.5em'>"
    );
    assert_eq!(html(t!("<svg width='{width}'></svg>")).unwrap(), "<svg width='2.5'></svg>");
    let x = "go()";
    for template in [
        t!("<a hx-on:click='{x}'>"),
        t!("<a @click='{x}'>"),
        t!("<a :class='{x}'>"),
        t!("<a x-data='{x}'>"),
        t!("<a hx-post='{x}'>", x = "javascript:go()"),
        t!("<a style='width: {x:;>9}'>", x = 1),
        t!("{x}", x = "1".parse::<u8>()),
        t!("{x}", x = [1].iter().map(|n| n + 1)),
    ] {
        let source = fstr::repr(&template);
        assert!(html(template).is_err_and(|error| error.contains("the field `x`")), "{source}");
    }
}

#[test]
fn a_first_line_break_survives_the_parser() {
    let text = "\nfirst";
    for page in [t!("<pre>{text}</pre>"), t!("<textarea>{text}</textarea>")] {
        let document = scraper::Html::parse_fragment(&html(page).unwrap());
        assert_eq!(document.root_element().text().collect::<String>(), text);
    }
}

#[test]
fn harmless_pages_are_accepted() {
    let x = "mdi:home";
    for page in [
        t!("<select></select><svg></svg><script>a<b</script>{x}"),
        t!("<svg><title/></svg>{x}"),
        t!("<template><tr></tr></template>{x}"),
        t!("<i icon='{x}'>"),
    ] {
        assert!(html(page).unwrap().contains(x));
    }
}

/// Whatever two values are, the `url` crate finds the link at the origin that it has with harmless ones.
#[test]
fn a_url_parser_finds_the_origin_that_the_text_gives() {
    type Link = for<'a> fn(&'a str, &'a str) -> Template<'a>;
    let links: [(&str, Link); 8] = [
        ("https://base.example/", |a, b| t!("<a href='/{a}/{b}'>")),
        ("https://base.example/", |a, b| t!("<a href='/{a}{b}'>")),
        ("https://base.example/in/", |a, b| t!("<a href='/in/{a}{b}'>")),
        ("https://base.example/in/", |a, b| t!("<a href='/in/.{a}/{b}?q={a}'>")),
        ("https://example.com/", |a, b| t!("<a href='https://example.com{a}{b}'>")),
        ("https://example.com/", |a, b| t!("<a href='//example.com{a}/{b}'>")),
        ("https://example.com:81/", |a, b| t!("<a href='https://example.com:81{a}?{b}'>")),
        ("https://example.com/in/", |a, b| t!("<a href='https://example.com/in/{a}/{b}'>")),
    ];
    let atoms = [
        "/",
        "\\",
        ".",
        "..",
        "%2e",
        "@",
        ":",
        "?",
        "#",
        "\t",
        "\n",
        " ",
        "1",
        "other.example",
        "https:",
        "&sol;",
        "。",
    ];
    let (base, anchor) = (
        url::Url::parse("https://base.example/page").unwrap(),
        scraper::Selector::parse("a").unwrap(),
    );
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(27), 0);
    for _ in 0..20_000 {
        let [a, b] = [(); 2].map(|()| {
            (0..random.usize(..4)).map(|_| random.choice(atoms).unwrap()).collect::<String>()
        });
        let (start, link) = random.choice(links).unwrap();
        let Ok(page) = html(link(&a, &b)) else { continue };
        let document = scraper::Html::parse_fragment(&page);
        let href = document.select(&anchor).next().unwrap().attr("href").unwrap();
        assert!(base.join(href).is_ok_and(|url| url.as_str().starts_with(start)), "{page:?}");
        accepted += 1;
    }
    assert!(accepted > 8000, "{accepted}");
}

/// The elements, with the names of their attributes, and the comments.
fn tree(page: &str) -> Vec<String> {
    let document = scraper::Html::parse_document(page);
    let describe = |depth: usize, node: &scraper::Node| match node {
        scraper::Node::Element(element) => Some(fstr::f!(
            "{depth} {element.name()} {element.attrs().map(|(name, _)| name).collect::<Vec<_>>()!p}"
        )),
        scraper::Node::Comment(_) => Some(fstr::f!("{depth} comment")),
        _ => None,
    };
    document
        .tree
        .root()
        .descendants()
        .filter_map(|node| describe(node.ancestors().count(), node.value()))
        .collect()
}

#[test]
fn html5ever_finds_the_same_tree_for_a_harmless_and_a_hostile_value() {
    let hostile = [
        "'\"><img src=x onerror=go()>",
        "--></script></title></textarea><b>",
        "x y=z",
        "/title ",
        "lt;b",
        "]]>",
        "b",
    ];
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(19), 0);
    for _ in 0..40_000 {
        let piece = |random: &mut fastrand::Rng| {
            if random.u8(..4) == 0 { "@" } else { random.choice(PIECES).unwrap().0 }
        };
        let source =
            (0..random.usize(2..10)).map(|_| piece(&mut random)).collect::<Vec<_>>().join("|");
        let (Ok(harmless), Ok(page)) =
            (filled(&source, "word"), filled(&source, random.choice(hostile).unwrap()))
        else {
            continue;
        };
        assert_eq!(tree(&harmless), tree(&page), "{page}");
        accepted += usize::from(source.contains('@'));
    }
    assert!(accepted > 2000, "{accepted}");
}
