//! One walk over a file's tokens, for its calls and for what surrounds them.

use std::ops::Range;
use std::path::PathBuf;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::call::{self, Call};
use super::declarations::{Declarations, declarations};
use super::macros::Macro;
use super::place::Surroundings;
use super::template::Numbers;
use super::writer::{self, Writer};
use super::{error_type, is_mark, words};

/// Macros whose arguments are code, also where this configuration does not compile them. So are those of
/// the macros that have a twin, and of the twins.
const TRANSPARENT: &[&str] = &["cfg_if", "format_args", "matches", "try", "vec"];

/// Macros that make text or tokens of their arguments.
const QUOTING: &[&str] =
    &["dbg", "parse_quote", "parse_quote_spanned", "quote", "quote_spanned", "stringify"];

#[derive(Default)]
pub struct Found {
    /// Outer ones first.
    pub calls: Vec<Call>,
    /// The file's own, and then those inside it.
    pub modules: Vec<Module>,
    pub children: Vec<Child>,
    /// The paths that it gives to `include!`.
    pub includes: Vec<String>,
    /// The `use` items, at any depth.
    pub uses: Vec<Use>,
    /// Each `macro_rules!`, and whether it makes text of its arguments.
    pub macros: Vec<(String, bool)>,
    /// The crates under `#[macro_use] extern crate`.
    pub macro_crates: Vec<String>,
    pub writers: Vec<Writer>,
    pub declarations: Declarations,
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
#[derive(Clone)]
pub struct Child {
    pub name: String,
    /// The inline modules around it.
    pub folder: PathBuf,
    pub paths: Vec<String>,
    /// False under an unconditional `#[path]`.
    pub has_usual_path: bool,
    pub is_test: bool,
    /// See [`Module::parent`].
    pub parent: (usize, bool),
}

pub struct Use {
    /// From its first attribute to its `;`.
    pub range: Range<usize>,
    /// The block or file that it stands in.
    pub scope: Range<usize>,
    /// Its first segment, such as `std`.
    pub root: String,
    /// The names that it brings into scope, and `*`.
    pub names: Vec<String>,
    /// Those of them that follow an `as`.
    pub renamed: Vec<String>,
    /// Its module, if it is a plain item of that: private, and with no attribute.
    pub module: Option<usize>,
}

pub fn scan(text: &str, tokens: TokenStream, place: Surroundings) -> Found {
    let mut scanner = Scanner { text, found: Found::default() };
    scanner.found.declarations = declarations(tokens.clone());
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
    is_function: bool,
}

impl Item {
    fn has(&self, name: &str) -> bool {
        self.attributes.iter().any(|attribute| {
            attribute.split(['(', '=']).next().and_then(|path| words(path).last()) == Some(name)
        })
    }

    fn is_for_tests(&self) -> bool {
        self.attributes.iter().any(|attribute| words(attribute).eq(["cfg", "test"]))
    }

    fn paths(&self) -> Vec<String> {
        let with_path = self
            .attributes
            .iter()
            .filter_map(|attribute| attribute.split_once("path =")?.1.split('"').nth(1));
        with_path.map(str::to_owned).collect()
    }
}

fn is(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

impl Scanner<'_> {
    fn module(&mut self, tokens: TokenStream, mut place: Surroundings) {
        let parent =
            (!self.found.modules.is_empty()).then_some((place.module, !place.is_conditional));
        place.module = self.found.modules.len();
        place.is_conditional = !place.macros.is_empty();
        self.found.modules.push(Module { first_item: None, parent });
        self.walk(tokens, &place, true);
    }

    fn walk(&mut self, tokens: TokenStream, outer: &Surroundings, is_module: bool) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let (mut item, mut at) = (Item::default(), 0);
        while at < tokens.len() {
            if let [hash, bang, TokenTree::Group(attribute), ..] = &tokens[at..]
                && is_mark(hash, '#')
                && is_mark(bang, '!')
            {
                self.note_lints(attribute);
                at += 3;
                item.first = at;
                continue;
            }
            let start = *item.start.get_or_insert(tokens[at].span().byte_range().start);
            if is_module {
                self.found.modules[outer.module].first_item.get_or_insert(start);
            }
            at += self.step(&tokens, at, &mut item, outer, is_module);
            let (last, next) = (&tokens[at - 1], tokens.get(at));
            let goes_on = next.is_some_and(|next| {
                is(next, "else") || matches!(next, TokenTree::Punct(_)) && !is_mark(next, '#')
            });
            if next.is_none() || is_mark(last, ';') || is_block(last) && !goes_on {
                if item.has("cfg") && !item.is_for_tests() {
                    self.found.conditional.push(start..last.span().byte_range().end);
                }
                if item.has("derive") {
                    let place = Surroundings { is_conditional: true, ..outer.clone() };
                    let whole = tokens[item.first..at].iter().cloned().collect();
                    self.found
                        .calls
                        .extend(error_type::calls(self.text, whole, &place).into_iter().flatten());
                }
                item = Item { first: at, ..Item::default() };
            }
        }
    }

