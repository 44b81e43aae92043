//! The print macros.

use super::builder::StringBuilder;
use super::erased::{DynPiece, DynScalars};
use super::piece::Piece;
use crate::base::error::or_panic;
use crate::base::output::{Buffer, Output};
use crate::pprint::printer::PrettyPrinter;
use crate::protocol::pretty::Pretty;

/// Writes the two forms of a print macro. Each ends in one `print!`, which tests capture and other
/// threads cannot split.
macro_rules! printers {
    ($($name:ident)*) => {$(
        /// Prints the pieces.
        #[inline]
        #[track_caller]
        pub fn $name<P: Piece>(pieces: &P) {
            #[inline(never)]
            #[track_caller]
            fn print<D: DynPiece + ?Sized>(pieces: &D) {
                let mut buffer: Buffer = Buffer::new();
                let mut out = Output::new(&mut buffer);
                pieces.write_to(&mut out);
                or_panic(out.status());
                std::$name!("{}", out.as_str());
            }
            if const { P::IS_SCALAR } { print::<dyn DynScalars>(pieces) } else { print::<dyn DynPiece>(pieces) }
        }

        impl StringBuilder {
            /// Prints the text.
            #[track_caller]
            pub fn $name(self) {
                std::$name!("{}", self.f());
            }
        }
    )*};
}

printers!(print eprint);

/// The line of `fdbg!`, for the source text and the value of an argument if it has one.
pub fn debug_line((file, line, column): (&str, u32, u32), argument: Option<(&str, &dyn Pretty)>) {
    match argument {
        Some((source, value)) => {
            let text = PrettyPrinter::new().expand(true).indent(4).pformat(value);
            std::eprintln!("[{file}:{line}:{column}] {source} = {text}");
        }
        None => std::eprintln!("[{file}:{line}:{column}]"),
    }
}
