//! The bounds of `derive(Display)` for fields whose names say little: aliases, wrappers and unusual parameters.
#![deny(warnings)]

use std::cell::{Ref, RefCell};
use std::fmt::{self, Debug, LowerHex};
use std::marker::PhantomData;
use std::ops::{Add, RangeInclusive};

use fstr::Display;

#[derive(Display)]
#[display("{0}|{1}")]
struct Both<A, B>(A, B);

#[derive(Debug)]
struct Opaque<T>(T);

trait Table {}

#[derive(Debug)]
struct Users;

impl Table for Users {}

/// Has `Debug` for every parameter, and `Display` only for a trait of this file.
#[derive(Debug)]
struct Key<T>(PhantomData<T>);

impl<T: Table> fmt::Display for Key<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("key")
    }
}

const KEY: Key<Users> = Key(PhantomData);

#[derive(Debug)]
struct Octal<T>(T);

impl<T: fmt::Octal> fmt::Display for Octal<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#o}", self.0)
    }
}

#[test]
fn a_generic_field_may_have_concrete_arguments() {
    #[derive(Display)]
    #[display("{0} {1} {2}")]
    struct Mixed<T: Debug>(Both<T, u8>, Vec<Both<String, T>>, Opaque<(T, usize)>);
    let mixed = Mixed(Both(1, 2), vec![Both("a".into(), 3)], Opaque((4, 5)));
    assert_eq!(mixed.to_string(), "1|2 [a|3] Opaque((4, 5))");
}

#[test]
fn a_type_may_stand_at_several_lifetimes() {
    #[derive(Display)]
    #[display("{0} {1} {2} {3:?} {4:?}")]
    struct Many<'a, 'b, T>(Ref<'a, T>, Ref<'b, T>, Both<&'a T, u8>, Vec<&'a T>, Vec<&'b T>);
    let cell = RefCell::new(7);
    let many = Many(cell.borrow(), cell.borrow(), Both(&1, 2), vec![&3], vec![&4]);
    assert_eq!(many.to_string(), "7 7 1|2 [3] [4]");
}

#[test]
fn an_unusual_bound_or_a_const_parameter_still_tells_display_from_debug() {
    type Row<T, const N: usize> = [T; N];
    #[derive(Debug)]
    struct Summed<T: Add>(T);
    #[derive(Display)]
    #[display("{0} {1} {2} {3}")]
    struct Sheet<T: Debug + Add, const N: usize>(RangeInclusive<T>, Row<T, N>, Summed<T>, Octal<T>);
    #[derive(Display)]
    #[display("no {0}")]
    struct Missing<T: Table, const N: usize>(Key<T>);
    #[derive(Display)]
    #[display("{0}")]
    struct Items<I: Iterator<Item: Debug>>(Opaque<I::Item>);
    assert_eq!(Sheet(1..=2, [3], Summed(4), Octal(8)).to_string(), "1..=2 [3] Summed(4) 0o10");
    assert_eq!(Missing::<_, 1>(KEY).to_string(), "no key");
    assert_eq!(Items::<std::iter::Empty<u8>>(Opaque(1)).to_string(), "Opaque(1)");
}

#[test]
fn a_type_may_recur_through_aliases_and_wrappers() {
    struct Located<X>(Box<X>);
    impl<X: fmt::Display> fmt::Display for Located<X> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "@{}", self.0)
        }
    }
    #[derive(Display)]
    struct Pointer<X>(Box<X>);
    type Boxed<T> = Box<Term<T>>;
    type Node<T> = Located<Line<T>>;
    type Far<T> = Pointer<Line<T>>;
    #[derive(Display)]
    enum Term<T: Add> {
        Number(T),
        Boxed(Boxed<T>),
        Node(Node<T>),
        Far(Far<T>),
        Near(Pointer<Line<T>>),
        Paired(Both<Box<Line<T>>, T>),
    }
    #[derive(Display)]
    #[display("{0};")]
    struct Line<T: Add>(Term<T>);

    let line = |term| Box::new(Line(term));
    let term = Term::Node(Located(line(Term::Boxed(Box::new(Term::Number(1))))));
    let term = Term::Near(Pointer(line(Term::Far(Pointer(line(term))))));
    assert_eq!(Term::Paired(Both(line(term), 2)).to_string(), "@1;;;;|2");
}

#[test]
fn derived_types_nest_without_a_bound_on_their_parameter() {
    #[derive(Display)]
    struct Missing<T: Table>(Key<T>);
    #[derive(Display)]
    #[display("{0} {1}")]
    struct Failure<T: Table>(Missing<T>, Both<Missing<T>, Key<T>>);
    assert_eq!(Failure(Missing(KEY), Both(Missing(KEY), KEY)).to_string(), "key key|key");
}

#[test]
fn a_code_finds_the_trait_of_a_wrapper_without_debug() {
    struct Register<T>(T);
    impl<T: LowerHex> LowerHex for Register<T> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.fmt(f)
        }
    }
    #[derive(Display)]
    #[display("{0:x}")]
    struct Dump<T: LowerHex>(Register<T>);
    assert_eq!(Dump(Register(171)).to_string(), "ab");
}

#[test]
fn the_name_of_a_type_decides_nothing() {
    use Octal as Cell;
    type Result<T> = Box<Octal<T>>;
    #[derive(Display)]
    #[display("{0} {1} {2}")]
    struct Modes<T: Debug>(Cell<T>, Result<T>, Option<Cell<T>>);
    assert_eq!(Modes(Cell(8), Box::new(Cell(9)), Some(Cell(10))).to_string(), "0o10 0o11 0o12");
}

#[test]
fn a_container_gives_its_bound_to_the_other_fields() {
    #[derive(Display)]
    #[display("{0:?} {1}")]
    struct Shared<T>(Vec<T>, Opaque<T>);
    assert_eq!(Shared(vec![1], Opaque(2)).to_string(), "[1] Opaque(2)");
}
