% The way back from numbervars/3.

:- module(varnumbers, [varnumbers/2, varnumbers/3, varnumbers_names/3, max_var_number/3]).

%!  varnumbers(+Numbered, -Term) is det.
%!  varnumbers(+Numbered, +Start, -Term) is det.
%
%   Term is Numbered with a new variable for each '$VAR'(N) in which N is an integer from Start, or 0.

varnumbers(Numbered, Term) :-
    varnumbers(Numbered, 0, Term).

varnumbers(Numbered, Start, Term) :-
    must_be(integer, Start),
    unnumbered(is_from(Start), Numbered, Term, _).

is_from(Start, Label) :-
    integer(Label),
    Label >= Start.

%!  varnumbers_names(+Named, -Term, -Names) is det.
%
%   As varnumbers/2, for each '$VAR'(Name) in which Name is atomic. Names has the pairs Name = Variable.

varnumbers_names(Named, Term, Names) :-
    unnumbered(atomic, Named, Term, Pairs),
    maplist(equation, Pairs, Names).

equation(Name-Variable, Name = Variable).

:- meta_predicate(unnumbered(1, +, -, -)).

unnumbered(IsLabel, Numbered, Term, Pairs) :-
    must_be(acyclic, Numbered),
    empty_assoc(Empty),
    foldsubterms(labelled_variable(IsLabel), Numbered, Term, Empty, Variables),
    assoc_to_list(Variables, Pairs).

labelled_variable(IsLabel, '$VAR'(Label), Variable, Variables0, Variables) :-
    call(IsLabel, Label),
    (   get_assoc(Label, Variables0, Variable)
    ->  Variables = Variables0
    ;   put_assoc(Label, Variables0, Variable, Variables)
    ).

%!  max_var_number(+Term, +Least, -Greatest) is det.
%
%   Greatest is the greatest of Least and each integer N for which Term has '$VAR'(N).

max_var_number(Term, Least, Greatest) :-
    must_be(acyclic, Term),
    foldsubterms(greater_number, Term, Least, Greatest).

greater_number('$VAR'(Number), Greatest0, Greatest) :-
    integer(Number),
    Greatest is max(Greatest0, Number).
