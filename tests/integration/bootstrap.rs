use std::{fs, io};

use pretty_assertions::assert_eq;

use crate::support::{Folder, Run};

#[test]
fn faults_in_an_edited_system_are_warned_of_with_file_and_line() {
    let clauses = ":- use_module(hornstrap(object/store)).\nodd(X) :- absent.\neven.\nodd(_).\n";
    let folder = Folder::new().with_edited_system(
        "interpreter/reclaim.pl",
        ":- use_module(hornstrap(object/store)).\n",
        clauses,
    );
    let result = folder.run(&["run", "--system", "prolog"]);
    for warning in ["singleton_variable('X')", "undefined_predicate(/(absent,0))", "discontiguous_clauses(/(odd,1))"] {
        let is_it = |line: &str| line.starts_with("prolog/interpreter/reclaim.pl:") && line.ends_with(warning);
        assert!(result.err.lines().any(is_it), "{}", result.err);
    }
}

#[test]
fn a_syntax_error_in_an_edited_system_stops_the_bootstrap() {
    for file in ["syntax/scanner.pl", "definition/unify.pl"] {
        let folder = Folder::new().with_edited_system(file, "% ", "oops oops.\n% ");
        let result = folder.run(&["run", "--system", "prolog", "-g", "write(ran)"]);
        assert_eq!((result.status, result.out.as_str()), (2, ""));
        assert!(result.err.contains(&format!("prolog/{file}:1")), "{}", result.err);
    }
}

#[test]
#[ignore = "slow"]
fn an_edited_system_is_bootstrapped_once_and_its_cache_does_no_harm() {
    let edited = |word: &str| format!(":- module(greeting, [greeting/1]).\ngreeting({word}) :- Unused = 1.\n");
    let mut folder = Folder::new().with_copy("prolog").with("prolog/library/greeting.pl", edited("hello"));
    for number in 0..40 {
        folder = folder.with(&format!("cache/hornstrap/images/stale-{number}"), "");
    }
    let images = folder.0.join("cache/hornstrap/images");
    let start = |folder: &Folder| folder.run(&["run", "--system", "prolog", "-q", "greeting(X)"]);
    let first = start(&folder);
    assert_eq!(first.out, "X = hello.\n");
    assert!(first.err.starts_with("prolog/library/greeting.pl:2"), "{}", first.err);

    let entries: Vec<_> = fs::read_dir(&images).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(entries.len(), 24);
    let entry = entries.iter().find(|path| fs::metadata(path).unwrap().len() > 0).unwrap();
    assert_eq!(start(&folder), first);
    let stale = |entry: io::Result<fs::DirEntry>| entry.unwrap().metadata().unwrap().len() == 0;
    assert_eq!(fs::read_dir(&images).unwrap().map(stale).filter(|&is| is).count(), 23, "a miss would make room");

    let whole = fs::read(entry).unwrap();
    let mut damaged = whole.clone();
    damaged[whole.len() / 2] ^= 1;
    fs::write(entry, damaged).unwrap();
    assert_eq!(start(&folder), first);
    assert!(fs::read(entry).unwrap() == whole, "the entry is not written again");

    let folder = folder.with("prolog/library/greeting.pl", edited("howdy"));
    assert_eq!(start(&folder).out, "X = howdy.\n");
}

#[test]
#[ignore = "slow"]
fn a_cache_that_cannot_be_written_is_done_without() {
    let folder = Folder::new().with_copy("prolog").with("cache", "a file, where a folder should be");
    assert_eq!(folder.run(&["run", "--system", "prolog", "-q", "true"]), Run::clean("true.\n"));
}
