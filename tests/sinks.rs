//! Each sort of sink under each shape of call. `ui-tests/like_write.rs` compares random ones with `write!`.

use std::cell::RefCell;
use std::future::Future;
use std::rc::Rc;
use std::sync::Mutex;
use std::task::{Context, Poll, Waker};
use std::{fmt, io};

use fstr::{f, fwrite};

/// Writes `1,500|a|2` to a sink under the name `$name`, in calls of every shape.
macro_rules! write_all_shapes {
    ($name:ident) => {{
        let (n, letter) = (1500, 'a');
        let _ = fwrite!($name, "{n:,}");
        let _ = fwrite!($name, "|");
        let _ = fwrite!($name, "{letter.to_ascii_lowercase()}|{n / 750}");
    }};
}

/// Runs the shapes on the sink `$lend` under two names, and checks what `$read` then finds.
macro_rules! check {
    ($owner:ident = $new:expr, $lend:expr, $read:expr) => {{
        #[allow(unused_mut)]
        let mut $owner = $new;
        {
            #[allow(unused_mut)]
            let mut f = $lend;
            write_all_shapes!(f);
        }
        {
            #[allow(unused_mut)]
            let mut out = $lend;
            write_all_shapes!(out);
        }
        assert_eq!($read, "1,500|a|2".repeat(2));
    }};
}

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}

#[derive(Default)]
struct Own(String);

impl Own {
    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> &mut Self {
        self.0.push_str(&text.to_string());
        self
    }
}

#[test]
fn every_sink_takes_every_shape_of_call_under_any_name() {
    check!(sink = String::new(), &mut sink, sink);
    check!(sink = Vec::new(), &mut sink, text(&sink));
    check!(sink = String::new(), &mut sink as &mut dyn fmt::Write, sink);
    check!(sink = Vec::new(), Box::new(&mut sink) as Box<dyn io::Write>, text(&sink));
    check!(sink = RefCell::new(Box::new(String::new())), sink.borrow_mut(), **sink.borrow());
    check!(sink = Mutex::new(Vec::new()), sink.lock().unwrap(), text(&sink.lock().unwrap()));
    check!(sink = Own::default(), &mut sink, sink.0);

    let mut bytes = [0; 18];
    let mut f = &mut bytes[..];
    write_all_shapes!(f);
    let mut out = f;
    write_all_shapes!(out);
    assert_eq!((out.len(), text(&bytes)), (0, "1,500|a|21,500|a|2"));
}

#[test]
fn a_write_fmt_may_take_a_shared_reference() {
    #[derive(Default)]
    struct Shared(RefCell<String>);
    impl Shared {
        fn write_fmt(&self, text: fmt::Arguments<'_>) -> Option<&'static str> {
            self.0.borrow_mut().push_str(&text.to_string());
            text.as_str()
        }
    }
    let (owned, counted) = (Shared::default(), Rc::new(Shared::default()));
    let pair = &(0, &owned);
    write_all_shapes!(owned);
    write_all_shapes!(counted);
    assert_eq!(fwrite!(pair.1, "{{!}}"), Some("{!}"));
    assert_eq!(f!("{owned.0} {counted.0}"), "1,500|a|2{!} 1,500|a|2");
}

#[test]
fn a_write_fmt_may_return_what_borrows_the_sink() {
    struct Socket(String);
    impl Socket {
        fn write_fmt<'s>(
            &'s mut self,
            text: fmt::Arguments<'_>,
        ) -> impl Future<Output = usize> + use<'s> {
            let text = text.to_string();
            async move {
                self.0.push_str(&text);
                self.0.len()
            }
        }
    }
    fn run(future: impl Future<Output = usize> + Send) -> Poll<usize> {
        std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop()))
    }
    let (mut socket, mut f, n) = (Socket(String::new()), Socket(String::new()), 1500);
    let later = fwrite!(socket, "{n:,}");
    assert_eq!(run(later), Poll::Ready(5));
    assert_eq!(run(async { fwrite!(f, "{n:,}!").await }), Poll::Ready(6));

    let mut own = Own::default();
    fwrite!(own, "{n + 1}{n + 2}").0.push('!');
    assert_eq!(own.0, "15011502!");
}

