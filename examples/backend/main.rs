//! A search backend: one index, served over HTTP while documents are added to it.
//!
//! ```sh
//! cargo run --release --example backend -- books.pat
//! curl -T moby-dick.txt http://127.0.0.1:8080/documents/moby-dick
//! curl 'http://127.0.0.1:8080/search?q=white+whale'
//! ```

mod library;
mod routes;
mod search;
#[cfg(test)]
mod tests;

use std::env;
use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use tokio::net::TcpListener;
use tokio::signal::unix::{SignalKind, signal};

/// Anyone who can reach the server can add to the index, so only this machine can by default.
const DEFAULT_ADDRESS: &str = "127.0.0.1:8080";

#[tokio::main]
async fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let served = match &arguments[..] {
        [path, address @ ..] if address.len() < 2 && !path.to_string_lossy().starts_with('-') => {
            let address = address.first().map_or(DEFAULT_ADDRESS.into(), |a| a.to_string_lossy());
            serve(path.as_ref(), &address).await
        }
        _ => Err(format!("give an INDEX, and an ADDRESS if not {DEFAULT_ADDRESS}").into()),
    };
    served
        .inspect_err(|error| eprintln!("backend: {error}"))
        .map_or(2.into(), |()| ExitCode::SUCCESS)
}

async fn serve(path: &Path, address: &str) -> Result<(), Box<dyn Error>> {
    let listener =
        TcpListener::bind(address).await.map_err(|error| format!("{address}: {error}"))?;
    let router = routes::router(library::Library::open(path)?);
    let mut terminate = signal(SignalKind::terminate())?;
    let stopped = async move {
        tokio::select! {
            _ = tokio::signal::ctrl_c() => {}
            _ = terminate.recv() => {}
        }
    };
    println!("listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, router).with_graceful_shutdown(stopped).await?)
}
