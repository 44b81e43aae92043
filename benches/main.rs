//! `cargo bench`: fstr beside its peers, ending in tables of ratios from this one run.

mod by_hand;
mod foreign;
mod inputs;
mod lines;
mod loops;
mod page;
mod pretty;
mod query;
mod race;
mod run_time;
mod tree;

fn main() {
    let (mut race, rows) = (race::Race::new(), inputs::rows());
    lines::run(&mut race, &rows);
    race.report("Lines", true);
    foreign::run(&mut race, &rows);
    race.report("Lines through core::fmt", false);
    tree::run(&mut race);
    race.report("A recursive printer", false);
    run_time::run(&mut race, &rows);
    race.report("Format strings known only at run time", false);
    pretty::run(&mut race, &rows);
    race.report("Pretty printing", false);
    page::run(&mut race, &rows);
    loops::pages(&mut race, &rows);
    race.report("HTML", false);
    loops::text(&mut race, &rows);
    race.report("Loops in text", false);
    query::run(&mut race, &rows);
    race.report("SQL", false);
    race.finish();
}