#[test]
fn a_trait_object_needs_no_mut_binding() {
    trait Page {
        fn write_fmt(&mut self, text: fmt::Arguments<'_>);
    }
    impl Page for Vec<String> {
        fn write_fmt(&mut self, text: fmt::Arguments<'_>) {
            self.push(text.to_string());
        }
    }
    fn render(out: &mut dyn Page) {
        write_all_shapes!(out);
    }
    let mut lines = Vec::new();
    render(&mut lines);
    assert_eq!(lines, ["1,500", "|", "a|2"]);
}

#[test]
fn an_inherent_method_goes_before_both_traits() {
    #[allow(unused_imports)]
    use std::{fmt::Write as _, io::Write as _};

    struct Both(Vec<u8>);
    impl Both {
        fn write_fmt(&mut self, text: fmt::Arguments<'_>) {
            self.0.extend(text.to_string().bytes());
        }
    }
    impl fmt::Write for Both {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    impl io::Write for Both {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(io::ErrorKind::Unsupported.into())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    check!(sink = Both(Vec::new()), &mut sink, text(&sink.0));
}

#[test]
fn an_argument_may_use_the_sink_and_a_field_may_read_it() {
    let mut f = String::from("ab");
    fwrite!(f, "{last}{last}", last = f.pop()).unwrap();
    fwrite!(f, "{last}", last = f.pop()).unwrap();
    fwrite!(f, "{f.len()}{f.len()}").unwrap();
    assert_eq!(f, "abb33");
}

#[test]
fn a_value_never_sees_the_options_of_the_enclosing_field() {
    struct Options;
    impl fmt::Display for Options {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            fmt::Debug::fmt(&255, f)?;
            write!(
                f,
                "{:?}",
                (f.fill(), f.align(), f.width(), f.precision(), f.alternate(), f.sign_minus())
            )
        }
    }
    struct Outer;
    impl fmt::Debug for Outer {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            fwrite!(f, "{Options}{Options!d}")
        }
    }
    let all = [
        format!("{Outer:?}"),
        format!("{Outer:x?}"),
        format!("{Outer:X?}"),
        format!("{Outer:#?}"),
        format!("{Outer:+?}"),
        format!("{Outer:-?}"),
        format!("{Outer:<?}"),
        format!("{Outer:*<?}"),
        format!("{Outer:5?}"),
        format!("{Outer:05?}"),
        format!("{Outer:.0?}"),
    ];
    assert_eq!(all, [(); 11].map(|()| format!("{Options}{Options}")));
}

#[test]
fn a_kept_join_of_items_that_cannot_be_cloned_is_shown_again() {
    #[derive(Debug)]
    struct Token;
    let line = fstr::fargs!("{fstr::join(vec![Token, Token], '+')} {fstr::join([Token], ''):?}");
    assert_eq!(format!("{line}|{line}"), "Token+Token Token|Token+Token Token");
}

#[test]
fn a_sink_is_found_at_any_depth_and_without_a_size() {
    trait Report {
        fn add(&mut self, text: &str);
    }
    impl Report for String {
        fn add(&mut self, text: &str) {
            self.push_str(text);
        }
    }
    impl fmt::Write for dyn Report {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.add(text);
            Ok(())
        }
    }
    fn render(out: &mut (dyn Report + 'static)) {
        write_all_shapes!(out);
    }
    let mut report = String::new();
    render(&mut report);
    assert_eq!(report, "1,500|a|2");

    check!(
        sink = RefCell::new(Box::new(Box::new(Box::new(String::new())))),
        sink.borrow_mut(),
        ****sink.borrow()
    );
    fwrite!(RefCell::new(&io::sink()).borrow_mut(), "{1}").unwrap();
}

#[test]
fn a_sink_that_runs_code_is_evaluated_once_and_borrowed_only_as_its_method_asks() {
    #[derive(Default)]
    struct Log(RefCell<String>);
    impl Log {
        fn write_fmt(&self, text: fmt::Arguments<'_>) {
            *self.0.borrow_mut() += &text.to_string();
        }
    }
    struct Builder(String);
    impl Builder {
        fn write_fmt(self, text: fmt::Arguments<'_>) -> String {
            self.0 + &text.to_string()
        }
    }
    let (logs, mut next) = (vec![(Log::default(),), (Log::default(),)], 0..);
    fwrite!(logs[next.next().unwrap()].0, "{1 + 1}{2 + 2}");
    fwrite!(logs.last().unwrap().0, "{next.next()}");
    assert_eq!(f!("{logs[0].0.0} {logs[1].0.0}"), "24 1");
    assert_eq!(fwrite!(Builder("a".into()), "{1 + 1}{3}"), "a23");
}

#[test]
fn a_future_is_send_under_any_name_and_with_any_bindings() {
    fn run(future: impl Future<Output = String> + Send) -> Poll<String> {
        std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop()))
    }
    let two = || std::future::ready(2);
    let text = run(async {
        let (mut f, mut bytes) = (f!("{a:?}{b}", a = 1, b = two().await), Vec::new());
        fwrite!(f, "{two().await}").unwrap();
        fwrite!(bytes, "{1:?}{two().await}{two().await}").unwrap();
        f + text(&bytes)
    });
    assert_eq!(text, Poll::Ready("122122".to_owned()));
}

#[test]
fn bindings_come_before_every_field() {
    let mut w = 3;
    assert_eq!(
        f!(
            "{a:{w}} {b}",
            a = 1,
            b = {
                w += 1;
                2
            }
        ),
        "   1 2"
    );
}

#[test]
fn a_lock_that_write_fmt_takes_is_held_for_all_of_a_long_line() {
    struct Locking(Vec<usize>);
    impl io::Write for Locking {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(io::Error::other("not under the lock"))
        }

        fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> io::Result<()> {
            self.0.push(text.to_string().len());
            Ok(())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let (mut sink, long) = (Locking(Vec::new()), "x".repeat(1 << 20));
    fwrite!(sink, "{long}{long.len()}{long}").unwrap();
    assert_eq!(sink.0, [(2 << 20) + 7]);
}
