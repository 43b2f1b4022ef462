//! The text of each message.

use pretty_assertions::assert_eq;

use crate::support::{Folder, Run, run, run_program};

/// Each query, given to one run, draws the message beside it.
fn check_queries(options: &[&str], cases: &[(&str, &str)]) {
    let mut arguments = [&["run"], options].concat();
    arguments.extend(cases.iter().flat_map(|&(query, _)| ["-q", query]));
    let expected: String = cases.iter().map(|(_, message)| format!("error: {message}\n")).collect();
    assert_eq!(run(&arguments), Run { status: 2, out: String::new(), err: expected });
}

/// The messages for a program, without its source lines.
fn words(program: &str, options: &[&str]) -> String {
    let err = run_program(program, options).err;
    let is_source = |line: &str| line.get(5..8) == Some(" | ") && line.starts_with(' ');
    let lines = err.lines().filter(|line| !is_source(line)).map(|line| line.trim_start_matches("program.pl:").trim());
    lines.collect::<Vec<_>>().join(" / ").replace("error: syntax error: ", "")
}

#[test]
fn a_message_has_its_place_its_line_and_a_caret() {
    let expected = "\
program.pl:2:15: error: syntax error: expected a term, found `)`
    2 | \tname('日本', 1,).
      | \t               ^
    There is a comma too many, or a term is missing after it.
";
    assert_eq!(run_program("fine.\r\n\tname('日本', 1,).\r\n", &[]).err, expected);
}

#[test]
fn a_missing_full_stop_shows_both_lines() {
    let expected = "\
program.pl:3:1: error: syntax error: missing full stop at the end of line 1
    1 | a(1) % one
    2 | % and
    3 | a(2).
      | ^
";
    assert_eq!(run_program("a(1) % one\n% and\na(2).\n", &[]).err, expected);
}

#[test]
fn a_long_line_is_cut_round_the_caret_and_control_characters_are_hidden() {
    let err = run_program(&format!("a({0} '\x1b[2J' b, {0} z).\n", "x, ".repeat(500)), &[]).err;
    let lines: Vec<&str> = err.lines().collect();
    assert!(lines[1].len() < 140 && lines[1].contains("| ...") && lines[1].contains("'?[2J'"), "{err}");
    assert_eq!(lines[1].find("b, "), lines[2].find('^'));
}

#[test]
fn each_of_many_warnings_shows_its_own_line_in_any_encoding() {
    let text: String = (1..=100).map(|line| format!("é({line}, X).\n")).collect();
    let wide: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.clone().into_bytes(), text.replace('\n', "\r").into_bytes(), wide] {
        let goal = "forall(between(1, 100, N), print_message(warning, error(odd, file('many.pl', N, 1, 0))))";
        let err = Folder::new().with("many.pl", bytes).run(&["run", "-g", goal]).err;
        assert!((1..=100).all(|line| err.contains(&format!(" {line} | é({line}, X).\n"))), "{err}");
    }
}

#[test]
fn a_syntax_error_names_its_cause() {
    for (program, expected) in [
        ("a :- b\n    c.", "2:5: missing comma or full stop at the end of line 1"),
        ("a(1) % no stop\n\n", "1:5: missing full stop at the end of the text"),
        ("a(1).a(2).", "1:5: a full stop must be followed by a space or a new line"),
        ("a. /* open\nb.", "1:4: unclosed comment: this /* has no */"),
        ("a(\"b).", "1:3: unclosed quote: this \" has no partner on its line / Inside quotes, write \"\" for"),
        ("a(‘b’).", "1:3: curly quote ‘, as a word processor writes it / Type the straight quote ' instead."),
        ("a(“b”).", "1:3: curly quote “, as a word processor writes it / Type the straight quote \" instead."),
        ("a(\x01).", "1:3: illegal character (code 1)"),
        ("a('\\q').", "1:4: unknown escape sequence / Inside quotes, write \\\\ for a backslash."),
        ("a(1.0e999).", "1:3: this number is too large for a float"),
        ("parent (phil, chas).", "1:8: a space between parent and its bracket / Write parent(...) with no space, or"),
        ("Parent(phil).", "1:7: Parent is a variable, and cannot take arguments"),
        ("a :- 1 <= 2.", "1:8: <= is not an operator / Prolog writes =< for that."),
        ("a(b c).", "1:5: expected an operator, a comma or a full stop before this term"),
        ("a :- .", "1:3: expected a term after the operator :-"),
        ("a :- 1 = 2 = 3.", "1:12: operator priority clash at = / Add brackets to show what belongs together."),
        ("a().", "1:3: expected a term, found `)` / A name with no arguments is written without brackets."),
        ("a(1.", "1:4: expected an operator, a comma, `|` or `)`, found a full stop / A bracket before this is"),
        (
            "a(1]).",
            "1:4: expected an operator, a comma, `|` or `)`, found `]` / This bracket does not match the one that is open.",
        ),
        ("a(1)).", "1:5: expected a full stop, found `)` / This bracket closes nothing."),
    ] {
        let found = words(program, &[]);
        assert!(found.starts_with(expected), "{program:?} gives {found:?}");
    }
    assert!(words("parent (phil).", &[]).ends_with("--with classic_syntax."));
    assert_eq!(words("a(- = 1).", &["--iso"]), "1:3: the operator - needs brackets round it to be an operand");
    assert_eq!(words("a(`b`).", &["--iso"]), "1:3: text in back quotes is not a term in ISO Prolog");
}

