% The built-ins of Toy-Prolog: sum/3, prod/4, rch/0, tag/1, tagcut/1 and more
%
% They are those of Kluzniak and Szpakowicz's "Prolog for Programmers" (1985) that standard Prolog lacks.
% docs/extensions.md says where the meaning is our own reading of the book.

:- module(toy,
          [sum/3, prod/4, less/2, ordchr/2, rch/0, lastch/1, wch/1, tag/1, ancestor/1, tagcut/1, tagfail/1, tagexit/1]).

:- meta_predicate(tag(0)).

:- dynamic(last_read/1).

%!  sum(?A, ?B, ?C) is semidet.
%
%   A + B = C, for integers of which at most one is unknown.

sum(A, B, C) :-
    prod(A, 1, B, C, sum/3).

%!  prod(?A, ?B, ?C, ?D) is semidet.
%
%   A * B + C = D, for integers of which at most one is unknown. If C and one factor are unknown, they
%   are the remainder and the quotient of D by the other factor.

prod(A, B, C, D) :-
    (   var(C),
        integer(D),
        ( var(A) -> Quotient-Divisor = A-B ; Quotient-Divisor = B-A ),
        var(Quotient),
        integer(Divisor)
    ->  Divisor =\= 0,
        Quotient is D // Divisor,
        C is D rem Divisor
    ;   prod(A, B, C, D, prod/4)
    ).

prod(A, B, C, D, Culprit) :-
    partition(var, [A, B, C, D], Unknown, Known),
    maplist(must_be(integer), Known),
    (   Unknown = [_, _|_]
    ->  throw(error(instantiation_error, context(Culprit, _)))
    ;   var(A)
    ->  factor(B, D - C, A)
    ;   var(B)
    ->  factor(A, D - C, B)
    ;   var(C)
    ->  C is D - A * B
    ;   D is A * B + C
    ).

factor(Known, Product, Other) :-
    Known =\= 0,
    Product rem Known =:= 0,
    Other is Product // Known.

%!  less(+A, +B) is semidet.
%
%   The integer A is less than the integer B.

less(A, B) :-
    must_be(integer, A),
    must_be(integer, B),
    A < B.

%!  ordchr(?Code, ?Character) is semidet.
%
%   Code is the number of Character.

ordchr(Code, Character) :-
    char_code(Character, Code).

%!  rch is det.
%
%   Reads a character from the current input, for lastch/1.

rch :-
    get_char(Character),
    retractall(last_read(_)),
    assertz(last_read(Character)).

%!  lastch(?Character) is semidet.
%
%   Character is what rch/0 has read last, or `end_of_file`.

lastch(Character) :-
    last_read(Character).

%!  wch(+Character) is det.
%
%   Writes Character to the current output.

wch(Character) :-
    put_char(Character).

%!  tag(:Goal) is nondet.
%
%   Calls Goal, and marks the call, so that the goals within it can find it.

tag(Goal) :-
    marks(Outer),
    (   Outer = [Above-_|_]
    ->  Depth is Above + 1
    ;   Depth = 1
    ),
    strip_module(Goal, _, Plain),
    b_setval(toy_marks, [Depth-Plain|Outer]),
    marked(Goal, Depth),
    b_setval(toy_marks, Outer).

% The marked calls that are under way, as Depth-Goal, the nearest first.
marks(Marks) :-
    (   nb_current(toy_marks, Found)
    ->  Marks = Found
    ;   Marks = []
    ).

% A descendant shifts its request here, where a plain cut can do the work.
marked(Goal, Depth) :-
    reset(Goal, toy_request(Depth, Request), Rest),
    (   ( Rest == 0 ; Request == exit )
    ->  true
    ;   !,
        Request == cut,
        marked(Rest, Depth)
    ).

%!  ancestor(?Goal) is semidet.
%
%   Goal is unified with the nearest marked call that it matches, of those that are under way.

ancestor(Goal) :-
    marks(Marks),
    memberchk(_-Goal, Marks).

%!  tagcut(?Goal) is semidet.
%!  tagfail(?Goal) is failure.
%!  tagexit(?Goal) is semidet.
%
%   Finds a call as ancestor/1 does. tagcut/1 then removes every choice made since that call began,
%   tagfail/1 makes the call fail, and tagexit/1 makes it succeed at once.

tagcut(Goal) :-
    request(cut, Goal).

tagfail(Goal) :-
    request(fail, Goal).

tagexit(Goal) :-
    request(exit, Goal).

request(Request, Goal) :-
    marks(Marks),
    memberchk(Depth-Goal, Marks),
    shift(toy_request(Depth, Request)).
