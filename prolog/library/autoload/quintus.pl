% Predicates of Quintus Prolog that the standard has renamed or left out.

:- module(quintus,
          [ abs/2, sign/2, floor/2, ceiling/2, round/2, sqrt/2, log/2, log10/2, sin/2, cos/2, tan/2, asin/2, acos/2,
            atan/2, atan2/3, pow/3, atom_char/2, simple/1, genarg/3, on_exception/3, raise_exception/1,
            prolog_flag/2, no_style_check/1, skip_line/0, skip_line/1, compile/1
          ]).

:- meta_predicate
    on_exception(?, 0, 0),
    compile(:).

%!  abs(+X, -Y) is det.
%!  sign(+X, -Y) is det.
%!  floor(+X, -Y) is det.
%!  ceiling(+X, -Y) is det.
%!  round(+X, -Y) is det.
%!  sqrt(+X, -Y) is det.
%!  log(+X, -Y) is det.
%!  log10(+X, -Y) is det.
%!  sin(+X, -Y) is det.
%!  cos(+X, -Y) is det.
%!  tan(+X, -Y) is det.
%!  asin(+X, -Y) is det.
%!  acos(+X, -Y) is det.
%!  atan(+X, -Y) is det.
%!  atan2(+X1, +X2, -Y) is det.
%!  pow(+X1, +X2, -Y) is det.
%
%   Y is the value of the arithmetic function. pow/3 of two integers is an integer if X2 is not negative.

abs(X, Y) :- Y is abs(X).
sign(X, Y) :- Y is sign(X).
floor(X, Y) :- Y is floor(X).
ceiling(X, Y) :- Y is ceiling(X).
round(X, Y) :- Y is round(X).
sqrt(X, Y) :- Y is sqrt(X).
log(X, Y) :- Y is log(X).
log10(X, Y) :- Y is log10(X).
sin(X, Y) :- Y is sin(X).
cos(X, Y) :- Y is cos(X).
tan(X, Y) :- Y is tan(X).
asin(X, Y) :- Y is asin(X).
acos(X, Y) :- Y is acos(X).
atan(X, Y) :- Y is atan(X).
atan2(X1, X2, Y) :- Y is atan2(X1, X2).

pow(Base, Exponent, Power) :-
    (   Exponent >= 0
    ->  Power is Base ^ Exponent
    ;   Power is Base ** Exponent
    ).

%!  atom_char(?Character, ?Code) is det.
%
%   As char_code/2.

atom_char(Character, Code) :-
    char_code(Character, Code).

%!  simple(@Term) is semidet.
%
%   Term is a variable or is atomic.

simple(Term) :-
    \+ compound(Term).

%!  genarg(?Position, +Term, ?Argument) is nondet.
%
%   As arg/3, for each Position if that is unbound.

genarg(Position, Term, Argument) :-
    functor(Term, _, Arity),
    between(1, Arity, Position),
    arg(Position, Term, Argument).

%!  on_exception(?Catcher, :Goal, :Recovery) is nondet.
%!  raise_exception(+Ball) is det.
%
%   As catch/3 and throw/1.

on_exception(Catcher, Goal, Recovery) :-
    catch(Goal, Catcher, Recovery).

raise_exception(Ball) :-
    throw(Ball).

%!  prolog_flag(?Flag, ?Value) is nondet.
%
%   As current_prolog_flag/2.

prolog_flag(Flag, Value) :-
    current_prolog_flag(Flag, Value).

%!  no_style_check(+Check) is det.
%
%   Turns off the warnings `single_var` or `discontiguous`, or `all` of them. `multiple` is accepted.

no_style_check(Check) :-
    must_be(oneof([all, single_var, discontiguous, multiple]), Check),
    forall(( member(Name-Style, [single_var-singleton, (discontiguous)-(discontiguous)]),
             memberchk(Check, [all, Name])
           ),
           style_check(-Style)).

%!  skip_line is det.
%!  skip_line(+Stream) is det.
%
%   Read up to the start of the next line.

skip_line :-
    current_input(Stream),
    skip_line(Stream).

skip_line(Stream) :-
    read_line_to_codes(Stream, _).

%!  compile(:Files) is det.
%
%   As consult/1.

compile(Files) :-
    consult(Files).
