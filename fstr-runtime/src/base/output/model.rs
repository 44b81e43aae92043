//! Every way of writing, against a plain `String`. The steps come from bytes, so that the seeded test
//! and the fuzzer share them.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::{boxed::Box, fmt, string::String, vec::Vec};

use super::{Buffer, Collected, Output, attempt_on, written_with_a_pen};
use crate::base::error::Error;

/// The size of the buffers. Texts are up to twice as long, so they end on each side of every edge.
const ROOM: usize = 48;

#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Success,
    Error,
    Panic,
}

/// Runs the steps in `input` on each sort of output, ending each way after each step.
///
/// # Panics
///
/// If an output holds other text than the model does.
pub fn check(input: &[u8]) {
    let Some((&spare, steps)) = input.split_first() else { return };
    let steps: Vec<[u8; 2]> = steps.as_chunks().0.iter().copied().take(12).collect();
    for end in 0..=steps.len() {
        for ending in [Ending::Success, Ending::Error, Ending::Panic] {
            let script = Script { steps: &steps[..end], ending };
            script.in_place(spare.into());
            script.in_a_buffer(spare.into());
            script.collected();
            script.to_a_sink(spare);
        }
        with_a_pen(&steps[..end], spare.into());
    }
}

/// A new string, whose `size` is a guess that may be far too small.
fn with_a_pen(steps: &[[u8; 2]], size: usize) {
    let count = |action: u8| usize::from(action) % ROOM;
    let model: String =
        steps.iter().map(|&[action, size]| text_of(size) + &"-".repeat(count(action))).collect();
    let written = written_with_a_pen(size, |pen| {
        steps.iter().fold(pen, |pen, &[action, size]| {
            let mut pen = pen.text(&text_of(size));
            pen.repeat('-', count(action));
            pen
        })
    });
    assert_eq!(written.as_bytes(), model.as_bytes());
    // To grow and to drop the string shows the sanitizer a capacity that is wrong.
    assert_eq!(written + &model, model.repeat(2));
}

fn text_of(size: u8) -> String {
    "aé日🎸z".chars().cycle().skip(size.into()).take(usize::from(size) % ROOM).collect()
}

/// Whether `run` ends in one of the script's own panics. A failed assertion goes on.
fn unwinds(run: impl FnOnce()) -> bool {
    match catch_unwind(AssertUnwindSafe(run)) {
        Err(payload) if !payload.is::<()>() => resume_unwind(payload),
        outcome => outcome.is_err(),
    }
}

/// Applies one step to both. Only an output that keeps its text can move or cut it.
fn step(out: &mut Output<'_>, model: &mut String, [action, size]: [u8; 2]) {
    let (text, count) = (text_of(size), usize::from(size) % (2 * ROOM));
    let boundaries: Vec<usize> = model.char_indices().map(|(at, _)| at).collect();
    let place = boundaries.get(usize::from(action / 8) % (boundaries.len() + 1));
    let place = place.copied().unwrap_or(model.len());
    match action % 8 {
        0 | 1 if out.keeps_text() => {
            out.insert(place, b'*', count);
            model.insert_str(place, &"*".repeat(count));
        }
        2 if out.keeps_text() => {
            out.truncate(place);
            model.truncate(place);
        }
        3 => {
            let mut has_both = false;
            let is_written = out.attempt(|mut pen| {
                has_both = pen.attempt(|pen| pen.text(&text));
                pen.repeat('-', count);
                pen.word(u64::from_le_bytes(*b"12345678"), count % 9);
                pen.text(&text)
            });
            if is_written {
                model.extend([
                    if has_both { &text } else { "" },
                    &"-".repeat(count),
                    &"12345678"[..count % 9],
                    &text,
                ]);
            }
        }
        4 => {
            text.chars().for_each(|c| out.push(c));
            model.push_str(&text);
        }
        5 => {
            unwinds(|| {
                out.attempt(|pen| {
                    pen.text(&text);
                    resume_unwind(Box::new(()))
                });
            });
        }
        6 => {
            out.with_cursor(|cursor, output| {
                let cursor = [&*text, "-", &*text].iter().fold(cursor, |cursor, text| {
                    let written = cursor.attempt(|pen| pen.text(text));
                    written.unwrap_or_else(|cursor| {
                        cursor.on_the_output(output, |out| out.push_str(text))
                    })
                });
                // A pen that gives up, or panics, leaves no trace.
                let Err(cursor) = cursor.attempt(|pen| pen.text("é").give_up()) else {
                    unreachable!()
                };
                cursor
            });
            model.extend([&*text, "-", &*text]);
            unwinds(|| {
                out.with_cursor(|cursor, _| {
                    let _ = cursor.attempt(|pen| pen.text(&text));
                    resume_unwind(Box::new(()))
                });
            });
        }
        _ => {
            out.push_str(&text);
            model.push_str(&text);
        }
    }
}

