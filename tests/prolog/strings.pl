% Strings are an atomic type of their own.

:- use_extension(swi).

greeting --> "hi", [0'!].

:- begin_tests(strings).

test(a_string_is_only_atomic, all(Type == [atomic, nonvar, string])) :-
    member(Type, [atom, atomic, callable, compound, float, integer, nonvar, number, string, var]),
    call(Type, "text").
test(a_string_has_no_parts, Name/Arity-List == "a"/0-["a"]) :- functor("a", Name, Arity), "a" =.. List.
test(strings_come_between_numbers_and_atoms, Sorted == [1, "a", "z", b, f(x)]) :- msort([b, f(x), "z", 1, "a"], Sorted).
test(a_part_of_a_wide_string_is_a_string, Part-Atom == "é€"-'é€') :-
    format(string(Text), "~*c€", [200, 0'é]),
    sub_string(Text, 199, _, 0, Part),
    sub_atom(Text, _, 2, 0, Atom).
test(string_concat_splits, all(A-B == [""-"ab", "a"-"b", "ab"-""])) :- string_concat(A, B, ab).
test(string_concat_takes_any_text, A-B-C == "a"-"2"-"ab") :-
    string_concat(A, b, "ab"),
    string_concat(1, B, 12),
    string_concat([0'a], [b], C).
test(a_string_is_stored_and_found, Value == 2) :-
    maplist(assertz, [word("one", 1), word("two", 2), word(two, 3)]),
    once(word("two", Value)).
test(one_character_is_a_number, Code == 97) :- Code is "a".
test(more_characters_are_not, error(type_error(evaluable, "ab"))) :- Text = "ab", _ is Text.
test(a_string_is_not_a_goal, error(type_error(callable, "a"))) :- Goal = "a", call(Goal).
test(a_string_is_a_grammar_body) :- phrase(greeting, `hi!`), phrase("hi", `hi`).
test(a_string_is_written_and_read_back, Read == f("a\"b", "")) :-
    format(atom(Text), "~q", [f("a\"b", "")]),
    term_to_atom(Read, Text).

:- end_tests(strings).
