% Unification modulo commutativity, for functors declared by :- commutative(f/2).
%
%     :- commutative((+)/2).
%
%     ?- X + 1 = Y + 2.            X = 2, Y = 1.
%     ?- X + Y = a + b.            X = a, Y = b ; X = b, Y = a.
%
% It applies in the heads of the program's clauses, and to its own =/2 and \=/2. The library, ==/2 and
% arithmetic see terms as they are written.

:- module(commutative, [commutative/1, op(1150, fx, commutative)]).

%!  commutative(+Functors) is det.
%
%   The two arguments of each of Functors may be swapped. Functors is Name/2, or a list or conjunction.

commutative(Functors) :-
    must_be(nonvar, Functors),
    (   Functors == []
    ->  true
    ;   ( Functors = [First|Rest] ; Functors = (First, Rest) )
    ->  commutative(First),
        commutative(Rest)
    ;   Functors = Name/Arity,
        Arity == 2
    ->  must_be(atom, Name),
        extension_hook(unification(Name/2), swapped)
    ;   domain_error(functor_of_arity_2, Functors)
    ).

swapped(Left, Right, Equations) :-
    Left =.. [Name, A, B],
    Right =.. [Name, C, D],
    (   Equations = [A = C, B = D]
    ;   Equations = [A = D, B = C]
    ).

% With a hook there from the start, a declaration inside a query has its effect in that query.
:- commutative((commutative)/2).
