//! Text in; pieces, byte ranges and faults out. Nothing here knows of tokens or macros.

pub mod decode;
mod dedent;
mod fields;
mod markup;
mod model;
mod scan;

pub use dedent::dedent;
pub use fields::{Parsed, Parser, Usage, choose_delimiters};
pub use markup::is_markup;
pub use model::{Delimiters, Element, Expression, Fault, Field, Suffix};
pub use scan::is_word;
