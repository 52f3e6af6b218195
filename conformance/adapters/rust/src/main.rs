//! A conformance adapter to copy. Run it with: `cargo build && pmn conform -- target/debug/adapter`

use serde_json::{json, Value};
use std::{error::Error, io, panic};

/// The implementation under test. Delete it, and call your library from `answer`.
fn parse(text: &str) -> Result<Value, &'static str> {
    let (state, rest) = match text.as_bytes() {
        [b'+', rest @ ..] => ("enhanced", rest),
        [b'-', rest @ ..] => ("diminished", rest),
        rest => ("normal", rest),
    };
    match rest {
        [letter @ (b'A'..=b'Z' | b'a'..=b'z'), marks @ ..]
            if matches!(marks, b"" | b"^" | b"'" | b"^'") =>
        {
            Ok(json!({
                "name": char::from(letter.to_ascii_uppercase()),
                "side": if letter.is_ascii_uppercase() { "first" } else { "second" },
                "state": state,
                "terminal": marks.contains(&b'^'),
                "derived": marks.contains(&b'\''),
            }))
        }
        _ => Err("not a piece"),
    }
}

fn answer(request: &Value) -> Value {
    if request["op"] == "hello" {
        return json!({"name": "adapter.rs", "notations": {"epin": ["validate", "parse"]}});
    }
    match panic::catch_unwind(|| parse(request["input"].as_str().unwrap())) {
        Ok(Ok(_)) if request["op"] == "validate" => json!({"ok": true}),
        Ok(Ok(piece)) => json!({"ok": true, "value": piece}),
        // Only the library's own error is a rejection. A panic is a bug.
        Ok(Err(error)) => json!({"ok": false, "error": error}),
        Err(_) => json!({"ok": false, "crash": true, "error": "panicked"}),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    for line in io::stdin().lines() {
        let request: Value = serde_json::from_str(&line?)?;
        let mut reply = answer(&request);
        reply["id"] = request["id"].clone();
        println!("{reply}");
    }
    Ok(())
}
