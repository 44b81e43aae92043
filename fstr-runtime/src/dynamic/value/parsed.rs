//! What the parsed format strings have in common.

/// Writes the shared methods of a type that has a `source`, a `limit`, `parse`, `format` and `write`.
/// `$sample` is a format string that puts a `!` after one argument.
macro_rules! parsed_string {
    ($name:ident, $sample:literal) => {
        impl $name {
            /// Sets the most bytes that one result may have. 256 MiB by default.
            ///
            /// ```
            #[doc = concat!("let line = fstr::", stringify!($name), "::parse(", stringify!($sample), ")?.limit(4);")]
            /// let error = line.format(fstr::Arguments::new(&[fstr::value!("long")], &[])).unwrap_err();
            /// assert_eq!(error.kind(), fstr::ErrorKind::Limit);
            /// # Ok::<(), fstr::Error>(())
            /// ```
            #[must_use]
            pub fn limit(self, bytes: usize) -> Self {
                Self { limit: bytes, ..self }
            }

            /// The text that was parsed.
            #[must_use]
            pub fn as_str(&self) -> &str {
                &self.source
            }

            /// Writes the result to a text sink. After an error, part of it may have been written.
            ///
            /// ```
            #[doc = concat!("let line = fstr::", stringify!($name), "::parse(", stringify!($sample), ")?;")]
            /// let mut text = String::from("> ");
            /// line.write_to(&mut text, fstr::Arguments::new(&[fstr::value!(7)], &[]))?;
            /// assert_eq!(text, "> 7!");
            /// # Ok::<(), fstr::Error>(())
            /// ```
            ///
            /// # Errors
            ///
            /// As [`Self::format`], or if the sink returns one.
            pub fn write_to(&self, mut sink: impl core::fmt::Write, arguments: Arguments<'_>) -> Result {
                $crate::write::stream::send(&mut sink, self.limit, |out| self.write(out, arguments))
            }

            /// [`Self::write_to`] for a byte sink.
            ///
            /// # Errors
            ///
            /// The sink's error, or one that wraps the [`Error`](crate::Error) of [`Self::format`].
            #[cfg(feature = "std")]
            pub fn write_to_io(&self, mut sink: impl std::io::Write, arguments: Arguments<'_>) -> std::io::Result<()> {
                $crate::base::io::write_text(&mut sink, |sink| self.write_to(sink, arguments))
            }
        }

        impl core::str::FromStr for $name {
            type Err = $crate::base::error::Error;

            fn from_str(source: &str) -> Result<Self> {
                Self::parse(source)
            }
        }

        impl core::fmt::Debug for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.source).finish()
            }
        }
    };
}
pub(crate) use parsed_string;
