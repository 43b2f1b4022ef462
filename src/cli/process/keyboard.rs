//! The bytes of standard input, as they come.

use std::io;

use crossterm::terminal::{disable_raw_mode, enable_raw_mode};

const ESCAPE: u8 = 27;

/// Waits a moment for input. Windows cannot tell, so there the read itself waits.
pub fn has_input() -> io::Result<bool> {
    #[cfg(unix)]
    {
        use nix::poll::{PollFd, PollFlags, poll};
        const MOMENT_IN_MILLISECONDS: u16 = 50;
        let input = io::stdin();
        match poll(&mut [PollFd::new(std::os::fd::AsFd::as_fd(&input), PollFlags::POLLIN)], MOMENT_IN_MILLISECONDS) {
            Err(nix::errno::Errno::EINTR) => Ok(false),
            ready => Ok(ready? > 0),
        }
    }
    #[cfg(windows)]
    Ok(true)
}

/// Takes no more than it gives, so that what is typed ahead is left for the line editor.
pub fn read(buffer: &mut [u8]) -> io::Result<usize> {
    #[cfg(unix)]
    return Ok(nix::unistd::read(io::stdin(), buffer)?);
    #[cfg(windows)]
    io::Read::read(&mut io::stdin(), buffer)
}

/// The bytes of the next key. The echo is off before `ask` shows the question, so that a quick answer does not show.
pub fn key(ask: impl FnOnce()) -> io::Result<Vec<u8>> {
    enable_raw_mode()?;
    ask();
    let bytes = super::signals::idle(key_bytes);
    disable_raw_mode().and(bytes)
}

fn key_bytes() -> io::Result<Vec<u8>> {
    let mut bytes = [0; 16];
    let mut length = read(&mut bytes[..1])?;
    // On Windows, Escape begins no sequence.
    if (bytes[0] == ESCAPE && cfg!(unix) || !bytes[0].is_ascii()) && has_input()? {
        length += read(&mut bytes[1..])?;
    }
    Ok(bytes[..length].to_vec())
}
