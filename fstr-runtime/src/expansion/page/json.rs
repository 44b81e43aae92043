//! How a JSON value goes into a page.

use alloc::string::{String, ToString};

use serde_json::{Map, Number, Value};

use fstr_grammar::html::mode::*;

use super::place::{AsJson, AsNumber, AsText};
use super::way::{IfJson, Shown, Step, Way, item, steps};
use super::writer::Writer;
use crate::dispatch::choice::Case;
use crate::dispatch::route::BuiltIn;
use crate::html::write::push_json;

steps! {
    IfJson [] Value, [] (), [] => IfJson;
    IfJson [] Map<String, Value>, [] (), [] => IfJson;
    IfJson [] Number, [] (), [] => Shown<BuiltIn, AsNumber>;
}

impl Way<Value> for IfJson {
    type Content = AsJson;

    fn put<const MODE: u8>(value: &Value, page: &mut Writer<'_>) {
        let start = page.page.len();
        match value {
            _ if MODE == JSON => push_json(page.page, &value.to_string()),
            Value::Array(items) if MODE == CLASS || !is_in_attribute(MODE) && MODE != UNESCAPED => {
                items.iter().for_each(|value| {
                    item::<MODE>(page, start, |page| Self::put::<MODE>(value, page))
                });
            }
            Value::Array(_) | Value::Object(_) if is_in_attribute(MODE) => {
                page.text::<MODE>(&value.to_string())
            }
            _ => Shown::<BuiltIn, AsText>::put::<MODE>(value, page),
        }
    }

    fn is_none(value: &Value) -> bool {
        value.is_null()
    }
}

impl Way<Map<String, Value>> for IfJson {
    type Content = AsJson;

    fn put<const MODE: u8>(map: &Map<String, Value>, page: &mut Writer<'_>) {
        Self::put::<MODE>(&Value::Object(map.clone()), page);
    }
}
