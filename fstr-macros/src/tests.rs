//! What an expansion looks like, and what holds for the parser on any text.

use fastrand::Rng;
use proc_macro2::TokenStream;
use quote::quote;

use crate::check::is_rust;
use crate::input::Macro;
use crate::parse::decode::Decoded;
use crate::parse::{Delimiters, Parser, dedent};
use crate::{derive, diagnostic, expand};

fn pretty(tokens: TokenStream) -> String {
    prettyplease::unparse(&syn::parse2(tokens).unwrap())
}

fn expansion(which: Macro, input: TokenStream) -> String {
    let block = expand(which, quote!(fstr #input));
    pretty(quote!(fn expansion() #block))
}

#[test]
fn f_is_a_flat_run_of_statements() {
    insta::assert_snapshot!(expansion(
        Macro::F,
        quote!("{name!r:>10} = {n:#06x}, and after longer text {n + 1}.")
    ));
}

#[test]
fn the_architecture_page_quotes_a_real_expansion() {
    let bare =
        |text: &str| text.replace("fstr::__private::", "").split_whitespace().collect::<String>();
    let page = include_str!("../../docs/architecture.md");
    let quoted = page.split("```").nth(3).unwrap().trim_start_matches("text");
    let real = expansion(Macro::F, quote!("{name} = {n:#06x}"));
    assert!(bare(&real).contains(&bare(quoted)), "{real}");
}

#[test]
fn only_an_unknown_spec_is_parsed_late() {
    insta::assert_snapshot!(expansion(Macro::TryF, quote!("{x:>{w}.{p}f}{x:{fill}^9}{x:#?}")));
}

#[test]
fn fwrite_has_two_branches() {
    let which = Macro::Write { newline: true, spills: false };
    insta::assert_snapshot!(expansion(which, quote!(out "<x=!p>", x = self.x)));
}

#[test]
fn fargs_and_t_keep_their_values() {
    let input = quote!("{x:.2f}");
    insta::assert_snapshot!(
        expansion(Macro::Args, input.clone()) + &expansion(Macro::Template, input)
    );
}

#[test]
fn the_derive_describes_each_field() {
    let input = quote! {
        struct Bass<T>(T, #[pretty(rename = "active", default)] bool, #[pretty(redact)] String);
    };
    insta::assert_snapshot!(pretty(derive::pretty(input)));
}

fn for_many(mut check: impl FnMut(&mut Rng)) {
    let mut rng = Rng::with_seed(1);
    (0..if cfg!(debug_assertions) { 20_000 } else { 1_000_000 }).for_each(|_| check(&mut rng));
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

#[test]
fn no_literal_panics_and_each_fault_points_at_characters() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "{", "{", "{", "}", "}", "}", "<", "<", ">", ">", ":", "::", "!", "=", "(", ")", "[", "]", "'", "'", "x ", "x",
        "r", "p", "b", "#", "5", ".", "?", "$", "*", "/", ",", "|", " ", "\n", "é", "日", "\u{fffc}", "if", "%s",
        r#"\""#, r"\\", r"\n", r"\x7b", r"\u{3e}", "\\\n ",
    ];
    for_many(|rng| {
        let source: String = (0..rng.usize(..12)).map(|_| pick(rng, PIECES)).collect();
        let source = format!("\"{source}\"");
        let mut literal = Decoded::new(source.clone()).unwrap();
        if rng.bool() {
            let pieces = Parser::new(&literal, Delimiters::Braces, &is_rust).parse().pieces;
            literal = dedent(&literal, &pieces).unwrap();
        }
        for delimiters in [Delimiters::Braces, Delimiters::Angles] {
            for fault in Parser::new(&literal, delimiters, &is_rust).parse().faults {
                assert!(literal.text.get(fault.range.clone()).is_some(), "{source}");
                assert!(source.get(literal.source_range(&fault.range)).is_some(), "{source}");
            }
        }
        let which = rng.choice([Macro::F, Macro::Args, Macro::Template]).unwrap();
        let input = format!("fstr {source} {}", pick(rng, &["", "", ", x = y", ", y"]));
        assert!(syn::parse2::<syn::Expr>(expand(which, input.parse().unwrap())).is_ok(), "{input}");
    });
}

#[test]
fn a_field_means_the_same_in_braces_and_in_angles() {
    const EXPRESSIONS: &[&str] =
        &["x", "a.b", "x ", "f::<u8>(1)", "(a > b)", "a < b", "!x", "m!['k:>']", "a != b"];
    const SPECS: &[&str] = &[
        "",
        ":>8",
        ":*>8,.2f",
        ":<5",
        ":^#x",
        ":%H:%M",
        ":>«w».«p»f",
        ":«f»>«w + 1»",
        ":>8?",
        ":>>3",
        ":0«w»",
    ];
    for_many(|rng| {
        let field = |rng: &mut Rng| {
            let [label, conversion] =
                [pick(rng, &["", "", "=", " = "]), pick(rng, &["", "", "", "!r", "!a"])];
            let expression = pick(rng, EXPRESSIONS);
            format!(
                "{}«{expression}{label}{conversion}{}»",
                pick(rng, &["", "|", " é "]),
                pick(rng, SPECS)
            )
        };
        let text = field(rng) + &field(rng);
        let [braces, angles] =
            [("{", "}", quote!()), ("<", ">", quote!(<>))].map(|(open, close, mark)| {
                let literal = text.replace('«', open).replace('»', close);
                Some(expand(Macro::F, quote!(fstr #mark #literal)).to_string())
                    .filter(|code| !code.contains("compile_error"))
            });
        assert_eq!(braces, angles, "{text}");
    });
}

#[test]
fn no_way_of_nesting_gets_past_the_limit() {
    for (open, close) in [
        ("(", ")"),
        ("!", ""),
        ("&", ""),
        ("|a, b| ", ""),
        ("return ", ""),
        ("yield ", ""),
        ("yield -", ""),
        ("Vec::<", ">"),
        ("", "?"),
        ("", "()"),
        ("", " + 1"),
        ("", ".f"),
        ("if a { 1 } else ", ""),
    ] {
        let literal = format!("{{({}x{})}}", open.repeat(5000), close.repeat(5000));

        assert!(
            expand(Macro::F, quote!(fstr #literal)).to_string().contains("nests too deeply"),
            "{open}{close}"
        );
    }
}

#[test]
fn carets_count_columns() {
    assert_eq!(
        diagnostic::excerpt("a\n\t 日e\u{301}\t本x\nb", 11..14),
        "    日e\u{301} 本x\n        ^^"
    );
}
