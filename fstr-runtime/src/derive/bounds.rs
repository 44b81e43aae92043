//! Lets a derive ask the compiler where the bound for a field such as `Hex<T>` belongs.
//!
//! If `Hex` has a `Display` of its own, the impl needs `Hex<T>: Display`. If `Hex` has only `Debug`, is an alias of
//! `Vec`, or leads back to the derived type, that bound would never hold, and the impl needs `T: Display`. A macro
//! sees only the name `Hex`. So for `struct Code<T>(Hex<T>)` it writes, in short:
//!
//! ```text
//! struct Field0;
//! impl<T> FieldOf<(PhantomData<T>,), Code<T>> for Field0 { type Type = Hex<T>; type Argument = T; }
//! impl Answered for Field0 { type Answer = Answer<{ Facts { … }.is_bounded_whole() }>; }
//!
//! impl<T> Display for Code<T> where Picked<Field0, Hex<T>, T>: Display { … }
//! ```
//!
//! Each of the [`Facts`] is a [`question`] to the trait solver. [`Picked`] is then `Hex<T>` or `T`.

use core::fmt;
use core::marker::PhantomData;

use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dispatch::choice::{No, Prefers, Yes};
use crate::protocol::format::Format;
use crate::protocol::pretty::Pretty;
use crate::protocol::shape::Shape;

/// What the compiler has said about the type of a field.
pub struct Facts {
    /// The type stands within another, as `Hex<T>` does in `Vec<Hex<T>>`. The macro knows this one itself.
    pub is_held: bool,
    /// See [`Container`].
    pub is_container: bool,
    /// See [`Inline`].
    pub is_inline: bool,
    /// The type has the needed trait if each parameter is [`Anything`].
    pub has_trait: bool,
    /// The type has `Debug`, `Pretty` or `Format` if each parameter is [`Anything`].
    pub has_other_trait: bool,
    /// The type has the needed trait for some parameters, such as those with a trait of the user's own.
    pub may_have_trait: bool,
}

impl Facts {
    /// Whether the bound goes on the type itself, and not on its arguments.
    pub const fn is_bounded_whole(self) -> bool {
        if self.is_container {
            return false;
        }
        let is_only_way = self.may_have_trait && !self.has_other_trait;
        self.has_trait || (!self.is_held && (self.is_inline || is_only_way))
    }
}

/// Lets the solver name the type of a field with the parameters of `Owner` left open. For `struct Code<T>(Hex<T>)`, the
/// impl for `Field0` has `Type = Hex<T>` and `Argument = T`.
pub trait FieldOf<Parameters, Owner: ?Sized> {
    /// The field's type, or a type within it.
    type Type: ?Sized;
    /// The first type argument of `Type`, as it is written.
    type Argument: ?Sized;
}

/// Something that may be true of a field, such as "`Hex<T>` has `Display` for some `T`". `Open` holds the types that
/// the solver is free to choose.
pub trait Fact<Field, Open> {}

/// The field's type has `Trait` for some parameters.
pub struct ForSome<Trait>(PhantomData<Trait>);

impl<Field, Trait, Parameters, Owner: ?Sized> Fact<Field, (Parameters, PhantomData<Owner>)>
    for ForSome<Trait>
where
    Field: FieldOf<Parameters, Owner, Type: Has<Trait>>,
{
}

/// The field's type has `Trait` for these `Parameters`.
pub struct For<Parameters, Trait>(PhantomData<(Parameters, Trait)>);

impl<Field, Trait, Parameters, Owner: ?Sized> Fact<Field, PhantomData<Owner>>
    for For<Parameters, Trait>
where
    Field: FieldOf<Parameters, Owner, Type: Has<Trait>>,
{
}

/// The field's type is a [`Container`] of its written argument. An alias of `Box<Hex<T>>` with the argument `T` is not.
pub enum IsContainer {}

impl<Field, Parameters, Owner: ?Sized> Fact<Field, (Parameters, PhantomData<Owner>)> for IsContainer where
    Field: FieldOf<Parameters, Owner, Type: Container<Field::Argument>>
{
}

/// The field's type is [`Inline`] by a derive.
pub enum IsInline {}

impl<Field, Parameters, Owner: ?Sized, How> Fact<Field, (Parameters, PhantomData<Owner>, How)>
    for IsInline
where
    Field: FieldOf<Parameters, Owner, Type: Inline<(How,)>>,
{
}

