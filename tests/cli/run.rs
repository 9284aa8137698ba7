//! Runs the program and reads what it did.

use crate::common;
use serde_json::{Value, json};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

/// The two town centres of the built-in city.
pub const COQUIMBO: [f64; 2] = [-71.338, -29.955];
pub const LA_SERENA: [f64; 2] = [-71.25, -29.905];

pub fn built_in_pack() -> String {
    text_of(&common::city_pack("coquimbo").unwrap())
}

pub fn text_of(path: &Path) -> String {
    path.to_str().unwrap().to_owned()
}

/// A sound query, with `changes` laid over it.
pub fn query(changes: Value) -> String {
    let mut query = json!({"method": "biasspan", "must_visit": [COQUIMBO, LA_SERENA], "recommended": 1});
    query.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    query.to_string()
}

/// An empty working folder.
pub struct Shell(tempfile::TempDir);

impl Shell {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn spawn(&self, arguments: &[&str]) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_biasspan"));
        command.args(arguments).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        self.pipe("", arguments)
    }

    pub fn pipe(&self, input: &str, arguments: &[&str]) -> Outcome {
        let mut child = self.spawn(arguments);
        // A run that is refused early never reads it.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        Outcome {
            code: output.status.code(),
            stdout: output.stdout,
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// Plans on the built-in city.
    pub fn plan(&self, query: &str, options: &[&str]) -> Outcome {
        self.pipe(query, &[&["plan", &built_in_pack(), "-"], options].concat())
    }
}

pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Outcome {
    #[track_caller]
    pub fn succeeds(&self) -> &Self {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn text(&self) -> &str {
        str::from_utf8(&self.succeeds().stdout).unwrap()
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(self.text()).unwrap()
    }

    /// Exit code 1, nothing on standard output, and one message with the error's code and the cause.
    #[track_caller]
    pub fn is_refused(&self, code: &str, cause: &str) {
        let message = &self.stderr;
        assert_eq!((self.code, self.stdout.len()), (Some(1), 0), "{message}");
        assert_eq!(message.matches("error[").count(), 1, "{message}");
        assert!(message.contains(&format!("error[{code}]: ")) && message.contains(cause), "{message}");
    }
}
