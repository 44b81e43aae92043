//! Binds a [`Parameter`] in PostgreSQL, as the type that the server has inferred for its placeholder.

use alloc::boxed::Box;
use alloc::string::ToString;

use postgres_types::private::BytesMut;
use postgres_types::{Format, IsNull, ToSql, Type, to_sql_checked};

use super::Parameter;

type Bound = Result<IsNull, Box<dyn core::error::Error + Send + Sync>>;

/// Whether the server is to parse the parameter: a `numeric`, or a date or the like from text.
fn is_parsed(parameter: &Parameter, ty: &Type) -> bool {
    let has_own_parameter =
        [Type::BOOL, Type::BYTEA, Type::INT2, Type::INT4, Type::INT8, Type::FLOAT4, Type::FLOAT8];
    match parameter {
        Parameter::Integer(_) | Parameter::Float(_) => *ty == Type::NUMERIC,
        Parameter::Text(_) => !<&str>::accepts(ty) && !has_own_parameter.contains(ty),
        _ => false,
    }
}

fn fitted<T: TryFrom<i64> + ToSql>(value: i64, ty: &Type, out: &mut BytesMut) -> Bound {
    T::try_from(value).map_err(|_| crate::f!("{value} does not fit the type {ty}"))?.to_sql(ty, out)
}

impl ToSql for Parameter {
    fn to_sql(&self, ty: &Type, out: &mut BytesMut) -> Bound {
        let mut as_text = |text: &str| {
            out.extend_from_slice(text.as_bytes());
            Ok(IsNull::No)
        };
        match (self, ty) {
            (Self::Null, _) => Ok(IsNull::Yes),
            (Self::Integer(value), _) if is_parsed(self, ty) => as_text(&value.to_string()),
            (Self::Float(value), _) if is_parsed(self, ty) => as_text(&value.to_string()),
            (Self::Text(text), _) if is_parsed(self, ty) => as_text(text),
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
        }
    }

    /// Which types fit depends on the value, so `to_sql` decides.
    fn accepts(_: &Type) -> bool {
        true
    }

    fn encode_format(&self, ty: &Type) -> Format {
        if is_parsed(self, ty) { Format::Text } else { Format::Binary }
    }

    to_sql_checked!();
}
