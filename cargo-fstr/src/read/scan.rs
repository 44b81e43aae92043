//! One walk over a file's tokens, for its calls and for what surrounds them.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::call::{self, Call};
use super::declarations::{self, Declaration};
use super::import::{self, Import};
use super::macros::Macro;
use super::place::Surroundings;
use super::writer::Writer;
use super::{STANDARD, error_type, is, is_block, is_mark, words};

/// Macros whose arguments are code, also where this configuration does not compile them. So are those of
/// the macros that have a twin, and of the twins.
const TRANSPARENT: &[&str] = &["cfg_if", "format_args", "matches", "try", "vec"];

/// Macros that make text or tokens of their arguments.
const QUOTING: &[&str] =
    &["dbg", "parse_quote", "parse_quote_spanned", "quote", "quote_spanned", "stringify"];

/// Stands for the conditions of a macro such as `cfg_select!`. It holds in no build that is checked.
pub const UNKNOWN: &str = "any()";

#[derive(Default)]
pub struct Found {
    /// Outer ones first.
    pub calls: Vec<Call>,
    /// The file's own, and then those inside it.
    pub modules: Vec<Module>,
    pub children: Vec<Child>,
    /// The paths that it gives to `include!`.
    pub includes: Vec<String>,
    pub imports: Vec<Import>,
    /// Each `macro_rules!`, and whether it makes text of its arguments.
    pub macros: Vec<(String, bool)>,
    /// The crates under `#[macro_use] extern crate`.
    pub macro_crates: Vec<String>,
    pub writers: Vec<Writer>,
    pub declarations: Vec<Declaration>,
    /// The predicate of each `cfg` on a `let` or a parameter, or inside a `let`, with its place.
    pub on_variables: Vec<(usize, String)>,
    /// The lints of clippy's that an attribute turns on or expects.
    pub lints: Vec<String>,
    /// What stands under a `cfg` other than `cfg(test)`.
    pub conditional: Vec<Range<usize>>,
}

pub struct Module {
    /// Where its first item starts, attributes included.
    pub first_item: Option<usize>,
    /// The module of the file that it stands in, and whether that compiles it in every build.
    pub parent: Option<(usize, bool)>,
}

/// `mod name;`
pub struct Child {
    pub name: String,
    pub paths: Vec<String>,
    /// False under an unconditional `#[path]`.
    pub has_usual_path: bool,
    pub place: Surroundings,
}

pub fn scan(text: &str, tokens: TokenStream, place: Surroundings) -> Found {
    let mut scanner = Scanner { text, found: Found::default() };
    scanner.module(tokens, place);
    scanner.found
}

struct Scanner<'a> {
    text: &'a str,
    found: Found,
}

/// The item or statement that is being read.
#[derive(Default)]
struct Item {
    start: Option<usize>,
    /// The index of its first token.
    first: usize,
    attributes: Vec<String>,
    conditions: Vec<String>,
    is_function: bool,
    is_variable: bool,
}

impl Item {
    /// What surrounds its parts.
    fn within(&self, outer: &Surroundings) -> Surroundings {
        let mut place = outer.clone();
        let is_test_only = !outer.is_test && (self.has("test") || self.has("bench"));
        place.is_conditional |= self.has("cfg") || is_test_only;
        place.is_expected |= self.has("expect");
        place.is_test |= self.is_for_tests();
        place.is_in_variable |= self.is_variable;
        place.conditions.extend(self.conditions.clone());
        place
    }

    fn has(&self, name: &str) -> bool {
        self.attributes.iter().any(|attribute| {
            attribute.split(['(', '=']).next().and_then(|path| words(path).last()) == Some(name)
        })
    }

    fn is_for_tests(&self) -> bool {
        self.attributes.iter().any(|attribute| words(attribute).eq(["cfg", "test"]))
    }

    fn paths(&self) -> Vec<String> {
        let path = |text: &String| Some(text.split_once("path =")?.1.split('"').nth(1)?.to_owned());
        self.attributes.iter().filter_map(path).collect()
    }
}

