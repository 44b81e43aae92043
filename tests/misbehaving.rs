//! Implementations that fail, panic, re-enter or change their minds leave nothing broken behind.

use std::cell::Cell;
use std::fmt::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use fstr::{
    ErrorKind, Format, Output, Pretty, Shape, Spec, ViaDebug, ViaDisplay, f, fwrite, try_f,
};

/// Writes text outside ASCII through any of the four traits, and then does what it holds.
struct Acting<F>(usize, F);

impl<F: Fn() -> fmt::Result> fmt::Display for Acting<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&"é".repeat(self.0))?;
        self.1()
    }
}

impl<F: Fn() -> fmt::Result> fmt::Debug for Acting<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl<F: Fn() -> fmt::Result> Format for Acting<F> {
    fn format(&self, out: &mut Output<'_>, _: &Spec<'_>) -> fstr::Result {
        Ok(write!(out, "{self}")?)
    }
}

impl<F: Fn() -> fmt::Result> Pretty for Acting<F> {
    fn pretty(&self, shape: &mut Shape<'_>) -> fstr::Result {
        shape.list().item(&ViaDisplay(self)).finish()
    }
}

/// Writes the value in every way, each into a string of its own that starts with `→`.
fn each_way(act: impl Fn() -> fmt::Result, check: impl Fn(std::thread::Result<fmt::Result>)) {
    for len in [1, 200, 2000] {
        let x = Acting(len, &act);
        let ways: [&dyn Fn(&mut String) -> fmt::Result; 7] = [
            &|text| fwrite!(text, "{x}"),
            &|text| fwrite!(text, "{x!s:>3000}"),
            &|text| fwrite!(text, "{[&x]!r}"),
            &|text| fwrite!(text, "{x!a}"),
            &|text| fwrite!(text, "{(&x, ViaDebug(&x))!p}"),
            &|text| fwrite!(text, "{x:?}"),
            &|text| text.write_str(&fstr::str_format!("{0[0]:>9}", x).map_err(|_| fmt::Error)?),
        ];
        for way in ways {
            let mut text = String::from("→");
            check(catch_unwind(AssertUnwindSafe(|| way(&mut text))));
            assert!(std::str::from_utf8(text.as_bytes()).unwrap().starts_with('→'));
            fwrite!(text, "{1.5:>4}").unwrap();
            assert!(text.ends_with(" 1.5"));
        }
    }
}

#[test]
fn a_failure_is_returned() {
    each_way(|| Err(fmt::Error), |result| assert!(result.unwrap().is_err()));
    assert_eq!(try_f!("{Acting(1, || Err(fmt::Error))!p}").unwrap_err().kind(), ErrorKind::Write);
}

#[test]
fn a_panic_passes_through() {
    each_way(|| std::panic::resume_unwind(Box::new(())), |result| assert!(result.is_err()));
}

#[test]
fn an_implementation_may_call_f_itself() {
    let reenter =
        || if f!("{[1]!p:|x| f!('{x:>300}')}").len() == 300 { Ok(()) } else { Err(fmt::Error) };
    each_way(reenter, |result| result.unwrap().unwrap());
}

#[test]
fn a_value_is_asked_once_so_padding_fits_what_it_wrote() {
    struct Growing(Cell<usize>);
    impl fmt::Display for Growing {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(&"日".repeat(self.0.replace(self.0.get() * 20)))
        }
    }
    let x = Growing(Cell::new(1));
    assert_eq!(f!("{x:>500}{x!r:^500}{x!s:>500}").chars().count(), 1500);
    assert_eq!(x.0.get(), 8000);
}

#[test]
fn an_error_of_the_output_survives_being_ignored() {
    struct Careless;
    impl Format for Careless {
        fn format(&self, out: &mut Output<'_>, _: &Spec<'_>) -> fstr::Result {
            let _ = out.write_str(&"x".repeat(2000));
            Ok(())
        }
    }
    assert!(fwrite!(&mut [0; 10][..], "{Careless}").is_err());
    let (limited, values) =
        (fstr::FormatString::parse("{}").unwrap().limit(10), [fstr::value!(Careless)]);
    assert_eq!(
        limited.format(fstr::Arguments::new(&values, &[])).unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn errors_and_parsed_strings_cross_threads() {
    fn shareable<T: Send + Sync + 'static>(value: T) -> T {
        value
    }
    let parsed = shareable(fstr::FormatString::parse("{x}").unwrap());
    let error =
        std::thread::spawn(move || shareable(parsed.format_map(&1).unwrap_err())).join().unwrap();
    assert_eq!(
        anyhow::Error::from(error).downcast::<fstr::Error>().unwrap().kind(),
        ErrorKind::Lookup
    );
}

#[test]
fn a_locked_value_that_another_thread_changes_is_written_whole() {
    let (short, long) = ("x".to_owned(), "é".repeat(3000));
    let (shared, is_done) =
        (std::sync::Mutex::new(short.clone()), std::sync::atomic::AtomicBool::new(false));
    let mut seen = std::collections::BTreeSet::new();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            for text in [&short, &long]
                .into_iter()
                .cycle()
                .take_while(|_| !is_done.load(std::sync::atomic::Ordering::Relaxed))
            {
                shared.lock().unwrap().clone_from(text);
            }
        });
        for _ in 0..20_000 {
            let mut appended = String::with_capacity(40);
            fstr::fwrite!(appended, "[{shared}|{7}]").unwrap();
            seen.extend([appended, fstr::f!("[{shared}|{7}]")]);
        }
        is_done.store(true, std::sync::atomic::Ordering::Relaxed);
    });
    let wanted = [short, long, "<locked>".into()].map(|text| format!("[{text}|7]"));
    assert!(seen.iter().all(|text| wanted.contains(text)), "{seen:?}");
}

#[test]
fn a_string_is_whole_characters_after_a_panic_that_follows_padding() {
    let bad = Acting(0, || std::panic::resume_unwind(Box::new(())));
    for (spare, len) in (0..80).flat_map(|spare| (0..40).map(move |len| (spare, len))) {
        let (name, mut text) = (Acting(len, || Ok(())), String::with_capacity(spare));
        let name = format_args!("é{name}");
        let (name, bad) = (ViaDisplay(&name), ViaDisplay(&bad));
        assert!(catch_unwind(AssertUnwindSafe(|| fwrite!(text, "{name:>45}{bad}"))).is_err());
        assert_eq!(text.as_bytes(), format!("{:>45}", "é".repeat(len + 1)).as_bytes());
    }
}
