//! Serves a page whose rows come from SQLite. Give it an address: `cargo run … --example serve -- 127.0.0.1:3000`.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use axum::extract::{Query, State};
use axum::http::StatusCode;
use fstr::sql::fsqlite;
use fstr::{Html, fhtml, fprintln};
use rusqlite::Connection;

struct Book {
    title: String,
    price: Option<f64>,
}

fn open() -> rusqlite::Result<Connection> {
    let db = Connection::open_in_memory()?;
    db.execute_batch("CREATE TABLE books (title TEXT, price REAL)")?;
    let books = [("Salt & Pepper", Some(1250.5)), ("<script> for Beginners", None)];
    let insert = fsqlite!("INSERT INTO books VALUES " for (title, price) in books { "({title}, {price})" } join { ", " });
    db.execute(insert.text(), insert.parameters())?;
    Ok(db)
}

fn find(db: &Connection, search: Option<&str>) -> rusqlite::Result<Vec<Book>> {
    let query = fsqlite!(
        "SELECT title, price FROM books"
        if let Some(search) = search { " WHERE title LIKE '%' || {search} || '%'" }
    );
    let mut statement = db.prepare(query.text())?;
    let books = statement
        .query_map(query.parameters(), |row| Ok(Book { title: row.get(0)?, price: row.get(1)? }))?;
    books.collect()
}

async fn index(
    State(db): State<Arc<Mutex<Connection>>>,
    Query(form): Query<HashMap<String, String>>,
) -> Result<Html, StatusCode> {
    let search = form.get("q").map(String::as_str);
    let books = find(&db.lock().unwrap(), search).map_err(|_| StatusCode::INTERNAL_SERVER_ERROR)?;
    Ok(fhtml!(
        "<!doctype html><title>Books</title><form><input name=q value={search}></form>"
        "<table>"
        for Book { title, price } in &books {
            "<tr><td><a href='/?q={title}'>{title}</a></td><td>{price:,.2f}</td></tr>"
        }
        "</table>"
    ))
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let app = axum::Router::new()
        .route("/", axum::routing::get(index))
        .with_state(Arc::new(Mutex::new(open()?)));
    let address = std::env::args().nth(1).unwrap_or("127.0.0.1:0".into());
    let listener = tokio::net::TcpListener::bind(address).await?;
    fprintln!("http://{listener.local_addr()?}/");
    Ok(axum::serve(listener, app).await?)
}

#[tokio::test]
async fn a_search_gives_a_page() {
    let (db, form) =
        (Arc::new(Mutex::new(open().unwrap())), HashMap::from([("q".into(), "&".into())]));
    let response = axum::response::IntoResponse::into_response(index(State(db), Query(form)).await);
    assert_eq!(response.headers()["content-type"], "text/html; charset=utf-8");
    let body = axum::body::to_bytes(response.into_body(), 1000).await.unwrap();
    let row = "<a href='/?q=Salt%20%26%20Pepper'>Salt &amp; Pepper</a></td><td>1,250.50</td></tr></table>";
    assert!(body.ends_with(row.as_bytes()), "{body:?}");
}
