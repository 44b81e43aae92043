// sqlparser = "=0.64.0"

const STATEMENTS: [&str; 7] = [
    "CREATE TABLE loans (id INT PRIMARY KEY, book INT NOT NULL REFERENCES books (id), reader VARCHAR(80), \
     due DATE DEFAULT CURRENT_DATE, fine NUMERIC(6,2) CHECK (fine < 100))",
    "SELECT b.title, max(l.due) AS last_due FROM books b LEFT JOIN loans l ON l.book = b.id \
     WHERE b.year > 1950 AND b.shelf IN ('A', 'B') GROUP BY b.title HAVING count(*) > 2 ORDER BY 2 DESC LIMIT 20",
    "WITH late AS (SELECT reader, sum(fine) AS owed FROM loans WHERE due < CURRENT_DATE GROUP BY reader) \
     SELECT reader, CASE WHEN owed > 20 THEN 'barred' ELSE 'warned' END FROM late",
    "INSERT INTO books (id, title, year) VALUES (7, 'Dune', 1965), (8, 'Emma', 1815)",
    "UPDATE loans SET fine = coalesce(fine, 0) + 0.25 WHERE reader IS NOT NULL AND book <> 7",
    "DELETE FROM books WHERE NOT EXISTS (SELECT 1 FROM loans WHERE loans.book = books.id)",
    "ALTER TABLE books ADD COLUMN isbn CHAR(13) UNIQUE",
];

macro_rules! texts {
    ($library:ident) => {{
        let parse = |text| $library::parser::Parser::parse_sql(&$library::dialect::GenericDialect, text);
        let trees = STATEMENTS.map(|text| parse(text).unwrap().remove(0));
        move || -> Vec<String> { trees.iter().map(|tree| tree.to_string()).collect() }
    }};
}
