//! Layout, order, `Debug` text, and values that are cyclic or too deep.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt;
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use fstr::{Bytes, Pretty, PrettyPrinter, Shape, ViaDebug, f, pformat, repr};
use insta::assert_snapshot;

#[derive(Debug)]
#[expect(dead_code, reason = "read by `Debug`")]
struct Foreign {
    label: &'static str,
    marks: (char,),
    sizes: BTreeMap<(u8, u8), Vec<u32>>,
}

#[derive(Pretty)]
#[pretty(angular)]
struct Jack(u8, #[pretty(rename = "wired_to")] &'static str);

#[derive(Pretty)]
struct Rig {
    #[pretty(positional)]
    owner: &'static str,
    knobs: HashMap<&'static str, (u8,)>,
    jack: Jack,
    foreign: Foreign,
    notes: &'static str,
}

fn rig() -> Rig {
    Rig {
        owner: "Carol",
        knobs: HashMap::from([("volume", (11,)), ("tone", (7,)), ("balance", (0,))]),
        jack: Jack(1, "the amplifier on the left"),
        foreign: Foreign {
            label: "a, \"[b",
            marks: ('(',),
            sizes: BTreeMap::from([((1, 2), vec![100_000; 4])]),
        },
        notes: "Tune it down a half step.\nMind the cable.",
    }
}

#[test]
fn items_hang_under_the_first() {
    assert_snapshot!(PrettyPrinter::new().width(40).pformat(&rig()));
}

#[test]
fn expand_makes_blocks_and_wins_over_compact() {
    let printer = PrettyPrinter::new().width(40).indent(4).expand(true);
    assert_snapshot!(printer.compact(true).pformat(&rig()));
    assert_eq!(
        printer.width(12).pformat("one two three"),
        "(\n    'one '\n    'two '\n    'three'\n)"
    );
    assert_eq!(
        printer.width(11).pformat(&Bytes(b"abcdefghi")),
        "(\n    b'abcd'\n    b'efgh'\n    b'i'\n)"
    );
    assert_eq!(printer.width(1).pformat(&(Vec::<u8>::new(),)), "(\n    [],\n)");
}

#[test]
fn repr_is_the_same_description_on_one_line() {
    let rig = Rig { knobs: HashMap::new(), ..rig() };
    assert_eq!(repr(&rig), PrettyPrinter::new().width(usize::MAX).pformat(&rig));
}

#[test]
fn a_printer_writes_to_either_kind_of_sink() {
    let (printer, mut text, mut bytes) = (PrettyPrinter::new().width(4), String::new(), Vec::new());
    printer.write_to(&mut text, &[1, 2]).unwrap();
    printer.write_to_io(&mut bytes, &[1, 2]).unwrap();
    assert_eq!([text.as_bytes(), &bytes], [b"[1,\n 2]"; 2]);
    assert_eq!(
        printer.write_to_io(&mut [0; 2][..], &[1, 2]).unwrap_err().kind(),
        std::io::ErrorKind::WriteZero
    );
}

#[test]
fn keys_sort_by_value_without_ord() {
    #[derive(Pretty, PartialEq, Eq, Hash)]
    enum Key {
        Id(i8),
        Any,
    }
    struct Set<'a>(&'a [&'a dyn Pretty]);
    impl Pretty for Set<'_> {
        fn pretty(&self, shape: &mut Shape<'_>) -> fstr::Result {
            shape.set().items(self.0).finish()
        }
    }
    assert_eq!(
        pformat(&HashSet::from([Key::Id(10), Key::Any, Key::Id(9), Key::Id(-1)])),
        "{Any, Id(-1), Id(9), Id(10)}"
    );
    let mixed = Set(&[&"a", &f64::NAN, &(1, 0), &2.5, &(1,), &true, &-3, &None::<u8>]);
    assert_eq!(pformat(&mixed), "{None, -3, True, 2.5, nan, 'a', (1,), (1, 0)}");
    let close = [i64::MIN, i64::MIN + 1, i64::MAX - 1, i64::MAX];
    assert_eq!(pformat(&HashSet::from(close)), pformat(&close).replace('[', "{").replace(']', "}"));
    let hosts = HashMap::from([10, 9].map(|last| (std::net::Ipv4Addr::new(1, 1, 1, last), 0)));
    assert_eq!(f!("{hosts!p}"), "{1.1.1.9: 0, 1.1.1.10: 0}");
}

#[test]
fn a_description_may_be_empty_unfinished_or_in_several_parts() {
    struct Odd(u8);
    impl Pretty for Odd {
        fn pretty(&self, shape: &mut Shape<'_>) -> fstr::Result {
            match self.0 {
                0 => Ok(()),
                1 => {
                    shape.list().item(&1);
                    Ok(())
                }
                _ => shape.text("deque").and(shape.tuple().item("a").finish()),
            }
        }
    }
    let values = BTreeMap::from([0, 1, 2].map(|n| (n, Odd(n))));
    assert_eq!([repr(&values), pformat(&values)], ["{0: , 1: [1], 2: deque('a',)}"; 2]);
}

struct Raw<'a>(&'a str);

