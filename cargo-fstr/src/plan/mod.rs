//! Decides what each call becomes. Nothing here runs a program or touches a file.

pub mod draft;
pub mod imports;
pub mod obstacle;
mod order;
pub mod rewrite;
mod spelling;
pub mod types;
