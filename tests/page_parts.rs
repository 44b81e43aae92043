//! Control flow between the literals of a page.
#![cfg(feature = "html")]

use fstr::{Html, fhtml};

#[test]
fn an_attribute_that_may_be_left_out_may_end_a_stretch() {
    let input = |hint: Option<&str>, is_on: bool| fhtml!("<input title={hint}" if is_on { " required" } " disabled='{is_on}'" if is_on { "/>" } else { ">" });
    assert_eq!(input(None, false).as_str(), "<input>");
    assert_eq!(input(Some("a"), false).as_str(), "<input title=\"a\">");
    assert_eq!(input(None, true).as_str(), "<input required disabled=''/>");
}

#[test]
fn a_token_may_go_on_in_a_branch() {
    let heading = |level: u8, title: &str| fhtml!("<h" match level { 1 => "1", _ => "2" } " id=" if level == 1 { "{title}" } else { "x" } ">{title}");
    assert_eq!(
        [heading(1, "<"), heading(3, "a")].map(String::from),
        ["<h1 id=\"&lt;\">&lt;", "<h2 id=x>a"]
    );
}

#[test]
fn one_branch_may_close_what_another_has_opened() {
    let name =
        |is_bold: bool| fhtml!("<p>" if is_bold { "<b>" } "{1}" if is_bold { "</b>" } "</p>");
    assert_eq!([name(true), name(false)].map(String::from), ["<p><b>1</b></p>", "<p>1</p>"]);
}

#[test]
fn branches_may_end_in_different_attributes_if_no_field_follows() {
    let tag = |link: Option<&str>| fhtml!(if let Some(link) = link { "<a href='{link}" } else { "<a title='none" } "'>");
    assert_eq!(
        [tag(Some("javascript:go()")), tag(None)].map(String::from),
        ["<a href='about:invalid'>", "<a title='none'>"]
    );
}

#[test]
fn each_link_of_a_loop_is_judged_by_itself() {
    let links = fhtml!(for parts in [["..", ""], ["a", "b"]] { "<a href='/in" for part in parts { "/{part}" } "'>" });
    assert_eq!(links.as_str(), "<a href='about:invalid'><a href='/in/a/b'>");
}

#[test]
fn the_first_line_break_of_a_pre_survives_a_loop() {
    let text = |lines: [&str; 2]| {
        let page = fhtml!("<pre>" for line in lines { "{line}\n" } "</pre>");
        scraper::Html::parse_fragment(page.as_str()).root_element().text().collect::<String>()
    };
    assert_eq!([text(["\na", "\nb"]), text(["", ""])], ["\na\n\nb\n", "\n\n"]);
}

#[test]
fn a_loop_may_skip_a_round_between_its_tags() {
    let page = fhtml!(for n in [Some(1), None] { let Some(n) = n else { continue }; "<li class='a" if matches!(n, 1) { " b" } "'>" });
    assert_eq!(page.as_str(), "<li class='a b'>");
}

#[test]
fn a_page_that_is_left_early_is_as_it_was() {
    fn add(page: &mut Html, texts: &[&str]) -> Result<(), std::num::ParseIntError> {
        fhtml!(
            page,
            for text in texts {
                "<i title='{text.parse::<u8>()?}'>"
            }
        );
        Ok(())
    }
    let mut page = fhtml!("<p>");
    assert!(add(&mut page, &["1", "x"]).is_err());
    fhtml!(page, for page in 0..2 { "{page}" } if page.as_str() == "<p>" { "!" });
    assert_eq!(page.as_str(), "<p>01!");
}

#[test]
fn a_destination_may_start_with_a_keyword() {
    let (mut one, mut two) = (fhtml!(""), fhtml!("x"));
    fhtml!(
        if one == two { &mut one } else { &mut two },
        for _ in 0..2 {
            "<br>"
        }
    );
    assert_eq!(two.as_str(), "x<br><br>");
    assert_eq!(fhtml!(if true { "<label for={for}>" }, for = 1).as_str(), "<label for=\"1\">");
}
