use hornstrap::bootstrap::{from_boot, from_image, pack};
use hornstrap::system::{IMAGE_TEXT, System};
use pretty_assertions::assert_eq;

mod support;

use support::Folder;

#[test]
fn stage_3_equals_stage_2_and_the_embedded_image() {
    let System { image, sources } = System::embedded();
    assert!(from_boot(&sources).unwrap().image == IMAGE_TEXT, "stage 2 is not the embedded image");
    assert!(from_image(image, &sources).unwrap().image == IMAGE_TEXT, "stage 3 is not stage 2");
}

#[test]
fn what_the_binary_runs_is_the_embedded_text_packed() {
    assert!(pack(IMAGE_TEXT).unwrap() == System::embedded().image);
    assert!(pack(&IMAGE_TEXT.replacen("layout", "lay_out", 1)).unwrap() != System::embedded().image);
}

#[test]
fn the_system_translates_without_a_warning() {
    assert_eq!(from_boot(&System::embedded().sources).unwrap().warnings, "");
}

#[test]
fn faults_in_an_edited_system_are_warned_of_with_file_and_line() {
    let clauses = ":- use_module(store).\nodd(X) :- absent.\neven.\nodd(_).\n";
    let folder = Folder::new().with_edited_system("interpreter/reclaim.pl", ":- use_module(store).\n", clauses);
    let result = folder.run(&["run", "--system", "prolog"]);
    for warning in ["singleton_variable('X')", "undefined_predicate(/(absent,0))", "discontiguous_clauses(/(odd,1))"] {
        let is_it = |line: &str| line.starts_with("prolog/interpreter/reclaim.pl:") && line.ends_with(warning);
        assert!(result.err.lines().any(is_it), "{}", result.err);
    }
}

#[test]
fn a_syntax_error_in_an_edited_system_stops_the_bootstrap() {
    for file in ["syntax/scanner.pl", "interpreter/unify.pl"] {
        let folder = Folder::new().with_edited_system(file, "% ", "oops oops.\n% ");
        let result = folder.run(&["run", "--system", "prolog", "-g", "write(ran)"]);
        assert_eq!((result.status, result.out.as_str()), (2, ""));
        assert!(result.err.contains(&format!("prolog/{file}:1")), "{}", result.err);
    }
}
