//! Just enough HTTP for the example's answers, on one connection that stays open.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::time::Duration;

use serde_json::Value;

pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

pub struct Client(BufReader<TcpStream>);

impl Client {
    pub fn connect(address: SocketAddr) -> Result<Self> {
        let stream = TcpStream::connect(address)?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(Duration::from_secs(30)))?;
        Ok(Self(BufReader::new(stream)))
    }

    pub fn search(&mut self, query: &str) -> Result<Value> {
        let escaped: String = query.bytes().map(|byte| format!("%{byte:02X}")).collect();
        Ok(serde_json::from_slice(&self.request(&format!("GET /search?q={escaped}"), "")?)?)
    }

    pub fn add(&mut self, name: &str, text: &str) -> Result {
        self.request(&format!("PUT /documents/{name}"), text).map(drop)
    }

    /// The body of the response, unless its status is an error.
    fn request(&mut self, line: &str, body: &str) -> Result<Vec<u8>> {
        let head = format!("{line} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {}", body.len());
        self.0.get_mut().write_all(format!("{head}\r\n\r\n{body}").as_bytes())?;
        let mut head = String::new();
        while self.0.read_line(&mut head)? > 2 {}
        let length = head.lines().find_map(|line| line.strip_prefix("content-length: "));
        let mut body = vec![0; length.map_or(Ok(0), str::parse)?];
        self.0.read_exact(&mut body)?;
        match head.starts_with("HTTP/1.1 2") {
            true => Ok(body),
            false => Err(format!("{line}: {head}{}", String::from_utf8_lossy(&body)).into()),
        }
    }
}
