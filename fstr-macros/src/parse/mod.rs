//! Text in; pieces, byte ranges and faults out. Nothing here knows of tokens or macros.

pub mod decode;
mod fields;
mod model;
mod scan;

pub use fields::{Parsed, Parser, Usage, choose_delimiters};
pub use model::{Delimiters, Expression, Fault, Field, Piece, Suffix};
pub use scan::is_word;
