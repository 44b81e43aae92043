//! What lets rust-analyzer see the names inside a literal.
//!
//! It looks into a string only if that is the template of a `format_args!`, and then goes by byte
//! offset. So each literal gets a decoy: a template of the same span and length, blank but for `{name}`
//! wherever the literal mentions a name. No other token may then have the literal's place.

use std::ops::Range;
use std::sync::LazyLock;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

use crate::check::{Role, as_name, in_literals};
use crate::flow::Lowering;
use crate::input::{Argument, Call};
use crate::literal::Literal;

/// Whether the macro runs in rust-analyzer. `cfg(rust_analyzer)` would warn in the user's crate.
pub fn is_active() -> bool {
    static ACTIVE: LazyLock<bool> = LazyLock::new(|| {
        let program = std::env::current_exe().unwrap_or_default();
        program.file_name().is_some_and(|name| name.to_string_lossy().contains("rust-analyzer"))
    });
    *ACTIVE
}

/// Where to put generated tokens that stand for what is at `span`. An editor would list each of them
/// when the user hovers there.
pub fn place(span: Span) -> Span {
    if is_active() { span.located_at(Span::call_site()) } else { span }
}

/// Gives each stretch its decoys, and takes the literals' places away from them. Returns the decoys of the whole call,
/// for an expansion that is only errors: completion happens in half-typed fields.
pub fn take_decoys(call: &mut Call) -> TokenStream {
    let (span, krate) = (Span::mixed_site(), &call.krate);
    let mut each = call.literals.iter().zip(names(call).collect::<Vec<_>>());
    for stretch in &mut call.flow.stretches {
        let mut calls = TokenStream::new();
        let literals = each.by_ref().take(stretch.literals.len());
        for (literal, names) in literals {
            for (source, names) in templates(literal, names) {
                let Ok(mut template) = source.parse::<proc_macro2::Literal>() else { continue };
                template.set_span(literal.token.span());
                // Were the names captured, those that are no variable would be shown as errors.
                calls.extend(
                    quote_spanned!(span=> #krate::__private::format_args!(#template #(, #names = 0)*);),
                );
            }
        }
        stretch.decoys = quote_spanned!(span=> if false { #calls });
    }
    for literal in &mut call.literals {
        literal.token.set_span(place(literal.token.span()));
    }
    let bind = |Argument { name, value }: &Argument| {
        name.as_ref().map(|name| quote_spanned!(span=> #[allow(unused)] let #name = &(#value);))
    };
    let bindings = call.arguments.iter().filter_map(bind);
    let decoys = Lowering::new(&call.flow, &mut |_, _| TokenStream::new()).statements();
    quote_spanned!(span=> if false { #(#bindings)* #decoys })
}

/// For each literal, the ranges in its source of the names that are sure to be variables.
fn names(call: &Call) -> impl Iterator<Item = Vec<Range<usize>>> {
    in_literals(call).into_iter().map(|mentions| {
        let free = mentions.into_iter().filter(|mention| mention.role == Role::Free);
        free.map(|mention| mention.range).collect()
    })
}

/// The source of each decoy with its names: one decoy, and more if names stand too close for braces.
fn templates(literal: &Literal, mut places: Vec<Range<usize>>) -> Vec<(String, Vec<Ident>)> {
    let source = &literal.decoded.source;
    let body = literal.decoded.body();
    let blank = [&source[..body.start], &" ".repeat(body.len()), &source[body.end..]].concat();
    let mut decoys = vec![(blank.clone(), Vec::new())];
    places.sort_by_key(|place| place.start);
    for place in places.into_iter().filter(|place| place.start > body.start && place.end < body.end)
    {
        let (word, field) = (&source[place.clone()], place.start - 1..place.end + 1);
        // A name with an escape in it has no place of its own.
        let Some(name) = Some(word)
            .filter(|word| !word.contains('\\'))
            .and_then(|word| as_name(word, Span::mixed_site()))
        else {
            continue;
        };
        let is_free = |(text, _): &(String, _)| {
            text.get(field.clone()).is_some_and(|part| part.trim().is_empty())
        };
        let index = decoys.iter().position(is_free).unwrap_or(decoys.len());
        if index == decoys.len() {
            decoys.push((blank.clone(), Vec::new()));
        }
        let (text, names) = &mut decoys[index];
        text.replace_range(field, &format!("{{{word}}}"));
        if !names.contains(&name) {
            names.push(name);
        }
    }
    decoys
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::Macro;

    /// Checks a call in which `@` marks each name that an editor should see.
    #[track_caller]
    fn check(marked: &str) {
        let tokens = marked.replace('@', "").parse().unwrap();
        let Ok(call) = Call::read(Macro::F, quote::quote!(fstr), tokens) else {
            panic!("not a call: {marked}")
        };
        let mut shown = Vec::new();
        for (literal, names) in call.literals.iter().zip(names(&call)) {
            let (mut source, mut starts) = (literal.decoded.source.clone(), Vec::new());
            for (decoy, names) in templates(literal, names) {
                assert_eq!(decoy.len(), source.len());
                for (at, _) in decoy.match_indices('{') {
                    let name = decoy[at + 1..].split('}').next().unwrap();
                    assert!(source[at + 1..].starts_with(name), "{name} in {decoy}");
                    assert!(names.contains(&as_name(name, Span::call_site()).unwrap()));
                    starts.push(at + 1);
                }
            }
            starts.sort_unstable();
            starts.into_iter().rev().for_each(|at| source.insert(at, '@'));
            shown.push(source);
        }
        assert_eq!(shown.join(" "), marked.trim_start_matches("dedent "));
    }

    #[test]
    fn decoys_never_run_and_bind_the_arguments_only_where_the_expansion_does_not() {
        let tokens = quote::quote!("{a} {n}" "{b}", n = 1 + 1);
        let Ok(mut call) = Call::read(Macro::F, quote::quote!(fstr), tokens) else {
            panic!("not a call")
        };
        let alone = take_decoys(&mut call);
        let in_scope = &call.flow.stretches[0].decoys;
        let calls = quote::quote! {
            fstr::__private::format_args!("{a} {n}", a = 0, n = 0);
            fstr::__private::format_args!("{b}", b = 0);
        };
        let with_bindings =
            quote::quote!(if false { #[allow(unused)] let n = &(1 + 1); if false { #calls } });
        assert_eq!(in_scope.to_string(), quote::quote!(if false { #calls }).to_string());
        assert_eq!(alone.to_string(), with_bindings.to_string());
    }

    #[test]
    fn names_keep_their_offsets_in_every_sort_of_literal() {
        check(r#""a {@a} a {{a}} {@a!r:>{@width}.{@places}f} {@b=}""#);
        check(r#""\t\"é\" \u{e9}\x41 日本 {@größe} {@x:>@w$?}""#);
        check(r##"r#"\n "{@raw}""# "{@next}""##);
        check(r#""<@x=!p> <@y!p:@show>""#);
        check("dedent \"\n    one {@a}\n      two \\\n {@b}\n    \"");
        check(r#""{@a+@b*@c-@a} {r#@type} {@type} {self.x}""#);
        check(r#""{@fine} {} {@later} {half""#);
    }

    #[test]
    fn only_free_variables_count() {
        check(r#""{@a.b.c(@d)} {@lo..@hi} {m::n(@x as u8)} {@Point { x: @x }.x}""#);
        check(r#""{if @c { @a } else { @b }} {@a | @b} {(@a != @b) || @c}""#);
        check(r#""{@v.iter().fold(0, |s, (x, _): (u8, u8)| s + x + @y) + @s} {@g(|x| x, @x)}""#);
        check(r#""{ { let x = @x + 1; x * @y } } {if let @Some(x) = @x { x } else { @x }}""#);
        check(r#""{match @x { @Some(y) if y > @z => y, @None => { @y } _ => @y }}""#);
        check(
            r#""{matches!(@x, @Some(y) if y > @z)} {vec![@a; @n]} { { for x in @x { @g(x) } @x } }""#,
        );
    }

    #[test]
    fn strings_and_comments_hide_their_words_unless_they_are_templates() {
        check(r##"r#"{"x".len() + @x} {@m['x y'] + @y} {@a /* b */ + @b} {@g("{x}")}"#"##);
        check(r##"r#"{f!("x {@x} {v}", v = @v)} {@g(|x| format!("{x} {@y}"))}"#"##);
        check(r#""{f!(\"é\\t{@inner}\")}""#);
    }
}
