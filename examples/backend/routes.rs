//! HTTP. The library's calls block, on page faults if nothing else, so each runs off the reactor.

use std::num::NonZero;
use std::sync::Arc;
use std::thread;

use axum::extract::{DefaultBodyLimit, Path, Query, State};
use axum::http::{StatusCode, header};
use axum::response::Html;
use axum::routing::{get, put};
use axum::{Json, Router};
use patforest::ErrorKind;
use serde::Deserialize;
use tokio::sync::Semaphore;

use crate::library::Library;
use crate::search::{Answer, MAX_QUERY_CHARS, search};

pub const MAX_DOCUMENT_BYTES: usize = 4 << 20;
/// Indexed text is put in the page only as text; should that ever slip, it still cannot run.
const POLICY: &str = "default-src 'self'; style-src 'unsafe-inline'; img-src data:";

struct Server {
    library: Library,
    /// Searches and adds queue apart, so that a slow commit keeps no search waiting.
    searches: Arc<Semaphore>,
    adds: Arc<Semaphore>,
}

/// A status, and the cause in plain text.
type Refusal = (StatusCode, String);

pub fn router(library: Library) -> Router {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let [searches, adds] = [4 * cores, 1].map(|turns| Arc::new(Semaphore::new(turns)));
    let page = ([(header::CONTENT_SECURITY_POLICY, POLICY)], Html(include_str!("page.html")));
    let script = ([(header::CONTENT_TYPE, "text/javascript")], include_str!("page.js"));
    Router::new()
        .route("/", get(page))
        .route("/page.js", get(script))
        .route("/search", get(get_search))
        .route("/documents/{*name}", put(put_document))
        .layer(DefaultBodyLimit::max(MAX_DOCUMENT_BYTES))
        .with_state(Arc::new(Server { library, searches, adds }))
}

#[derive(Deserialize)]
struct Search {
    q: String,
}

async fn get_search(
    State(server): State<Arc<Server>>,
    Query(Search { q }): Query<Search>,
) -> Result<Json<Answer>, Refusal> {
    if q.chars().count() > MAX_QUERY_CHARS {
        let cause = format!("a query has at most {MAX_QUERY_CHARS} characters");
        return Err((StatusCode::BAD_REQUEST, cause));
    }
    in_turn(server.searches.clone(), move || search(&server.library.snapshot(), &q)).await.map(Json)
}

async fn put_document(
    State(server): State<Arc<Server>>,
    Path(name): Path<String>,
    text: String,
) -> Result<StatusCode, Refusal> {
    let replaced = in_turn(server.adds.clone(), move || server.library.add(&name, &text)).await?;
    Ok(if replaced { StatusCode::NO_CONTENT } else { StatusCode::CREATED })
}

/// Runs `work` when it gets one of `turns`. A request whose client leaves before then costs nothing.
async fn in_turn<T: Send + 'static>(
    turns: Arc<Semaphore>,
    work: impl FnOnce() -> patforest::Result<T> + Send + 'static,
) -> Result<T, Refusal> {
    let turn = turns.acquire_owned().await.expect("it is never closed");
    let done = tokio::task::spawn_blocking(move || {
        let _turn = turn;
        work()
    });
    done.await.map_err(internal)?.map_err(|error| match error.kind() {
        ErrorKind::Invalid | ErrorKind::TooLarge => (StatusCode::BAD_REQUEST, error.to_string()),
        ErrorKind::Stopped => (StatusCode::SERVICE_UNAVAILABLE, error.to_string()),
        _ => internal(error),
    })
}

/// The cause may name a file, so it is for the log alone.
fn internal(error: impl std::error::Error) -> Refusal {
    eprintln!("backend: {error}");
    (StatusCode::INTERNAL_SERVER_ERROR, "the server failed; its log has the cause".into())
}
