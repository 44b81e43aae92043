//! The builders with which a value lists its parts. They work like `Formatter::debug_struct`.

use super::inner::Adapter;
use super::pretty::Pretty;
use super::shape::Shape;
use super::visitor::{Container, Label};
use crate::base::error::Result;

impl<'a> Shape<'a> {
    /// Starts an object: `Name(1, key=2)`.
    ///
    /// ```
    /// # struct Value;
    /// # impl fstr::Pretty for Value {
    /// fn pretty(&self, shape: &mut fstr::Shape<'_>) -> fstr::Result {
    ///     shape.object("Bass").positional(&4).keyword("active", &true).finish()
    /// }
    /// # }
    /// assert_eq!(fstr::repr(&Value), "Bass(4, active=True)");
    /// ```
    pub fn object(&mut self, name: &str) -> ObjectShape<'_, 'a> {
        self.open(Container::Object, name);
        ObjectShape(self)
    }

    /// Starts an object in angle brackets: `<Name 1 key=2>`.
    ///
    /// ```
    /// # struct Value;
    /// # impl fstr::Pretty for Value {
    /// fn pretty(&self, shape: &mut fstr::Shape<'_>) -> fstr::Result {
    ///     shape.angular("Socket").keyword("port", &80).finish()
    /// }
    /// # }
    /// assert_eq!(fstr::repr(&Value), "<Socket port=80>");
    /// ```
    pub fn angular(&mut self, name: &str) -> ObjectShape<'_, 'a> {
        self.open(Container::Angular, name);
        ObjectShape(self)
    }

    /// Starts a list: `[1, 2]`.
    ///
    /// ```
    /// # struct Value;
    /// # impl fstr::Pretty for Value {
    /// fn pretty(&self, shape: &mut fstr::Shape<'_>) -> fstr::Result {
    ///     shape.list().items(1..3).item("more").finish()
    /// }
    /// # }
    /// assert_eq!(fstr::repr(&Value), "[1, 2, 'more']");
    /// ```
    pub fn list(&mut self) -> ItemsShape<'_, 'a> {
        self.items(Container::List)
    }

    /// Starts a tuple: `(1, 2)` or `(1,)`.
    ///
    /// ```
    /// # struct Value;
    /// # impl fstr::Pretty for Value {
    /// fn pretty(&self, shape: &mut fstr::Shape<'_>) -> fstr::Result {
    ///     shape.tuple().item(&1).finish()
    /// }
    /// # }
    /// assert_eq!(fstr::repr(&Value), "(1,)");
    /// ```
    pub fn tuple(&mut self) -> ItemsShape<'_, 'a> {
        self.items(Container::Tuple)
    }

    /// Starts a set: `{1, 2}` or `set()`. `!p` sorts it.
    ///
    /// ```
    /// # struct Value;
    /// # impl fstr::Pretty for Value {
    /// fn pretty(&self, shape: &mut fstr::Shape<'_>) -> fstr::Result {
    ///     shape.set().items([2, 1]).finish()
    /// }
    /// # }
    /// assert_eq!(fstr::repr(&Value), "{2, 1}");
    /// ```
    pub fn set(&mut self) -> ItemsShape<'_, 'a> {
        self.items(Container::Set)
    }

    /// Starts a dict: `{1: 2}`. `!p` sorts it.
    ///
    /// ```
    /// # struct Value;
    /// # impl fstr::Pretty for Value {
    /// fn pretty(&self, shape: &mut fstr::Shape<'_>) -> fstr::Result {
    ///     shape.dict().entry("a", &1).entries([("b", 2)]).finish()
    /// }
    /// # }
    /// assert_eq!(fstr::repr(&Value), "{'a': 1, 'b': 2}");
    /// ```
    pub fn dict(&mut self) -> DictShape<'_, 'a> {
        self.open(Container::Dict, "");
        DictShape(self)
    }

    /// Starts a struct in Rust's spelling, which must get a field.
    pub(crate) fn rust_struct(&mut self, name: &str) -> ObjectShape<'_, 'a> {
        self.open(Container::Struct, name);
        ObjectShape(self)
    }

    fn items(&mut self, container: Container) -> ItemsShape<'_, 'a> {
        self.open(container, "");
        ItemsShape(self)
    }
}

/// Takes an object's arguments. Made by [`Shape::object`] and [`Shape::angular`].
#[derive(Debug)]
#[must_use = "end the description with `finish`"]
pub struct ObjectShape<'s, 'a>(pub(crate) &'s mut Shape<'a>);