#[test]
fn a_syntax_error_in_a_goal_or_a_query_shows_the_text() {
    let expected =
        "query:1:5: error: syntax error: expected a term, found the end of the text\n    1 | foo(\n      |     ^\n";
    for option in ["-g", "-q"] {
        assert_eq!(run(&["run", option, "foo("]), Run { status: 2, out: String::new(), err: expected.into() });
    }
    assert!(run(&["run", "-g", "true. fail"]).err.contains("text after the full stop"));
    assert!(run(&["run", "-g", " "]).err.contains("expected a goal, found nothing"));
}

#[test]
fn warnings_say_what_to_do() {
    assert_eq!(
        words("a(Name, _).", &[]),
        "1:3: warning: singleton variable: Name occurs only once in this clause / \
         Check the spelling, or write _Name if that is meant."
    );
    assert!(words("a(X, Y, Z).", &[]).contains("singleton variables: X, Y and Z occur only once"));
    assert_eq!(
        words("a(1).\nb.\na(2).", &[]),
        "3:1: warning: the clauses of a/1 are not together / Move this one, or declare  :- discontiguous(a/1)."
    );
    assert_eq!(words(":- 1 > 2.", &[]), "1:1: warning: directive failed: 1>2");
}

#[test]
fn an_error_names_the_predicate_that_raised_it_at_each_level() {
    let cases = [
        ("atom_length(_, _)", "atom_length/2: an argument is not sufficiently instantiated"),
        ("atom_length(f(_), _)", "atom_length/2: type error: expected an atom, found f(_)"),
        ("atom_length(a, -1)", "atom_length/2: domain error: expected an integer that is not negative, found -1"),
        ("_ is foo + 1", "is/2: type error: foo/0 is not an arithmetic function"),
        ("_ is 1 / 0", "(/)/2: arithmetic error: division by zero"),
        ("throw(ball(_))", "uncaught exception: ball(_)"),
    ];
    check_queries(&["--iso"], &cases);
    check_queries(&["--iso", "--level", "1"], &cases);
}

#[test]
fn each_class_of_error_has_plain_words() {
    let cases = [
        ("uninstantiation_error(a)", "expected an unbound variable, found a"),
        ("type_error(callable, 1)", "type error: expected a goal (an atom or a compound term), found 1"),
        ("domain_error(even_number, 1)", "domain error: expected an even number, found 1"),
        ("existence_error(source_sink, 'a b')", "there is no file 'a b'"),
        ("existence_error(stream, s)", "there is no open stream s"),
        ("permission_error(input, stream, s)", "no permission to read from s, which is an output stream"),
        ("permission_error(create, operator, {})", "no permission to create the operator {}"),
        ("representation_error(character_code)", "representation error: no character has this code"),
        ("evaluation_error(undefined)", "arithmetic error: the result is undefined"),
        ("resource_error(open_files)", "resource error: not enough open files"),
        ("syntax_error(illegal_number)", "syntax error: the text is not a number"),
        ("system_error", "system error"),
        ("own(error)", "own(error)"),
        ("type_error(_, _)", "type error: expected _, found _"),
        ("_", "_"),
    ];
    let cases = cases
        .map(|(formal, words)| (format!("throw(error({formal}, context(p/1, why)))"), format!("p/1: {words} (why)")));
    check_queries(&[], &cases.each_ref().map(|(query, message)| (query.as_str(), message.as_str())));
}