    fn note_lints(&mut self, attribute: &Group) {
        let text = attribute.stream().to_string().replace(' ', "");
        for level in ["warn(", "deny(", "forbid(", "expect("] {
            let lists = text.split(level).skip(1).filter_map(|rest| rest.split(')').next());
            for lint in lists
                .flat_map(|list| list.split(','))
                .filter_map(|lint| lint.strip_prefix("clippy::"))
            {
                self.found.lints.push(lint.to_owned());
            }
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
        let place = || {
            let is_test_only = !outer.is_test && (item.has("test") || item.has("bench"));
            let is_conditional = outer.is_conditional || item.has("cfg") || is_test_only;
            let is_expected = outer.is_expected || item.has("expect");
            Surroundings {
                is_conditional,
                is_expected,
                is_test: outer.is_test || item.is_for_tests(),
                ..outer.clone()
            }
        };
        match rest {
            [hash, Group(attribute), ..]
                if is_mark(hash, '#') && attribute.delimiter() == Delimiter::Bracket =>
            {
                self.note_lints(attribute);
                item.attributes.push(attribute.stream().to_string());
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
                    let Surroundings { folder, is_test, module, is_conditional, .. } = place;
                    self.found.children.push(Child {
                        name,
                        folder,
                        paths: item.paths(),
                        has_usual_path: !item.has("path"),
                        is_test,
                        parent: (module, !is_conditional),
                    });
                }
                3
            }
            [keyword, next, ..] if is(keyword, "use") && !is_mark(next, '<') => {
                let len = rest
                    .iter()
                    .position(|token| is_mark(token, ';'))
                    .map_or(rest.len(), |end| end + 1);
                let range = item.start.unwrap_or(0)..rest[len - 1].span().byte_range().end;
                let is_plain = is_module && range.start == keyword.span().byte_range().start;
                let tree: TokenStream = rest[1..len].iter().cloned().collect();
                let text = tree.to_string();
                let root = words(&text).next().unwrap_or_default().to_owned();
                let pairs = words(&text).zip(words(&text).skip(1));
                let renamed =
                    pairs.filter(|(word, _)| *word == "as").map(|(_, name)| name.to_owned());
                self.found.uses.push(Use {
                    range,
                    scope: tokens[0].span().byte_range().start
                        ..tokens[tokens.len() - 1].span().byte_range().end,
                    root,
                    names: leaves(tree),
                    renamed: renamed.collect(),
                    module: is_plain.then_some(outer.module),
                });
                len
            }
            [first, second, Ident(name), ..]
                if is(first, "extern") && is(second, "crate") && item.has("macro_use") =>
            {
                self.found.macro_crates.push(name.to_string());
                3
            }
            [Ident(name), keyword, ..] if name == "Write" && is(keyword, "for") => {
                let body = rest.iter().position(is_block).unwrap_or(rest.len() - 1);
                let is_text = words(&rest[body].to_string()).any(|word| word == "write_str");
                let header = rest[2..body.max(2)]
                    .iter()
                    .take_while(|token| !is_mark(token, '<') && !is(token, "where"));
                let name = header.filter(|token| matches!(token, Ident(_))).last();
                let forwards = matches!(&rest[body], Group(body) if writer::forwards(body));
                self.found.writers.push(Writer {
                    name: name.map(ToString::to_string).unwrap_or_default(),
                    is_text,
                    forwards,
                });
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
                        self.walk(body.stream(), &place, false);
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
                if item.is_function && is_block(&rest[0]) {
                    place
                        .function
                        .get_or_insert(item.start.unwrap_or(0)..group.span().byte_range().end);
                }
                self.walk(group.stream(), &place, false);
                1
            }
            _ => {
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
            [krate] => ["std", "core", "alloc"].contains(&krate.as_str()),
            other => other.is_empty(),
        };
        let word = name.to_string();
        let which = Macro::named(&word).filter(|which| {
            !rest.last().is_some_and(|token| is_mark(token, '$'))
                && (is_stds || !which.crates().is_empty())
        });
        if let Some(which) = which
            && let Some(parts) =
                call::parts(self.text, which, arguments.stream(), Numbers::Arguments).transpose()
        {
            let (name, end) =
                (start..name.span().byte_range().end, arguments.span().byte_range().end);
            self.found.calls.push(Call {
                which,
                name,
                path,
                error_type: None,
                end,
                place: place.clone(),
                parts,
            });
        }
        if QUOTING.contains(&word.as_str()) {
            place.obstacle = Some("the macro around it quotes its source");
        } else if word == "include" {
            self.found
                .includes
                .extend(syn::parse2::<syn::LitStr>(arguments.stream()).map(|path| path.value()));
        } else if !TRANSPARENT.contains(&word.as_str()) && !Macro::is_known(&word) {
            place.is_conditional = true;
            place.macros.push(word);
        }
        self.walk(arguments.stream(), &place, false);
    }
}

/// The names that a `use` tree ends in.
fn leaves(tree: TokenStream) -> Vec<String> {
    let tokens: Vec<TokenTree> = tree.into_iter().collect();
    let branches = tokens.split(|token| is_mark(token, ',') || is_mark(token, ';'));
    let leaf = |last: &TokenTree| match last {
        TokenTree::Group(group) => leaves(group.stream()),
        other => vec![other.to_string()],
    };
    branches.filter_map(<[_]>::last).flat_map(leaf).collect()
}
