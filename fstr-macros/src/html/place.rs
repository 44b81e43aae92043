//! Runs the scanner along one path, with samples in place of the values.
//!
//! A value cannot change the structure, only whether its URL is taken. So a few samples stand for all, and a field is
//! misplaced if none of them gets through.

use fstr_grammar::html::{Attribute, Context, Event, Reason, Scanner, Sort, mode};

use super::nesting::Nesting;
use crate::diagnostic::Diagnostic;
use crate::flow::paths::State;
use crate::outline::{Outline, Text};

/// A word, and then what else a URL may need: a port, a path, nothing, or a scheme.
const IN_URL: &[&str] = &["x", "1", "/x", "", "https"];

/// How many scanners are kept, for a URL with many fields.
const MAX_SCANNERS: usize = 64;

/// Where in a page one path has arrived.
#[derive(Clone)]
pub struct Place {
    /// One for each way in which the samples so far are taken. There is none after an error in the text.
    scanners: Vec<Scanner>,
    /// The text that the scanners have not read, since the next stretch may go on with its last token.
    pending: Text,
    nesting: Nesting,
    /// The quote of the URL that the writer follows.
    url: Option<char>,
    /// Whether nothing but fields has followed the start of a `pre`.
    is_first_line: bool,
    /// Whether the text ends in an attribute that may be left out, so that a blank or a `>` has to follow.
    needs_gap: bool,
    /// The field that an error in the text after it is about.
    blamed: usize,
}

/// How a field is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FieldPlan {
    pub context: Context,
    pub mode: u8,
    /// Whether fstr puts quotes around it.
    pub is_unquoted: bool,
    /// If its attribute may be left out: the length of the name, and whether the attribute is boolean.
    pub optional: Option<(usize, bool)>,
    /// Whether it may be meant as a path or as a part of a host.
    pub is_ambiguous: bool,
}

/// A field, as the literals show it.
pub struct Surroundings<'a> {
    pub index: usize,
    /// The texts of its stretch on both sides.
    pub before: &'a str,
    pub after: &'a str,
    /// Whether the text after it is in another stretch.
    pub is_open_ended: bool,
    /// Whether its tag turns out to load or order what the field says, so that not just any text may stand there.
    pub steers: bool,
}

/// What the writer has to do about the URL or the `pre` that it follows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// Nothing, and to open or close a URL would do no harm.
    Idle,
    /// Nothing, and it must not be disturbed.
    Within,
    /// The URL ends at this offset of the text.
    CloseUrl(usize),
    /// The text ends in so many bytes of a URL.
    OpenUrl { written: usize, takes_any_scheme: bool },
    /// The text ends in the start tag of a `pre`.
    Mark,
}

/// What is wrong on one path.
pub enum Misplaced {
    /// This field, and why.
    Field(usize, Reason),
    Text(Diagnostic),
}

impl Default for Place {
    fn default() -> Self {
        Self {
            scanners: vec![Scanner::default()],
            pending: Text::default(),
            nesting: Nesting::default(),
            url: None,
            is_first_line: false,
            needs_gap: false,
            blamed: 0,
        }
    }
}

impl State for Place {
    fn absorb(&mut self, other: &Self) -> bool {
        let flags = |place: &Self| (place.url, place.is_first_line, place.needs_gap);
        let is_same = self.pending.text == other.pending.text
            && flags(self) == flags(other)
            && self.scanners == other.scanners;
        if is_same {
            self.nesting.absorb(&other.nesting);
        }
        is_same
    }
}

impl Place {
    pub fn is_lost(&self) -> bool {
        self.scanners.is_empty()
    }

    /// Takes literal text. Returns what that means for the URL, and whether it starts with a line break that a `pre`
    /// would drop if the values before it are empty.
    pub fn text(&mut self, text: &Text) -> Result<(Step, bool), Misplaced> {
        let own = &text.text;
        let is_gap =
            own.starts_with(|c: char| c.is_ascii_whitespace() || c == '>') || own.starts_with("/>");
        if !own.is_empty() && std::mem::take(&mut self.needs_gap) && !is_gap {
            self.scanners.clear();
            let reason = "a branch after it goes on with its attribute; start each such branch with a blank or a `>`";
            return Err(Misplaced::Field(self.blamed, reason));
        }
        let step = match self.url.map(|quote| own.find(quote)) {
            None => Step::Idle,
            Some(None) => Step::Within,
            Some(Some(end)) => Step::CloseUrl(end),
        };
        self.url.take_if(|_| step != Step::Within);
        let keeps_newline = self.is_first_line && own.starts_with('\n');
        self.is_first_line &= own.is_empty();
        self.pending.append(text);
        Ok((step, keeps_newline))
    }

