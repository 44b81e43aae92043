//! Checks a whole call, collecting one error for each mistake.

use fstr_runtime::Conversion;
use proc_macro2::Span;

use super::bindings::Bindings;
use super::depth::is_rust;
use super::lints::Power;
use super::mentions::in_counts;
use super::model::{CheckedCall, Expression, Field, Form, Format, Sequence, Sink};
use super::scope::Mention;
use super::{angles, block, constant, expression, lints, spec};
use crate::diagnostic::Diagnostic;
use crate::editor;
use crate::input::{Argument, Call, Macro, crate_span};
use crate::literal::Literal;
use crate::parse::{
    self, Delimiters, Element, Fault, Parsed, Parser, Suffix, Usage, choose_delimiters,
};

/// The delimiters that the call uses, if any, and the pieces of each literal.
pub fn parse_literals(call: &Call) -> (Option<Delimiters>, Vec<Parsed>) {
    let Call { which, asked, ref literals, ref arguments, .. } = *call;
    let usage = if matches!(which, Macro::F | Macro::TryF | Macro::ConstF | Macro::Template) {
        Usage::Interpolating
    } else {
        Usage::Printing
    };
    let decoded: Vec<_> = literals.iter().map(|literal| &literal.decoded).collect();
    let delimiters =
        asked.or_else(|| choose_delimiters(&decoded, usage, arguments.is_empty(), &is_rust));
    let parse = |literal: &Literal, delimiters: Option<Delimiters>| match delimiters {
        Some(delimiters) => Parser::new(&literal.decoded, delimiters, &is_rust).parse(),
        None => {
            Parsed { pieces: vec![Element::Text(literal.decoded.text.clone())], faults: Vec::new() }
        }
    };
    let parsed: Vec<Parsed> = literals.iter().map(|literal| parse(literal, delimiters)).collect();
    if asked.is_none() && delimiters == Some(Delimiters::Angles) && angles::is_text(call, &parsed) {
        return (None, literals.iter().map(|literal| parse(literal, None)).collect());
    }
    (delimiters, parsed)
}

pub fn check(call: Call) -> Result<CheckedCall, Vec<Diagnostic>> {
    let (delimiters, parsed) = parse_literals(&call);
    let has_unasked_angles = call.asked.is_none() && delimiters == Some(Delimiters::Angles);
    let unasked = has_unasked_angles.then(|| angles::warning(&call, &parsed)).flatten();
    let shift = || {
        (delimiters == Some(Delimiters::Angles))
            .then(|| angles::lost_angle(&call, &parsed))
            .flatten()
    };
    let mut warnings: Vec<_> = unasked.or_else(shift).into_iter().collect();
    let Call { which, krate, sink, indents, literals, mut flow, arguments, .. } = call;
    let named = arguments.into_iter().map(|Argument { name, value }| match name {
        Some(name) => Ok((name, value)),
        None => Err(lints::stray_argument(&literals, &value)),
    });
    let mut bindings =
        named.collect::<Result<_, _>>().and_then(Bindings::new).map_err(|error| vec![error])?;
    if which.adds_newline() {
        flow.end_with_a_stretch();
    }

    let (mut texts, mut errors) = (Vec::new(), Vec::new());
    let mut each = literals.iter().zip(parsed);
    for stretch in &flow.stretches {
        let mut text = Sequence::default();
        for (literal, parsed) in each.by_ref().take(stretch.literals.len()) {
            let checker = Checker { which, literal, has_unasked_angles };
            errors.extend(checker.literal(parsed, delimiters, &mut text));
        }
        text.visit_expressions(&mut |expression| expression.names.mark_locals(&stretch.locals));
        texts.push(text);
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    let is_plain = flow.is_plain();
    let mut visit_expressions = |visit: &mut dyn FnMut(&mut Expression)| {
        texts.iter_mut().for_each(|text| text.visit_expressions(visit));
        flow.heads.iter_mut().filter_map(|head| head.value.as_mut()).for_each(visit);
    };
    visit_expressions(&mut |expression| bindings.count(expression));
    if which.defers() {
        bindings.outlive_the_call();
    }
    visit_expressions(&mut |expression| bindings.apply(expression, is_plain));
    for (index, (_, field)) in texts.iter_mut().flat_map(|text| &mut text.fields).enumerate() {
        field.visit(&mut |field| field.position = index + 1);
        warnings.extend(lints::warning(field));
    }
    if let Some(last) = texts.last_mut().filter(|_| which.adds_newline()) {
        last.tail.push('\n');
    }
    if indents {
        block::mark_indents(&mut texts[0]);
    }
    let sink = sink.map(|tokens| Sink::new(tokens, crate_span(&krate)));
    // The arguments are evaluated before the sink is, and may use it.
    let runs_code = |sink: &Sink| !sink.parts.is_empty();
    let is_one_literal = is_plain && literals.len() == 1;
    if is_one_literal
        && !(which.defers()
            || which == Macro::Foreign
            || editor::is_active()
            || sink.as_ref().is_some_and(runs_code))
    {
        bindings.dissolve(&mut texts[0]);
    }
    let span = literals.first().map_or_else(Span::call_site, |literal| literal.token.span());
    let bindings = bindings.finish(is_one_literal, &mut warnings)?;
    let has_one_span = matches!(&literals[..], [literal] if literal.token.subspan(0..1).is_none());
    Ok(CheckedCall { which, krate, warnings, sink, bindings, flow, texts, span, has_one_span })
}

struct Checker<'a> {
    which: Macro,
    literal: &'a Literal,
    has_unasked_angles: bool,
}

