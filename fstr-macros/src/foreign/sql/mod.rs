//! The macros for SQL.