impl Scanner<'_> {
    fn module(&mut self, tokens: TokenStream, mut place: Surroundings) {
        let parent =
            (!self.found.modules.is_empty()).then_some((place.module, !place.is_conditional));
        (place.module, place.inherited) = (self.found.modules.len(), place.conditions.len());
        place.is_conditional = !place.macros.is_empty();
        self.found.modules.push(Module { first_item: None, parent });
        self.walk(tokens, place, true);
    }

    fn walk(&mut self, tokens: TokenStream, mut outer: Surroundings, is_module: bool) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let (mut item, mut at) = (Item::default(), 0);
        while at < tokens.len() {
            if let [hash, bang, TokenTree::Group(attribute), ..] = &tokens[at..]
                && is_mark(hash, '#')
                && is_mark(bang, '!')
            {
                self.note_lints(attribute);
                outer.conditions.extend(declarations::condition(attribute.stream()));
                at += 3;
                item.first = at;
                continue;
            }
            let start = *item.start.get_or_insert(tokens[at].span().byte_range().start);
            if is_module {
                self.found.modules[outer.module].first_item.get_or_insert(start);
            }
            at += self.step(&tokens, at, &mut item, &outer, is_module);
            let (last, next) = (&tokens[at - 1], tokens.get(at));
            let goes_on = next.is_some_and(|next| {
                is(next, "else") || matches!(next, TokenTree::Punct(_)) && !is_mark(next, '#')
            });
            if next.is_none() || is_mark(last, ';') || is_block(last) && !goes_on {
                self.end(&tokens[item.first..at], &item, item.within(&outer));
                item = Item { first: at, ..Item::default() };
            }
        }
    }

    /// Notes what only the whole of an item tells.
    fn end(&mut self, tokens: &[TokenTree], item: &Item, mut place: Surroundings) {
        let (Some(start), [.., last], found) = (item.start, tokens, &mut self.found) else {
            return;
        };
        if item.has("cfg") && !item.is_for_tests() {
            found.conditional.push(start..last.span().byte_range().end);
        }
        if place.is_in_variable {
            found.on_variables.extend(item.conditions.iter().map(|own| (start, own.clone())));
        }
        found.declarations.extend(declarations::of_item(tokens, &place));
        if item.has("derive") {
            place.is_conditional = true;
            found.calls.extend(error_type::calls(self.text, tokens, place).into_iter().flatten());
        }
    }

    fn note_lints(&mut self, attribute: &Group) {
        let text = attribute.stream().to_string().replace(' ', "");
        for level in ["warn(", "deny(", "forbid(", "expect("] {
            let lists = text.split(level).skip(1).filter_map(|rest| rest.split(')').next());
            let lints = lists.flat_map(|list| list.split(','));
            self.found
                .lints
                .extend(lints.filter_map(|lint| Some(lint.strip_prefix("clippy::")?.into())));
        }
    }

    /// Reads what starts at `at`, and returns how many tokens that is.
    fn step(
        &mut self,
        tokens: &[TokenTree],
        at: usize,
        item: &mut Item,
        outer: &Surroundings,
        is_module: bool,
    ) -> usize {
        use TokenTree::{Group, Ident};

        let (before, rest) = tokens.split_at(at);
        let (own, place) = (&before[item.first..], || item.within(outer));
        match rest {
            [hash, Group(attribute), ..]
                if is_mark(hash, '#') && attribute.delimiter() == Delimiter::Bracket =>
            {
                self.note_lints(attribute);
                item.attributes.push(attribute.stream().to_string());
                item.conditions.extend(declarations::condition(attribute.stream()));
                2
            }
            [keyword, Ident(name), end, ..]
                if is(keyword, "mod") && (is_block(end) || is_mark(end, ';')) =>
            {
                let (name, mut place) =
                    (name.to_string().trim_start_matches("r#").to_owned(), place());
                if let Group(body) = end {
                    place.folder.push(item.paths().pop().unwrap_or(name));
                    self.module(body.stream(), place);
                } else {
                    let (paths, has_usual_path) = (item.paths(), !item.has("path"));
                    self.found.children.push(Child { name, paths, has_usual_path, place });
                }
                3
            }
            [keyword, next, ..] if is(keyword, "use") && !is_mark(next, '<') => {
                let semicolon = rest.iter().position(|token| is_mark(token, ';'));
                let len = semicolon.map_or(rest.len(), |at| at + 1);
                let end = |tokens: &[TokenTree]| tokens[tokens.len() - 1].span().byte_range().end;
                for (path, name) in import::leaves(&rest[1..len], &[]) {
                    let import = Import {
                        path,
                        name,
                        item: item.start.unwrap_or(0)..end(&rest[..len]),
                        scope: tokens[0].span().byte_range().start..end(tokens),
                        module: outer.module,
                        is_plain: is_module && own.is_empty(),
                        has_cfg: item.has("cfg"),
                    };
                    self.found.declarations.push(declarations::of_import(&import, own, &place()));
                    self.found.imports.push(import);
                }
                len
            }
            [first, second, Ident(name), ..]
                if is(first, "extern") && is(second, "crate") && item.has("macro_use") =>
            {
                self.found.macro_crates.push(name.to_string());
                3
            }
            [Ident(name), keyword, ..] if name == "Write" && is(keyword, "for") => {
                self.found.writers.push(Writer::read(&rest[2..]));
                2
            }
            [keyword, _, Ident(name), Group(rules), ..] if is(keyword, "macro_rules") => {
                let quotes = words(&rules.to_string()).any(|word| QUOTING.contains(&word));
                self.found.macros.push((name.to_string(), quotes));
                let mut place =
                    Surroundings { is_in_macro_body: true, is_conditional: true, ..place() };
                if item.attributes.iter().any(|attribute| attribute.contains("macro_export")) {
                    place.obstacle =
                        Some("it is in a published macro, whose users may not depend on fstr");
                }
                for pair in rules.stream().into_iter().collect::<Vec<_>>().windows(2) {
                    if let [arrow, Group(body)] = pair
                        && is_mark(arrow, '>')
                    {
                        self.walk(body.stream(), place.clone(), false);
                    }
                }
                4
            }
            [Ident(name), bang, Group(arguments), ..]
                if is_mark(bang, '!')
                    && syn::parse_str::<syn::Ident>(&name.to_string()).is_ok() =>
            {
                self.invocation(before, name, arguments, place());
                3
            }
            [Group(group), ..] => {
                let mut place = place();
                let header = own.iter().position(|token| is(token, "impl") || is(token, "trait"));
                if item.is_function && is_block(&rest[0]) {
                    let whole = item.start.unwrap_or(0)..group.span().byte_range().end;
                    place.function.get_or_insert(whole);
                } else if item.is_function {
                    place.is_in_variable = true;
                } else if let Some(header) = header {
                    place.owner = TokenStream::from_iter(own[header..].to_vec()).to_string();
                }
                self.walk(group.stream(), place, false);
                1
            }
            _ => {
                item.is_variable |= is(&rest[0], "let") && own.len() == 2 * item.attributes.len();
                item.is_function |= is(&rest[0], "fn");
                1
            }
        }
    }

    fn invocation(
        &mut self,
        before: &[TokenTree],
        name: &proc_macro2::Ident,
        arguments: &Group,
        mut place: Surroundings,
    ) {
        let (mut start, mut path, mut rest) = (name.span().byte_range().start, Vec::new(), before);
        while let [earlier @ .., first, second] = rest
            && is_mark(first, ':')
            && is_mark(second, ':')
        {
            (start, rest) = (first.span().byte_range().start, earlier);
            if let [earlier @ .., TokenTree::Ident(segment)] = rest
                && !["return", "in", "break", "match"].iter().any(|word| segment == word)
            {
                (start, rest) = (segment.span().byte_range().start, earlier);
                path.insert(0, segment.to_string());
            }
        }
        let is_stds = match &path[..] {
            [krate] => STANDARD.contains(&krate.as_str()),
            other => other.is_empty(),
        };
        let word = name.to_string();
        let which = Macro::named(&word).filter(|which| {
            !rest.last().is_some_and(|token| is_mark(token, '$'))
                && (is_stds || !which.crates().is_empty())
        });
        if let Some(which) = which
            && let Some(parts) =
                call::parts(self.text, which, arguments.stream(), false).transpose()
        {
            let name = start..name.span().byte_range().end;
            let (end, place) = (arguments.span().byte_range().end, place.clone());
            self.found.calls.push(Call { which, name, path, error_type: None, end, place, parts });
        }
        if word.starts_with("cfg_") {
            place.conditions.push(UNKNOWN.to_owned());
            self.found
                .on_variables
                .extend(place.is_in_variable.then(|| (start, UNKNOWN.to_owned())));
        }
        if QUOTING.contains(&word.as_str()) {
            place.obstacle = Some("the macro around it quotes its source");
        } else if word == "include" {
            let path = syn::parse2::<syn::LitStr>(arguments.stream());
            self.found.includes.extend(path.map(|path| path.value()));
        } else if !TRANSPARENT.contains(&word.as_str()) && !Macro::is_known(&word) {
            place.is_conditional = true;
            place.macros.push(word);
        }
        self.walk(arguments.stream(), place, false);
    }
}
