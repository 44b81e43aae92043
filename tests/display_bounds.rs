//! Where `derive(Display)` and `derive(Format)` put their bounds.
#![deny(warnings)]

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use fstr::{Display, Format, f};

#[derive(Debug)]
struct Hex<T>(T);

impl<T: fmt::LowerHex> fmt::Display for Hex<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#x}", self.0)
    }
}

struct Id<T: ?Sized>(u32, PhantomData<T>);

impl<T: ?Sized> fmt::Display for Id<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

trait Entity {}

struct User;

impl Entity for User {}
impl Entity for u8 {}

const ID: Id<User> = Id(7, PhantomData);

#[test]
fn a_type_with_its_own_display_prints_by_it() {
    #[derive(Display)]
    #[display("{0} {1} {2} {3}")]
    struct Codes<'a, T: fmt::Debug>(Hex<T>, Option<Hex<T>>, Box<Hex<T>>, &'a Hex<T>);
    #[derive(Display)]
    enum Missing<T: Entity> {
        #[display("no {0}")]
        Row(Id<T>),
        Bare(Id<T>),
    }
    #[derive(Display)]
    #[display("{0}")]
    struct All<T: ?Sized>(Vec<Id<T>>);
    assert_eq!(
        Codes(Hex(10), Some(Hex(11)), Box::new(Hex(12)), &Hex(13)).to_string(),
        "0xa 0xb 0xc 0xd"
    );
    assert_eq!(f!("{Missing::Row(ID)} {Missing::Bare(ID)} {All(vec![ID])}"), "no #7 #7 [#7]");
}

#[test]
fn a_type_without_one_keeps_the_bound_on_its_parameter() {
    #[derive(Debug)]
    struct Plain<T>(T);
    type List<T> = Vec<T>;
    #[derive(Display)]
    #[display("{0} {1} {2}")]
    struct Held<T: fmt::Debug>(Plain<T>, List<T>, BTreeMap<u8, T>);
    #[derive(Display)]
    #[display("{0} {_1.to_string()}")]
    struct Counting<T: Entity>(Id<T>, T);
    assert_eq!(Held(Plain(1), vec![2], [(3, 4)].into()).to_string(), "Plain(1) [2] {3: 4}");
    assert_eq!(Counting(Id(1, PhantomData), 2_u8).to_string(), "#1 2");
}

#[test]
fn recursion_ends() {
    #[derive(Display)]
    enum Tree<T> {
        Leaf(Id<T>),
        #[display("({0} {1})")]
        Fork(Box<Self>, Box<Tree<T>>),
    }
    #[derive(Display)]
    enum Expression<T> {
        Atom(T),
        #[display("{{{0}}}")]
        Block(Box<Statement<T>>),
    }
    #[derive(Display)]
    #[display("{0};")]
    struct Statement<T>(Expression<T>);
    let leaf = || Box::new(Tree::Leaf(ID));
    assert_eq!(Tree::Fork(leaf(), leaf()).to_string(), "(#7 #7)");
    assert_eq!(Expression::Block(Box::new(Statement(Expression::Atom(1)))).to_string(), "{1;}");
}

#[test]
fn a_pointer_shows_where_it_points_and_any_other_field_where_it_is() {
    #[derive(Display)]
    #[display("{0:p} {0!d:p} {1:>6p} {2:p}")]
    struct Fault<P>(*const u8, P, u8);
    let fault = Fault(std::ptr::without_provenance(0x10), std::ptr::null::<u8>(), 0);
    assert_eq!(fault.to_string(), format!("0x10 0x10    0x0 {:p}", &fault.2));
}

#[test]
fn every_part_of_a_message_sees_the_fields_across_a_macro() {
    macro_rules! error {
        ($field:ident $more:literal) => {
            #[derive(Display)]
            enum Error {
                #[display("{value:,} {self.code()}" $more, value = $field)]
                Bad { $field: u16 },
                #[display($more)]
                Worse { $field: u16 },
            }
        };
    }
    error!(port "|{port} {self.code()}");
    impl Error {
        fn code(&self) -> u8 {
            3
        }
    }
    assert_eq!(f!("{Error::Bad { port: 8080 }}{Error::Worse { port: 1 }}"), "8,080 3|8080 3|1 3");
}

#[test]
fn an_option_is_told_from_an_argument_by_the_variables_of_the_literal() {
    #[derive(Display)]
    #[display("{boundary} {{bound}} {1 + transparent}", bound = "T: fmt::Display", transparent = 2)]
    struct Part<T> {
        boundary: T,
    }
    assert_eq!(Part { boundary: "--" }.to_string(), "-- {bound} 3");
}

#[test]
fn a_newtype_hands_every_spec_to_its_field() {
    #[derive(Format)]
    struct Size(u64);
    #[derive(Format)]
    struct Share<T> {
        of: T,
    }
    #[derive(Format)]
    #[repr(C, packed)]
    struct Address(std::net::Ipv4Addr);
    let size = Size(1_500_000);
    let address = Address(std::net::Ipv4Addr::LOCALHOST);
    assert_eq!(
        f!("{size} {size:,} {size:#x} {address:>10}"),
        "1500000 1,500,000 0x16e360  127.0.0.1"
    );
    assert_eq!(f!("{Share { of: 0.256 }:>7.1%} {Share { of: size }:_}"), "  25.6% 1_500_000");
}