impl fmt::Debug for Raw<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| write!(f, "{c}"))
    }
}

#[test]
fn debug_text_that_does_not_balance_is_unchanged() {
    let (open, deep) = ("(a, ".repeat(5000), "[".repeat(50_000) + &"]".repeat(50_000));
    for text in ["[1, 2", "[1, 2)", "1, 2]", "[1, \"2]", "[1,\n 2, 3]", &open, &deep] {
        assert_eq!(PrettyPrinter::new().width(1).pformat(&ViaDebug(&Raw(text))), text);
    }
}

#[test]
fn quotes_hide_brackets_and_apostrophes_do_not() {
    let text = r#"[it's, &'a T, '"', '\'', b']', "\\", 'x, y', 1,000]"#;
    let wrapped = PrettyPrinter::new().width(1).pformat(&ViaDebug(&Raw(text)));
    assert_eq!((wrapped.lines().count(), wrapped.replace("\n ", " ").as_str()), (8, text));
}

#[derive(Pretty, Debug, Default, serde::Serialize)]
struct Node {
    id: u8,
    next: RefCell<Vec<Rc<Node>>>,
}

#[test]
fn a_cycle_is_marked_and_a_shared_value_is_not() {
    let (node, leaf) = (Rc::new(Node::default()), Rc::new(Node::default()));
    node.next.borrow_mut().extend([leaf.clone(), leaf, node.clone()]);
    assert_eq!(
        repr(&node),
        "Node(id=0, next=[Node(id=0, next=[]), Node(id=0, next=[]), <Recursion on Node>])"
    );
    node.next.take();

    #[derive(Pretty)]
    struct Locked(Option<Arc<Mutex<Locked>>>);
    let locked = Arc::new(Mutex::new(Locked(None)));
    locked.lock().unwrap().0 = Some(locked.clone());
    assert_eq!(pformat(&locked), "Locked(<Recursion on Locked>)");

    #[derive(Pretty)]
    struct Borrowed<'a>(Cell<Option<&'a Borrowed<'a>>>);
    let borrowed = Borrowed(Cell::new(None));
    borrowed.0.set(Some(&borrowed));
    assert_eq!(repr(&borrowed), "Borrowed(Borrowed(<Recursion on Borrowed>))");
}

#[test]
fn a_branching_cycle_ends_where_no_address_reveals_it() {
    let node = Rc::new(Node::default());
    node.next.borrow_mut().extend([node.clone(), node.clone(), node.clone()]);
    assert!(pformat(&ViaDebug(&node)).ends_with("..."));
    #[cfg(feature = "serde")]
    assert!(repr(&fstr::ViaSerde(&node)).contains("..."));
    node.next.take();
}

fn on_two_mebibytes(test: fn()) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[derive(Pretty, Debug, serde::Serialize)]
struct Link(u8, RefCell<Option<Rc<Link>>>);

/// Leaked, since dropping it would overflow the stack.
fn chain(len: usize) -> &'static Option<Rc<Link>> {
    Box::leak(Box::new((0..len).fold(None, |next, _| Some(Rc::new(Link(0, RefCell::new(next)))))))
}

#[test]
fn two_hundred_and_fifty_levels_print_whole() {
    on_two_mebibytes(|| {
        let tree = (1..250)
            .fold(Node::default(), |inner, _| Node { id: 0, next: vec![Rc::new(inner)].into() });
        assert_eq!(pformat(&tree).matches("Node").count(), 250);
        let chain = chain(250);
        for text in [pformat(chain), repr(chain), pformat(&ViaDebug(chain))] {
            assert_eq!((text.matches("Link").count(), text.contains("...")), (250, false));
        }
    });
}

#[test]
fn a_longer_chain_ends_in_dots_on_every_route() {
    on_two_mebibytes(|| {
        #[derive(Pretty)]
        #[pretty(transparent)]
        struct Bare<'a>(Option<&'a Bare<'a>>);
        let bare =
            (0..100_000).fold(&Bare(None), |next, _| &*Box::leak(Box::new(Bare(Some(next)))));
        assert_eq!(repr(bare), "...");

        let chain = chain(100_000);
        for text in
            [pformat(chain), repr(chain), pformat(&ViaDebug(chain)), f!("{ViaDebug(chain)}")]
        {
            assert!(text.contains("..."));
        }
        #[cfg(feature = "serde")]
        assert!(pformat(&fstr::ViaSerde(chain)).contains("..."));
        #[cfg(feature = "serde_json")]
        {
            let json = (0..100_000)
                .fold(serde_json::Value::Null, |inner, _| serde_json::Value::Array(vec![inner]));
            assert_eq!(
                pformat(Box::leak(Box::new(json))),
                f!("{'['.to_string().repeat(512)}...{']'.to_string().repeat(512)}")
            );
        }
    });
}

