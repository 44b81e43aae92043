//! Limits that bound the work, the depth guard, whole lines, and corners of CPython's own tests.

mod shown;

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap};
use std::{fmt, io, rc::Rc};

use fstr::{Arguments, Bytes, ErrorKind, FormatString, Pretty, Shape, ViaDebug};
use fstr::{f, fwrite, fwriteln, percent_format, percent_format_bytes, pformat, repr, t, value};

/// 2^40 leaves in 41 nodes. It fails the test if it is walked much further than a limit allows.
struct Shared(Vec<Rc<Shared>>, Rc<Cell<u32>>);

impl Shared {
    fn new() -> Rc<Self> {
        let leaf = Rc::new(Self(vec![], Rc::default()));
        (0..40).fold(leaf, |below, _| Rc::new(Self(vec![below.clone(); 2], below.1.clone())))
    }

    fn count(&self) {
        assert!(self.1.replace(self.1.get() + 1) < 40_000, "nothing stopped the work");
    }
}

impl Pretty for Shared {
    fn pretty(&self, shape: &mut Shape<'_>) -> fstr::Result {
        self.count();
        // An implementation need not pass errors on.
        let _ = shape.list().items(&self.0).finish();
        Ok(())
    }
}

impl serde::Serialize for Shared {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.count();
        self.0.serialize(serializer)
    }
}

#[test]
fn a_limit_a_precision_or_a_sinks_error_stops_all_work() {
    for source in ["{0}", "{0!p}", "{0!s:9}", "{0!a:>9}", "{0[0]!r:^9}"] {
        let (tree, limited) = (Shared::new(), FormatString::parse(source).unwrap().limit(1000));
        let values = [value!(tree)];
        assert_eq!(
            limited.format(Arguments::new(&values, &[])).unwrap_err().kind(),
            ErrorKind::Limit
        );
        #[cfg(feature = "serde")]
        assert!(limited.format(Arguments::new(&[value!(fstr::ViaSerde(&tree))], &[])).is_err());
    }
    assert_eq!(f!("{Shared::new()!r:.3}{Shared::new()!a:>3.2}"), "[[[ [[");
    assert_eq!(percent_format!("%.2s%.1a", Shared::new(), Shared::new()).unwrap(), "[[[");
    assert!(fwrite!(&mut [0; 9][..], "{Shared::new()}").is_err());
    let (tree, hooked) = (Shared::new(), FormatString::parse("{0!r}").unwrap().limit(9));
    assert!(
        hooked.format(Arguments::new(&[value!(tree)], &[]).hook(&|_, _, _| Ok(false))).is_err()
    );
}

#[test]
fn a_shallow_value_is_whole_on_another_stack_or_among_unmatched_brackets() {
    struct Elsewhere(u8);
    impl Pretty for Elsewhere {
        fn pretty(&self, shape: &mut Shape<'_>) -> fstr::Result {
            stacker::grow(1 << 20, || shape.list().items(self.0.checked_sub(1).map(Self)).finish())
        }
    }
    impl fmt::Debug for Elsewhere {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            stacker::grow(1 << 20, || {
                f.debug_list().entries(self.0.checked_sub(1).map(Self)).finish()
            })
        }
    }
    let whole = "[".repeat(21) + &"]".repeat(21);
    assert_eq!([repr(&Elsewhere(20)), repr(&ViaDebug(&Elsewhere(20)))], [&*whole; 2]);

    let sad = (shown::from_fn(|f| f.write_str(&":(".repeat(2000))), chain(40));
    assert_eq!(repr(&ViaDebug(&sad)), format!("{sad:?}"));
}

#[derive(Pretty, Debug, Default)]
struct Node {
    name: String,
    children: HashMap<u8, Rc<RefCell<Node>>>,
}

/// Leaked, since dropping it would overflow the stack.
fn chain(len: usize) -> &'static Node {
    let link =
        |next: Node, _| Node { children: [(0, Rc::new(next.into()))].into(), ..Node::default() };
    Box::leak(Box::new((1..len).fold(Node::default(), link)))
}

#[test]
fn a_deep_value_shows_250_levels_on_one_mebibyte() {
    let print = || {
        let chain = chain(20_000);
        [repr(chain), pformat(chain), repr(&ViaDebug(chain)), pformat(&ViaDebug(chain))]
    };
    for text in
        std::thread::Builder::new().stack_size(1 << 20).spawn(print).unwrap().join().unwrap()
    {
        assert!(
            text.contains("...") && text.matches("Node").count() >= 250,
            "{}",
            text.matches("Node").count()
        );
    }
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

#[test]
fn percent_treats_a_mapping_as_cpython_does() {
    assert_eq!(percent_format!("none", BTreeMap::from([("n", 1)])).unwrap(), "none");
    assert!(percent_format!("none", 1).is_err() && percent_format!("none", "text").is_err());
    let (wrapped, plain) =
        (BTreeMap::from([(Bytes(b"\xff"), b"a")]), HashMap::from([(b"k".to_vec(), 1)]));
    assert_eq!(percent_format_bytes!(b"%(\xff)b", wrapped).unwrap(), b"a");
    assert_eq!(percent_format_bytes!(b"%(k)d", plain).unwrap(), b"1");
    assert!(percent_format!("%(k)d", plain).is_err());
}

#[test]
fn a_comment_is_no_part_of_a_fields_text() {
    let x = 7;
    assert_eq!(
        f!("{x // n\n=}|{x= // n\n}|{x /* a */ = /* b */ !r // c\n:>2}"),
        "x \n=7|x= \n7|x  =   7"
    );
    assert_eq!(t!("{x // n\n + 1}").interpolations().next().unwrap().expression(), "x \n + 1");
}

#[test]
fn a_spec_nests_two_levels() {
    let (x, y, z) = (7, 3, "02");
    assert_eq!(
        [f!("{x:{y:{z}}}"), f!("<x:<y:<z>>>"), t!("{x:{y:{z}}}").render().unwrap()],
        ["007"; 3]
    );
}

#[test]
fn str_of_a_value_is_not_its_format() {
    struct Both;
    impl fstr::Format for Both {
        fn format(&self, out: &mut fstr::Output<'_>, spec: &fstr::Spec<'_>) -> fstr::Result {
            "format".format(out, spec)
        }
    }
    impl fmt::Display for Both {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("str")
        }
    }
    let value = value!(Both);
    assert_eq!(f!("{value} {value!s} {Some(&value)!s}"), "format str str");
    assert_eq!(fstr::str_format!("{0} {0!s}", value).unwrap(), "format str");
}
