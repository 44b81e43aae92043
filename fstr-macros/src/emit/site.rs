//! Where generated code stands, and the few forms that most of it has.
//!
//! A macro crate is compiled without optimisation, so `quote!` is slow. What every field needs is
//! put together here from plain lists of tokens.

use crate::check::model::Indent;
use fstr_runtime::grammar::Options;
use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

/// The longest tuple that is a piece.
const MAX_TUPLE: usize = 12;

/// A place in the user's code for errors to point at, with the hygiene that hides locals from it.
#[derive(Clone)]
pub struct Site {
    pub span: Span,
    /// The same place, for tokens that need no hygiene. Errors about them name the user's macro alone.
    pub front: Span,
    /// The path of the `fstr` crate.
    pub krate: TokenStream,
    /// `$crate::__private::`, which the compiler copies faster than it is sent anew.
    prefix: TokenStream,
}

impl Site {
    pub fn new(krate: impl IntoIterator<Item = TokenTree>, at: Span) -> Self {
        let at = crate::editor::place(at);
        // The path must resolve as before, but its place would stretch the span of each expression.
        let relocate = |mut token: TokenTree| {
            token.set_span(token.span().located_at(at));
            token
        };
        let path: Vec<TokenTree> = krate.into_iter().map(relocate).collect();
        let front = match &path[..] {
            [krate] if krate.to_string() == "$crate" => krate.span(),
            _ => Span::call_site().located_at(at),
        };
        let (span, krate) = (Span::mixed_site().located_at(at), stream(path.iter().cloned()));
        let mut site = Self { span, front, krate, prefix: TokenStream::new() };
        let module = site.colons().into_iter().chain([site.word("__private")]).chain(site.colons());
        site.prefix = path.into_iter().chain(module).collect();
        site
    }

    pub fn word(&self, word: &str) -> TokenTree {
        Ident::new(word, self.front).into()
    }

    pub fn mark(&self, mark: char, spacing: Spacing) -> TokenTree {
        let mut punct = Punct::new(mark, spacing);
        punct.set_span(self.front);
        punct.into()
    }

    fn colons(&self) -> [TokenTree; 2] {
        [self.mark(':', Spacing::Joint), self.mark(':', Spacing::Alone)]
    }

    fn group(&self, delimiter: Delimiter, inside: TokenStream) -> TokenTree {
        let mut group = Group::new(delimiter, inside);
        // A block keeps this crate's edition, in which its temporaries end with it.
        group.set_span(if delimiter == Delimiter::Brace { self.span } else { self.front });
        group.into()
    }

    fn separated(&self, items: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        let mut items: Vec<TokenStream> = items.into_iter().collect();
        let Some(last) = items.pop() else { return TokenStream::new() };
        if items.is_empty() {
            return last;
        }
        // A comma is sent with the tokens before it, and all the items are then joined at once.
        for item in &mut items {
            item.extend(Some(self.mark(',', Spacing::Alone)));
        }
        items.push(last);
        items.into_iter().collect()
    }

    pub fn list(&self, items: impl IntoIterator<Item = TokenStream>) -> TokenTree {
        self.group(Delimiter::Parenthesis, self.separated(items))
    }

    /// `$crate::__private::`
    pub fn prefix(&self) -> &TokenStream {
        &self.prefix
    }

    /// An item of the runtime.
    pub fn private(&self, path: &str) -> TokenStream {
        let mut tokens = self.prefix.clone();
        match path.split_once(':') {
            Some((owner, name)) => {
                let [first, second] = self.colons();
                tokens.extend([self.word(owner), first, second, self.word(&name[1..])]);
            }
            None => tokens.extend(Some(self.word(path))),
        }
        tokens
    }

    /// A local variable. Hygiene does not hide constants, hence the prefix.
    pub fn local(&self, name: impl std::fmt::Display) -> Ident {
        Ident::new(&format!("__fstr_{name}"), self.span)
    }

    /// A call of a function of the runtime.
    pub fn call(
        &self,
        path: &str,
        arguments: impl IntoIterator<Item = TokenStream>,
    ) -> TokenStream {
        let mut call = self.private(path);
        call.extend(Some(self.list(arguments)));
        call
    }

    /// `name!()`, where a macro of that name, which is added to `definitions`, stands for `body`.
    pub fn through_a_macro(
        &self,
        name: &str,
        body: TokenStream,
        definitions: &mut TokenStream,
    ) -> TokenStream {
        let (name, bang) =
            (TokenTree::from(Ident::new(name, self.span)), self.mark('!', Spacing::Alone));
        let nothing = self.group(Delimiter::Parenthesis, TokenStream::new());
        let (equals, greater) = (self.mark('=', Spacing::Joint), self.mark('>', Spacing::Alone));
        let rule = [nothing.clone(), equals, greater, self.group(Delimiter::Brace, body)];
        let keyword = Ident::new("macro_rules", self.span).into();
        definitions.extend([
            keyword,
            bang.clone(),
            name.clone(),
            self.group(Delimiter::Brace, stream(rule)),
        ]);
        stream([name, bang, nothing])
    }