/// Asks whether a [`Fact`] may hold: `question::<Field0, IsInline, _, _, _>(prefers_no).answer(witness)`.
///
/// If the solver can rule the fact out, [`Undecided`] has one impl left, whose bound makes the reply [`No`] at once.
/// Otherwise both impls remain and the reply stays open, until [`Question::answer`] makes it [`Yes`] and selects the
/// second impl. The first impl is never selected, so the open types of the fact never have to be inferred.
pub const fn question<
    Field,
    TheFact: Undecided<Field, Witness, Which, Reply>,
    Witness,
    Which,
    Reply,
>(
    _: fn() -> Witness,
) -> Question<Which, Reply> {
    Question(PhantomData)
}

/// The witness for [`question`].
pub fn prefers_no() -> impl Prefers<No> {}

/// Has one impl that needs the fact, and one that always applies. See [`question`]. `Which` exists only so that the two
/// do not overlap.
pub trait Undecided<Field, Witness, Which, Reply> {}

impl<TheFact: Fact<Field, Open>, Field, Witness, Open, Reply>
    Undecided<Field, Witness, (Open,), Reply> for TheFact
{
}
impl<TheFact, Field, Witness: Prefers<Reply>, Reply> Undecided<Field, Witness, (), Reply>
    for TheFact
{
}

/// A question whose reply may still be open.
pub struct Question<Which, Reply>(PhantomData<(Which, Reply)>);

impl<Which, Reply: Truth> Question<Which, Reply> {
    /// Whether the fact may hold.
    pub const fn answer<Witness: Prefers<Reply> + Selects<Which>>(
        self,
        _: fn() -> Witness,
    ) -> bool {
        Reply::IS_TRUE
    }
}

/// Selects the second impl of [`Undecided`]. As a bound on the witness, it is tried only after `Prefers`.
pub trait Selects<Which> {}

impl<Witness> Selects<()> for Witness {}

/// [`Yes`] and [`No`] as constants.
pub trait Truth {
    /// Which one the type is.
    const IS_TRUE: bool;
}

impl Truth for Yes {
    const IS_TRUE: bool = true;
}

impl Truth for No {
    const IS_TRUE: bool = false;
}

/// Holds if the type has the trait that `Trait`, one of [`traits`], stands for.
pub trait Has<Trait> {}

macro_rules! traits {
    ($($name:ident: $trait:path,)*) => {
        /// A type for each trait that a question can be about.
        pub mod traits {
            $(
                #[doc = concat!("Stands for `", stringify!($name), "`.")]
                pub enum $name {}
            )*
        }

        $(impl<T: $trait + ?Sized> Has<traits::$name> for T {})*
    };
}

traits! {
    Display: fmt::Display,
    Debug: fmt::Debug,
    Binary: fmt::Binary,
    Octal: fmt::Octal,
    LowerHex: fmt::LowerHex,
    UpperHex: fmt::UpperHex,
    LowerExp: fmt::LowerExp,
    UpperExp: fmt::UpperExp,
    Pretty: Pretty,
    Format: Format,
}

/// A type of std that passes a bound on to its arguments, of which `First` is the first. So a field of type `Vec<T>`
/// gives `T: Display`, although `Vec` has no `Display`.
pub trait Container<First: ?Sized> {}

impl<T> Container<T> for Option<T> {}
impl<T, E> Container<T> for core::result::Result<T, E> {}
impl<T> Container<T> for core::pin::Pin<T> {}
impl<T: ?Sized> Container<T> for core::cell::Cell<T> {}
impl<T: ?Sized> Container<T> for core::cell::RefCell<T> {}

#[cfg(feature = "alloc")]
const _: () = {
    use alloc::borrow::{Cow, ToOwned};
    use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};

    impl<T: ?Sized> Container<T> for alloc::boxed::Box<T> {}
    impl<T: ?Sized> Container<T> for alloc::rc::Rc<T> {}
    impl<T: ?Sized> Container<T> for alloc::rc::Weak<T> {}
    #[cfg(target_has_atomic = "ptr")]
    impl<T: ?Sized> Container<T> for alloc::sync::Arc<T> {}
    #[cfg(target_has_atomic = "ptr")]
    impl<T: ?Sized> Container<T> for alloc::sync::Weak<T> {}
    impl<T: ToOwned + ?Sized> Container<T> for Cow<'_, T> {}
    impl<T> Container<T> for alloc::vec::Vec<T> {}
    impl<T> Container<T> for VecDeque<T> {}
    impl<T> Container<T> for LinkedList<T> {}
    impl<T> Container<T> for BinaryHeap<T> {}
    impl<T> Container<T> for BTreeSet<T> {}
    impl<K, V> Container<K> for BTreeMap<K, V> {}
};

