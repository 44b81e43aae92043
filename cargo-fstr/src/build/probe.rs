//! Asks the compiler for the type of each argument and sink.
//!
//! In a copy of the sources, each goes through a function whose bound nothing satisfies. The message of
//! that bound holds the probe's number, the type, and what fstr's dispatch chooses for it.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::fs;
use std::path::Path;

use anyhow::Result;
use cargo_metadata::diagnostic::Diagnostic;

use crate::edit::{Edit, Edited};
use crate::plan::types::{Answer, Answers};
use crate::project::{Project, Target};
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
    use self::fstr::__private::{Direct, FmtWrite, HasWrite, IoWrite, core::ops::DerefMut};
    sorts! {
        IsDirect DirectSink [& & & & &] Direct;
        IsBytes ByteSink [& & & &] HasWrite<IoWrite>;
        IsText TextSink [& & &] HasWrite<FmtWrite>;
        IsByteGuard ByteGuard [& &] DerefMut<Target: HasWrite<IoWrite>>;
        IsGuard OtherGuard [&] DerefMut;
        IsOther OtherSink [];
    }
}
"#;
const OF_VALUE: &str = "{ use crate::__fstr_probe::fstr::__private::{probe_format, route}; route(__fstr, probe_format) }";
const OF_SINK: &str = "{ use crate::__fstr_probe::*; (&&&&&&Sink(__fstr)).sort() }";

enum Question {
    /// The type of a call's argument. `None` is the sink.
    Type(CallId, Option<usize>),
    /// Whether the predicate of a `cfg` has this value in the package of this index.
    Condition(String, usize, bool),
}

/// The question of each probe's number, and what the builds so far have answered.
#[derive(Default)]
pub struct Probes {
    questions: Vec<Question>,
    pub answers: HashMap<CallId, Answers>,
    seen: HashSet<(String, usize, bool)>,
}

