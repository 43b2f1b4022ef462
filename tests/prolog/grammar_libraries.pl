% The libraries dcg/basics, dcg/high_order and pure_input.

:- prolog_load_context(file, File), assertz(this_file(File)).

:- begin_tests(grammar_libraries).

test(numbers_are_read, L == [-12, 1500.0, 1000.0, 0.5]) :- phrase(sequence(number, ",", L), "-12,+1.5e3,1E3,0.5").
test(a_number_stops_at_a_bare_dot, N-R == 1-".e") :- phrase(number(N), "1.e", R).
test(numbers_are_written, T == "-3 ff 1.5") :- phrase((integer(-3), " ", xinteger(255), " ", float(1.5)), T).
test(an_integer_needs_a_digit, fail) :- phrase(integer(_), "-", _).
test(hexadecimal_is_read, N == 255) :- phrase(xinteger(N), "fF").
test(layout_is_skipped, A-B == "ab"-"c") :-
    phrase((whites, nonblanks(A), blanks_to_nl, blanks, remainder(B)), " \tab \n\nc").
test(string_is_shortest_first, all(S == ["a", "a,b"])) :- phrase((string(S), ",", remainder(_)), "a,b,c").
test(string_without_is_longest, all(S == ["ab"])) :- phrase(string_without(",", S), "ab,c", _).
test(lines_end_in_three_ways) :- phrase((eol, eol, eol, eos), "\n\r\n").
test(names_are_read, L-N == 0'a-'_X1') :- phrase((alpha_to_lower(L), prolog_var_name(N)), "A_X1").
test(a_sequence_is_longest_first, all(L == ["12", "1", []])) :- phrase(sequence(digit, L), "12", _).
test(a_separator_needs_an_item, fail) :- phrase(sequence(digit, ",", _), "1,x", _).
test(a_sequence_is_written, T == "[1,2]") :- phrase(sequence("[", integer, ",", "]", [1, 2]), T).
test(optional_has_a_default, N == 0) :- phrase(optional(integer(N), {N = 0}), "").
test(foreach_writes_each_answer, T == "1 2") :- phrase(foreach(between(1, 2, I), integer(I), " "), T).
test(a_file_is_parsed, W == "The") :- this_file(File), phrase_from_file(("% ", nonblanks(W), remainder(_)), File).
test(a_file_is_parsed_as_bytes) :- this_file(File), phrase_from_file(([37, 32], remainder(_)), File, [type(binary)]).
test(a_missing_file, error(existence_error(source_sink, _))) :- phrase_from_file(remainder(_), 'no such file').

:- end_tests(grammar_libraries).
