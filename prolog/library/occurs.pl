% Finds and counts the subterms of a term. The `_term` predicates unify, and the `_var` ones use ==/2.

:- module(occurs,
          [ sub_term/2, sub_var/2, contains_term/2, contains_var/2, free_of_term/2, free_of_var/2,
            occurrences_of_term/3, occurrences_of_var/3
          ]).

%!  sub_term(?Part, +Term) is nondet.
%
%   Part is Term or one of its subterms, from the top down and from left to right.

sub_term(Term, Term).
sub_term(Part, Term) :-
    compound(Term),
    functor(Term, _, Arity),
    between(1, Arity, Index),
    arg(Index, Term, Argument),
    sub_term(Part, Argument).

%!  contains_term(?Part, +Term) is semidet.
%
%   Part unifies with a subterm of Term, and with the first such.

contains_term(Part, Term) :-
    sub_term(Part, Term),
    !.

%!  contains_var(@Part, @Term) is semidet.
%!  sub_var(@Part, @Term) is semidet.
%
%   Part is identical to a subterm of Term.

contains_var(Part, Term) :-
    identical_part(Part, Term),
    !.

sub_var(Part, Term) :-
    contains_var(Part, Term).

identical_part(Part, Term) :-
    sub_term(Found, Term),
    Found == Part.

%!  free_of_term(@Part, @Term) is semidet.
%
%   No subterm of Term unifies with Part.

free_of_term(Part, Term) :-
    \+ sub_term(Part, Term).

%!  free_of_var(@Part, @Term) is semidet.
%
%   No subterm of Term is identical to Part.

free_of_var(Part, Term) :-
    \+ identical_part(Part, Term).

%!  occurrences_of_term(@Part, @Term, -Count) is det.
%
%   Count subterms of Term unify with Part.

occurrences_of_term(Part, Term, Count) :-
    aggregate_all(count, sub_term(Part, Term), Count).

%!  occurrences_of_var(@Part, @Term, -Count) is det.
%
%   Count subterms of Term are identical to Part.

occurrences_of_var(Part, Term, Count) :-
    aggregate_all(count, identical_part(Part, Term), Count).
