//! Decides what each call becomes. Nothing here runs a program or touches a file.

pub mod draft;
pub mod imports;
mod lints;
pub mod obstacle;
mod order;
mod origin;
pub mod planner;
mod rewrite;
mod spelling;
pub mod types;
pub mod unstable;
