//! Binds a [`Parameter`] in PostgreSQL, as the type that the server has inferred for its placeholder.

use alloc::boxed::Box;
use alloc::string::{String, ToString};

use postgres_types::private::BytesMut;
use postgres_types::{Format, IsNull, Kind, ToSql, Type, to_sql_checked};

use super::Parameter;

type Bound = Result<IsNull, Box<dyn core::error::Error + Send + Sync>>;

/// The type that a domain is made from. It takes what that takes.
fn base(mut ty: &Type) -> &Type {
    while let Kind::Domain(inner) = ty.kind() {
        ty = inner;
    }
    ty
}

/// Whether the server would drop the offset of a time in the parameter, without a word.
fn loses_offset(parameter: &Parameter, ty: &Type) -> bool {
    match (parameter, base(ty).kind()) {
        (Parameter::Instant(_), _) => [Type::TIMESTAMP, Type::DATE, Type::TIME].contains(base(ty)),
        (Parameter::Array(items), Kind::Array(ty)) => {
            items.iter().any(|item| loses_offset(item, ty))
        }
        _ => false,
    }
}

/// The parameter as text, if the server is to parse it: a `numeric`, JSON, a date or an array.
fn as_parsed(parameter: &Parameter, ty: &Type) -> Option<String> {
    let has_own_parameter =
        [Type::BOOL, Type::BYTEA, Type::INT2, Type::INT4, Type::INT8, Type::FLOAT4, Type::FLOAT8];
    let is_parsed = match parameter {
        Parameter::Null | Parameter::Bytes(_) => false,
        Parameter::Bool(_) | Parameter::Integer(_) | Parameter::Float(_) => {
            [Type::NUMERIC, Type::JSON, Type::JSONB].contains(ty)
        }
        Parameter::Text(_) => !<&str>::accepts(ty) && !has_own_parameter.contains(ty),
        // Its text could pass for an array.
        Parameter::Json(_) => [Type::JSON, Type::JSONB].contains(ty) || <&str>::accepts(ty),
        _ => true,
    };
    is_parsed.then(|| spelling(parameter))
}

fn spelling(parameter: &Parameter) -> String {
    match parameter {
        Parameter::Null => "NULL".into(),
        Parameter::Bool(value) => value.to_string(),
        Parameter::Integer(value) => value.to_string(),
        Parameter::Float(value) => value.to_string(),
        Parameter::Bytes(bytes) => crate::f!("\\x{crate::join(bytes, ''):02x}"),
        Parameter::Text(text)
        | Parameter::Json(text)
        | Parameter::Date(text)
        | Parameter::Time(text)
        | Parameter::DateTime(text)
        | Parameter::Instant(text)
        | Parameter::Decimal(text) => text.clone(),
        Parameter::Array(items) => {
            let quoted = |item: &Parameter| match item {
                Parameter::Null => spelling(item),
                _ => ["\"", &spelling(item).replace('\\', "\\\\").replace('"', "\\\""), "\""]
                    .concat(),
            };
            crate::f!("{{{crate::join(items.iter().map(quoted), ',')}}}")
        }
    }
}

fn fitted<T: TryFrom<i64> + ToSql>(value: i64, ty: &Type, out: &mut BytesMut) -> Bound {
    T::try_from(value).map_err(|_| crate::f!("{value} does not fit the type {ty}"))?.to_sql(ty, out)
}

impl ToSql for Parameter {
    fn to_sql(&self, ty: &Type, out: &mut BytesMut) -> Bound {
        if loses_offset(self, ty) {
            let error = crate::f!(
                "the type {ty} would drop the offset of this time; use `timestamptz`, or bind it without one"
            );
            return Err(error.into());
        }
        let ty = base(ty);
        if let Some(text) = as_parsed(self, ty) {
            out.extend_from_slice(text.as_bytes());
            return Ok(IsNull::No);
        }
        match (self, ty) {
            (Self::Null, _) => Ok(IsNull::Yes),
            (&Self::Integer(value), &Type::INT2) => fitted::<i16>(value, ty, out),
            (&Self::Integer(value), &Type::INT4) => fitted::<i32>(value, ty, out),
            (&Self::Integer(value), &Type::OID) => fitted::<u32>(value, ty, out),
            (&Self::Integer(value), &Type::FLOAT4) if value as f32 as i128 == value.into() => {
                (value as f32).to_sql(ty, out)
            }
            (&Self::Integer(value), &Type::FLOAT8) if value as f64 as i128 == value.into() => {
                (value as f64).to_sql(ty, out)
            }
            (&Self::Float(value), &Type::FLOAT4)
                if (value as f32).is_finite() == value.is_finite() =>
            {
                (value as f32).to_sql(ty, out)
            }
            (Self::Bool(value), _) => value.to_sql_checked(ty, out),
            (Self::Integer(value), _) => value.to_sql_checked(ty, out),
            (Self::Float(value), _) => value.to_sql_checked(ty, out),
            (Self::Text(text), _) => text.to_sql_checked(ty, out),
            (Self::Bytes(bytes), _) => bytes.to_sql_checked(ty, out),
            _ => Err(crate::f!("this parameter cannot be bound as the type {ty}").into()),
        }
    }

    /// Which types fit depends on the value, so `to_sql` decides.
    fn accepts(_: &Type) -> bool {
        true
    }

    fn encode_format(&self, ty: &Type) -> Format {
        if as_parsed(self, base(ty)).is_some() { Format::Text } else { Format::Binary }
    }

    to_sql_checked!();
}
