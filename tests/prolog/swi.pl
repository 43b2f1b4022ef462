:- use_extension(swi).

sign(0, Sign) => Sign = zero.
sign(N, Sign), integer(N), N > 0 => Sign = positive.

word --> "ab".

:- thread_local note/1.

?- assertz(note(silent)).

:- begin_tests(swi).

test(a_string_is_its_own_type) :-
    X = "a",
    string(X), atomic(X), \+ atom(X), \+ compound(X), \+ callable(X), \+ is_list(X), \+ string(a).
test(type_tests_as_closures_agree, L == ["a", b]) :- include(atomic, ["a", f(x), b], L).
test(a_string_prints_as_text_or_quoted, S == "a\"b \"a\\\"b\" a\"b") :-
    X = "a\"b",
    format(string(S), "~w ~q ~s", [X, X, X]).
test(text_built_ins_take_strings, N-A == 3-'a-b') :- atom_length("abc", N), atomic_list_concat(["a", b], "-", A).
test(a_literal_in_a_grammar_is_codes) :- phrase(word, `ab`), phrase("ab", `ab`).
test(concat_joins_any_text, S == "a1b") :- string_concat(a, 1, T), string_concat(T, "b", S).
test(concat_divides, all(A+B == [""+"ab", "a"+"b", "ab"+""])) :- string_concat(A, B, "ab").
test(concat_into_equal_halves, all(A == ["ab"])) :- string_concat(A, A, abab).
test(concat_needs_text, error(instantiation_error)) :- string_concat(_, a, _).
test(text_concat_keeps_the_kind, A-B-C == ab-"ab"-[a, b]) :-
    text_concat(a, b, A), text_concat(a, "b", B), text_concat([a], b, C).
test(sub_string_gives_a_string, S == "ell") :- sub_string("hello", 1, 3, _, S).
test(sub_string_finds, all(B == [0, 2])) :- sub_string("abab", B, _, _, "ab").
test(split_string_splits, [forall(split(Text, Breaks, Pads, Parts)), L == Parts]) :-
    split_string(Text, Breaks, Pads, L).
test(a_number_may_have_spaces, N == -42) :- number_string(N, " -42 ").
test(other_text_is_no_number, fail) :- number_string(_, "4x").
test(conversions, L == ["42", '42', "ab", [0'1], "AB", "ab", 0'b, 2]) :-
    L = [A, B, C, D, E, F, G, H],
    atom_string(42, A), atom_string(B, "42"), string_chars(C, [a, b]), string_codes(1, D),
    string_upper(ab, E), string_lower("AB", F), string_code(2, "ab", G), string_length("ab", H).
test(lines, L-S == ["a", "", "b"]-"a\nb\n") :- string_lines("a\n\nb\n", L), string_lines(S, ["a", "b"]).
test(exact_results_are_integers, L == [2, 8, 3.5, 0.5]) :- maplist(is, L, [4 / 2, 2 ** 3, 7 / 2, 2 ** -1]).
test(a_query_in_a_file_is_a_directive) :- note(silent).
test(a_rule_commits, all(S == [zero, positive])) :- member(N, [0, 1]), sign(N, S).
test(a_rule_does_not_bind_the_goal, error(existence_error(matching_rule, sign(_, _)))) :- sign(_, _).

:- end_tests(swi).

split("/a//b", "/", "", ["", "a", "", "b"]).
split("a, b ,c", ",", " ", ["a", "b", "c"]).
split("  a   b ", " ", " ", ["a", "b"]).
split(" a b ", "", " ", ["a b"]).
split("", ",", "", [""]).