impl Checker<'_> {
    /// Appends the literal to `text`, and returns its errors.
    fn literal(
        &self,
        Parsed { pieces, mut faults }: Parsed,
        delimiters: Option<Delimiters>,
        text: &mut Sequence,
    ) -> Vec<Diagnostic> {
        faults.extend(pieces.into_iter().filter_map(|piece| self.piece(piece, text, true).err()));
        faults.sort_by_key(|fault| fault.range.start);
        let error = |mut fault: Fault| {
            if self.has_unasked_angles {
                fault.remedy = fault.remedy.replace("; for a `<` in the text, write `<<`", "")
                    + angles::HOW_TO_GET_TEXT;
            } else if delimiters == Some(Delimiters::Braces)
                && self.may_be_text(&fault)
                && !fault.remedy.contains("`{{`")
            {
                fault.remedy.push_str("\nnote: for a brace in the text, write `{{` or `}}`");
            } else if delimiters == Some(Delimiters::Angles) && !fault.remedy.contains("`<<`") {
                fault.remedy.push_str("\nnote: for a `<` in the text, write `<<`");
            }
            Diagnostic::in_literal(self.literal, &fault)
        };
        faults.into_iter().map(error).collect()
    }

    /// Whether the brace before a fault may have been meant as text: the call is in another language, or the brace stands
    /// apart from what follows, as one of code does.
    fn may_be_text(&self, fault: &Fault) -> bool {
        let text = &self.literal.decoded.text;
        let is_code = |(at, _): (usize, &str)| {
            text[at + 1..].starts_with(|c: char| c.is_whitespace() || c == '"')
        };
        let mut braces = text.match_indices('{').take_while(|&(at, _)| at <= fault.range.start);
        self.which == Macro::Foreign
            || braces.any(|brace| is_code(brace) && !text[..brace.0].ends_with('{'))
    }

    fn piece(&self, piece: Element, into: &mut Sequence, is_outermost: bool) -> Result<(), Fault> {
        match piece {
            Element::Text(text) => into.tail.push_str(&text),
            Element::Field(field) => {
                into.tail.extend(field.label.as_deref());
                into.push(self.field(field, is_outermost)?);
            }
        }
        Ok(())
    }

    fn field(&self, field: parse::Field, is_outermost: bool) -> Result<Field, Fault> {
        let mut value = self.expression(&field.expression)?;
        if self.which == Macro::Foreign && lints::is_loop(&value) {
            return Err(Fault::new(field.range, lints::LOOP.0, lints::LOOP.1));
        }
        let power =
            field.expression.rust.contains("**").then(|| lints::power(&value.tokens)).flatten();
        if power == Some(Power::OfNumber) {
            return Err(Fault::new(field.expression.range, lints::POWER.0, lints::POWER.1));
        }
        value.advice = if is_outermost { self.advice(&field, power.is_some()) } else { "" };
        if self.which == Macro::ConstF {
            constant::check(&field)?;
            if value.advice.is_empty() {
                value.advice = constant::ADVICE;
            }
        }
        let implies_repr = field.label.is_some() && matches!(field.suffix, Suffix::None);
        let conversion = field.conversion.or(implies_repr.then_some(Conversion::Repr));
        let format = match field.suffix {
            Suffix::None if conversion == Some(Conversion::Display) => {
                Format::Rust(Sequence::default())
            }
            Suffix::None => Format::Simple,
            Suffix::Callable(callable) => self.callable(&callable)?,
            Suffix::Spec(range, pieces) => {
                let mut spec = Sequence::default();
                pieces.into_iter().try_for_each(|piece| self.piece(piece, &mut spec, false))?;
                let format = self.spec(spec, range.clone(), conversion)?;
                // A `w$` outside a spec of `format!` is for the type's error to explain.
                if !matches!(format, Format::Rust(_)) {
                    value.names.mentions.extend(
                        in_counts(&self.literal.decoded.text, &range)
                            .into_iter()
                            .map(|count| Mention { range: 0..0, ..count }),
                    );
                }
                format
            }
        };
        // As in CPython, it keeps the white space before it, and not that after.
        let source = field.expression.written.trim_end().to_owned();
        Ok(Field { value, source, position: 0, conversion, format, indent: None })
    }

    /// See [`Expression::advice`].
    fn advice(&self, field: &parse::Field, has_power: bool) -> &'static str {
        let (before, own) = self.literal.decoded.text.split_at(field.range.start);
        let is_in_angles = own.starts_with('<') && !angles::is_marked(field);
        match () {
            () if is_in_angles && self.has_unasked_angles => {
                "_is_text_with_empty_braces_before_the_literal"
            }
            // `Vec<u8>`, and `struct A { x }`
            () if is_in_angles && before.ends_with(parse::is_word) => {
                "_is_text_if_its_angle_is_doubled"
            }
            () if own[1..].starts_with(char::is_whitespace) && field.label.is_none() => {
                "_is_text_if_its_braces_are_doubled"
            }
            () if has_power => "_needs_pow_in_place_of_two_stars",
            () => "",
        }
    }

    fn expression(&self, expression: &parse::Expression) -> Result<Expression, Fault> {
        expression::read(expression, self.literal.span_of(&expression.range))
    }

    fn callable(&self, callable: &parse::Expression) -> Result<Format, Fault> {
        let fault =
            |problem: &str, remedy: &str| Err(Fault::new(callable.range.clone(), problem, remedy));
        if self.which == Macro::Template {
            return fault(
                "a template cannot hold the callable of `!p:`",
                "call it in the field, as in `{show(&x)}`, or write `!p` alone",
            );
        }
        match self.expression(callable) {
            Ok(Expression { form: Form::Literal, .. }) | Err(_)
                if fstr_runtime::grammar::parse(&callable.rust).is_ok() =>
            {
                fault(
                    "what follows `!p:` is a callable, not a spec",
                    "to pad on one line, use `!r`; to set the width, call a `PrettyPrinter`",
                )
            }
            expression => expression.map(Format::Call),
        }
    }

    fn spec(
        &self,
        mut spec: Sequence,
        range: std::ops::Range<usize>,
        conversion: Option<Conversion>,
    ) -> Result<Format, Fault> {
        let named = |name: &str| {
            let value = self.expression(&parse::Expression {
                range: range.clone(),
                rust: name.to_owned(),
                written: name.to_owned(),
            })?;
            Ok(Field {
                value,
                source: name.to_owned(),
                position: 0,
                conversion: None,
                format: Format::Simple,
                indent: None,
            })
        };
        let is_rust = conversion == Some(Conversion::Display);
        match spec::as_rust(&mut spec, &range, is_rust, named)? {
            Some(_) if conversion.is_some() && !is_rust => Err(Fault::new(
                range,
                "a spec that ends in `?` cannot follow a conversion",
                "keep one of the two",
            )),
            Some(format) => Ok(format),
            // A template's consumer may give a spec any meaning, and a constant parses its spec along with its value.
            None if matches!(self.which, Macro::Template | Macro::ConstF) => {
                spec::within_limit(&spec, &range).map(|()| Format::Late(spec))
            }
            None => spec::as_python(spec, &range, conversion.is_some()),
        }
    }
}
