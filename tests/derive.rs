//! `#[derive(Pretty)]`
#![expect(dead_code, reason = "skipped and redacted fields are never read")]

use std::collections::HashMap;
use std::marker::PhantomData;
use std::net::Ipv4Addr;

use fstr::{Pretty, f, pformat, repr};

struct Opaque;

#[test]
fn structs_and_enums_print_as_calls() {
    #[derive(Pretty)]
    struct Unit;
    #[derive(Pretty)]
    struct Empty {}
    #[derive(Pretty)]
    struct Pair(u8, #[pretty(rename = "second")] &'static str);
    #[derive(Pretty)]
    enum Figure {
        Dot,
        #[pretty(rename = "Segment")]
        Line(f64),
        Circle {
            r#type: Option<u8>,
        },
    }
    #[derive(Pretty)]
    enum Never {}
    #[derive(Pretty)]
    #[repr(C, packed)]
    struct Packed(u8, u32);

    assert_eq!(
        repr(&(Unit, Empty {}, Pair(1, "a"), None::<Never>, Packed(1, 2))),
        "(Unit, Empty(), Pair(1, second='a'), None, Packed(1, 2))"
    );
    assert_eq!(
        repr(&[Figure::Dot, Figure::Line(1.0), Figure::Circle { r#type: None }]),
        "[Dot, Segment(1.0), Circle(type=None)]"
    );
}

#[test]
fn field_attributes_choose_what_is_shown() {
    fn first(text: &str) -> &str {
        &text[..1]
    }
    #[derive(Pretty)]
    struct Connection {
        #[pretty(positional)]
        host: Ipv4Addr,
        #[pretty(default = 80)]
        port: u16,
        #[pretty(default = "tcp", rename = "via")]
        protocol: String,
        #[pretty(default)]
        tags: Vec<u8>,
        #[pretty(with = first)]
        user: String,
        #[pretty(redact)]
        password: Opaque,
        #[pretty(skip)]
        socket: Opaque,
    }
    let (host, user) = (Ipv4Addr::LOCALHOST, "ada".into());
    let usual = Connection {
        host,
        port: 80,
        protocol: "tcp".into(),
        tags: vec![],
        user,
        password: Opaque,
        socket: Opaque,
    };
    assert_eq!(repr(&usual), "Connection(127.0.0.1, user=a, password=***)");
    let odd = Connection { port: 1, protocol: "udp".into(), tags: vec![2], ..usual };
    assert_eq!(
        pformat(&odd),
        "Connection(127.0.0.1, port=1, via='udp', tags=[2], user=a, password=***)"
    );
}

#[test]
fn angular_and_transparent_apply_to_types_and_variants() {
    #[derive(Pretty)]
    #[pretty(transparent)]
    struct Id(#[pretty(skip)] Opaque, u8);
    #[derive(Pretty)]
    #[pretty(angular)]
    enum Handle {
        Closed,
        File(Id, #[pretty(rename = "open")] bool),
        #[pretty(transparent)]
        Name(&'static str),
    }
    assert_eq!(
        repr(&[Handle::Closed, Handle::File(Id(Opaque, 4), true), Handle::Name("a")]),
        "[<Closed>, <File 4 open=True>, 'a']"
    );
}

#[test]
fn only_shown_parameters_need_a_trait() {
    #[derive(Pretty)]
    struct Mixed<'a, A: ?Sized, B, C, I: Iterator, S, const N: usize>
    where
        I::Item: Copy,
    {
        shown: [&'a A; N],
        #[pretty(skip)]
        skipped: B,
        #[pretty(redact)]
        marker: PhantomData<C>,
        item: Option<I::Item>,
        map: HashMap<u8, <I as Iterator>::Item, S>,
    }
    #[derive(Pretty)]
    struct Tagged<T, U>(PhantomData<T>, #[pretty(default)] U);
    #[derive(Pretty)]
    #[pretty(bound = "T: std::fmt::Debug")]
    struct Foreign<T>(std::ops::Range<T>);

    type Bytes = std::str::Bytes<'static>;
    let mixed = Mixed::<_, _, Opaque, Bytes, _, 1> {
        shown: ["a"],
        skipped: Opaque,
        marker: PhantomData,
        item: Some(1),
        map: HashMap::new(),
    };
    assert_eq!(repr(&mixed), "Mixed(shown=['a'], marker=***, item=1, map={})");
    assert_eq!(repr(&Tagged(PhantomData::<Opaque>, 0)), "Tagged(PhantomData<derive::Opaque>)");
    assert_eq!(repr(&Foreign("a".."b")), r#"Foreign("a".."b")"#);
}

#[test]
fn a_type_may_be_recursive_or_unsized() {
    #[derive(Pretty)]
    enum List<T> {
        Nil,
        Cons(T, Box<List<T>>),
    }
    #[derive(Pretty)]
    struct Tail<T: ?Sized>(u8, T);
    let tail: &Tail<[u8]> = &Tail(1, [2]);
    assert_eq!(f!("{List::Cons('a', Box::new(List::Nil))} {tail}"), "Cons('a', Nil) Tail(1, [2])");
}

#[test]
fn a_secret_stays_hidden_beside_a_foreign_error_or_key() {
    #[derive(Pretty, Debug)]
    #[allow(deprecated)]
    struct User(#[pretty(redact)] &'static str);
    let result: std::io::Result<User> = Ok(User("secret"));
    let map = HashMap::from([(Ipv4Addr::LOCALHOST, User("secret"))]);
    assert_eq!(
        f!("{result} {map!p} {Some(&map)!r}"),
        "Ok(User(***)) {127.0.0.1: User(***)} {127.0.0.1: User(***)}"
    );
}
