//! The depth guard cuts what would overflow the stack, and nothing else.

mod shown;

use std::cell::RefCell;
use std::collections::HashMap;
use std::{fmt, rc::Rc};

use fstr::{Pretty, Shape, ViaDebug, pformat, repr};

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