#[derive(Clone, Copy)]
struct Script<'a> {
    steps: &'a [[u8; 2]],
    ending: Ending,
}

impl Script<'_> {
    fn run(self, out: &mut Output<'_>, model: &mut String) {
        self.steps.iter().for_each(|&each| step(out, model, each));
        match self.ending {
            Ending::Success => {}
            Ending::Error => {
                out.fail(Error::new("stop"));
                out.push_str("dropped");
                out.insert(0, b'*', 3);
            }
            Ending::Panic => resume_unwind(Box::new(())),
        }
    }

    fn in_place(self, spare: usize) {
        let (mut string, mut model) = (String::with_capacity(spare), String::from("→"));
        string.push('→');
        let has_panicked = unwinds(|| {
            let result = Output::in_place(&mut string, |out| self.run(out, &mut model));
            assert_eq!(result.is_err(), self.ending == Ending::Error);
        });
        assert_eq!(has_panicked, self.ending == Ending::Panic);
        if attempt_on(&mut string, |pen| pen.text("é")) {
            model.push('é');
        }
        assert_eq!(string.as_bytes(), model.as_bytes());
    }

    /// The panic is caught while the output lives, as a `Format` could catch it.
    fn in_a_buffer(self, limit: usize) {
        let (mut buffer, mut model) = (Buffer::<ROOM>::new(), String::new());
        let mut out = Output::new(&mut buffer);
        assert_eq!(unwinds(|| self.run(&mut out, &mut model)), self.ending == Ending::Panic);
        assert_eq!(out.as_str().as_bytes(), model.as_bytes());
        let mut out = out.limited(limit);
        let fits = self.ending != Ending::Error && limit >= ROOM;
        out.push_str(&"x".repeat(ROOM));
        assert_eq!(out.into_string().ok(), fits.then(|| model + &"x".repeat(ROOM)));
    }

    fn collected(self) {
        let (mut collected, mut model) = (Collected::<ROOM>::new(), String::new());
        let (earlier, last) = self.steps.split_at(self.steps.len() / 2);
        earlier.iter().for_each(|&each| collected.append(|out| step(out, &mut model, each)));
        let last = Self { steps: last, ..self };
        let has_panicked = unwinds(|| collected.append(|out| last.run(out, &mut model)));
        assert_eq!(has_panicked, self.ending == Ending::Panic);
        let expected = match self.ending {
            Ending::Success => Some(model.as_bytes()),
            Ending::Error => None,
            Ending::Panic => Some(&[][..]),
        };
        assert_eq!(collected.status().ok().map(|()| collected.text().as_bytes()), expected);
    }

    /// Here it is the sink that ends the script, at one of its writes.
    fn to_a_sink(self, choice: u8) {
        struct Limited(String, u8, Ending);

        impl fmt::Write for Limited {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                match (self.1.checked_sub(1), self.2) {
                    (None, Ending::Error) => return Err(fmt::Error),
                    (None, Ending::Panic) => resume_unwind(Box::new(())),
                    (left, _) => self.1 = left.unwrap_or(0),
                }
                self.0.push_str(std::str::from_utf8(text.as_bytes()).unwrap());
                Ok(())
            }
        }

        let mut sink = Limited(String::new(), choice % 4, self.ending);
        let (mut buffer, mut model, mut is_whole) = (Buffer::<ROOM>::new(), String::new(), false);
        let has_panicked = unwinds(|| {
            let mut out = Output::to_sink(&mut buffer, &mut sink, usize::from(choice / 4) * 3);
            Self { ending: Ending::Success, ..self }.run(&mut out, &mut model);
            is_whole = out.finish().is_ok();
        });
        assert!(!has_panicked || self.ending == Ending::Panic);
        assert!(is_whole || self.ending != Ending::Success);
        assert!(!is_whole || sink.0 == model);
        // A panic can come after the sink has taken a part of the step that the model lacks.
        assert!(model.starts_with(&sink.0) || has_panicked && sink.0.starts_with(&model));
    }
}

#[test]
fn an_output_holds_what_a_string_would_however_the_writing_ends() {
    let mut rng = fastrand::Rng::with_seed(22);
    for _ in 0..1_000 {
        check(&(0..rng.usize(..20)).map(|_| rng.u8(..)).collect::<Vec<u8>>());
    }
}
