//! The world outside a running program.

use std::io;

/// What a program can reach. By default it reads nothing and opens nothing.
///
/// The machine buffers, so each call may go straight to the operating system.
pub trait Host {
    /// Writes all of `bytes` to standard output.
    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Writes all of `bytes` to standard error.
    fn write_error(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.write_output(bytes)
    }

    /// Reads some bytes of standard input; none at its end.
    fn read_input(&mut self, _buffer: &mut [u8]) -> io::Result<usize> {
        Ok(0)
    }

    /// Opens a file.
    fn open(&mut self, _path: &str, _mode: Mode) -> io::Result<Box<dyn File>> {
        Err(io::ErrorKind::PermissionDenied.into())
    }

    /// Makes a temporary file, to be read and written. It fails if the file is there already.
    fn create(&mut self, _path: &str, _is_private: bool) -> io::Result<Box<dyn File>> {
        Err(io::ErrorKind::PermissionDenied.into())
    }

    /// Cuts or lengthens a file that is open for writing.
    fn resize(&mut self, _path: &str, _size: u64) -> io::Result<()> {
        Err(io::ErrorKind::PermissionDenied.into())
    }

    /// Whether a standard stream is a terminal.
    fn is_terminal(&mut self, _stream: Stream) -> bool {
        false
    }

    /// Waits so long at most for standard input, and says whether reading it would return at once.
    fn wait_for_input(&mut self, _longest: std::time::Duration) -> bool {
        true
    }

    /// What `getExecutablePath` gives.
    fn executable_path(&mut self) -> String {
        self.program_name()
    }

    /// What `getProgName` gives.
    fn program_name(&mut self) -> String {
        "main".to_owned()
    }

    /// What `getArgs` gives.
    fn arguments(&mut self) -> Vec<String> {
        Vec::new()
    }

    /// The processor time that the program has used, which `getCPUTime` gives.
    fn processor_time(&mut self) -> std::time::Duration {
        std::time::Duration::ZERO
    }

    /// The names and values of the environment variables.
    fn environment(&mut self) -> Vec<(String, String)> {
        Vec::new()
    }
}

/// Collects standard output and standard error.
impl Host for Vec<u8> {
    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.extend_from_slice(bytes);
        Ok(())
    }
}

/// A standard stream.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Stream {
    /// Standard input.
    Input,
    /// Standard output.
    Output,
    /// Standard error.
    Error,
}

/// An open file. Dropping it closes it.
pub trait File: io::Read + io::Write + io::Seek {}

impl<T: io::Read + io::Write + io::Seek> File for T {}

/// What a file is opened for. All modes but `Read` create a missing file.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Mode {
    /// Reading.
    Read,
    /// Writing, after emptying it.
    Write,
    /// Writing at its end.
    Append,
    /// Reading and writing.
    ReadWrite,
}