    /// Takes a field. Also returns what the writer does just before it.
    pub fn field(
        &mut self,
        outline: &Outline<'_>,
        field: &Surroundings<'_>,
    ) -> Result<(Step, FieldPlan), Misplaced> {
        let earlier = self.clone();
        self.read(outline, self.pending.text.len())?;
        self.take_field(field).map_err(|reason| {
            // To find later mistakes too, the scanner goes on as if the field were a word of the text.
            *self = Self { nesting: Nesting::unchecked(), ..earlier };
            self.pending.append(&outline.in_place_of(field.index, "x"));
            Misplaced::Field(field.index, reason)
        })
    }

    fn take_field(&mut self, field: &Surroundings<'_>) -> Result<(Step, FieldPlan), Reason> {
        let &Surroundings { index, before, after, is_open_ended, steers } = field;
        let unquoted = self.scanners[0].wants_quotes(if is_open_ended { " " } else { after });
        if unquoted.is_some() {
            self.each(&[()], |scanner, ()| scanner.read("\""))?;
        }
        let (scanner, is_unquoted) = (self.scanners[0], unquoted.is_some());
        let ends_value =
            is_unquoted || scanner.attribute().is_some_and(|(quote, _)| after.starts_with(quote));
        let attribute = scanner.attribute().map(|(_, attribute)| attribute);
        let optional = match attribute {
            Some(Attribute::Boolean { name, .. }) if ends_value => Some((name, true)),
            Some(Attribute::Boolean { .. }) if is_open_ended => {
                return Err(
                    "a branch comes between it and the end of its boolean attribute; write the closing quote in the same literal",
                );
            }
            _ => unquoted.map(|name| (name, false)),
        };
        let (mode, samples) = self.mode(&scanner, ends_value, before.is_empty());
        let (context, samples, sort): (_, &[&str], _) = match (attribute, scanner.context()) {
            (Some(Attribute::Link(url)), _) if steers && url.is_new() => {
                (Context::Trusted, &["/x"], Sort::Trusted)
            }
            (Some(Attribute::Link(_)), _) if steers => (Context::Trusted, &["x.x"], Sort::Trusted),
            (_, Context::Trusted) => (Context::Trusted, &["x"], Sort::Trusted),
            _ if steers => (Context::Number, samples, Sort::Number),
            (_, Context::Number) => (Context::Number, samples, Sort::Number),
            (_, context) => (context, samples, Sort::Text),
        };
        let step = self.step(
            &scanner,
            if is_unquoted { "\"" } else { before },
            matches!(mode, mode::URL | mode::PATH),
        );
        if !scanner.is_steered() {
            self.blamed = index;
        }
        self.each(samples, |scanner, sample| match scanner.takes_json() {
            true => Ok(()),
            false => scanner.take_value(sample, sort).map(drop),
        })?;
        self.is_first_line |= scanner.drops_newline();
        let is_ambiguous = matches!(attribute, Some(Attribute::Url(url) | Attribute::Link(url)) if url.is_ambiguous_before(after));
        Ok((step, FieldPlan { context, mode, is_unquoted, optional, is_ambiguous }))
    }

