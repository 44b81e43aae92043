//! Files with mistakes, each with its errors. `TRYBUILD=overwrite` rewrites the `.stderr` files.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const FOLDERS: [&str; 6] = ["syntax", "arguments", "lints", "derive", "foreign", "types"];

/// What no error may say.
const PRIVATE: [&str; 5] =
    ["macro panicked", "derive panicked", "__private", "__fstr", "fstr_runtime"];

#[rustversion::attr(nightly, ignore = "a nightly compiler underlines the field itself")]
#[test]
fn errors_in_our_own_words() {
    let cases = trybuild::TestCases::new();
    for folder in ["syntax", "arguments", "lints", "derive", "foreign"] {
        cases.compile_fail(format!("{folder}/*.rs"));
    }
}

#[rustversion::attr(not(stable(1.95)), ignore = "other versions word their notes differently")]
#[test]
fn errors_with_notes_from_the_compiler() {
    trybuild::TestCases::new().compile_fail("types/*.rs");
}

/// On any version, the first line of each error is the expected one, and nothing private is named.
#[test]
fn type_errors_start_as_expected() {
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).join("first_lines");
    fs::create_dir_all(&project).unwrap();
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut manifest = format!(
        "[package]\nname = 'cases'\nedition = '2024'\n[workspace]\n\
         [dependencies]\npyfstr = {{ path = {:?}, features = ['html', 'postgres'] }}\n",
        here.parent().unwrap()
    );
    let mut cases: Vec<PathBuf> =
        fs::read_dir(here.join("types")).unwrap().map(|entry| entry.unwrap().path()).collect();
    cases.retain(|path| path.extension().is_some_and(|extension| extension == "rs"));
    for path in &cases {
        manifest += &format!("[[bin]]\nname = {:?}\npath = {path:?}\n", path.file_stem().unwrap());
    }
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    fs::copy(here.join("../Cargo.lock"), project.join("Cargo.lock")).unwrap();
    let output = Command::new(env!("CARGO"))
        .args(["check", "--offline", "--keep-going", "--message-format=short"])
        .args(["--target-dir", "target"])
        .current_dir(project)
        .output()
        .unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    for path in cases {
        let expected = fs::read_to_string(path.with_extension("stderr")).unwrap();
        let prefix = format!("{}:", path.display());
        let line = errors.lines().find(|line| line.starts_with(&prefix));
        let line = line.unwrap_or_else(|| panic!("no error in {prefix}\n{errors}"));
        assert!(line.contains(expected.lines().next().unwrap()), "{line}");
        assert!(!PRIVATE.iter().any(|word| line.contains(word)), "{line}");
    }
}

/// One, unless the case says otherwise in a line such as `// 3 mistakes`.
fn mistakes_in(case: &Path) -> usize {
    let source = fs::read_to_string(case).unwrap();
    let count = |line: &str| line.strip_prefix("// ")?.strip_suffix(" mistakes")?.parse().ok();
    source.lines().find_map(count).unwrap_or(1)
}

/// Guards the expected files against being overwritten with something worse.
#[test]
fn each_mistake_gives_one_short_error_that_names_nothing_private() {
    for folder in FOLDERS {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let text = fs::read_to_string(path.with_extension("stderr")).unwrap();
            let headlines: Vec<&str> = text
                .lines()
                .filter(|line| line.starts_with("error") || line.starts_with("warning"))
                .collect();
            let mistakes = mistakes_in(&path.with_extension("rs"));
            assert_eq!(headlines.len(), mistakes, "{}", path.display());
            for word in PRIVATE {
                assert!(!text.contains(word), "{}", path.display());
            }
            // A lint that a case turns into an error takes five lines to say so.
            // The compiler's own error for a generic parameter of an outer item is as long.
            let is_long = text.contains("the lint level is defined here") || text.contains("E0401");
            let most = if is_long { 17 } else { 12 };
            // A choice that proves wrong fails in a function's bound, which the compiler then quotes.
            let is_open = path.file_stem().unwrap().to_str().unwrap().starts_with("open_parameter");
            let quotes_a_bound = |line: &str| {
                line.starts_with("note: required") || line.contains("` is implemented for `")
            };
            let lines = text.lines().take_while(|line| !is_open || !quotes_a_bound(line));
            assert!(folder != "types" || lines.count() <= most * mistakes, "{}", path.display());
        }
    }
}

#[test]
fn each_remedy_that_a_message_spells_out_is_applied_in_a_test() {
    // What messages quote as the mistake, or as a part of the grammar.
    let no_remedies = [
        "{x:.*}",
        "{x:width$}",
        "<file>",
        "{{",
        "{}",
        "<<",
        "<>",
        "\"{text}\", text = f!(…)",
        "f!(dedent \"…\")",
        "fpush!(builder, \"…\")",
    ];
    let (remedies, mut count) = (fs::read_to_string("../tests/remedies.rs").unwrap(), 0);
    let mut missing = Vec::new();
    for path in FOLDERS.iter().flat_map(|folder| fs::read_dir(folder).unwrap()) {
        let text = fs::read_to_string(path.unwrap().path().with_extension("stderr")).unwrap();
        let is_advice =
            |line: &&str| ["help: ", "note: ", "deprecated"].iter().any(|word| line.contains(word));
        for line in text.lines().filter(is_advice).filter(|line| !line.contains("the trait `")) {
            // The compiler puts the path of a warning's constant before our words.
            let advice = line.split_once("`: ").map_or(line, |(_, advice)| advice);
            for code in advice.split('`').skip(1).step_by(2) {
                let is_code = code.len() > 1 && code.starts_with(['{', '<'])
                    || code.contains("!(")
                    || code.ends_with("()");
                if is_code && !no_remedies.contains(&code) {
                    missing.extend((!remedies.contains(code)).then(|| code.to_owned()));
                    count += 1;
                }
            }
        }
    }
    assert!(missing.is_empty(), "these are not in tests/remedies.rs: {missing:?}");
    assert!(count > 50);
}

/// `cargo check` does not run it, for `format!` either.
#[test]
fn a_lint_that_only_a_build_runs_sees_a_field() {
    trybuild::TestCases::new().pass("lint_of_a_build.rs");
}
