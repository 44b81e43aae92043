//! Asks the trait solver whether a type has a trait.
//!
//! A question is a trait with an answer as its parameter. It holds with [`No`] for every type, and with
//! [`Yes`] for those that have the trait. A second bound, `W: Prefers<A>`, settles a tie for `Yes`.

use core::marker::PhantomData;

/// The answer for a type that has the trait.
pub enum Yes {}

/// The answer for any other. `Then` is the answer to the next question, if there is one.
pub struct No<Then = ()>(PhantomData<Then>);

/// Holds always. For the type of [`witness`], it also makes an answer that is still open [`Yes`].
pub trait Prefers<Answer> {}

impl<W, Answer> Prefers<Answer> for W {}

/// The compiler prefers the bound of an opaque type to any impl.
pub fn witness() -> impl Prefers<Yes> {}