    /// How a field is escaped where `scanner` stands, and the samples for its value. `is_at_edge` if no text of its
    /// stretch stands straight before it.
    fn mode(
        &self,
        scanner: &Scanner,
        ends_value: bool,
        is_at_edge: bool,
    ) -> (u8, &'static [&'static str]) {
        match scanner.attribute().map(|(_, attribute)| attribute) {
            Some(Attribute::Url(url) | Attribute::Link(url) | Attribute::Source(url))
                if url.is_in_query() =>
            {
                (mode::QUERY, &["1"])
            }
            Some(Attribute::Url(url) | Attribute::Link(url)) => match () {
                () if url.is_new() && ends_value && self.url.is_none() => (mode::WHOLE_URL, IN_URL),
                () if url.takes_any_word() => (mode::PATH, IN_URL),
                () => (mode::URL, IN_URL),
            },
            Some(Attribute::Class) => (mode::CLASS, &["1"]),
            Some(Attribute::Boolean { is_switch: true, .. }) if ends_value => {
                (mode::SWITCH, &["1"])
            }
            Some(Attribute::Relation(_)) => (mode::ATTRIBUTE, &["stylesheet"]),
            Some(_) => (mode::ATTRIBUTE, &["1"]),
            None if scanner.context() == Context::Json => (mode::JSON, &[""]),
            None if scanner.drops_newline() => (mode::AT_EDGE, &["1"]),
            None => (if is_at_edge { mode::AT_EDGE } else { mode::TEXT }, &[""]),
        }
    }

    /// What the writer does at the end of the text `before`, which `scanner` has read. It starts to follow a URL only
    /// if it `needs_url`.
    fn step(&mut self, scanner: &Scanner, before: &str, needs_url: bool) -> Step {
        match scanner.attribute() {
            _ if self.url.is_some() || self.is_first_line => Step::Within,
            Some((quote, Attribute::Url(url) | Attribute::Link(url))) if needs_url => {
                self.url = Some(quote);
                let written = before.rsplit(quote).next().map_or(0, str::len);
                Step::OpenUrl { written, takes_any_scheme: url.takes_any_scheme() }
            }
            None if scanner.drops_newline() && before.is_empty() => Step::Within,
            None if scanner.drops_newline() => Step::Mark,
            _ => Step::Idle,
        }
    }

    /// Ends a stretch of a call with control flow, whose last text is `last`. Only here is it known where a URL or a
    /// `pre` has started, so the writer is told now. `ends_optional` if that text is just the quote of an attribute
    /// that may be left out.
    pub fn pause(
        &mut self,
        outline: &Outline<'_>,
        last: &str,
        ends_optional: bool,
    ) -> Result<Step, Misplaced> {
        self.needs_gap |= ends_optional;
        let mut ahead = self.scanners[0];
        // An error shows again when the text is read for good.
        let _ = ahead.read(&self.pending.text);
        let step = self.step(&ahead, last, true);
        let len = self.scanners[0].whole_tokens(&self.pending.text);
        self.read(outline, len).map(|()| step)
    }

    /// Ends the call.
    pub fn finish(&mut self, outline: &Outline<'_>) -> Result<Result<(), Reason>, Misplaced> {
        self.read(outline, self.pending.text.len())?;
        Ok(self.scanners[0].check_end())
    }

    /// Has the scanners read `len` bytes of the pending text.
    fn read(&mut self, outline: &Outline<'_>, len: usize) -> Result<(), Misplaced> {
        if len == 0 {
            return Ok(());
        }
        let (own, mut events) = (self.pending.take_start(len), Vec::new());
        let text = &*own.text;
        // An error shows again below.
        let _ = { self.scanners[0] }.read_with(text, &mut |event| events.push(event));
        let read = self.each(&[()], |scanner, ()| scanner.read(text));
        read.map_err(|reason| Misplaced::Field(self.blamed, reason))?;
        for event in events {
            if let (Err((problem, remedy)), Event::Name { name, .. }) =
                (self.nesting.take(&event), event)
            {
                let at = name.as_ptr().addr() - text.as_ptr().addr();
                let range = at - "</".len()..at + name.len() + 1;
                self.scanners.clear();
                return Err(Misplaced::Text(outline.error_in_text(&own, range, &problem, &remedy)));
            }
        }
        Ok(())
    }

    /// Goes on with each scanner that takes one of the `samples`.
    fn each<S>(
        &mut self,
        samples: &[S],
        take: impl Fn(&mut Scanner, &S) -> Result<(), Reason>,
    ) -> Result<(), Reason> {
        let mut refusal = None;
        for scanner in std::mem::take(&mut self.scanners) {
            for sample in samples {
                let mut next = scanner;
                match take(&mut next, sample) {
                    Ok(())
                        if self.scanners.contains(&next) || self.scanners.len() == MAX_SCANNERS => {
                    }
                    Ok(()) => self.scanners.push(next),
                    Err(reason) => refusal = refusal.or(Some(reason)),
                }
            }
        }
        refusal.filter(|_| self.scanners.is_empty()).map_or(Ok(()), Err)
    }
}
