//! Asks the compiler for the type of each argument and sink.
//!
//! In a copy of the sources, each goes through a function whose bound nothing satisfies. The message of
//! that bound holds the probe's number, the type, and what fstr's dispatch chooses for it.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use anyhow::Result;
use cargo_metadata::diagnostic::Diagnostic;

use crate::edit::{Edit, Edited};
use crate::plan::types::{Answer, Answers};
use crate::project::Project;
use crate::read::source::Source;

/// A call, as the index of its file and its own index in that.
pub type CallId = (usize, usize);

/// What is appended to the root of each crate.
const MODULE: &str = r#"
#[doc(hidden)]
pub mod __fstr_probe {
    pub extern crate FSTR as fstr;
    #[diagnostic::on_unimplemented(message = "fstr probe @ {N} @ {T} @ {Self}")]
    pub trait Answer<const N: usize, T: ?Sized> {}
    pub fn ask<const N: usize, T: ?Sized, C: Answer<N, T>>(_: &T, _: C) {}

    // What a sink is. Each `&` on `Sink` is one rank of method lookup.
    pub struct Sink<'a, T: ?Sized>(pub &'a T);
    macro_rules! sorts {
        ($($name:ident $sort:ident [$($rank:tt)*] $($bound:path)?;)*) => {$(
            pub struct $sort;
            pub trait $name { fn sort(&self) -> $sort { $sort } }
            impl<T: ?Sized $(+ $bound)?> $name for $($rank)* Sink<'_, T> {}
        )*};
    }
    use self::fstr::__private::{Direct, No, StandIn, Yes, core::ops::DerefMut};
    sorts! {
        IsDirect DirectSink [& & & & &] Direct;
        IsBytes ByteSink [& & & &] StandIn<Yes>;
        IsText TextSink [& & &] StandIn<No>;
        IsByteGuard ByteGuard [& &] DerefMut<Target: StandIn<Yes>>;
        IsGuard OtherGuard [&] DerefMut;
        IsOther OtherSink [];
    }
}
"#;
const OF_VALUE: &str = "{ use crate::__fstr_probe::fstr::__private::{probe_format, route}; route(__fstr, probe_format) }";
const OF_SINK: &str = "{ use crate::__fstr_probe::*; (&&&&&&Sink(__fstr)).sort() }";

/// For each probe's number, its call and its argument. `None` is the sink.
#[derive(Default)]
pub struct Probes(Vec<(CallId, Option<usize>)>);

impl Probes {
    /// The text of file number `file` with probes.
    pub fn add(&mut self, project: &Project, file: usize, source: &Source) -> String {
        let mut edits = Vec::new();
        for (index, call) in source.found.calls.iter().enumerate() {
            // What a macro's body is given differs from use to use.
            let Some(parts) = call.parts.as_ref().ok().filter(|_| {
                call.has_field() && !call.place.is_in_macro_body && call.place.obstacle.is_none()
            }) else {
                continue;
            };
            let mut ask = |argument: Option<usize>| {
                self.0.push(((file, index), argument));
                let choice = if argument.is_some() { OF_VALUE } else { OF_SINK };
                format!(
                    ") {{ __fstr => {{ crate::__fstr_probe::ask::<{}, _, _>(__fstr, {choice}); __fstr }} }})",
                    self.0.len() - 1
                )
            };
            if let Some(sink) = parts.sink.as_ref().and_then(|sink| sink.written.as_ref()) {
                edits.extend([
                    Edit::insert(sink.value.start, "(*match &("),
                    Edit::insert(sink.value.end, ask(None)),
                ]);
            }
            // Each argument becomes a reference, which is all that this template asks of it.
            edits.push(Edit::replace(
                parts.literal.clone(),
                format!("\"{}\"", "{:p}".repeat(parts.arguments.len())),
            ));
            for (number, argument) in parts.arguments.iter().enumerate() {
                let (name, end) = (&argument.source, ask(Some(number)));
                match &argument.written {
                    Some(written) => edits.extend([
                        Edit::insert(written.value.start, "(match &("),
                        Edit::insert(written.value.end, end),
                    ]),
                    None => {
                        let raw = if name == "self" { "" } else { "r#" };
                        edits.push(Edit::insert(
                            parts.end(),
                            format!(", __fstr{number} = (match &({raw}{name}{end}"),
                        ));
                    }
                }
            }
        }
        let mut text = Edited::new(&source.text, edits).text;
        let own = project.targets.iter().find(|target| target.root == source.path);
        text.extend(
            own.and_then(|target| target.fstr.as_ref()).map(|name| MODULE.replace("FSTR", name)),
        );
        text
    }

    /// Reads the compiler's messages, which lie in `folder`.
    pub fn answers(&self, folder: &Path) -> Result<HashMap<CallId, Answers>> {
        let mut all: HashMap<CallId, Answers> = HashMap::new();
        for entry in fs::read_dir(folder)? {
            let messages = fs::read_to_string(entry?.path()).unwrap_or_default();
            for diagnostic in
                messages.lines().filter_map(|line| serde_json::from_str::<Diagnostic>(line).ok())
            {
                let ["fstr probe", number, name, choice] =
                    diagnostic.message.split(" @ ").collect::<Vec<_>>()[..]
                else {
                    continue;
                };
                let Some(&(call, argument)) =
                    number.parse().ok().and_then(|number: usize| self.0.get(number))
                else {
                    continue;
                };
                let (answers, answer) = (
                    all.entry(call).or_default(),
                    Answer { name: name.into(), choice: choice.into() },
                );
                match argument {
                    Some(index) => {
                        answers
                            .arguments
                            .resize(answers.arguments.len().max(index + 1), Vec::new());
                        answers.arguments[index].push(answer);
                    }
                    None => answers.sink.push(answer),
                }
            }
        }
        Ok(all)
    }
}
