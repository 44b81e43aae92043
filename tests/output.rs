//! Writing to sinks, printing, and handing text to other crates.

use std::cell::{Cell, RefCell};
use std::process::Command;
use std::sync::Mutex;
use std::{fmt, io};

use fstr::{f, fargs, feprint, feprintln, fprint, fprintln, fwrite, fwriteln};

#[test]
fn a_destination_is_borrowed_as_write_borrows_it() -> Result<(), Box<dyn std::error::Error>> {
    fn through(
        text: &mut dyn fmt::Write,
        bytes: &mut impl io::Write,
    ) -> (fmt::Result, io::Result<()>) {
        (fwrite!(text, "{1}"), fwrite!(bytes, "{1}"))
    }
    let (mut text, mut bytes) = (String::from("é"), Vec::new());
    assert!(matches!(through(&mut text, &mut bytes), (Ok(()), Ok(()))));
    fwrite!(text, "{2}")?;
    fwrite!(&mut text, "{n}", n = text.len())?;
    fwriteln!(text)?;
    let (text, bytes) = (RefCell::new(Box::new(text)), Mutex::new(bytes));
    fwriteln!(text.borrow_mut(), "{3}",)?;
    fwriteln!(bytes.lock().unwrap(), "{3}")?;
    fwrite!(&io::sink(), "{4}")?;
    assert_eq!(f!("{text}{fstr::Bytes(&bytes.lock().unwrap())}"), "é124\n3\nb'13\\n'");
    Ok(())
}

#[test]
fn a_type_with_both_traits_is_written_as_bytes() {
    struct Both(Vec<u8>);
    impl fmt::Write for Both {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    impl io::Write for Both {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.write(bytes)
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let mut both = Both(Vec::new());
    fwrite!(both, "{1}").unwrap();
    assert_eq!(both.0, b"1");
}

/// Answers each write with the next step of a script, and then takes everything.
#[derive(Default)]
struct Scripted {
    script: Vec<io::Result<usize>>,
    writes: Vec<Vec<u8>>,
}

impl io::Write for Scripted {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let len = if self.script.is_empty() { bytes.len() } else { self.script.remove(0)? };
        self.writes.push(bytes[..len].to_vec());
        Ok(len)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_usual_line_is_one_write() {
    let mut sink = Scripted::default();
    fwriteln!(sink, "{'name'!r:>10} {1.5:.2f} {[1, 2]} {0:900}").unwrap();
    assert_eq!(sink.writes.len(), 1);
}

#[test]
fn short_and_interrupted_writes_lose_nothing() {
    for len in [10, 1020, 1024, 5000] {
        let script = vec![Ok(1), Err(io::ErrorKind::Interrupted.into()), Ok(2)];
        let (mut sink, text) = (Scripted { script, ..Scripted::default() }, "é".repeat(len / 2));
        fwrite!(sink, "abc{text}{len:é>{len}}{text!r}").unwrap();
        assert_eq!(sink.writes.concat(), format!("abc{text}{len:é>len$}'{text}'").as_bytes());
    }
}

#[test]
fn the_sinks_error_comes_back_and_nothing_follows_it() {
    let mut sink =
        Scripted { script: vec![Err(io::Error::from_raw_os_error(28))], ..Scripted::default() };
    let error = fwrite!(sink, "{0:3000}{'more'}{[1]}").unwrap_err();
    assert_eq!((error.raw_os_error(), sink.writes.len()), (Some(28), 0));
}

#[test]
fn a_bad_spec_is_an_error_after_the_text_before_it() {
    let (mut text, mut bytes) = (String::new(), Vec::new());
    assert!(fwrite!(text, "a{1}b{2:{'s'}}c{3}d").is_err());
    let error = fwrite!(bytes, "a{1}b{-2:c}c{3}d").unwrap_err();
    assert_eq!(error.downcast::<fstr::Error>().unwrap().kind(), fstr::ErrorKind::Spec);
    assert_eq!([text.as_bytes(), &bytes], [b"a1b"; 2]);
}

#[test]
fn a_string_with_just_enough_room_does_not_grow() {
    let mut text = String::with_capacity(5);
    fwrite!(text, "{12}{345}").unwrap();
    assert_eq!((text.as_str(), text.capacity()), ("12345", 5));
}

#[test]
#[ignore = "run by `printed_lines_are_whole_and_captured`"]
fn print_from_threads() {
    fn noisy() -> u8 {
        fprintln!("inner <line>");
        1
    }
    fprintln!();
    fprint!("outer {noisy()}");
    fprintln!();
    feprint!("{'e':>2}");
    feprintln!("{2}");
    std::thread::scope(|scope| {
        for mark in ['x', 'y', 'z'] {
            scope.spawn(move || {
                (0..50).for_each(|_| fprintln!("{mark:{mark}<1500}{mark:{mark}<1500}"))
            });
        }
    });
}

#[test]
fn printed_lines_are_whole_and_captured() {
    let run = |extra: &[&str]| {
        let mut test = Command::new(std::env::current_exe().unwrap());
        let output = test
            .env_remove("RUST_TEST_NOCAPTURE")
            .args(["--ignored", "print_from_threads"])
            .args(extra)
            .output()
            .unwrap();
        assert!(output.status.success());
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
    };
    let [out, err] = run(&["--nocapture"]);
    assert!(out.contains("\ninner <line>\nouter 1\n") && err.contains(" e2\n"));
    for mark in ["x", "y", "z"] {
        assert_eq!(out.lines().filter(|line| *line == mark.repeat(3000)).count(), 50);
    }
    let [out, err] = run(&[]);
    assert!(!out.contains("outer") && !err.contains("e2"));
}

struct Counted<'a>(&'a Cell<u32>);

impl fmt::Display for Counted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.set(self.0.get() + 1);
        f.write_str("seen")
    }
}

