//! Reads the lints of a `Cargo.toml`, and turns on fstr's features in one.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use toml_edit::{Array, DocumentMut, InlineTable, Item, Value, value};

use crate::edit::with_endings_of;

/// The lints of clippy's that `manifest` turns on, itself or from its `workspace`.
pub fn lints(manifest: &str, workspace: &str) -> Vec<String> {
    let [manifest, workspace] =
        [manifest, workspace].map(|text| text.parse::<DocumentMut>().unwrap_or_default());
    let own = manifest.get("lints");
    let inherits = own.is_some_and(|own| own.get("workspace").is_some());
    let table = if inherits {
        workspace.get("workspace").and_then(|table| table.get("lints"))
    } else {
        own
    };
    let clippy = table.and_then(|table| table.get("clippy")).and_then(Item::as_table_like);
    let is_on = |level: &Item| level.get("level").unwrap_or(level).as_str() != Some("allow");
    let lints = clippy.into_iter().flat_map(|lints| lints.iter());
    lints.filter(|(_, level)| is_on(level)).map(|(name, _)| name.replace('-', "_")).collect()
}

/// `manifest` with each feature turned on in the dependency on fstr that its table has, under the given name.
pub fn with_features(manifest: &str, features: &BTreeSet<(&str, &str, &str)>) -> Result<String> {
    let body = manifest.trim_start_matches('\u{feff}');
    let (mut document, mut is_changed) = (body.parse::<DocumentMut>()?, false);
    for &(table, own, feature) in features {
        let dependencies = document.get_mut(table).and_then(Item::as_table_like_mut);
        let mut dependencies = dependencies.into_iter().flat_map(|table| table.iter_mut());
        let is_fstr = |name: &str| name == "pyfstr" || name.replace('-', "_") == own;
        let (_, entry) = dependencies.find(|(name, _)| is_fstr(name.get())).with_context(|| {
            format!(
                "its `[{table}]` does not name `pyfstr`; turn on fstr's feature `{feature}` there"
            )
        })?;
        if let Some(version) = entry.as_value().filter(|version| version.is_str()) {
            let mut table = InlineTable::from_iter([("version", version.clone())]);
            table.fmt();
            *table.decor_mut() = version.decor().clone();
            *entry = value(table);
        }
        if entry.get("features").is_none() {
            entry["features"] = value(Array::new());
            entry.as_inline_table_mut().into_iter().for_each(InlineTable::fmt);
        }
        let list = entry["features"].as_array_mut().context("fstr's `features` are not a list")?;
        if !list.iter().any(|known| known.as_str() == Some(feature)) {
            // A list with a line for each feature gets one more.
            let gap = list.iter().last().and_then(|last| last.decor().prefix()?.as_str());
            match gap.and_then(|gap| Some(gap[gap.rfind('\n')?..].to_owned())) {
                Some(prefix) => list.push_formatted(Value::from(feature).decorated(prefix, "")),
                None => list.push(feature),
            }
            is_changed = true;
        }
    }
    let mark = &manifest[..manifest.len() - body.len()];
    let edited = is_changed.then(|| with_endings_of(body, &document.to_string()));
    Ok(mark.to_owned() + edited.as_deref().unwrap_or(body))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_log(manifest: &str) -> String {
        with_features(manifest, &[("dependencies", "py", "log")].into()).unwrap()
    }

    #[test]
    fn a_feature_is_added_in_the_layout_that_is_there() {
        let cases = [
            (
                "pyfstr = \"0.1\" # why",
                "pyfstr = { version = \"0.1\", features = [\"log\"] } # why",
            ),
            (
                "py = { package = \"pyfstr\" }",
                "py = { package = \"pyfstr\", features = [\"log\"] }",
            ),
            ("pyfstr.workspace = true", "pyfstr.workspace = true\npyfstr.features = [\"log\"]"),
            ("pyfstr = {features=['log']}", "pyfstr = {features=['log']}"),
            (
                "[dependencies.pyfstr]\nfeatures = [\n    \"sql\",\n]",
                "[dependencies.pyfstr]\nfeatures = [\n    \"sql\",\n    \"log\",\n]",
            ),
        ];
        for (before, after) in cases {
            let [before, after] = [before, after].map(|entry| {
                format!("\u{feff}[dependencies]\n# a\nz   = '1'\n{entry}\n").replace('\n', "\r\n")
            });
            assert_eq!(with_log(&before), after);
        }
    }

    #[test]
    fn each_line_keeps_its_ending() {
        let cases = [
            (
                "[dependencies]\r\na = '1'\npyfstr = { path = '.' }\nz = '1'\r\n",
                "[dependencies]\r\na = '1'\npyfstr = { path = '.', features = [\"log\"] }\nz = '1'\r\n",
            ),
            (
                "[dependencies]\na = '1'\r\npyfstr.path = '.'",
                "[dependencies]\na = '1'\r\npyfstr.path = '.'\npyfstr.features = [\"log\"]",
            ),
        ];
        for (before, after) in cases {
            assert_eq!(with_log(before), after);
        }
    }

    #[test]
    fn lints_come_from_the_package_or_its_workspace() {
        let workspace = "[workspace.lints.clippy]\na = 'warn'\nb = { level = 'allow' }\nc-d = { level = 'deny' }";
        assert_eq!(lints("[lints]\nworkspace = true", workspace), ["a", "c_d"]);
        assert_eq!(lints("[lints.clippy]\ne = 'forbid'", workspace), ["e"]);
    }
}
