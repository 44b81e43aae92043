//! The value of `t!` (PEP 750).

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;
use core::ops::{Add, AddAssign};

use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::output::collect;
use crate::base::spec::Spec;
use crate::protocol::held::Value;
use crate::protocol::held::{Interpolation, Template};
use crate::protocol::pretty::{EachPart, Pretty, View};
use crate::protocol::repr;
use crate::protocol::shape::Shape;

/// What iterating over a [`Template`] yields.
#[derive(Clone, Copy, Debug)]
pub enum Part<'t> {
    /// Literal text. It is never empty.
    Text(&'t str),
    /// A field.
    Interpolation(&'t Interpolation<'t>),
}

impl<'a> Template<'a> {
    /// The literal texts. There is always one more than there are interpolations, so some may be
    /// empty.
    ///
    /// ```
    /// assert!(fstr::t!("{1} + {2} = 3").strings().eq(["", " + ", " = 3"]));
    /// ```
    pub fn strings(&self) -> impl DoubleEndedIterator<Item = &str> + Clone {
        self.fields.iter().map(|(text, _)| &**text).chain([&*self.tail])
    }

    /// The fields, in order.
    ///
    /// ```
    /// let (x, y) = (1, 2);
    /// let template = fstr::t!("{x!r} and {y + 1:>{y}}");
    /// let fields = template.interpolations().map(|field| (field.expression(), field.conversion(), field.format_spec()));
    /// assert!(fields.eq([("x", Some(fstr::Conversion::Repr), ""), ("y + 1", None, ">2")]));
    /// ```
    pub fn interpolations(
        &self,
    ) -> impl DoubleEndedIterator<Item = &Interpolation<'a>> + ExactSizeIterator + Clone {
        self.fields.iter().map(|(_, field)| field)
    }

    /// The fields' values, in order.
    ///
    /// ```
    /// let template = fstr::t!("{1} + {2}");
    /// assert_eq!(template.values().filter_map(|value| value.as_i64()).sum::<i64>(), 3);
    /// ```
    pub fn values(
        &self,
    ) -> impl DoubleEndedIterator<Item = &Value<'a>> + ExactSizeIterator + Clone {
        self.interpolations().map(Interpolation::value)
    }

    /// The texts and the fields in order, with empty texts left out.
    ///
    /// ```
    /// use fstr::Part;
    ///
    /// let template = fstr::t!("{1} more");
    /// let parts: Vec<Part<'_>> = template.iter().collect();
    /// assert!(matches!(parts[..], [Part::Interpolation(_), Part::Text(" more")]));
    /// ```
    pub fn iter(&self) -> Parts<'_> {
        Parts { template: self, next: 0 }
    }

    /// What `f!` would give for the same literal.
    ///
    /// ```
    /// assert_eq!(fstr::t!("{0.5:.0%} off").render()?, "50% off");
    /// assert!(fstr::t!("{0.5:upper}").render().is_err());
    /// # Ok::<(), fstr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a spec does not suit its value. `t!` leaves specs unchecked, for consumers to give them
    /// meanings of their own.
    pub fn render(&self) -> Result<String> {
        collect(usize::MAX, |out| {
            for (text, field) in &self.fields {
                out.push_str(text);
                field.write(out)?;
            }
            out.push_str(&self.tail);
            Ok(())
        })
    }
}

impl<'a> Interpolation<'a> {
    /// The value, before any conversion or spec.
    pub fn value(&self) -> &Value<'a> {
        &self.value
    }

    /// The source text of the expression.
    #[must_use]
    pub fn expression(&self) -> &'static str {
        self.expression
    }

    /// The conversion. `{x=}` has `Repr`, as in Python.
    #[must_use]
    pub fn conversion(&self) -> Option<Conversion> {
        self.conversion
    }

    /// The spec, with nested fields filled in. Empty if there is none.
    #[must_use]
    pub fn format_spec(&self) -> &str {
        &self.spec
    }

    /// The value after its conversion and spec, as `f!` would print it.
    ///
    /// ```
    /// let template = fstr::t!("{0.5:.0%} off");
    /// assert_eq!(template.interpolations().next().unwrap().render()?, "50%");
    /// # Ok::<(), fstr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the spec does not suit the value.
    pub fn render(&self) -> Result<String> {
        collect(usize::MAX, |out| self.write(out))
    }

    fn write(&self, out: &mut Output<'_>) -> Result {
        self.value.write_field(out, self.conversion(), &Spec::new(&self.spec))
    }
}