#[test]
fn fargs_evaluates_once_and_formats_each_time_it_is_shown() {
    let (mut next, shown, name, suffix) =
        (1.., Cell::new(0), String::from("ab"), String::from("!"));
    let message = fargs!(
        "{next.next():{next.next()}} {Counted(&shown)} {name!p:|s| s.clone() + &suffix} {name:>{3}?}"
    );
    assert_eq!(shown.get(), 0);
    assert_eq!(
        format!("{message}|{message:?}|{message:>20}|{message:.2}"),
        r#" 1 seen ab! "ab"| 1 seen ab! "ab"|     1 seen ab! "ab"| 1"#
    );
    assert_eq!((next.next(), shown.get(), name + &suffix), (Some(3), 4, "ab!".into()));
}

#[test]
fn fargs_can_be_returned_and_can_borrow_a_temporary_as_an_argument() {
    fn label(count: u32, name: &str) -> impl fmt::Display + '_ {
        fargs!("{count:,} {name} {upper}", upper = name.to_uppercase())
    }
    assert_eq!(label(1000, "a").to_string(), "1,000 a A");
    assert_eq!(fargs!("{' a '.to_uppercase().trim()}").to_string(), "A");
    assert_eq!(fargs!("{s}{s}", s = 1.to_string()).to_string(), "11");
    assert_eq!(anyhow::anyhow!(fargs!("{1500:,} bytes")).to_string(), "1,500 bytes");
}

static LOGGED: Mutex<Vec<String>> = Mutex::new(Vec::new());

#[test]
fn a_disabled_log_line_formats_nothing() {
    struct Logger;
    impl log::Log for Logger {
        fn enabled(&self, metadata: &log::Metadata<'_>) -> bool {
            metadata.target() != "muted"
        }

        fn log(&self, record: &log::Record<'_>) {
            if self.enabled(record.metadata()) {
                LOGGED.lock().unwrap().push(record.args().to_string());
            }
        }

        fn flush(&self) {}
    }
    log::set_logger(&Logger).unwrap();
    log::set_max_level(log::LevelFilter::Info);
    let shown = Cell::new(0);
    let held = fargs!("{Counted(&shown):>5}");
    log::debug!("{held}");
    log::info!(target: "muted", "{}", fargs!("{Counted(&shown)}"));
    assert_eq!(shown.get(), 0);
    log::info!("{held}");
    assert_eq!(*LOGGED.lock().unwrap(), [" seen"]);
}

#[test]
fn a_disabled_tracing_event_formats_nothing() {
    use tracing::{Event, Level, Metadata, field::Field, span};

    struct Collector(std::sync::mpsc::Sender<String>);
    impl tracing::Subscriber for Collector {
        fn enabled(&self, metadata: &Metadata<'_>) -> bool {
            *metadata.level() <= Level::INFO
        }

        fn event(&self, event: &Event<'_>) {
            event.record(&mut |field: &Field, value: &dyn fmt::Debug| {
                self.0.send(f!("{field}={value}")).unwrap()
            });
        }

        fn new_span(&self, _: &span::Attributes<'_>) -> span::Id {
            span::Id::from_u64(1)
        }

        fn record(&self, _: &span::Id, _: &span::Record<'_>) {}
        fn record_follows_from(&self, _: &span::Id, _: &span::Id) {}
        fn enter(&self, _: &span::Id) {}
        fn exit(&self, _: &span::Id) {}
    }
    let ((sender, events), shown) = (std::sync::mpsc::channel(), Cell::new(0));
    tracing::subscriber::with_default(Collector(sender), || {
        tracing::debug!("{}", fargs!("{Counted(&shown)}"));
        tracing::info!(size = %fargs!("{1500:,}"), "{}", fargs!("{Counted(&shown)}"));
    });
    assert_eq!(
        (events.try_iter().collect::<Vec<_>>(), shown.get()),
        (vec!["message=seen".to_owned(), "size=1,500".into()], 1)
    );
}

#[test]
fn a_call_of_up_to_a_mebibyte_is_one_write() {
    struct Writes(Vec<usize>);
    impl io::Write for Writes {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.push(bytes.len());
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let (mut sink, half) = (Writes(Vec::new()), "x".repeat((1 << 19) - 1));
    fwriteln!(sink, "{half}{1}{half}").unwrap();
    fwriteln!(Box::new(&mut sink), "{half.trim()}{1 + 1}{half}").unwrap();
    assert_eq!(sink.0, [1 << 20; 2]);
}