#[test]
fn an_unknown_predicate_suggests_what_was_meant() {
    let folder = Folder::new().with("program.pl", "parent(a, b).").with("m.pl", ":- module(m, []). hidden(1).");
    for (goal, advice) in [
        ("parnet(_, _)", "unknown procedure parnet/2\n    Did you mean parent/2?"),
        ("parent(_)", "unknown procedure parent/1\n    Did you mean parent/2?"),
        ("findall(_)", "unknown procedure findall/1\n    Did you mean findall/3 or findall/4?"),
        ("hidden(_)", "unknown procedure hidden/1\n    Did you mean m:hidden/1?"),
        ("xylophone", "unknown procedure xylophone/0"),
    ] {
        assert_eq!(folder.run(&["run", "program.pl", "m.pl", "-g", goal]).err, format!("error: {advice}\n"));
    }
    assert!(run(&["run", "-g", "a :- b"]).err.contains("A rule is not a query"));
    assert!(run(&["run", "-g", "string_concat(a, b, _)"]).err.contains("--with swi"));
}

#[test]
fn a_static_procedure_says_how_to_change_it() {
    assert!(words("a(1).", &["-g", "assertz(a(2))"]).ends_with("declare  :- dynamic(a/1)."));
    assert!(words("write(_).", &[]).ends_with("static procedure write/1 / It is built in: choose another name."));
    assert!(words("a, b.", &[]).contains("A full stop may stand where a comma is meant"));
}

#[test]
fn running_out_of_memory_names_the_recursion() {
    let found = words("up(N) :- up(s(N)), up(N).", &["--memory", "16M", "-g", "up(0)"]);
    let expected = "1:10: error: resource error: out of memory in up/1 / \
                    Look for a recursion that never ends, or raise the limit of 16M with --memory. / In up/1";
    assert!(found.starts_with(expected), "{found}");
}

#[test]
fn a_huge_or_cyclic_culprit_is_cut_short() {
    let list = "uncaught exception: [1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20|...]";
    let cycle = format!("uncaught exception: {}...{}", "f(".repeat(20), ")".repeat(20));
    let number = "uncaught exception: '<an integer of over 60 digits>'";
    let huge = [("numlist(1, 99999, L), throw(L)", list), ("X is 7 ^ 9999, throw(X)", number)];
    check_queries(&[], &[huge[0], huge[1], ("X = f(X), throw(X)", &cycle)]);
}

#[test]
fn a_program_has_its_own_messages_and_hook() {
    let program = "
        :- multifile(prolog:message//1).
        prolog:message(low(Fuel)) --> ['fuel is at ~d%'-[Fuel], nl, 'Land now.'].
        message_hook(secret, Kind, Lines) :-
            print_message_lines(user_output, kind(Kind), Lines),
            print_message(help, secret).
        message_hook(error(type_error(_, _), _), error, _) :- writeln(hooked).
        message_hook(trap, _, _) :- throw(sprung).
    ";
    for level in ["0", "1"] {
        let goal = "print_message(warning, low(5)), print_message(silent, low(4)), print_message(error, secret), \
                    print_message(informational, format('~w~n', [])), print_message(error, trap)";
        let err = "warning: fuel is at 5%\n    Land now.\nsecret\n% format('~w~n',[])\n\
                   warning: message_hook/3 raised an exception: sprung\nerror: trap\n";
        let expected = Run { status: 0, out: "error: secret\n".into(), err: err.into() };
        assert_eq!(run_program(program, &["--level", level, "-g", goal]), expected);
    }
    assert_eq!(run_program(program, &["-g", "throw(low(1))"]).err, "error: fuel is at 1%\n    Land now.\n");
    let hooked = Run { status: 2, out: "hooked\n".into(), err: String::new() };
    assert_eq!(run_program(program, &["-g", "_ is a"]), hooked);
}
