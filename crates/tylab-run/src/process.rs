//! The real world, for a running program.

use std::fs::OpenOptions;
use std::io::{self, IsTerminal, Read, Write};

use tylab_eval::{File, Host, Mode, Stream};

/// Gives a program this process's standard streams, files and environment.
#[derive(Clone, Debug)]
pub struct Process {
    name: String,
    arguments: Vec<String>,
}

impl Process {
    /// The host of a program with this name and these arguments.
    pub fn new(name: impl Into<String>, arguments: impl IntoIterator<Item = String>) -> Process {
        Process { name: name.into(), arguments: arguments.into_iter().collect() }
    }
}

impl Host for Process {
    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut out = io::stdout().lock();
        out.write_all(bytes).and_then(|()| out.flush())
    }

    fn write_error(&mut self, bytes: &[u8]) -> io::Result<()> {
        io::stderr().write_all(bytes)
    }

    fn read_input(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        io::stdin().read(buffer)
    }

    fn open(&mut self, path: &str, mode: Mode) -> io::Result<Box<dyn File>> {
        let file = OpenOptions::new()
            .read(matches!(mode, Mode::Read | Mode::ReadWrite))
            .write(mode != Mode::Read)
            .create(mode != Mode::Read)
            .truncate(mode == Mode::Write)
            .append(mode == Mode::Append)
            .open(path)?;
        if file.metadata()?.is_dir() {
            return Err(io::Error::new(io::ErrorKind::IsADirectory, "is a directory"));
        }
        Ok(Box::new(file))
    }

    fn create(&mut self, path: &str, is_private: bool) -> io::Result<Box<dyn File>> {
        let mut options = OpenOptions::new();
        #[cfg(unix)]
        if is_private {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        Ok(Box::new(options.read(true).write(true).create_new(true).open(path)?))
    }

    fn resize(&mut self, path: &str, size: u64) -> io::Result<()> {
        OpenOptions::new().write(true).open(path)?.set_len(size)
    }

    fn is_terminal(&mut self, stream: Stream) -> bool {
        match stream {
            Stream::Input => io::stdin().is_terminal(),
            Stream::Output => io::stdout().is_terminal(),
            _ => io::stderr().is_terminal(),
        }
    }

    #[cfg(unix)]
    fn wait_for_input(&mut self, longest: std::time::Duration) -> bool {
        use rustix::event::{PollFd, PollFlags, poll};
        let (input, longest) = (io::stdin(), longest.try_into().ok());
        poll(&mut [PollFd::new(&input, PollFlags::IN)], longest.as_ref()) != Ok(0)
    }

    fn executable_path(&mut self) -> String {
        std::env::current_exe().map_or_else(|_| self.name.clone(), |it| it.display().to_string())
    }

    fn program_name(&mut self) -> String {
        self.name.clone()
    }

    fn arguments(&mut self) -> Vec<String> {
        self.arguments.clone()
    }

    fn processor_time(&mut self) -> std::time::Duration {
        cpu_time::ProcessTime::try_now().map(|time| time.as_duration()).unwrap_or_default()
    }

    fn environment(&mut self) -> Vec<(String, String)> {
        let text = |text: std::ffi::OsString| text.to_string_lossy().into_owned();
        std::env::vars_os().map(|(name, value)| (text(name), text(value))).collect()
    }
}