impl Probes {
    /// The text of file number `file` with probes. The root of a crate also tells which `conditions` hold.
    pub fn add(
        &mut self,
        project: &Project,
        file: usize,
        source: &Source,
        conditions: &BTreeSet<&String>,
    ) -> String {
        let mut edits = Vec::new();
        for (index, call) in source.found.calls.iter().enumerate() {
            // What a macro's body is given differs from use to use.
            let Some(parts) = call.parts.as_ref().ok().filter(|_| {
                call.has_field() && !call.place.is_in_macro_body && call.place.obstacle.is_none()
            }) else {
                continue;
            };
            let mut ask = |argument: Option<usize>| {
                self.questions.push(Question::Type((file, index), argument));
                let choice = if argument.is_some() { OF_VALUE } else { OF_SINK };
                format!(
                    ") {{ __fstr => {{ crate::__fstr_probe::ask::<{}, _, _>(__fstr, {choice}); __fstr }} }})",
                    self.questions.len() - 1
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
        let Some(Target { fstr: Some(name), package, .. }) = own else { return text };
        text += &MODULE.replace("FSTR", name);
        for (&condition, holds) in
            conditions.iter().flat_map(|condition| [(condition, true), (condition, false)])
        {
            let (number, sign) = (self.questions.len(), if holds { "all" } else { "not" });
            text += &format!(
                "#[cfg({sign}({condition}))] fn __fstr{number}() {{ crate::__fstr_probe::ask::<{number}, _, _>(&(), ()) }}\n"
            );
            self.questions.push(Question::Condition(condition.clone(), *package, holds));
        }
        text
    }

    /// Whether the predicate was seen both on and off in one package.
    pub fn has_checked(&self, condition: &str) -> bool {
        let mut on = self.seen.iter().filter(|(own, _, holds)| *holds && own == condition);
        on.any(|(own, package, _)| self.seen.contains(&(own.clone(), *package, false)))
    }

    /// Reads the compiler's messages, which lie in `folder`.
    pub fn read(&mut self, folder: &Path) -> Result<()> {
        for entry in fs::read_dir(folder)? {
            let messages = fs::read_to_string(entry?.path()).unwrap_or_default();
            for said in
                messages.lines().filter_map(|line| serde_json::from_str::<Diagnostic>(line).ok())
            {
                let parts: Vec<&str> = said.message.split(" @ ").collect();
                let ["fstr probe", number, name, choice] = parts[..] else { continue };
                let answer = Answer { name: name.into(), choice: choice.into() };
                match number.parse().ok().and_then(|number: usize| self.questions.get(number)) {
                    Some(&Question::Type(call, Some(index))) => {
                        let arguments = &mut self.answers.entry(call).or_default().arguments;
                        arguments.resize(arguments.len().max(index + 1), Vec::new());
                        arguments[index].push(answer);
                    }
                    Some(&Question::Type(call, None)) => {
                        self.answers.entry(call).or_default().sink.push(answer)
                    }
                    Some(Question::Condition(condition, package, holds)) => {
                        _ = self.seen.insert((condition.clone(), *package, *holds))
                    }
                    None => {}
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use cargo_metadata::Message;

    use super::*;
    use crate::plan::types::{Sink, Value};

    /// What the compiler answers for each expression, when it is asked the `question`.
    fn answers(question: &str, expressions: &[&str]) -> Vec<Answer> {
        let (home, fstr) =
            (tempfile::tempdir().unwrap(), Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap());
        let manifest = format!(
            "[package]\nname = 'asked'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[dependencies]\npyfstr.path = {fstr:?}\n"
        );
        let functions = expressions.iter().enumerate().map(|(number, value)| {
            format!("fn f{number}() {{ let __fstr = &{value}; crate::__fstr_probe::ask::<{number}, _, _>(__fstr, {question}); }}\n")
        });
        fs::write(home.path().join("Cargo.toml"), manifest).unwrap();
        fs::write(
            home.path().join("lib.rs"),
            functions.collect::<String>() + &MODULE.replace("FSTR", "fstr"),
        )
        .unwrap();
        fs::copy(fstr.join("Cargo.lock"), home.path().join("Cargo.lock")).unwrap();
        let output = Command::new(env!("CARGO"))
            .args(["check", "--offline", "--message-format=json", "--target-dir"])
            .arg(fstr.join("target/tmp/samples"))
            .current_dir(&home)
            .output()
            .unwrap();
        let answer = |message: Message| {
            let Message::CompilerMessage(said) = message else { return None };
            let ["fstr probe", _, name, choice] =
                said.message.message.split(" @ ").collect::<Vec<_>>()[..]
            else {
                return None;
            };
            Some(Answer { name: name.into(), choice: choice.into() })
        };
        Message::parse_stream(&*output.stdout).flatten().filter_map(answer).collect()
    }

    /// The tool matches the names of fstr's hidden types. If one is renamed, each value silently becomes unknown.
    #[test]
    fn each_hidden_name_that_the_tool_reads_is_still_what_the_compiler_prints() {
        let (expressions, expected): (Vec<_>, Vec<_>) = [
            ("String::new()", Value::Text),
            ("std::path::PathBuf::new()", Value::Path),
            ("1_u8", Value::Unsigned),
            ("1_i64", Value::Signed),
            ("1_f32", Value::Float),
            ("true", Value::Bool),
            ("std::fmt::Error", Value::Display),
            ("vec![1_u8]", Value::Unknown),
        ]
        .into_iter()
        .unzip();
        let found: Vec<_> = answers(OF_VALUE, &expressions).chunks(1).map(Value::of).collect();
        assert_eq!(found, expected);

        let (expressions, expected): (Vec<_>, Vec<_>) = [
            ("String::new()", Sink::Safe),
            ("Box::new(String::new())", Sink::Safe),
            ("std::io::stdout()", Sink::Bytes),
            ("std::mem::ManuallyDrop::new(std::io::stdout())", Sink::Bytes),
            ("std::ffi::OsString::new()", Sink::Text),
        ]
        .into_iter()
        .unzip();
        assert_eq!(
            answers(OF_SINK, &expressions).iter().map(Sink::of).collect::<Vec<_>>(),
            expected
        );
    }
}
