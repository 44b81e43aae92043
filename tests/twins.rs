//! The macros that stand in for those of std, `log`, `tracing`, `anyhow` and `eyre`.

use std::panic::catch_unwind;

use fstr::*;

fn never() -> u8 {
    panic!("this field must not be evaluated")
}

/// The text of a panic, and whether it is a literal.
fn payload(work: fn()) -> (String, bool) {
    match catch_unwind(work).unwrap_err().downcast::<String>() {
        Ok(text) => (*text, false),
        Err(other) => (other.downcast_ref::<&str>().unwrap().to_string(), true),
    }
}

#[test]
fn each_panic_says_what_its_twin_says() {
    macro_rules! same {
        ($($ours:ident $twin:ident ($($operand:tt)*),)*) => {$(
            assert_eq!(payload(|| $ours!($($operand)*)), payload(|| $twin!($($operand)*)));
            assert_eq!(payload(|| $ours!($($operand)* "<a> {{}}")), payload(|| $twin!($($operand)* "<a> {{}}")));
            assert_eq!(payload(|| $ours!($($operand)* "{n:,}", n = one() * 1500)), payload(|| $twin!($($operand)* "{},500", one())));
        )*};
    }
    fn one() -> u32 {
        1
    }
    same! {
        fpanic panic (),
        funreachable unreachable (),
        ftodo todo (),
        funimplemented unimplemented (),
        fassert assert (one() < 1,),
        fassert_eq assert_eq (one(), 2,),
        fassert_ne assert_ne ("a", "a",),
    }
    #[cfg(debug_assertions)]
    same! {
        fdebug_assert debug_assert ("a" < "a",),
        fdebug_assert_eq debug_assert_eq (one(), 2,),
        fdebug_assert_ne debug_assert_ne (one(), 1,),
    }
    fassert_eq!(one(), 1, "{never()}");
    fdebug_assert_ne!(one(), 2, "{never()}");
}

#[cfg(feature = "log")]
#[test]
fn a_log_line_keeps_its_place_its_keys_and_its_laziness() {
    use std::cell::RefCell;

    use fstr::log::{fdebug, finfo, flog};

    thread_local!(static LINES: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });
    struct Twice;
    impl ::log::Log for Twice {
        fn enabled(&self, _: &::log::Metadata<'_>) -> bool {
            true
        }

        fn log(&self, record: &::log::Record<'_>) {
            let (text, keys) = (record.args(), record.key_values().count());
            let line = f!(
                "{record.target()} {record.line()} {keys} {text}|{text} {text.as_str().is_some()}"
            );
            LINES.with_borrow_mut(|lines| lines.push(line));
        }

        fn flush(&self) {}
    }
    ::log::set_max_level(::log::LevelFilter::Info);
    let at = line!();
    finfo!(logger: Twice, target: "disk", a = 1, "b c" = "d"; "{join(vec![1500], ''):,}");
    flog!(logger: Twice, ::log::Level::Warn, "<plain>");
    fdebug!(logger: Twice, "{never()}");
    assert_eq!(
        LINES.take(),
        [f!("disk {at + 1} 2 1,500|1,500 False"), f!("twins {at + 2} 0 <plain>|<plain> True")]
    );
}