#[cfg(feature = "std")]
const _: () = {
    impl<T, S> Container<T> for std::collections::HashSet<T, S> {}
    impl<K, V, S> Container<K> for std::collections::HashMap<K, V, S> {}
    impl<T: ?Sized> Container<T> for std::sync::Mutex<T> {}
    impl<T: ?Sized> Container<T> for std::sync::RwLock<T> {}
};

/// A type whose `Display` cannot lead back to a type that has it as a field.
///
/// A recursive type needs a pointer somewhere in its cycle, and the bounds are cut at that pointer. So a derived type
/// that stands inline, such as the `Expr<T>` in `struct Statement<T>(Expr<T>)`, can be bounded whole. The derive
/// implements this trait, on the condition that the type's arguments bring no such pointer, as they do in
/// `Pair<Box<Expr<T>>, T>`. `How` keeps the impls apart.
pub trait Inline<How> {}

impl<T: fmt::Display + ?Sized> Inline<()> for T {}

/// Keeps a question from reaching the answers of `derive(Display)`.
///
/// To ask whether `Box<Expr<T>>` has `Display` would evaluate the bounds of `Expr`, which may be waiting for this very
/// answer. So a derived bound finds its answer through [`UnlessHidden`], and the questions stand in a function with the
/// clause `where Hidden<'a>: Reveals`. A `where` clause hides the impl below. Within that function `UnlessHidden` therefore leads
/// nowhere, the derived type has no `Display`, and the bound goes to the arguments, which ends the recursion.
pub struct Hidden<'a>(PhantomData<&'a ()>);

/// The trait whose impl a `where` clause hides. See [`Hidden`].
pub trait Reveals {
    /// `Field` itself.
    type To<Field>;
}

impl Reveals for Hidden<'_> {
    type To<Field> = Field;
}

/// `Field`, except within a question. See [`Hidden`].
pub type UnlessHidden<Field> = <Hidden<'static> as Reveals>::To<Field>;

/// The result of [`Facts::is_bounded_whole`] as a type.
pub struct Answer<const IS_WHOLE: bool>;

/// Holds the result for one field as a type, so that a `where` clause can use it.
pub trait Answered {
    /// An [`Answer`].
    type Answer;
}

/// `Whole` or `Part`, by the answer for `Field`.
pub type Picked<Field, Whole, Part> = <<Field as Answered>::Answer as Pick<Whole, Part>>::Type;

/// Turns an [`Answer`] into one of two types, for [`Picked`].
pub trait Pick<Whole: ?Sized, Part: ?Sized> {
    /// The one that is picked.
    type Type: ?Sized;
}

impl<Whole: ?Sized, Part: ?Sized> Pick<Whole, Part> for Answer<true> {
    type Type = Whole;
}

impl<Whole: ?Sized, Part: ?Sized> Pick<Whole, Part> for Answer<false> {
    type Type = Part;
}

/// `Display`, with the remedy for a bound that was inferred wrongly.
#[diagnostic::on_unimplemented(
    message = "`{Self}` doesn't implement `Display`",
    note = "`derive(Display)` inferred this bound from a field; if the field does not need it, state the bounds with `#[display(bound = \"…\")]`"
)]
pub trait InferredDisplay: fmt::Display {}

#[diagnostic::do_not_recommend]
impl<T: fmt::Display + ?Sized> InferredDisplay for T {}

/// Stands for a type parameter in a question. It has the traits that a parameter is usually asked for, so
/// `Hex<Anything>: Display` holds if `Hex` has a `Display` of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Anything;

macro_rules! writes_nothing {
    ($($trait:ident)*) => {$(
        impl fmt::$trait for Anything {
            fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
                Ok(())
            }
        }
    )*};
}

writes_nothing!(Display Binary Octal LowerHex UpperHex LowerExp UpperExp Pointer);

impl core::error::Error for Anything {}

impl AsRef<[u8]> for Anything {
    fn as_ref(&self) -> &[u8] {
        &[]
    }
}

impl AsRef<str> for Anything {
    fn as_ref(&self) -> &str {
        ""
    }
}

impl Format for Anything {
    fn format(&self, _: &mut Output<'_>, _: &Spec<'_>) -> Result {
        Ok(())
    }
}

impl Pretty for Anything {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        shape.text("")
    }
}