#[test]
fn the_deepest_debug_text_fits_below_the_deepest_description() {
    on_two_mebibytes(|| {
        #[derive(Pretty)]
        enum Nest {
            More(u8, Rc<RefCell<Nest>>),
            End(ViaDebug<'static, Option<Rc<Link>>>),
        }
        for len in [300, 100_000] {
            let nest = (0..250).fold(Nest::End(ViaDebug(chain(len))), |inner, _| {
                Nest::More(0, Rc::new(inner.into()))
            });
            assert_eq!(pformat(&nest).matches("More").count(), 250);
        }
    });
}

#[test]
fn each_value_is_described_once_and_none_below_the_depth() {
    struct Counted<'a>(u32, &'a Cell<u32>);
    impl Pretty for Counted<'_> {
        fn pretty(&self, shape: &mut Shape<'_>) -> fstr::Result {
            self.1.set(self.1.get() + 1);
            shape
                .list()
                .items((0..2).filter(|_| self.0 > 0).map(|_| Counted(self.0 - 1, self.1)))
                .finish()
        }
    }
    let calls = Cell::new(0);
    assert!(pformat(&Counted(9, &calls)).contains('\n'));
    assert_eq!(calls.take(), 1023);
    assert_eq!(PrettyPrinter::new().depth(1).pformat(&Counted(60, &calls)), "[[...], [...]]");
    assert_eq!(calls.take(), 3);
}

#[test]
fn lines_are_written_while_the_value_is_described() {
    use std::cell::Cell;

    struct Counted<'a>(&'a Cell<usize>);
    impl std::fmt::Write for Counted<'_> {
        fn write_str(&mut self, text: &str) -> std::fmt::Result {
            self.0.set(self.0.get() + text.lines().count());
            if self.0.get() < 5000 { Ok(()) } else { Err(std::fmt::Error) }
        }
    }
    struct Endless<'a>(&'a Cell<usize>);
    impl fstr::Pretty for Endless<'_> {
        fn pretty(&self, shape: &mut fstr::Shape<'_>) -> fstr::Result {
            shape.list().items((0..).inspect(|n: &usize| assert!(*n < self.0.get() + 300))).finish()
        }
    }
    let printer = fstr::PrettyPrinter::new();
    for printer in [printer, printer.expand(true), printer.indent(0).depth(5)] {
        let lines = Cell::new(0);
        let value = std::collections::BTreeMap::from([("key", (1, Endless(&lines)))]);
        assert!(printer.write_to(Counted(&lines), &value).is_err() && lines.get() >= 5000);
    }
}

#[test]
fn max_items_shows_the_smallest_in_any_order_of_arrival() {
    struct Unsorted(Vec<u32>);
    impl fstr::Pretty for Unsorted {
        fn pretty(&self, shape: &mut fstr::Shape<'_>) -> fstr::Result {
            shape.dict().entries(self.0.iter().map(|n| (n, [n]))).finish()
        }
    }
    let mut random = fastrand::Rng::with_seed(38);
    for (len, most) in (1..40).flat_map(|len| (1..len).map(move |most| (len, most))) {
        let mut keys: Vec<u32> = (0..len).collect();
        random.shuffle(&mut keys);
        let shown: String = (0..most).map(|n| fstr::f!("{n}: [{n}], ")).collect();
        let printer = fstr::PrettyPrinter::new().width(1000).max_items(most as usize);
        assert_eq!(printer.pformat(&Unsorted(keys)), fstr::f!("{{{shown}... +{len - most}}}"));
    }
}

#[test]
fn a_description_may_go_on_after_a_container_that_was_broken() {
    struct Twice;
    impl fstr::Pretty for Twice {
        fn pretty(&self, shape: &mut fstr::Shape<'_>) -> fstr::Result {
            shape.list().items([1000, 2000, 3000, 4000, 5]).finish()?;
            shape.tuple().items([1, 2]).finish()
        }
    }
    let text = fstr::PrettyPrinter::new().width(12).pformat(&Twice);
    assert_eq!(text, "[1000,\n 2000,\n 3000,\n 4000,\n 5](1, 2)");
}