#[cfg(feature = "tracing")]
#[test]
fn an_event_keeps_its_fields_and_a_future_stays_send() {
    use ::tracing::{Event, Level, Metadata, field::Field, span};
    use fstr::tracing::{fdebug, fevent, finfo};

    struct Collector(std::sync::mpsc::Sender<String>);
    impl ::tracing::Subscriber for Collector {
        fn enabled(&self, metadata: &Metadata<'_>) -> bool {
            *metadata.level() <= Level::INFO
        }

        fn event(&self, event: &Event<'_>) {
            event.record(&mut |field: &Field, value: &dyn std::fmt::Debug| {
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
    let ((sender, events), n) = (std::sync::mpsc::channel(), 1500);
    ::tracing::subscriber::with_default(Collector(sender), || {
        fdebug!("{never()}");
        finfo!(name: "a", parent: None, ?n, "k k" = 1, a.b = %fargs!("{n:_}"), "{n:,}");
        fevent!(Level::WARN, { n }, "{m}", m = true);
        finfo!(n);
    });
    let heard = join(events.try_iter(), ' ');
    assert_eq!(f!("{heard}"), "message=1,500 n=1500 k k=1 a.b=1_500 message=True n=1500 n=1500");

    fn is_send(_: impl Send) {}
    is_send(async move {
        finfo!("{n:,} {n + 1}");
        std::future::ready(()).await;
    });
}

macro_rules! error_tests {
    ($($feature:literal $krate:ident $make:ident,)*) => {$(
        #[cfg(feature = $feature)]
        #[test]
        fn $krate() {
            use fstr::$krate::{$make, fbail, fensure};

            fn check(name: &str) -> ::$krate::Result<()> {
                fensure!(name != "bare");
                fensure!("plain" != name, "plain");
                fensure!(name != "value", std::fmt::Error);
                fensure!(!name.is_empty(), "{never()}");
                fbail!("{name!r}")
            }
            let error = |name: &str| check(name).unwrap_err();
            assert!(error("bare").to_string().starts_with("Condition failed: `name != \"bare\"`"));
            let original = ::$krate::format_err!("plain");
            assert_eq!(error("plain").downcast_ref::<&str>(), original.downcast_ref::<&str>());
            assert!(error("value").is::<std::fmt::Error>());
            assert_eq!([error("a").to_string(), $make!("{1500:,}").to_string()], ["'a'", "1,500"]);
        }
    )*};
}

error_tests! {
    "anyhow" anyhow fanyhow,
    "eyre" eyre feyre,
}

#[test]
fn the_list_of_twins_is_what_the_crate_exports() {
    let own = [
        "const_f",
        "f",
        "fargs",
        "fdbg",
        "fhtml",
        "percent_format",
        "percent_format_bytes",
        "sql::fpostgres",
        "sql::fpush",
        "sql::fquery",
        "sql::fquery_as",
        "sql::fquery_scalar",
        "sql::fsqlite",
        "str_format",
        "t",
        "try_f",
        "value",
    ];
    let macros =
        include_str!("public_api.txt").lines().filter_map(|line| line.split_once(" (macro)"));
    let mut twins: Vec<&str> =
        macros.map(|(path, _)| path).filter(|path| !own.contains(path)).collect();
    twins.sort_unstable();
    twins.dedup();
    assert_eq!(twins, include_str!("twins.txt").lines().collect::<Vec<_>>());
}

#[test]
fn a_message_is_found_after_any_operand() {
    fn message(work: fn()) -> String {
        *std::panic::catch_unwind(work).unwrap_err().downcast().unwrap()
    }
    const OK: bool = true;
    assert_eq!(message(|| fstr::fassert!(const { 1 > 2 }, "{OK} {1.0}")), "True 1.0");
    assert!(message(|| fstr::fassert_eq!("{OK}", const { "b" }, "{OK}")).contains(": True\n"));
    assert!(
        message(|| fstr::fassert_ne!(std::result::Result::<u8, u8>::Ok(1), Ok(1), "{OK}"))
            .contains(": True\n")
    );
}

#[test]
fn a_const_fn_may_panic_with_a_str() {
    const fn half(size: usize, why: &str, reasons: [&str; 1]) -> usize {
        fstr::fassert!(size > 1, "{why!d}");
        fstr::fassert!(size < 100, "{reasons[0]!d}");
        fstr::fassert!(size != 7, "{text!d}", text = why);
        size / 2
    }
    assert_eq!(const { half(4, "small", ["large"]) }, 2);
    let payload = std::panic::catch_unwind(|| half(200, "small", ["{large}"])).unwrap_err();
    assert_eq!(payload.downcast_ref::<String>().unwrap(), "{large}");
}

#[cfg(feature = "log")]
#[test]
fn each_logger_gets_the_whole_line_and_an_error_stands_in_its_field() {
    use ::log;

    struct Twice(std::sync::Mutex<Vec<String>>);
    impl log::Log for Twice {
        fn enabled(&self, _: &log::Metadata<'_>) -> bool {
            true
        }
        fn log(&self, record: &log::Record<'_>) {
            let text = record.args().to_string();
            assert_eq!(record.args().to_string(), text);
            self.0.lock().unwrap().push(text);
        }
        fn flush(&self) {}
    }
    use fstr::join as listed;
    fn ids(count: u32) -> impl Iterator<Item = u32> {
        (1..=count).map(|id| id * 1000)
    }
    macro_rules! level {
        () => {
            log::Level::Error
        };
    }
    log::set_max_level(log::LevelFilter::Info);
    let logger = Twice(Default::default());
    let held = listed(ids(2), ' ');
    let spec = "q";
    fstr::log::ferror!(logger: logger, "{listed(ids(2), ' '):,} {held} {listed(ids(1), '')!d}");
    fstr::log::flog!(logger: logger, level!(), "a {1:{spec}} b {2}");
    fstr::log::ferror!(logger: logger, "{listed(ids(1000), ' ')}");
    let error = fstr::try_f!("{1:{spec}}").unwrap_err();
    let long = fstr::f!("{listed(ids(1000), ' ')}");
    let expected = ["1,000 2,000 1000 2000 1000", &format!("a <{error}> b 2"), &long];
    assert_eq!(*logger.0.lock().unwrap(), expected);
}

#[test]
fn fdbg_prints_its_place_and_lays_out_a_large_value_in_blocks() {
    if std::env::var_os("FSTR_TEST_CHILD").is_some() {
        let words = vec!["x".repeat(50); 2];
        assert_eq!(fstr::fdbg!(const { 1 + 1 }, Some("a"),), (2, Some("a")));
        assert_eq!(fstr::fdbg!(words).len(), 2);
        return fstr::fdbg!();
    }
    let mut child = std::process::Command::new(std::env::current_exe().unwrap());
    let output =
        child.args(["fdbg_prints", "--nocapture"]).env("FSTR_TEST_CHILD", "").output().unwrap();
    let text = String::from_utf8(output.stderr).unwrap();
    let word = "x".repeat(50);
    let printed: Vec<&str> = text
        .split("[tests/twins.rs:")
        .skip(1)
        .map(|line| line.split_once(']').unwrap().1)
        .collect();
    let block = format!(" words = [\n    '{word}',\n    '{word}',\n]\n");
    assert_eq!(printed, [" const { 1 + 1 } = 2\n", " Some(\"a\") = 'a'\n", &block, "\n"]);
}
