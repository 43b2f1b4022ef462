:- use_extension(swi).

:- op(100, xfx, links).
:- op(200, fy, !).

reads('f(a|b)', f('|'(a, b))).
reads('[:-a, b:-c]', [:-(a), :-(b, c)]).
reads('- = -', =(-, -)).
reads('(a, !, b)', ','(a, ','(!, b))).
reads('dynamic links/2', dynamic(/(links, 2))).
reads('- 1', -(1)).
reads('$a', $(a)).
reads('0\'\'', 39).
reads('1 000 000', 1000000).
reads('1E3', 1000.0).
reads('\'a\nb\'', 'a\nb').
reads('\'a\\c\n\n   b\'', ab).
reads('\'a\\\n   b\'', ab).

writes(-(1), '- 1').
writes(-(2 ^ 3), '- 2^3').
writes(-(a ^ b), '-a^b').
writes((a + b) mod (c + d), '(a+b)mod(c+d)').
writes(a mod (b + c), 'a mod (b+c)').
writes('\e', '\'\\x1B\\\'').
writes(1.0e20, '1.0e+20').
writes('$VAR'('Name'), 'Name').
writes(f(), 'f()').
writes((a | b), 'a|b').

hello() :- true.

either(X) :- ( X = 1 | X = 2 ).

first(X) :- member(X, [1, 2]), $, true.

depth(leaf, D) => D = 0.
depth(node(T, T), D) => depth(T, Below), D is Below + 1.
depth(Tree, D), Tree = node(_, _) => D = uneven.
depth(_, D) => D = unknown.

:- begin_tests(swi_syntax).

test(its_text_is_read, [forall(reads(Text, Expected)), Term == Expected]) :- term_to_atom(Term, Text).
test(its_text_is_written, [forall(writes(Term, Expected)), Text == Expected]) :- format(atom(Text), '~q', [Term]).
test(canonical_text_has_letters, Text == 'f(A,_,A,[b])') :- format(atom(Text), '~k', [f(X, _, X, [b])]).
test(a_call_may_be_empty) :- hello, hello(), G = hello(), call(G).
test(an_empty_compound_is_no_atom, N-As == f-[]) :- f() \== f, compound_name_arguments(f(), N, As).
test(a_bar_is_a_disjunction, all(X == [1, 2, 1, 2])) :- G = (X = 1 | X = 2), ( either(X) ; G ).
test(a_dollar_cuts, all(X == [1])) :- first(X).
test(the_empty_list_is_no_atom, L == [a]) :- \+ atom([]), include(atom, [a, []], L).
test(a_rule_matches_without_binding, Ds == [1, uneven, uneven, unknown]) :-
    maplist(depth, [node(leaf, leaf), node(leaf, _), node(_, _), _], Ds).
test(findall_keeps_constraints, fail) :- findall(X, dif(X, a), [Copy]), Copy = a.
test(copy_term_3_still_strips_them) :- dif(X, a), copy_term(X, Copy, [_]), \+ attvar(Copy).
test(a_program_makes_a_flag, V == 3) :- set_prolog_flag(my_depth, 3), current_prolog_flag(my_depth, V).
test(an_unknown_option_is_ignored, A == a) :- with_output_to(atom(A), write_term(a, [no_such_option(1)])).
test(a_bad_value_is_not, error(domain_error(write_option, _))) :- write_term(a, [quoted(maybe)]).
test(numbers_are_ordered_by_value, L == [0.5, 1.0, 1, 2, 2.5]) :- msort([2, 1, 2.5, 1.0, 0.5], L).
test(its_arithmetic, L == [-3, 0.5, 12, 1, 2]) :-
    maplist(is, L, [round(-2.5), 2 ^ -1, lcm(-4, 6), getbit(10, 1), powm(2, 100, 7)]).

:- end_tests(swi_syntax).
