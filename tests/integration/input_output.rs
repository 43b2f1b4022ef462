//! Source files as people save them, and streams that meet the outside world.

use std::io::Read;
use std::process::{Command, Stdio};

use pretty_assertions::assert_eq;

use crate::support::{BINARY, Folder, Run};

const PROGRAM: &str =
    "% Prices in €.\nprice(café,\u{A0}'5 €').\nmain :- price(Ça, P), writeq(Ça-P-'a\\\nb'), nl.\n% The end.\n";
const OUTPUT: &str = "café-'5 €'-ab\n";

fn load(bytes: impl AsRef<[u8]>) -> Run {
    Folder::new().with("mon été.pl", bytes).run(&["run", "mon été.pl", "-g", "main"])
}

fn utf16(text: &str, pair: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(pair).collect()
}

fn windows(text: &str) -> Vec<u8> {
    text.chars().map(|character| character.try_into().unwrap_or(0x80)).collect()
}

#[test]
fn each_way_to_save_a_file_gives_the_same_program() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = PROGRAM.replace('\n', line_end);
        let clauses = &text[..text.rfind('.').unwrap() - "% The end".len()];
        let forms = [
            text.clone().into_bytes(),
            format!("\u{FEFF}{text}").into_bytes(),
            clauses.trim_end().into(),
            format!("{clauses}\x1A").into_bytes(),
            format!("{}\x1A", clauses.trim_end()).into_bytes(),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
        ];
        for bytes in forms {
            assert_eq!(load(&bytes), Run::clean(OUTPUT), "{bytes:?}");
        }
    }
}

#[test]
fn a_file_that_is_not_utf8_is_windows_1252_with_one_warning() {
    let err = "warning: mon été.pl is not UTF-8, so it is read as Windows-1252\n".into();
    assert_eq!(load(windows(PROGRAM)), Run { status: 0, out: OUTPUT.into(), err });
}

#[test]
fn a_declared_encoding_is_obeyed_without_a_warning() {
    assert_eq!(load(windows(&format!(":- encoding(cp1252).\n{PROGRAM}"))), Run::clean(OUTPUT));
    assert_eq!(load(":- encoding(iso_latin_1).\nmain :- atom_length('é', N), write(N)."), Run::clean("2"));
    assert_eq!(load(utf16(&format!(":- encoding(utf8).\n{PROGRAM}"), u16::to_le_bytes)), Run::clean(OUTPUT));
    assert!(load(":- encoding(morse).\nmain.").err.contains("morse"));
}

#[test]
fn a_fault_has_its_place_whatever_the_line_ends_and_the_mark() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = "a b.\n\nmain.\nc(é d).\n".replace('\n', line_end);
        for bytes in [format!("\u{FEFF}{text}").into_bytes(), utf16(&text, u16::to_le_bytes)] {
            let err = load(bytes).err;
            assert!(err.starts_with("mon été.pl:1:3: ") && err.contains("mon été.pl:4:5: "), "{err}");
        }
    }
}

#[test]
fn binary_data_or_a_folder_is_one_error() {
    let folder = Folder::new().with("a.png", b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR. x y. ").with("folder/file", "");
    for (name, words) in [("a.png", "binary"), ("folder", "folder")] {
        let Run { status, err, .. } = folder.run(&["run", name]);
        assert!(status == 2 && err.contains(words) && err.matches("error").count() == 1, "{err}");
    }
}

#[test]
fn standard_input_is_read_as_terms_and_characters_at_each_level() {
    let goal =
        "read(T), get_char(_), read_line_to_codes(user_input, L), read(E), read(E), format('~q ~s ~w', [T, L, E])";
    for level in ["0", "1"] {
        let result = Folder::new().feed(&["run", "--level", level, "-g", goal], "f('A').\nnext line\r\n");
        assert_eq!(result, Run::clean("f('A') next line end_of_file"));
    }
}

#[test]
fn open_files_are_flushed_however_the_run_ends() {
    for ending in ["true", "halt(3)", "throw(oops)"] {
        let folder = Folder::new();
        folder.run(&["run", "-g", &format!("open(out, write, S), write(S, kept), {ending}")]);
        assert_eq!(std::fs::read_to_string(folder.0.join("out")).unwrap(), "kept");
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for level in ["0", "1"] {
        let mut command = Command::new(BINARY);
        command.args(["run", "--level", level, "-g", "repeat, catch(format('~`xt~4000|~n'), _, true), fail"]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 8]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn open_streams_count_towards_the_memory_limit() {
    let run = |goal: &str| {
        let goal = format!(
            "format(atom(Text), '~*c', [50000, 0'x]), catch(({goal}), error(resource_error(_), _), write(full))"
        );
        crate::support::run(&["run", "--memory", "8M", "-g", &goal])
    };
    assert_eq!(run("forall(between(1, 400, _), open_string(Text, _))"), Run::clean("full"));
    assert_eq!(run("forall(between(1, 400, _), (open_string(Text, S), close(S)))"), Run::clean(""));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let run =
        |goal: &str| crate::support::run(&["run", "-g", &format!("open('/dev/full', write, S), write(S, a), {goal}")]);
    assert_eq!(run("catch(close(S), error(system_error(_, _), _), write(caught))"), Run::clean("caught"));
    assert_eq!(run("close(S, [force(true)])"), Run::clean(""));
    for ending in ["true", "halt"] {
        let Run { status, err, .. } = run(ending);
        assert!(status == 2 && err.contains("No space left"), "{err}");
    }
}
