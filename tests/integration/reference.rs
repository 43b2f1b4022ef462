//! The reference page and the help, which are made from the `%!` headers.

use crate::support::{Folder, Run, project, run};
use pretty_assertions::assert_eq;

const WRITE: &str = "'$reference:write_reference'";
const CHECK: &str = "'$reference:check_headers'";

#[test]
fn the_reference_page_is_current() {
    let page = std::fs::read_to_string(project("docs/reference.md")).unwrap();
    let made = run(&["run", "-g", WRITE]);
    assert_eq!((made.status, made.err.as_str()), (0, ""));
    // A diff of the two whole pages would take a minute.
    for (number, (old, new)) in (1..).zip(page.lines().zip(made.out.lines())) {
        assert_eq!(old, new, "line {number} is stale; the top of the page says how to make it again");
    }
    assert_eq!(page.lines().count(), made.out.lines().count());
}

#[test]
fn every_export_has_a_header_with_modes_and_determinism() {
    assert_eq!(run(&["run", "-g", CHECK]), Run::clean(""));
}

#[test]
fn a_header_without_a_mode_is_reported() {
    let folder = Folder::new().with_edited_system("library/gensym.pl", "gensym(+Base, -Atom)", "gensym(+Base, Atom)");
    let result = folder.run(&["run", "--system", "prolog", "-g", CHECK]);
    assert_eq!(result.status, 1);
    assert!(result.out.contains("library/gensym.pl: gensym/2 has no header\n"), "{result:?}");
    assert!(result.out.contains("gensym(+Base, Atom) is det. lacks a mode or a determinism\n"), "{result:?}");
}

#[test]
fn the_core_and_the_libraries_have_help() {
    for (indicator, text) in
        [("true/0", "true is det.\n\n    Succeeds.\n"), ("eos/2", "eos// is semidet.\n\n    The end of the text.\n")]
    {
        let goal = format!("'$reference:help_text'({indicator}, Text), write(Text)");
        assert_eq!(run(&["run", "-g", &goal]), Run::clean(text));
    }
}
