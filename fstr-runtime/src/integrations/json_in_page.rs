//! How a JSON value goes into a page.

use alloc::string::{String, ToString};
use alloc::vec;

use serde_json::{Map, Number, Value};

use fstr_grammar::html::mode::*;

use super::json_text::Json;
use crate::base::error::or_panic;
use crate::dispatch::choice::Case;
use crate::dispatch::route::BuiltIn;
use crate::html::literal::content::{AsJson, AsNumber, AsText};
use crate::html::literal::route::{IfJson, PageCase, PageRoute, Shown, item, page_cases};
use crate::html::literal::writer::PageWriter;
use crate::html::write::push_json;

page_cases! {
    IfJson [] Value, [] (), [] => IfJson;
    IfJson [] Map<String, Value>, [] (), [] => IfJson;
    IfJson [] Number, [] (), [] => Shown<BuiltIn, AsNumber>;
}

impl PageRoute<Value> for IfJson {
    type Content = AsJson;

    fn put<const MODE: u8>(value: &Value, page: &mut PageWriter<'_>) {
        match value {
            Value::Array(items)
                if MODE == CLASS || !is_in_attribute(MODE) && MODE != UNESCAPED && MODE != JSON =>
            {
                or_panic(Json::Value(value).check_depth());
                put_items::<MODE>(items, page);
            }
            _ if MODE == JSON => put_as_json::<MODE>(Json::Value(value), page),
            Value::Array(_) | Value::Object(_) if is_in_attribute(MODE) => {
                put_as_json::<MODE>(Json::Value(value), page);
            }
            _ => Shown::<BuiltIn, AsText>::put::<MODE>(value, page),
        }
    }

    fn is_none(value: &Value) -> bool {
        value.is_null()
    }
}

impl PageRoute<Map<String, Value>> for IfJson {
    type Content = AsJson;

    fn put<const MODE: u8>(map: &Map<String, Value>, page: &mut PageWriter<'_>) {
        match MODE == JSON || is_in_attribute(MODE) {
            true => put_as_json::<MODE>(Json::Object(map), page),
            false => Shown::<BuiltIn, AsText>::put::<MODE>(map, page),
        }
    }
}

fn put_as_json<const MODE: u8>(json: Json<'_>, page: &mut PageWriter<'_>) {
    let text = or_panic(json.text()).to_string();
    if MODE == JSON { push_json(page.page, &text) } else { page.text::<MODE>(&text) }
}

/// Writes the items of an array, and those of the arrays within it.
fn put_items<const MODE: u8>(items: &[Value], page: &mut PageWriter<'_>) {
    let (start, mut open) = (page.page.len(), vec![items.iter()]);
    while let Some(items) = open.last_mut() {
        match items.next() {
            Some(Value::Array(items)) => open.push(items.iter()),
            Some(value) => item::<MODE>(page, start, |page| IfJson::put::<MODE>(value, page)),
            None => drop(open.pop()),
        }
    }
}
