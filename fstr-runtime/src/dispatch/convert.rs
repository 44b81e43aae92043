//! The conversions `!s`, `!r`, `!a` and `!p`.

use crate::base::check;
use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::protocol::facts::Formatter;
use crate::protocol::repr;
use crate::protocol::shape::Shape;
use crate::write::repr::write_escaped;
use crate::write::text::format_written;

type Describer<'a> = &'a dyn Fn(&mut Shape<'_>) -> Result;

/// Makes text of a value that formats and describes itself as given, and applies `spec` to that.
pub(crate) fn convert(
    out: &mut Output<'_>,
    conversion: Conversion,
    spec: &Spec<'_>,
    format: Formatter<'_>,
    describe: Describer<'_>,
) -> Result {
    format_written(out, spec.checked(check::text)?, |out| match conversion {
        Conversion::Str | Conversion::Display => format(out, &Spec::STR),
        Conversion::Ascii => write_escaped(out, &|out| repr::write(out, describe)),
        #[cfg(feature = "alloc")]
        Conversion::Pretty => crate::pprint::printer::PrettyPrinter::new().write(out, describe),
        #[cfg(not(feature = "alloc"))]
        Conversion::Pretty => repr::write(out, describe),
        Conversion::Repr => repr::write(out, describe),
    })
}
