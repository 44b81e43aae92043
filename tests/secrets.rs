//! `redact` holds wherever the value stands.
#![expect(dead_code, reason = "skipped and redacted fields are never read")]
#![deny(deprecated)]
#![expect(clippy::arc_with_non_send_sync, reason = "each container is only printed")]

use std::cell::{LazyCell, OnceCell, RefCell};
use std::collections::{BTreeMap, HashMap, LinkedList, VecDeque};
use std::ops::{Bound, ControlFlow};
use std::sync::{Arc, Mutex, OnceLock, RwLock};
use std::{io, net::Ipv4Addr, rc::Rc, task::Poll, time::Duration};

use fstr::{Pretty, f, str_format, t};

const SECRET: &str = "hunter2";

#[derive(Debug, Pretty)]
#[allow(deprecated)]
struct Login(#[pretty(redact)] &'static str);

/// It has `Debug` too, which shows the secret if a container falls back on it.
trait Either: Pretty + std::fmt::Debug {}
impl<T: Pretty + std::fmt::Debug> Either for T {}

#[test]
fn no_nest_of_containers_shows_a_secret() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let mut inner: Rc<dyn Either> = Rc::new(Login(SECRET));
        macro_rules! one_of {
            ($x:ident: $($container:expr,)*) => {{
                let wraps: &[fn(Rc<dyn Either>) -> Rc<dyn Either>] = &[$(|$x| {
                    // The macros choose a trait here, where the container's type is known.
                    let value = $container;
                    let late = str_format!("{0} {0!r} {0!p}", value).unwrap();
                    for text in [f!("{value}"), f!("{value!r}"), f!("{value!p}"), t!("{value!s}").render().unwrap(), late] {
                        assert!(text.contains("***") && !text.contains(SECRET), "{text}");
                    }
                    Rc::new(value)
                }),*];
                wraps[rng.usize(..wraps.len())]
            }};
        }
        for _ in 0..4 {
            inner = one_of! { x:
                vec![(Ipv4Addr::LOCALHOST, x)],
                (Duration::ZERO, std::cmp::Ordering::Less, c"a", std::marker::PhantomData::<u8>, x),
                HashMap::from([(std::time::SystemTime::UNIX_EPOCH, x)]),
                BTreeMap::from([(Some(1), [x])]),
                VecDeque::from([io::Result::Ok(x), Err(io::Error::other("no"))]),
                LinkedList::from([Result::<_, Box<dyn std::error::Error>>::Ok(x)]),
                x.clone()..x,
                Bound::Excluded(Poll::Ready(x)),
                ControlFlow::<u8, _>::Continue(std::cmp::Reverse(x)),
                OnceLock::from(OnceCell::from(x)),
                LazyCell::new(move || x),
                Box::pin(std::mem::ManuallyDrop::new(x)),
                Arc::new(RwLock::new(Mutex::new(RefCell::new(Some(x))))),
                (Rc::downgrade(&x), std::sync::atomic::AtomicU8::new(1), std::num::Wrapping(1), x),
                io::Cursor::new(vec![x].into_iter()),
            }(inner);
        }
    }
}

#[test]
fn a_value_with_only_debug_does_not_take_its_neighbour_with_it() {
    #[derive(Debug, PartialEq, Eq, Hash)]
    struct Foreign;
    let (ok, err) =
        (Result::<_, Foreign>::Ok(Login(SECRET)), Result::<Foreign, _>::Err(Login(SECRET)));
    let map = Mutex::new(HashMap::from([(Foreign, Login(SECRET))]));
    assert_eq!(f!("{ok} {err} {map!p}"), "Ok(Login(***)) Err(Login(***)) {Foreign: Login(***)}");
}

#[test]
fn the_derived_debug_is_rusts_but_for_what_is_hidden() {
    struct Opaque;
    #[derive(Pretty)]
    struct OnlyPretty(bool);
    #[derive(Pretty)]
    #[pretty(debug)]
    enum Credential<T, K> {
        None,
        Token(#[pretty(redact)] K, #[pretty(skip)] Opaque),
        #[pretty(rename = "Other")]
        Basic {
            #[pretty(rename = "name")]
            user: T,
            #[pretty(redact)]
            password: K,
            #[pretty(with = Vec::len)]
            groups: Vec<Opaque>,
            r#type: OnlyPretty,
        },
    }
    let basic = Credential::Basic {
        user: Some(1.5),
        password: Opaque,
        groups: vec![],
        r#type: OnlyPretty(true),
    };
    assert_eq!(
        format!("{:.2?}", [Credential::None, Credential::Token(Opaque, Opaque), basic]),
        "[None, Token(***, ..), Basic { user: Some(1.50), password: ***, groups: 0, type: OnlyPretty(True) }]"
    );
}

#[test]
fn deriving_for_what_is_deprecated_or_packed_raises_nothing() {
    #[deprecated]
    #[derive(Pretty)]
    #[pretty(debug)]
    struct Gone(#[pretty(redact)] u8);
    #[deprecated]
    #[derive(Pretty)]
    enum Old {
        #[deprecated]
        Older {
            #[deprecated]
            oldest: u8,
            #[pretty(redact)]
            key: u8,
        },
    }
    #[derive(Pretty)]
    #[pretty(debug)]
    #[repr(C, packed)]
    struct Slot<T>(u8, T);
    assert_eq!(f!("{Slot(1, 2.0_f32)} {Slot(1, 'a'):?}"), "Slot(1, 2.0) Slot(1, 'a')");
}
