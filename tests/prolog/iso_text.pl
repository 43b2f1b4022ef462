:- use_module('support/outcomes').

:- begin_tests(atoms).

test(length_counts_characters) :-
    gives(atom_length('día', N), N, [3]),
    holds(atom_length([], 2)),
    fails(atom_length(abc, 100000000000000000000)).
test(length_checks_its_arguments) :-
    raises(atom_length(_, _), instantiation_error),
    raises(atom_length(f(x), _), type_error(atom, f(x))),
    raises(atom_length(a, b), type_error(integer, b)),
    raises(atom_length(a, -1), domain_error(not_less_than_zero, -1)).
test(any_text_stands_for_an_atom) :-
    holds(atom_length(123, 3)),
    holds(atom_length("abc", 3)),
    holds(atom_length([a, b], 2)),
    gives(atom_concat("ab", 1, A), A, [ab1]),
    gives(sub_atom("hello", B, _, _, "l"), B, [2, 3]),
    gives(atom_chars(12, Cs), Cs, [['1', '2']]),
    gives(atom_codes(A, [a, b]), A, [ab]),
    gives(atom_chars(A, "ab"), A, [ab]),
    holds(atom_codes(ab, [a, b])).
test(strict_mode_wants_the_standard_types) :-
    strictly(( raises(atom_length(123, _), type_error(atom, 123)),
               raises(atom_concat(a, 1, _), type_error(atom, 1)),
               raises(atom_codes(_, [a]), type_error(integer, a)),
               raises(atom_chars(_, [0'a]), type_error(character, 97)),
               raises(atom_chars(a, foo), type_error(list, foo)),
               raises(sub_atom(abc, _, _, _, 1), type_error(atom, 1)),
               raises(number_chars(_, [+, '1']), syntax_error(_))
             )).
test(an_atom_spells_out_both_ways) :-
    gives(atom_codes(A, "12"), A, ['12']),
    gives(atom_chars(A, []), A, ['']),
    gives(atom_chars([], Cs), Cs, [['[', ']']]),
    gives(atom_chars(abc, [a|Cs]), Cs, [[b, c]]),
    fails(atom_codes(abc, "abd")).
test(a_bad_list_is_an_error) :-
    raises(atom_codes(_, [0'a|_]), instantiation_error),
    raises(atom_chars(_, [a, _]), instantiation_error),
    raises(atom_chars(_, [a|b]), type_error(list, [a|b])),
    raises(atom_chars(_, [a, bc|_]), type_error(character, bc)),
    raises(atom_chars(abc, [f(x)]), type_error(character, f(x))),
    raises(atom_codes(_, [-1]), representation_error(character_code)),
    raises(atom_codes(_, [0xD800]), representation_error(character_code)),
    raises(atom_codes(_, [100000000000000000000]), representation_error(character_code)).
test(a_cyclic_list_is_an_error) :-
    Cycle = [a|Cycle],
    forall(member(Goal, [ atom_chars(_, Cycle), atom_codes(a, Cycle), atom_length(Cycle, _), number_codes(1, Cycle),
                          atomic_list_concat(Cycle, _), atomic_list_concat(Cycle, -, a), upcase_atom(Cycle, _),
                          name(_, Cycle), char_type(Cycle, alpha), atom_number(Cycle, _)
                        ]),
           raises(Goal, type_error(_, _))).
test(char_code_goes_both_ways) :-
    holds(char_code(a, 97)),
    gives(char_code(C, 0x1F600), C, ['\x1F600\']),
    raises(char_code(_, _), instantiation_error),
    raises(char_code(ab, _), type_error(character, ab)),
    raises(char_code(a, -1), representation_error(character_code)).
test(concatenation_splits) :-
    gives(atom_concat(A, B, ab), A+B, [''+ab, a+b, ab+'']),
    gives(atom_concat(A, A, abab), A, [ab]),
    is_det(atom_concat(_, c, abc)),
    is_det(atom_concat(a, _, abc)),
    fails(atom_concat(_, abcd, abc)),
    fails(atom_concat(abcd, _, abc)),
    raises(atom_concat(a, _, _), instantiation_error).
test(sub_atom_enumerates_in_order) :-
    gives(sub_atom(ab, _, _, _, S), S, ['', a, ab, '', b, '']),
    gives(sub_atom(aaa, B, _, A, aa), B-A, [0-1, 1-0]),
    gives(sub_atom(ab, B, _, _, ''), B, [0, 1, 2]),
    gives(sub_atom('añob', _, 2, 1, S), S, ['ño']),
    gives(sub_atom(abc, _, _, 1, S), S, [ab, b, '']),
    is_det(sub_atom(hello, _, _, _, ell)),
    fails(sub_atom(abc, 100000000000000000000, _, _, _)),
    fails(sub_atom(abc, 1, 100000000000000000000, _, _)),
    raises(sub_atom(abc, -1, _, _, _), domain_error(not_less_than_zero, -1)).

:- end_tests(atoms).

:- begin_tests(numbers).

test(a_number_may_follow_layout) :-
    forall(member(Text-Number, [" 1"-1, "/* c */1"-1, "% c\n1"-1, "-1"-(-1), "- 1"-(-1), "0'a"-97, "1.5e2"-150.0]),
           gives(number_codes(N, Text), N, [Number])).
test(nothing_may_follow_a_number) :-
    forall(member(Text, ["1 ", "1.", "1a", "", "-", "--1", "a", "/*1", "(1)"]),
           raises(number_codes(_, Text), syntax_error(_))).
test(a_complete_list_is_read_and_another_is_written) :-
    holds(number_codes(1, "01")),
    gives(number_chars(-1.5, [C|_]), C, [-]),
    raises(number_chars(_, ['1'|_]), instantiation_error),
    raises(number_chars(1, [_, 2]), type_error(character, 2)),
    raises(number_chars(a, _), type_error(number, a)).
test(atom_number_fails_on_other_text) :-
    gives(( member(A, ['0x1a', '+1', '-2.5', ' 1', '- 1', '', abc, '1a']), atom_number(A, N) ), N, [26, 1, -2.5]),
    gives(atom_number(A, 12), A, ['12']),
    raises(atom_number(_, _), instantiation_error).
test(name_prefers_a_number) :-
    gives(( member(Text, ["12", "a1", " 1", ""]), name(X, Text) ), X, [12, a1, ' 1', '']),
    gives(name(1.5, Cs), Cs, ["1.5"]),
    raises(name(f(x), _), type_error(atomic, f(x))).

:- end_tests(numbers).

:- begin_tests(joining).

test(parts_are_joined) :-
    gives(atomic_list_concat([a, 1, 2.5, "bc"], A), A, ['a12.5bc']),
    gives(atomic_list_concat([a, b, c], ", ", A), A, ['a, b, c']),
    gives(concat_atom([], -, A), A, ['']),
    holds(concat_atom([1, 2], '12')),
    raises(atomic_list_concat([a, _], _), instantiation_error),
    raises(atomic_list_concat([f(x)], _), type_error(_, f(x))).
test(joined_text_keeps_its_form) :-
    gives(text_concat(a, 1, T), T, [a1]),
    gives(text_concat("a", b, T), T, ["ab"]),
    gives(text_concat(T, b, [a, b]), T, [[a]]),
    gives(atomic_concat(1, 2, T), T, ['12']).
test(an_atom_is_split) :-
    gives(atomic_list_concat(L, ',', 'a,,1,'), L, [[a, '', '1', '']]),
    gives(atomic_list_concat([a, X], '::', 'a:::b'), X, [':b']),
    gives(atomic_list_concat(L, ',', ''), L, [['']]),
    raises(atomic_list_concat(_, '', ab), domain_error(non_empty_atom, '')),
    raises(atomic_list_concat(_, ',', _), instantiation_error).
test(case_is_changed) :-
    gives(upcase_atom('été 1', A), A, ['ÉTÉ 1']),
    gives(downcase_atom("AbC", A), A, [abc]),
    gives(sub_atom_icasechk('Hello hello', B, 'LL'), B, [2]).
test(space_is_normalized) :-
    gives(normalize_space(atom(A), '  a \t b\n'), A, ['a b']),
    gives(normalize_space(codes(Cs), "  "), Cs, [[]]).

:- end_tests(joining).

:- begin_tests(char_types).

test(a_character_has_types) :-
    forall(member(Type-Expected, [ alpha-[a, 'Z', 'é'], alnum-[a, 'Z', 'é', '7'], csym-[a, 'Z', 'é', '7', '_'],
                                   csymf-[a, 'Z', 'é', '_'], digit-['7'], lower-[a, 'é'], upper-['Z'],
                                   punct-['_', +, '.', '('], space-[' ', '\n'], white-[' '], cntrl-['\n'],
                                   period-['.'], paren-['('], end_of_line-['\n'], prolog_symbol-[+, '.'],
                                   prolog_var_start-['Z', '_']
                                 ]),
           gives(( member(C, [a, 'Z', 'é', '7', '_', +, '.', '(', ' ', '\n']), char_type(C, Type) ), C, Expected)).
test(a_type_relates_two_characters) :-
    gives(char_type('7', digit(W)), W, [7]),
    gives(char_type(C, xdigit(11)), C, [b]),
    gives(char_type('A', upper(L)), L, [a]),
    gives(code_type(U, upper(a)), U, [0'A]),
    gives(code_type(0'a, lower(U)), U, [0'A]),
    gives(char_type(L, to_lower('A')), L, [a]),
    gives(char_type(U, to_upper(a)), U, ['A']),
    fails(char_type(a, upper(_))).
test(characters_and_types_are_enumerated) :-
    gives(code_type(C, digit), C, "0123456789"),
    gives(once(char_type(C, upper)), C, ['A']),
    holds(( char_type('"', Type), Type == quote )).
test(the_end_of_a_file_has_only_its_own_type) :-
    gives(code_type(-1, Type), Type, [end_of_file]),
    fails(code_type(0'a, end_of_file)).
test(a_bad_type_or_character_is_an_error) :-
    raises(char_type(a, colour), domain_error(char_type, colour)),
    raises(char_type(ab, alpha), type_error(character, ab)),
    raises(char_type(_, _), instantiation_error).

:- end_tests(char_types).
