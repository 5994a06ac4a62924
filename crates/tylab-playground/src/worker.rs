//! Putting a question to a process that can be stopped.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use crate::http::Response;

const TIME_LIMIT: Duration = Duration::from_secs(8);

pub(crate) fn ask(command: Command, question: &[u8]) -> Result<Response, Response> {
    let answer = ask_within(command, question, TIME_LIMIT).map_err(|error| match error.kind() {
        io::ErrorKind::TimedOut => Response::refusal(
            "504 Gateway Timeout",
            format!("this passes the time limit of {TIME_LIMIT:?}"),
        ),
        _ => Response::refusal(
            "500 Internal Server Error",
            format!("a fault of tylab's own: {error}"),
        ),
    })?;
    Ok(Response::ok("application/json", answer))
}

fn ask_within(mut command: Command, question: &[u8], limit: Duration) -> io::Result<String> {
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    let (mut input, mut output) =
        child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
    let (sender, answers) = mpsc::channel();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let (asked, mut answer) = (input.write_all(question), String::new());
            drop(input);
            sender
                .send(asked.and_then(|()| output.read_to_string(&mut answer)).map(|_| answer))
                .ok();
        });
        let answer = answers.recv_timeout(limit).unwrap_or(Err(io::ErrorKind::TimedOut.into()));
        child.kill().and_then(|()| child.wait())?;
        answer.and_then(|it| {
            if it.ends_with('}') { Ok(it) } else { Err(io::Error::other("there is no answer")) }
        })
    })
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_worker_is_stopped_at_the_limit() {
        let mut sleeper = Command::new("sleep");
        sleeper.arg("600");
        let outcome = ask_within(sleeper, b"{}", Duration::from_millis(20));
        assert_eq!(outcome.unwrap_err().kind(), io::ErrorKind::TimedOut);
    }
}
