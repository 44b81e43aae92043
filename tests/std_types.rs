//! The types of std that have no Python twin, how they sort, and what a path finds in them.

mod shown;

use std::cell::{LazyCell, OnceCell};
use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet};
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::num::{Saturating, Wrapping};
use std::ops::{Bound, ControlFlow};
use std::sync::atomic::{AtomicBool, AtomicU32};
use std::sync::{LazyLock, OnceLock};
use std::task::Poll;
use std::time::{Duration, SystemTime};
use std::{fmt, io, rc::Rc};

use fstr::{Format, Output, Pretty, PrettyPrinter, Spec, f, percent_format, repr, str_format};

#[derive(Debug, PartialEq, Eq, Hash)]
struct OnlyDebug(u8);

#[test]
fn an_outline_stays_and_its_parts_print_by_their_own_rules() {
    assert_eq!(
        repr(&("a".."b", ..=1.0, true.., .., Reverse(None::<u8>))),
        "('a'..'b', ..=1.0, True.., .., Reverse(None))"
    );
    assert_eq!(
        repr(&(
            Bound::Included("a"),
            Poll::Ready(true),
            ControlFlow::<_, ()>::Break('x'),
            BinaryHeap::from(["a"])
        )),
        "(Included('a'), Ready(True), Break('x'), ['a'])"
    );
    assert_eq!(
        repr(&(
            OnceCell::from("a"),
            OnceLock::<u8>::new(),
            std::mem::ManuallyDrop::new("a"),
            io::Cursor::new([true])
        )),
        "(OnceCell('a'), OnceLock(<uninit>), ManuallyDrop { value: 'a' }, Cursor { inner: [True], pos: 0 })"
    );
    let mut used = 1..=1;
    used.next();
    assert_eq!(repr(&used), format!("{used:?}"));
    let narrow = PrettyPrinter::new().width(12);
    assert_eq!(
        narrow.pformat(&io::Cursor::new([1, 2])),
        "Cursor { inner: [1,\n                 2],\n         pos: 0 }"
    );
}

