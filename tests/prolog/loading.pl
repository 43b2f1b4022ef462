load(Name, Text) :-
    setup_call_cleanup(open_string(Text, Stream), load_files(Name, [stream(Stream)]), close(Stream)).

:- dynamic(included_in/2).

ordered(1).
:- include(modules/part).
ordered(3).

:- if(fail).
branch(first) this is not Prolog.
:- if(true).
branch(nested).
:- else.
branch(nested_else).
:- endif.
:- elif(ordered(3)).
branch(second).
:- elif(true).
branch(third).
:- else.
branch(last).
:- endif.

term_expansion(numbers(Count), Facts) :- findall(numbered(N), between(1, Count, N), Facts).
term_expansion(where, line(Line)) :- source_location(_, Line).
term_expansion(rule, (expanded_rule --> [x])).
goal_expansion(square_of(X, Y), (Z = X, Y is Z * Z)).
goal_expansion(noted(X), (noted(X), true)).

numbers(3).
where.
rule.

squares(Squares) :- setof(Y, X^(numbered(X), square_of(X, Y)), Squares).

:- begin_tests(loading).

test(an_included_text_stands_in_place, all(X == [1, 2, 3])) :- ordered(X).
test(the_context_tells_file_from_source) :-
    included_in(File, Source),
    sub_atom(File, _, _, 0, '/modules/part.pl'),
    sub_atom(Source, _, _, 0, '/loading.pl'),
    !.
test(there_is_no_context_after_loading, fail) :- prolog_load_context(_, _).
test(only_the_first_true_branch_is_loaded, all(B == [second])) :- branch(B).
test(a_term_expands_to_a_list, all(N == [1, 2, 3])) :- numbered(N).
test(an_expansion_knows_its_line, L == 32) :- line(L).
test(an_expansion_may_be_a_grammar_rule) :- phrase(expanded_rule, [x]).
test(new_variables_do_not_divide_setof, all(S == [[1, 4, 9]])) :- squares(S).
test(a_goal_is_not_expanded_inside_itself, G == (\+ (noted(1), true))) :- expand_goal(\+ noted(1), G).
test(expand_term_leaves_a_plain_clause, T == (a :- b)) :- expand_term((a :- b), T).
test(loading_again_replaces_the_clauses, L == [3]) :-
    load(again, 'a(1). a(2). gone.'),
    load(again, 'a(3).'),
    findall(X, a(X), L),
    \+ current_predicate(gone/0).
test(it_keeps_what_was_asserted, L == [asserted, new]) :-
    load(kept, ':- dynamic(k/1). k(old).'),
    assertz(k(asserted)),
    load(kept, ':- dynamic(k/1). k(new).'),
    findall(X, k(X), L).
test(it_keeps_the_share_of_other_files, L == [two, three]) :-
    load(one, ':- multifile(m/1). m(one).'),
    load(two, ':- multifile(m/1). m(two).'),
    load(one, ':- multifile(m/1). m(three).'),
    findall(X, m(X), L).
test(the_library_returns_when_a_redefinition_goes, A-B == mine-2) :-
    load(own, 'last(_, mine).'),
    last([1, 2], A),
    load(own, ''),
    last([1, 2], B).
test(double_quotes_lasts_to_the_end_of_the_file, T-F == [a]-codes) :-
    load(quotes, ':- set_prolog_flag(double_quotes, chars). text("a").'),
    text(T),
    current_prolog_flag(double_quotes, F).
test(initialization_waits_for_the_end, L == [now, late]) :-
    load(late, ':- initialization(note). :- initialization(assertz(o(now)), now). note :- assertz(o(late)).'),
    findall(X, o(X), L).
test(the_end_of_a_file_is_expanded) :-
    load(ending, 'term_expansion(end_of_file, [closing]) :- prolog_load_context(source, ending).'),
    closing.
test(a_predicate_that_is_only_declared_may_be_asserted, X == 1) :- multifile(hook/1), assertz(hook(1)), hook(X).
test(a_predicate_knows_its_file, F == where) :- load(where, 'placed.'), source_file(placed, F).
test(a_missing_file_is_an_error, error(existence_error(source_sink, absent))) :- consult(absent).
test(a_file_must_be_named, error(instantiation_error)) :- consult([_]).
test(a_cyclic_list_is_an_error, error(representation_error(_))) :- X = [X], call(X).
test(so_is_a_cyclic_style, error(representation_error(_))) :- X = [X], style_check(X).
test(a_number_is_no_file, error(domain_error(source_sink, 1))) :- consult(1).
test(a_declaration_is_checked, [forall(faulty(Goal, Formal)), error(Formal)]) :- Goal.

:- end_tests(loading).

faulty(discontiguous(_), instantiation_error).
faulty(discontiguous(a), type_error(predicate_indicator, a)).
faulty(multifile(a/_), instantiation_error).
faulty(multifile(1/1), type_error(atom, 1)).
faulty(dynamic(a/b), type_error(integer, b)).
faulty(dynamic(a/(-1)), domain_error(not_less_than_zero, -1)).
faulty(dynamic(atom_length/2), permission_error(modify, static_procedure, atom_length/2)).
faulty(meta_predicate(p(x)), domain_error(meta_argument_specifier, x)).
faulty(initialization(1), type_error(callable, 1)).
faulty(initialization(true, soon), domain_error(initialization_type, soon)).
faulty(style_check(-neatness), domain_error(style_name, neatness)).
