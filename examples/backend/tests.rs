//! The server, as a client on the loopback interface sees it.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::path::Path;
use std::thread;

use serde_json::{Value, json};
use tokio::net::TcpListener;
use tokio::runtime::Runtime;

use crate::library::Library;
use crate::routes::{MAX_DOCUMENT_BYTES, router};

/// Dropping it stops the server.
struct Server {
    address: SocketAddr,
    _runtime: Runtime,
}

impl Server {
    fn start(folder: &Path) -> Self {
        let runtime = Runtime::new().unwrap();
        let listener = runtime.block_on(TcpListener::bind("127.0.0.1:0")).unwrap();
        let address = listener.local_addr().unwrap();
        let router = router(Library::open(&folder.join("index.pat")).unwrap());
        runtime.spawn(axum::serve(listener, router).into_future());
        Self { address, _runtime: runtime }
    }

    fn request(&self, line: &str, body: &[u8]) -> (u16, String) {
        let mut stream = TcpStream::connect(self.address).unwrap();
        let head = format!("{line} HTTP/1.0\r\nContent-Length: {}\r\n\r\n", body.len());
        stream.write_all(&[head.as_bytes(), body].concat()).unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        (response[9..12].parse().unwrap(), response.split_once("\r\n\r\n").unwrap().1.to_owned())
    }

    fn put(&self, name: &str, text: impl AsRef<[u8]>) -> u16 {
        self.request(&format!("PUT /documents/{name}"), text.as_ref()).0
    }

    fn get(&self, query: &str) -> (u16, String) {
        let escaped: String = query.bytes().map(|byte| format!("%{byte:02X}")).collect();
        self.request(&format!("GET /search?q={escaped}"), b"")
    }

    fn search(&self, query: &str) -> Value {
        let (status, body) = self.get(query);
        assert_eq!(status, 200, "{body}");
        serde_json::from_str(&body).unwrap()
    }
}

#[test]
fn it_counts_finds_suggests_and_corrects() {
    let folder = tempfile::tempdir().unwrap();
    let server = Server::start(folder.path());
    assert_eq!(server.search("whale")["count"], 0);
    assert_eq!(server.put("books/moby", "the white whale\nthe white whale, the White <b>"), 201);
    assert_eq!(server.put("li-bai", "床前明月光，举头望明月。"), 201);

    assert_eq!(server.search("WHITE")["count"], 3);
    let before = "the white whale\nthe white whale, the White ";
    let hit =
        json!({"doc": "books/moby", "line": 2, "before": before, "match": "<b", "after": ">"});
    assert_eq!(server.search("<B")["hits"], json!([hit]));
    for query in ["white ", "white wh"] {
        assert_eq!(server.search(query)["next"], json!([{"text": "white whale", "count": 2}]));
    }
    assert_eq!(server.search("望明")["next"], json!([{"text": "望明月", "count": 1}]));
    assert_eq!(server.search("whtie whael")["did_you_mean"], "white whale");
    assert_eq!(server.search("whael whtie")["did_you_mean"], Value::Null);
}

#[test]
fn a_document_is_replaced_and_outlives_the_server() {
    let folder = tempfile::tempdir().unwrap();
    let server = Server::start(folder.path());
    assert_eq!([server.put("today", "rain"), server.put("today", "sun")], [201, 204]);
    drop(server);
    let server = Server::start(folder.path());
    assert_eq!([&server.search("rain")["count"], &server.search("sun")["count"]], [0, 1]);
}

#[test]
fn what_is_past_a_bound_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let server = Server::start(folder.path());
    assert_eq!(server.put("binary", b"\xff"), 400);
    assert_eq!(server.put("large", vec![b'a'; MAX_DOCUMENT_BYTES + 1]), 413);
    assert_eq!(server.put("run", "山".repeat(300) + &" a".repeat(300)), 201);
    assert_eq!([server.get("").0, server.get(&"山".repeat(101)).0], [400, 400]);
    for longest in ["山".repeat(100), " a".repeat(50)] {
        let answer = server.search(&longest);
        assert_eq!(answer["hits"].as_array().unwrap().len(), 10);
        assert_eq!(answer["documents"], 1);
    }
}

#[test]
fn each_answer_is_of_one_commit_while_documents_are_added() {
    let folder = tempfile::tempdir().unwrap();
    let server = &Server::start(folder.path());
    thread::scope(|scope| {
        for client in 0..4 {
            scope.spawn(move || {
                for added in 1..=6 {
                    let text = format!("oak oak oak <{client}>");
                    assert_eq!(server.put(&format!("{client}-{added}"), text), 201);
                    assert_eq!(server.search(&format!("<{client}>"))["count"], added);
                    let answer = server.search("oak");
                    assert_eq!(answer["count"], 3 * answer["documents"].as_u64().unwrap());
                }
            });
        }
    });
    assert_eq!(server.search("oak")["count"], 72);
}
