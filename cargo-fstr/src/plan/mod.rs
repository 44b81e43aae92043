//! Decides what each call becomes. Nothing here runs a program or writes a file.

pub mod definitions;
pub mod draft;
pub mod imports;
mod obstacle;
mod order;
mod origin;
pub mod planner;
mod rewrite;
mod spelling;
pub mod types;
pub mod unstable;
