//! What the compiler's messages name. None of it is promised.
//!
//! The compiler prints a name without its path only if no other item has it, and if no hidden module
//! lies on the way to it. So this module is not hidden itself, but only where `fstr` exports it.

pub use crate::constant::Constant;
pub use crate::derive::bounds::InferredDisplay;
pub use crate::dispatch::choice::Choose as KnownType;
pub use crate::dispatch::route::{
    ByDebug as ItsDebug, ByDisplay as ItsDisplay, ByFormat as ItsFormat, ByPretty as ItsPretty,
    Converted as AConversionOf, Inside as AHolderOf, Missing as NoRoute, Route as Prints,
};
#[cfg(feature = "html")]
pub use crate::html::literal::directive::TextIsRun as Script;
pub use crate::literal::check::lint::{BarePrecision as Precision, PaddedBool as Width};
pub use crate::literal::check::printable::{
    Bare as PrintsBare, Displays, Printable, PrintableField,
};
pub use crate::literal::check::spec::{
    ClashingSpec, CountField, CountedSpec, DateSpec, FloatSpec, IntegerSpec, NumberSpec,
    PaddingSpec, PointerSpec, PrecisionSpec, SignSpec, SignedPrecisionSpec, TextSpec, UnknownSpec,
    ZeroPaddingSpec,
};
#[cfg(feature = "alloc")]
pub use crate::private::f;
#[cfg(feature = "html")]
pub use crate::private::{
    AListOfText, AResult, AUsedIterator, AsJson, AsMarkup, AsNumber, AsText, AsTrusted,
    InAttribute, InClass, InContent, InJsonScript, InMarkup, InSource, InStyle, InText, NotText,
    NumberUnderSpec, UnderSpec, fhtml,
};
pub use crate::private::{
    Callable as PrettyCallable, DescribesItself, ReturnsText, SecretInDebug,
    Writable as WritableSink,
};
#[cfg(feature = "sql")]
pub use crate::private::{ListOfParameters, QueryOrOption, WholeTerm};
pub use crate::protocol::kind::{
    Bool as ABool, Complex as AComplexNumber, Displayed as ADisplayValue, Float as AFloat,
    Fraction as AFraction, Int as AnInteger, Padded as AValueWithParts, Padding as AWidth,
    Precision as APrecision, Text as AText, Unprintable as AValueWithNoTrait,
};
#[cfg(feature = "sql")]
pub use crate::sql::list::ErrorLost as List;
#[cfg(feature = "sql")]
pub use crate::sql::{list::NoQuery, parameter::IfValue as AnyValue};
