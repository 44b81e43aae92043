//! What `fsqlite!` gives. It knows no version of rusqlite: the macro brings the user's.

use alloc::boxed::Box;
use core::fmt;

use fstr_grammar::sql::Dialect;

use super::slots::Slots;
use super::statement::{CallText, Parameters, Statement};
use crate::__private::{NamesAColumn, Subquery};

/// An iterator over the values of a [`SqliteQuery`]. `P` is rusqlite's `dyn ToSql`.
///
/// [`SqliteQuery::parameters`] returns one inside rusqlite's `ParamsFromIter`, so there is no need to name it.
pub struct SqliteValues<'q, 'a, P: ?Sized>(Parameters<'q, dyn Slots<Erased = P> + 'a>);

impl<'q, P: ?Sized + 'q> Iterator for SqliteValues<'q, '_, P> {
    type Item = &'q P;

    #[inline]
    fn next(&mut self) -> Option<&'q P> {
        self.0.next()
    }
}

#[cfg(feature = "rusqlite")]
type Erased<'a> = dyn rusqlite::ToSql + 'a;
#[cfg(feature = "rusqlite")]
type Wrap<'a> = for<'q> fn(
    SqliteValues<'q, 'a, Erased<'a>>,
) -> rusqlite::ParamsFromIter<SqliteValues<'q, 'a, Erased<'a>>>;
#[cfg(not(feature = "rusqlite"))]
type Erased<'a> = &'a ();
#[cfg(not(feature = "rusqlite"))]
type Wrap<'a> = &'a ();

/// A statement and its values, from [`fsqlite!`](super::fsqlite). It borrows for `'a`.
///
/// The type parameters stand for a version of rusqlite. With the feature `rusqlite` their defaults are right, and a
/// function can take or return a `SqliteQuery<'_>`.
#[must_use = "a query does nothing until it is given to a connection"]
pub struct SqliteQuery<'a, P: ?Sized = Erased<'a>, W = Wrap<'a>> {
    statement: Statement<dyn Slots<Erased = P> + 'a>,
    /// rusqlite's `params_from_iter`.
    wrap: W,
}

impl<'a, P: ?Sized, W> SqliteQuery<'a, P, W> {
    /// The statement, with a `?` for each value.
    #[inline]
    pub fn text(&self) -> &str {
        self.statement.text()
    }

    /// The values, as rusqlite's `Params`.
    #[inline]
    pub fn parameters<'q, Params>(&'q self) -> Params
    where
        W: Fn(SqliteValues<'q, 'a, P>) -> Params,
    {
        (self.wrap)(SqliteValues(self.statement.parameters()))
    }

    #[doc(hidden)]
    #[inline]
    pub fn __new(wrap: W, plan: &'static CallText, slots: impl Slots<Erased = P> + 'a) -> Self {
        Self { statement: Statement::new(Dialect::Sqlite, plan, Box::new(slots)), wrap }
    }

    #[doc(hidden)]
    pub fn fsqlite_appends_only_to_its_own_query(
        &mut self,
        plan: &'static CallText,
        slots: impl Slots<Erased = P> + 'a,
    ) {
        self.statement.append(Dialect::Sqlite, plan, Box::new(slots));
    }
}

#[doc(hidden)]
impl<P: ?Sized, W> Subquery for SqliteQuery<'_, P, W> {
    type Value = P;

    fn statement(&self) -> Option<(&str, usize)> {
        Some((self.text(), self.statement.count()))
    }

    fn value(&self, index: usize) -> Option<&P> {
        self.statement.value(index)
    }
}

#[doc(hidden)]
impl<P: ?Sized, W> NamesAColumn for SqliteQuery<'_, P, W> {}

/// Shows the text, and no value.
impl<P: ?Sized, W> fmt::Debug for SqliteQuery<'_, P, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SqliteQuery").field("text", &self.text()).finish_non_exhaustive()
    }
}

/// The items of a module with what one call needs of rusqlite: fstr's if it has that feature, or else the user's.
#[doc(hidden)]
#[macro_export]
macro_rules! __sqlite_driver {
    () => {
        $crate::__import_rusqlite!(driver);

        #[diagnostic::on_unimplemented(
            message = "{Name}: rusqlite cannot bind a `{Self}`",
            label = "it has no `ToSql`",
            note = "for a `usize` or a `u64` write `{{x as i64}}`; for another type, turn on rusqlite's feature for it, or implement `ToSql`"
        )]
        pub trait Bindable<Name> {
            fn eraser<'a>(_: Name) -> fn(&Self) -> &(dyn driver::ToSql + 'a)
            where
                Self: 'a;
        }

        #[diagnostic::do_not_recommend]
        impl<T: driver::ToSql, Name> Bindable<Name> for T {
            #[inline]
            fn eraser<'a>(_: Name) -> fn(&Self) -> &(dyn driver::ToSql + 'a)
            where
                Self: 'a,
            {
                |value| value
            }
        }

        /// A value of a query that is spliced in.
        #[diagnostic::do_not_recommend]
        impl<Name> Bindable<Name> for dyn driver::ToSql + '_ {
            fn eraser<'a>(_: Name) -> fn(&Self) -> &(dyn driver::ToSql + 'a)
            where
                Self: 'a,
            {
                |value| value
            }
        }

        pub type Values<'q, 'a> = $crate::sql::SqliteValues<'q, 'a, dyn driver::ToSql + 'a>;

        pub type Wrap<'a> = for<'q> fn(Values<'q, 'a>) -> driver::ParamsFromIter<Values<'q, 'a>>;

        #[inline]
        pub fn new<'a>(
            plan: &'static $crate::__private::CallText,
            slots: impl $crate::__private::Slots<Erased = dyn driver::ToSql + 'a> + 'a,
        ) -> $crate::sql::SqliteQuery<'a, dyn driver::ToSql + 'a, Wrap<'a>> {
            let wrap: Wrap<'a> = |values| driver::params_from_iter(values);
            $crate::sql::SqliteQuery::__new(wrap, plan, slots)
        }
    };
}

#[cfg(feature = "rusqlite")]
#[doc(hidden)]
#[macro_export]
macro_rules! __import_rusqlite {
    ($name:ident) => {
        use $crate::__private::rusqlite as $name;
    };
}

#[cfg(not(feature = "rusqlite"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __import_rusqlite {
    ($name:ident) => {
        use ::rusqlite as $name;
    };
}
