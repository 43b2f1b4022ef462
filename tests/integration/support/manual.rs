//! Runs the examples of a page of the manual.

use super::{Folder, project};

/// The words of a command, in which single quotes hold a word together.
fn words(command: &str) -> Vec<&str> {
    let parts = command.split('\'').enumerate();
    parts
        .flat_map(|(index, part)| if index % 2 == 0 { part.split_whitespace().collect() } else { vec![part] })
        .collect()
}

/// Whether `text` is `shown`, in which `...` stands for any text.
pub fn fits(shown: &str, text: &str) -> bool {
    match shown.split_once("...") {
        None => shown == text,
        Some((start, later)) => text.strip_prefix(start).is_some_and(|rest| {
            (0..=rest.len()).any(|skipped| rest.get(skipped..).is_some_and(|tail| fits(later, tail)))
        }),
    }
}

/// Follows a page in an empty folder. A `prolog` block that begins `% name.pl` is a file, and one that begins
/// `% From path` is a quotation. A `diff` block edits one line. A `console` block has commands and their output.
pub fn assert_examples(page: &str) {
    let text = std::fs::read_to_string(project(page)).unwrap();
    let (mut folder, mut commands) = (Folder::new(), 0);
    let read = |folder: &Folder, path: &str| std::fs::read_to_string(folder.0.join(path)).unwrap();
    for block in text.split("```").skip(1).step_by(2) {
        if let Some(quotation) = block.strip_prefix("prolog\n% From ") {
            let (path, lines) = quotation.split_once('\n').unwrap();
            assert!(read(&folder, path).contains(lines), "{page}: {path} does not have\n{lines}");
        } else if let Some(file) = block.strip_prefix("prolog\n").filter(|file| file.starts_with("% ")) {
            folder = folder.with(file[2..].split([':', '\n']).next().unwrap(), file);
        } else if let Some(edit) = block.strip_prefix("diff\n--- ") {
            let [path, old, new] = edit.lines().collect::<Vec<_>>()[..] else { panic!("{page}: {edit}") };
            let source = read(&folder, path);
            assert_eq!(source.matches(&old[1..]).count(), 1, "{page}: {old}");
            folder = folder.with(path, source.replace(&old[1..], &new[1..]));
        } else if let Some(session) = block.strip_prefix("console") {
            for example in session.split("\n$ hornstrap ").skip(1) {
                let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                let result = folder.run(&words(command));
                let printed = result.out + &result.err;
                assert!(fits(shown.trim_end(), printed.trim_end()), "{page}: {command} prints\n{printed}");
                commands += 1;
            }
        }
    }
    assert!(commands > 0, "{page} has no example");
}