#[test]
fn a_type_with_no_parts_keeps_its_debug_and_its_display() {
    let error: Box<dyn std::error::Error + Send + Sync> = "no".into();
    let plain =
        (Duration::from_millis(1500), Ordering::Less, c"a", Rc::downgrade(&Rc::new(1)), &error);
    assert_eq!(repr(&plain), format!("{plain:?}"));
    assert_eq!(f!("{error} {error!r}"), r#"no "no""#);
    assert_eq!(str_format!("{0[4]} {0[4]!r}", plain).unwrap(), r#"no "no""#);
}

#[test]
fn wrappers_of_a_number_or_a_lazy_value_are_the_value_inside() {
    static NAME: LazyLock<String> = LazyLock::new(|| "ada".into());
    let (host, pinned) = (LazyCell::new(|| Ipv4Addr::LOCALHOST), std::pin::pin!(2.5));
    assert_eq!(
        f!("{NAME!r:>6} {host} {pinned:.2f} {Box::pin(true)}"),
        " 'ada' 127.0.0.1 2.50 True"
    );
    assert_eq!(
        f!(
            "{Wrapping(-255):#x} {Saturating(1234):,} {AtomicU32::new(1234):_} {[AtomicBool::new(true)]}"
        ),
        "-0xff 1,234 1_234 [True]"
    );
}

#[test]
fn a_generic_type_that_holds_them_needs_no_bound() {
    #[derive(Pretty)]
    struct Series<T, F: FnOnce() -> T>(
        std::ops::Range<T>,
        Poll<T>,
        Vec<(Duration, T)>,
        LazyCell<T, F>,
    );
    let series =
        Series(1.0..2.0, Poll::Pending, vec![(Duration::ZERO, 0.5)], LazyCell::new(|| 3.0));
    assert_eq!(repr(&series), "Series(1.0..2.0, Pending, [(0ns, 0.5)], 3.0)");
}

/// Whether `!p` of a hash set has the order of the values' own `Ord`.
fn sorts_as_ord<T: Pretty + Ord + std::hash::Hash>(mut values: Vec<T>) {
    values.sort();
    values.dedup();
    let printer = PrettyPrinter::new().width(usize::MAX);
    let (list, set) =
        (printer.pformat(&values), printer.pformat(&HashSet::<_>::from_iter(&values)));
    assert_eq!(list[1..list.len() - 1], set[1..set.len() - 1]);
}

#[test]
fn values_sort_as_their_ord_does() {
    fn some<T>(mut make: impl FnMut(&mut fastrand::Rng) -> T) -> Vec<T> {
        let mut rng = fastrand::Rng::with_seed(1);
        (0..200).map(|_| make(&mut rng)).collect()
    }
    let wait = |rng: &mut fastrand::Rng| Duration::from_nanos(rng.u64(..) >> rng.u32(4..64));
    let host = |rng: &mut fastrand::Rng| match rng.bool() {
        true => IpAddr::from(rng.u32(..).to_be_bytes()),
        false => IpAddr::from((rng.u128(..) >> rng.u32(..128)).to_be_bytes()),
    };
    sorts_as_ord(some(wait));
    sorts_as_ord(some(|rng| (rng.bool(), SystemTime::UNIX_EPOCH - wait(rng) + wait(rng))));
    sorts_as_ord(some(|rng| SocketAddr::new(host(rng), rng.u16(..))));
    #[cfg(feature = "rust_decimal")]
    sorts_as_ord(some(|rng| {
        let near =
            rust_decimal::Decimal::from_i128_with_scale(10_i128.pow(27) + rng.i128(-99..99), 27);
        near * rust_decimal::Decimal::new(rng.i64(-2..3), rng.u32(..2))
    }));
    #[cfg(feature = "chrono")]
    sorts_as_ord(some(|rng| {
        let zone = chrono::FixedOffset::east_opt(rng.i32(-50_000..50_000)).unwrap();
        chrono::DateTime::from_timestamp(rng.i64(-90_000..90_000), 0).unwrap().with_timezone(&zone)
    }));
    #[cfg(feature = "jiff")]
    sorts_as_ord(some(|rng| {
        let zone = jiff::tz::TimeZone::fixed(jiff::tz::offset(rng.i8(-12..12)));
        jiff::Timestamp::from_millisecond(rng.i64(-90_000_000..90_000_000)).unwrap().to_zoned(zone)
    }));
}

#[test]
fn a_sorted_collection_keeps_its_order_and_a_hashed_one_gets_one() {
    assert_eq!(f!("{BTreeSet::from([1, 2].map(Reverse))!p}"), "{Reverse(2), Reverse(1)}");
    assert_eq!(
        f!("{BTreeMap::from([1, 2].map(|n| (Reverse(n), OnlyDebug(n))))!p}"),
        "{Reverse(2): OnlyDebug(2), Reverse(1): OnlyDebug(1)}"
    );
    let both = HashMap::from([10, 9].map(|n| (OnlyDebug(n), OnlyDebug(0))));
    assert_eq!(f!("{Some(&both)!p}"), "{OnlyDebug(9): OnlyDebug(0), OnlyDebug(10): OnlyDebug(0)}");
    assert_eq!(f!("{HashMap::from([('a', OnlyDebug(1))])}"), "{'a': OnlyDebug(1)}");
}

#[derive(Pretty)]
struct Money(u32);

impl fmt::Display for Money {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "${}", self.0)
    }
}

#[test]
fn a_derived_value_prints_as_it_would_alone_at_any_depth() {
    let nest = HashMap::from([("tea", vec![(1, Some(Money(5)))])]);
    assert_eq!(str_format!("{0[tea][0][1]:>3} {0[tea][0][1]!r}", nest).unwrap(), " $5 Money(5)");
    assert_eq!(percent_format!("%(tea)s", HashMap::from([("tea", Money(5))])).unwrap(), "$5");

    #[derive(Pretty)]
    #[pretty(transparent)]
    struct Metres(f64);
    assert_eq!(str_format!("{0[0][0]:.2f}", [[Metres(1.5)]]).unwrap(), "1.50");
}

#[test]
fn any_value_prints_as_it_would_alone_one_container_deep() {
    #[derive(Debug)]
    struct Own;
    impl Format for Own {
        fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> fstr::Result {
            spec.as_str().format(out, &Spec::new(""))
        }
    }
    let shown = vec![shown::from_fn(|f| f.pad("shown"))];
    assert_eq!(
        str_format!("{0[0]:x y} {0[0]!r} {1[0]:>6}", Rc::new([Own]), shown).unwrap(),
        "x y Own  shown"
    );
    assert_eq!(
        percent_format!("%(a)s", BTreeMap::from([("a", OnlyDebug(1))])).unwrap(),
        "OnlyDebug(1)"
    );
}
