//! Each link in the README and the manual leads somewhere, and each file that they name exists.

use std::fs;
use std::path::{Path, PathBuf};

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| !path.ends_with("target") && !path.ends_with(".git"));
    paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

/// What stands between each `start` and the next `end`.
fn between<'a>(text: &'a str, start: &'a str, end: char) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).filter_map(move |rest| Some(rest.split_once(end)?.0))
}

/// Whether `link` names a file from `folder`, and with a `#` a heading in it.
fn leads_somewhere(folder: &Path, own: &Path, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let path = if file.is_empty() { own.to_owned() } else { folder.join(file) };
    let slug = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
    };
    let has_anchor =
        |text: String| text.lines().any(|line| line.starts_with('#') && slug(line) == anchor);
    path.exists() && (anchor.is_empty() || fs::read_to_string(&path).is_ok_and(has_anchor))
}

#[test]
fn the_pages_link_to_what_exists() {
    let (files, mut broken, mut count) = (files_in(Path::new(".")), Vec::new(), 0);
    for page in files_in(Path::new("docs")).into_iter().chain(["README.md".into()]) {
        let (text, folder) = (fs::read_to_string(&page).unwrap(), page.parent().unwrap());
        let outside_blocks: String = text.split("```").step_by(2).collect();
        let prose: String = outside_blocks.split('`').step_by(2).collect();
        let defined =
            |label: &str| between(&text, &format!("\n[{label}]: "), '\n').next().map(str::to_owned);
        let labelled =
            between(&prose, "][", ']').map(|label| defined(label).unwrap_or(format!("[{label}]")));
        for link in labelled.chain(between(&prose, "](", ')').map(str::to_owned)) {
            count += 1;
            if !link.starts_with("https://") && !leads_somewhere(folder, &page, &link) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
        if ["architecture.md", "performance.md", "testing.md"]
            .iter()
            .any(|name| page.ends_with(name))
        {
            let is_path =
                |code: &&str| (code.contains('/') || code.ends_with(".rs")) && !code.contains(' ');
            for name in outside_blocks.split('`').skip(1).step_by(2).filter(is_path) {
                if !files.iter().flat_map(|file| file.ancestors()).any(|path| path.ends_with(name))
                {
                    broken.push(format!("{}: {name}", page.display()));
                }
            }
        }
    }
    assert!(broken.is_empty() && count > 40, "{broken:#?}");
}

/// rustdoc checks the page, and not the heading.
#[test]
fn the_reference_links_to_headings_that_exist() {
    let mut count = 0;
    for file in files_in(Path::new("src")) {
        let text = fs::read_to_string(&file).unwrap();
        for (page, anchor) in
            between(&text, "manual::", ')').filter_map(|link| link.split_once('#'))
        {
            let link = format!("{}.md#{anchor}", page.replace('_', "-"));
            assert!(leads_somewhere(Path::new("docs"), &file, &link), "{}: {link}", file.display());
            count += 1;
        }
    }
    assert!(count > 0);
}
