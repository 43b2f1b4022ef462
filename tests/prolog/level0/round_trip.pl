% Seeded random terms read back as they were written, and so do very deep and long ones.

:- op(200, xfx, 'is like').
:- op(650, fy, maybe).
:- op(650, yf, surely).
:- op(650, yfx, and).
:- op(650, xfy, or).
:- op(100, xf, !).
:- op(300, fx, '').
:- op(1105, xfy, '|').

names([ a, 'A', '_', '', ' ', 'a b', 'don''t', \, '\n', '\0\', '\x85\', é, 'É', '∀', '.', '..', '/*', '%', ',', '|',
        ;, !, [], {}, '[', -, +, *, ^, **, =, :-, -->, ->, \+, :, is, mod, rem, dynamic, table, mode, e, e1, x1, b,
        'is like', maybe, surely, and, or, '$VAR'
      ]).

numbers([0, 1, 2, 16, -1, -16, 0.0, -0.0, 1.5, -2.5e-7, 1.0e22, 123456789012345678901234567890]).

random_term(Depth, Variables, Term) :-
    (   Depth =:= 0
    ->  random_between(1, 4, Kind)
    ;   random_between(1, 14, Kind)
    ),
    Below is Depth - 1,
    (   Kind =< 2
    ->  names(Names),
        random_member(Term, Names)
    ;   Kind =:= 3
    ->  numbers(Numbers),
        random_member(Term, Numbers)
    ;   Kind =:= 4
    ->  random_member(Term, Variables)
    ;   names(Names),
        random_member(Name, Names),
        random_member(Arity, [1, 1, 2, 2, 2, 3]),
        functor(Term, Name, Arity),
        term_variables(Term, Arguments),
        maplist(random_term(Below, Variables), Arguments)
    ).

% With numbervars(true), '$VAR'(1) is meant to read back as a variable.
writer(Term, write_term(Term, [quoted(true), fullstop(true)])).
writer(Term, ( write_canonical(Term), write(' .') )).
writer(Term, ( writeq(Term), write(' .') )) :-
    \+ is_numbered(Term).
writer(Term, portray_clause(Term)) :-
    \+ is_numbered(Term).

is_numbered(Term) :-
    sub_term(Part, Term),
    subsumes_term('$VAR'(_), Part).

reads_back(Term, Goal) :-
    with_output_to(atom(Text), Goal),
    (   catch(term_to_atom(Back, Text), error(syntax_error(_), _), fail),
        Back =@= Term
    ->  true
    ;   throw(misread(Text))
    ).

linked(Nodes, node(_, Nodes)).

nested(Depth, Shape, Inner, Term) :-
    (   Depth =:= 0
    ->  Term = Inner
    ;   copy_term(Shape, Inner-Outer),
        Less is Depth - 1,
        nested(Less, Shape, Outer, Term)
    ).

:- begin_tests(round_trip).

test(random_terms_read_back) :-
    set_random(seed(2024)),
    forall(( between(1, 4000, _),
             random_term(4, [_, _, _], Term),
             writer(Term, Goal)
           ),
           reads_back(Term, Goal)).
test(deep_terms_read_back, forall(member(Shape, [X-f(X), X-(X+1), X-(a, X), X-[X], X-[a|X], X-(-X), X-{X}]))) :-
    nested(30000, Shape, end, Term),
    reads_back(Term, writeq(Term)).
test(a_term_with_very_many_cycles_is_written) :-
    length(Nodes, 40),
    maplist(linked(Nodes), Nodes),
    with_output_to(atom(Text), print(Nodes)),
    once(sub_atom(Text, _, _, _, ...)).

:- end_tests(round_trip).
