//! What a query keeps for one field: a value, a name, a list or another query.

use alloc::{boxed::Box, rc::Rc, vec::Vec};

/// What stands for a field in the text of a statement.
#[derive(Clone, Copy)]
pub enum Spelling<'a> {
    /// So many placeholders.
    Values(usize),
    /// A name, which is still to be quoted.
    Name(&'a str),
    /// The text of another query, and how many values that has.
    Query(&'a str, usize),
}

impl Spelling<'_> {
    /// How many values the field binds.
    #[inline]
    #[must_use]
    pub fn count(self) -> usize {
        match self {
            Self::Values(count) | Self::Query(_, count) => count,
            Self::Name(_) => 0,
        }
    }
}

/// What a query keeps for one field. For `IN ({ids})` that is a `Vec`, whose spelling is a placeholder for each item.
pub trait Held {
    /// The type that the driver has to take.
    type Value: ?Sized;

    /// What stands for the field in the text.
    fn spelling(&self) -> Spelling<'_>;

    /// The value with this index.
    fn value(&self, index: usize) -> Option<&Self::Value>;
}

/// What stands for a field that is neither a list nor a query.
pub enum Bound<V, N> {
    /// One placeholder.
    Value(V),
    /// A quoted name.
    Name(N),
}

impl<V, N: AsRef<str>> Held for Bound<V, N> {
    type Value = V;

    #[inline]
    fn spelling(&self) -> Spelling<'_> {
        match self {
            Self::Value(_) => Spelling::Values(1),
            Self::Name(name) => Spelling::Name(name.as_ref()),
        }
    }

    #[inline]
    fn value(&self, _: usize) -> Option<&V> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }
}

impl<V> Held for Vec<V> {
    type Value = V;

    #[inline]
    fn spelling(&self) -> Spelling<'_> {
        Spelling::Values(self.len())
    }

    #[inline]
    fn value(&self, index: usize) -> Option<&V> {
        self.get(index)
    }
}

/// A query that a field can splice into another, or an `Option` of one or a pointer to one.
pub trait Subquery {
    /// The driver's `dyn ToSql`.
    type Value: ?Sized;

    /// The text and the number of values, unless this is a `None`.
    fn statement(&self) -> Option<(&str, usize)>;

    /// The value with this index.
    fn value(&self, index: usize) -> Option<&Self::Value>;
}

impl<Q: Subquery> Subquery for Option<Q> {
    type Value = Q::Value;

    fn statement(&self) -> Option<(&str, usize)> {
        self.as_ref()?.statement()
    }

    fn value(&self, index: usize) -> Option<&Q::Value> {
        self.as_ref()?.value(index)
    }
}

/// An `Identifier` or a query, or an `Option` of one or a pointer to one.
pub trait NamesAColumn {}

impl<T> NamesAColumn for super::identifier::Identifier<T> {}
impl<T: NamesAColumn> NamesAColumn for Option<T> {}

/// What may be a whole term of `ORDER BY`, `GROUP BY` or `PARTITION BY`.
#[diagnostic::on_unimplemented(
    message = "{Name}: a bound `{Self}` is the same for every row, so it cannot sort or group them",
    label = "this field is a whole term of `ORDER BY`, `GROUP BY` or `PARTITION BY`",
    note = "for the name of a column write `{{Identifier(x)}}`, or choose among literals with `match`"
)]
pub trait WholeTerm<Name> {
    /// Only checks the type.
    #[inline]
    fn check(_: Name, _: &Self) {}
}

#[diagnostic::do_not_recommend]
impl<T: NamesAColumn, Name> WholeTerm<Name> for T {}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<Q: Subquery> Subquery for $pointer {
            type Value = Q::Value;

            fn statement(&self) -> Option<(&str, usize)> {
                Q::statement(self)
            }

            fn value(&self, index: usize) -> Option<&Q::Value> {
                Q::value(self, index)
            }
        }

        impl<Q: NamesAColumn> NamesAColumn for $pointer {}
    )*};
}

pointers!(&Q, &mut Q, Box<Q>, Rc<Q>);
#[cfg(target_has_atomic = "ptr")]
pointers!(alloc::sync::Arc<Q>);

/// A query in a field, and the text that stands for a `None`.
pub struct Spliced<Q>(pub(super) Q, pub(super) &'static str);

impl<Q: Subquery> Held for Spliced<Q> {
    type Value = Q::Value;

    fn spelling(&self) -> Spelling<'_> {
        let (text, count) = self.0.statement().unwrap_or((self.1, 0));
        Spelling::Query(text, count)
    }

    fn value(&self, index: usize) -> Option<&Q::Value> {
        self.0.value(index)
    }
}
