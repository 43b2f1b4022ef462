% library(terms): applies a closure to the arguments or the subterms of a term.

:- module(term_maps,
          [mapargs/3, mapsubterms/3, foldsubterms/4, foldsubterms/5, same_functor/2, same_functor/3, same_functor/4]).

:- meta_predicate
    mapargs(2, ?, ?),
    mapsubterms(2, +, -),
    foldsubterms(3, +, +, -),
    foldsubterms(4, +, -, +, -).

%!  mapargs(:Goal, ?Term1, ?Term2) is nondet.
%
%   The terms have the same name and arity, and Goal holds for their arguments at each position.

mapargs(Goal, Term1, Term2) :-
    same_functor(Term1, Term2),
    Term1 =.. [_|Arguments1],
    Term2 =.. [_|Arguments2],
    maplist(Goal, Arguments1, Arguments2).

%!  mapsubterms(:Goal, +Term0, -Term) is det.
%
%   Term is Term0 with New for each outermost subterm Old, other than a variable, for which
%   call(Goal, Old, New) succeeds.

mapsubterms(Goal, Term0, Term) :-
    (   nonvar(Term0),
        call(Goal, Term0, New)
    ->  Term = New
    ;   compound(Term0)
    ->  mapargs(mapsubterms(Goal), Term0, Term)
    ;   Term = Term0
    ).

%!  foldsubterms(:Goal, +Term, +State0, -State) is det.
%
%   Goal takes one state to the next for each outermost subterm, other than a variable, for which it succeeds.

foldsubterms(Goal, Term, State0, State) :-
    (   nonvar(Term),
        call(Goal, Term, State0, State1)
    ->  State = State1
    ;   compound(Term)
    ->  Term =.. [_|Arguments],
        foldl(foldsubterms(Goal), Arguments, State0, State)
    ;   State = State0
    ).

%!  foldsubterms(:Goal, +Term0, -Term, +State0, -State) is det.
%
%   As mapsubterms/3, with a state that each call(Goal, Old, New, Before, After) passes to the next.

foldsubterms(Goal, Term0, Term, State0, State) :-
    (   nonvar(Term0),
        call(Goal, Term0, New, State0, State1)
    ->  Term = New,
        State = State1
    ;   compound(Term0)
    ->  compound_name_arguments(Term0, Name, Arguments0),
        foldl(foldsubterms(Goal), Arguments0, Arguments, State0, State),
        compound_name_arguments(Term, Name, Arguments)
    ;   Term = Term0,
        State = State0
    ).

%!  same_functor(?Term1, ?Term2) is semidet.
%!  same_functor(?Term1, ?Term2, ?Arity) is semidet.
%!  same_functor(?Term1, ?Term2, ?Name, ?Arity) is semidet.
%
%   Both terms have this Name and Arity.

same_functor(Term1, Term2) :-
    same_functor(Term1, Term2, _, _).

same_functor(Term1, Term2, Arity) :-
    same_functor(Term1, Term2, _, Arity).

same_functor(Term1, Term2, Name, Arity) :-
    (   nonvar(Term2)
    ->  functor(Term2, Name, Arity),
        functor(Term1, Name, Arity)
    ;   functor(Term1, Name, Arity),
        functor(Term2, Name, Arity)
    ).