    pub fn empty_braces(&self) -> TokenTree {
        self.group(Delimiter::Brace, TokenStream::new())
    }

    /// A constant spec: `Style::<style, name>(numbers)`. With no `options`, it is one outside the mini-language.
    pub fn style(&self, options: Option<Options>, name: TokenTree) -> TokenStream {
        let (style, numbers) = match options.map(Options::split) {
            Some((style, numbers)) => (self.spanned(Literal::u64_unsuffixed(style)), numbers),
            None => (self.group(Delimiter::Brace, self.private("CUSTOM")), 0),
        };
        let ([first, second], mark) = (self.colons(), |mark: char| self.mark(mark, Spacing::Alone));
        let numbers =
            self.group(Delimiter::Parenthesis, self.literal(Literal::u64_suffixed(numbers)));
        let mut tokens = self.prefix.clone();
        tokens.extend([
            self.word("Style"),
            first,
            second,
            mark('<'),
            style,
            mark(','),
            name,
            mark('>'),
            numbers,
        ]);
        tokens
    }

    /// `receiver.name(arguments)`
    pub fn method(
        &self,
        mut receiver: TokenStream,
        name: &str,
        arguments: impl IntoIterator<Item = TokenStream>,
    ) -> TokenStream {
        receiver.extend([self.mark('.', Spacing::Alone), self.word(name), self.list(arguments)]);
        receiver
    }

    pub fn tuple(&self, items: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        let mut inside = self.separated(items);
        if !inside.is_empty() {
            inside.extend(Some(self.mark(',', Spacing::Alone)));
        }
        stream(Some(self.group(Delimiter::Parenthesis, inside)))
    }

    /// A tuple of pieces, nested if they are too many for one.
    pub fn pieces(&self, mut pieces: Vec<TokenStream>) -> TokenStream {
        while pieces.len() > MAX_TUPLE {
            pieces =
                pieces.chunks(MAX_TUPLE).map(|chunk| self.tuple(chunk.iter().cloned())).collect();
        }
        self.tuple(pieces)
    }

    /// `&&operand`
    pub fn borrow_twice(&self, operand: TokenStream) -> TokenStream {
        let mut borrow = stream([self.mark('&', Spacing::Alone), self.mark('&', Spacing::Alone)]);
        borrow.extend(Some(operand));
        borrow
    }

    /// `&operand`
    pub fn borrow(&self, operand: TokenStream) -> TokenStream {
        let mut borrow = stream(Some(self.mark('&', Spacing::Alone)));
        borrow.extend(Some(operand));
        borrow
    }

    /// `{ value }`, at whose end the temporaries of `value` are dropped.
    pub fn block(&self, value: TokenStream) -> TokenStream {
        self.group(Delimiter::Brace, value).into()
    }

    fn spanned(&self, mut literal: Literal) -> TokenTree {
        literal.set_span(self.span);
        literal.into()
    }

    pub fn literal(&self, literal: Literal) -> TokenStream {
        stream(Some(self.spanned(literal)))
    }

    /// The blanks of an indentation, and the runtime's `Next`.
    pub fn indent(&self, Indent { blanks, next }: &Indent) -> [TokenStream; 2] {
        [self.text(blanks), self.private(&["Next::", next].concat())]
    }

    pub fn text(&self, text: &str) -> TokenStream {
        self.literal(Literal::string(text))
    }

    /// A literal that `format_args!` reads as `text`.
    pub fn template(&self, text: &str) -> TokenStream {
        self.text(&text.replace('{', "{{").replace('}', "}}"))
    }

    /// The outcome of the choice that the runtime's `probe` makes about a reference.
    pub fn choose(&self, probe: &str, reference: TokenStream) -> TokenStream {
        self.call("choose", [reference, self.private(probe)])
    }

    /// The first two arguments of the runtime's functions that make a `Value` of a local: its routes, which the
    /// function `routes` chooses, and the local.
    pub fn routes_and_value(&self, routes: &str, local: &Ident, is_reference: bool) -> TokenStream {
        let local = stream([local.clone().into()]);
        // An error about a bare local, which has hygiene, would point at the whole macro.
        let star = is_reference.then(|| self.mark('*', Spacing::Alone));
        let reference = self.borrow(star.into_iter().chain(local.clone()).collect());
        self.separated([self.call(routes, [reference, self.private("witness")]), local])
    }
}

/// Unlike `collect`, this holds the tokens back until the compiler needs them, with any that follow.
pub fn stream(tokens: impl IntoIterator<Item = TokenTree>) -> TokenStream {
    let mut stream = TokenStream::new();
    stream.extend(tokens);
    stream
}

/// The streams as one. The compiler is asked to join them only if more than one has tokens.
pub fn joined(streams: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let mut all = TokenStream::new();
    for stream in streams {
        match (all.is_empty(), stream.is_empty()) {
            (_, true) => {}
            (true, _) => all = stream,
            _ => all.extend(Some(stream)),
        }
    }
    all
}