impl Value<'_> {
    /// The value, if it is a nested template.
    ///
    /// ```
    /// let outer = fstr::t!("<ul>{item}</ul>", item = fstr::t!("<li>{1}</li>"));
    /// let inner = outer.values().next().unwrap().as_template().unwrap();
    /// assert!(inner.strings().eq(["<li>", "</li>"]));
    /// ```
    #[must_use]
    pub fn as_template(&self) -> Option<Template<'_>> {
        let View::Template(lent) = self.__view(None) else { return None };
        let fields = lent.fields.iter().map(|(before, field)| {
            let Interpolation { value, expression, conversion, spec } = field;
            let value = value
                .as_scalar()
                .map_or_else(|| Value::lent(value), |scalar| Value::scalar(*scalar));
            (Cow::Borrowed(&**before), interpolation(value, expression, *conversion, &**spec))
        });
        Some(Template { fields: fields.collect(), tail: Cow::Borrowed(&lent.tail) })
    }
}

/// Iterates over the [`Part`]s of a [`Template`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Parts<'t> {
    template: &'t Template<'t>,
    /// Even for a text, odd for a field.
    next: usize,
}

impl<'t> Iterator for Parts<'t> {
    type Item = Part<'t>;

    fn next(&mut self) -> Option<Part<'t>> {
        let Template { fields, tail } = self.template;
        let part = match (fields.get(self.next / 2), self.next % 2) {
            (Some((text, _)), 0) => Part::Text(text),
            (Some((_, field)), _) => Part::Interpolation(field),
            (None, 0) => Part::Text(tail),
            (None, _) => return None,
        };
        self.next += 1;
        if matches!(part, Part::Text("")) { self.next() } else { Some(part) }
    }
}

impl core::iter::FusedIterator for Parts<'_> {}

impl<'t> IntoIterator for &'t Template<'_> {
    type Item = Part<'t>;
    type IntoIter = Parts<'t>;

    fn into_iter(self) -> Parts<'t> {
        self.iter()
    }
}

impl AddAssign for Template<'_> {
    fn add_assign(&mut self, mut other: Self) {
        let first = other.fields.first_mut().map_or(&mut other.tail, |(text, _)| text);
        self.tail += core::mem::take(first);
        *first = core::mem::take(&mut self.tail);
        self.fields.append(&mut other.fields);
        self.tail = other.tail;
    }
}

impl Add for Template<'_> {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self += other;
        self
    }
}

impl Pretty for Template<'_> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        struct Tuple<I>(I);

        impl<I: Iterator<Item: Pretty> + Clone> Pretty for Tuple<I> {
            fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                shape.tuple().items(self.0.clone()).finish()
            }
        }

        let (strings, fields) = (Tuple(self.strings()), Tuple(self.interpolations()));
        shape
            .object("Template")
            .keyword("strings", &strings)
            .keyword("interpolations", &fields)
            .finish()
    }

    fn __view<'a>(&'a self, _: EachPart<'a, '_>) -> View<'a> {
        View::Template(self)
    }
}

impl Pretty for Interpolation<'_> {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        let (letter, spec) = (self.conversion().map(Conversion::letter), self.format_spec());
        let mut object = shape.object("Interpolation");
        object
            .positional(&self.value)
            .positional(self.expression)
            .positional(&letter)
            .positional(spec);
        object.finish()
    }
}

impl fmt::Debug for Template<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        repr::write_to(f, self)
    }
}

impl fmt::Debug for Interpolation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        repr::write_to(f, self)
    }
}

/// One field of `t!`.
#[inline]
pub fn interpolation<'a>(
    value: Value<'a>,
    expression: &'static str,
    conversion: Option<Conversion>,
    spec: impl Into<Cow<'a, str>>,
) -> Interpolation<'a> {
    Interpolation { value, expression, conversion, spec: spec.into() }
}

/// Ends `t!`.
#[inline]
pub fn build_template<'a, const N: usize>(
    fields: [(&'static str, Interpolation<'a>); N],
    tail: &'static str,
) -> Template<'a> {
    Template { fields: fields.map(|(text, field)| (text.into(), field)).into(), tail: tail.into() }
}