impl ObjectShape<'_, '_> {
    /// Adds an argument without a name.
    pub fn positional<T: Pretty + ?Sized>(&mut self, value: &T) -> &mut Self {
        self.0.part_of(&Label::Item, value);
        self
    }

    /// Adds `name=value`. With an empty name the argument is positional, as in PEP 813.
    pub fn keyword<T: Pretty + ?Sized>(&mut self, name: &str, value: &T) -> &mut Self {
        self.0.part_of(&if name.is_empty() { Label::Item } else { Label::Keyword(name) }, value);
        self
    }

    /// Adds `name=value`, unless the value equals `default`.
    ///
    /// ```
    /// # struct Value;
    /// # impl fstr::Pretty for Value {
    /// fn pretty(&self, shape: &mut fstr::Shape<'_>) -> fstr::Result {
    ///     shape.object("Host").keyword_default("port", &22, &22).keyword_default("tls", &true, &false).finish()
    /// }
    /// # }
    /// assert_eq!(fstr::repr(&Value), "Host(tls=True)");
    /// ```
    pub fn keyword_default<T, D>(&mut self, name: &str, value: &T, default: &D) -> &mut Self
    where
        T: Pretty + PartialEq<D> + ?Sized,
        D: ?Sized,
    {
        if value == default {
            self.0.part(&Label::Defaulted(name), &value);
            return self;
        }
        self.keyword(name, value)
    }

    /// Ends the object.
    ///
    /// # Errors
    ///
    /// The first error of any argument, or of the output.
    pub fn finish(&mut self) -> Result {
        self.0.close()
    }
}

/// Takes the items of a list, tuple or set. Made by [`Shape::list`] and its like.
#[derive(Debug)]
#[must_use = "end the description with `finish`"]
pub struct ItemsShape<'s, 'a>(pub(crate) &'s mut Shape<'a>);

impl ItemsShape<'_, '_> {
    /// Adds one item.
    pub fn item<T: Pretty + ?Sized>(&mut self, value: &T) -> &mut Self {
        self.0.part_of(&Label::Item, value);
        self
    }

    /// Adds each of `values`.
    pub fn items(&mut self, values: impl IntoIterator<Item: Pretty>) -> &mut Self {
        let mut values = values.into_iter().fuse();
        self.skip(&mut values);
        let mut next = self.0.leading_scalars(&mut values);
        while self.0.wants_more() {
            next = next.or_else(|| values.next());
            let Some(value) = &next else { break };
            if !self.0.part_if_scalar(&Label::Item, value) {
                self.0.part(&Label::Item, value);
            }
            next = None;
        }
        self
    }

    /// Skipping in one step lets `{0[99999]}` find its item without a scan.
    #[inline]
    fn skip(&mut self, values: &mut impl Iterator) {
        if let Some(last) = self.0.skip_unwanted().checked_sub(1) {
            values.nth(last);
        }
    }

    /// [`Self::items`] through an adapter. That comes after the skipping, which it would make a scan.
    #[inline]
    pub(crate) fn adapted<'v, T: 'v, A: Adapter<T>>(
        &mut self,
        mut values: impl Iterator<Item = &'v T>,
    ) -> &mut Self {
        self.skip(&mut values);
        self.items(values.map(A::adapt))
    }

    /// Ends the container.
    ///
    /// # Errors
    ///
    /// The first error of any item, or of the output.
    pub fn finish(&mut self) -> Result {
        self.0.close()
    }
}

/// Takes a dict's entries. Made by [`Shape::dict`].
#[derive(Debug)]
#[must_use = "end the description with `finish`"]
pub struct DictShape<'s, 'a>(pub(crate) &'s mut Shape<'a>);

impl DictShape<'_, '_> {
    /// Adds `key: value`.
    pub fn entry<K: Pretty + ?Sized, V: Pretty + ?Sized>(
        &mut self,
        key: &K,
        value: &V,
    ) -> &mut Self {
        self.0.part_of(&Label::Key, key);
        self.0.part_of(&Label::Value, value);
        self
    }

    /// Adds each pair of key and value.
    pub fn entries<K: Pretty, V: Pretty>(
        &mut self,
        entries: impl IntoIterator<Item = (K, V)>,
    ) -> &mut Self {
        let mut entries = entries.into_iter();
        while self.0.wants_more()
            && let Some((key, value)) = entries.next()
        {
            self.entry(&key, &value);
        }
        self
    }

    /// Ends the dict.
    ///
    /// # Errors
    ///
    /// The first error of any entry, or of the output.
    pub fn finish(&mut self) -> Result {
        self.0.close()
    }
}
