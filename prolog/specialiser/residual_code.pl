% Residual code, as a tree.
%
%     Code ::= exit(State)                  succeeds, and more is to come; see knowledge.pl
%           |  done                         succeeds; code with no exit is *closed*
%           |  fail
%           |  then(Step, Code)
%           |  or(Code, Code)
%           |  if(Arrow, Test, Code, Code)  Arrow is -> or *->, and Test is closed code
%
%     Step ::= unify(Variable, Term)
%           |  give(Variable, Term)         the same, but Variable is unbound and unseen, so it may move left
%           |  cut
%           |  goal(Goal)                   a goal as the program would call it
%           |  call(Id, Arguments)          a call of a residual predicate
%           |  code(Code)                   closed code whose branches meet again; a cut in it cuts the clause
%           |  meta(Name, Arguments)        a built-in such as catch/3, on term(Term) and closed code(Code)

:- module(residual_code,
          [ sequence/3, either/3, conditional/5, exits/2, replaced_exits/3, closed/2, steps/2, has_cut/1,
            without_needless_cuts/2, is_test/1, is_cheap_equation/1, begins_with_equation/1, mapped_steps/3
          ]).

:- meta_predicate
    replaced_exits(2, +, -),
    mapped_steps(2, +, -).

%!  sequence(+Step, +Rest, -Code) is det.
%
%   Code takes Step, and then Rest. A step that leaves no trace is not worth taking before a failure.

sequence(Step, Rest, Code) :-
    (   Rest == fail,
        is_silent(Step)
    ->  Code = fail
    ;   Code = then(Step, Rest)
    ).

is_silent(unify(_, _)).
is_silent(give(_, _)).
is_silent(goal(Goal)) :-
    is_term_test(Goal).

%!  is_test(+Goal) is semidet.
%
%   Goal is a primitive that only looks at its arguments, and has at most one answer.

is_test(Goal) :-
    (   is_term_test(Goal)
    ->  true
    ;   functor(Goal, Name, 2),
        memberchk(Name, [<, >, =<, >=, =:=, =\=])
    ).

is_term_test(Goal) :-
    functor(Goal, Name, Arity),
    (   Arity == 1
    ->  memberchk(Name, [var, nonvar, atom, number, integer, float, atomic, compound, callable])
    ;   Arity == 2,
        memberchk(Name, [==, \==, @<, @>, @=<, @>=])
    ).

%!  is_cheap_equation(+Step) is semidet.
%
%   Step costs next to nothing if it is repeated in the head of each clause that follows.

is_cheap_equation(unify(_, Term)) :-
    \+ compound(Term).
is_cheap_equation(give(_, Term)) :-
    \+ compound(Term).

%!  begins_with_equation(+Code) is nondet.
%
%   An alternative of Code begins with an equation, which an index might decide.

begins_with_equation(then(unify(_, _), _)).
begins_with_equation(then(give(_, _), Rest)) :-
    begins_with_equation(Rest).
begins_with_equation(or(Left, Right)) :-
    ( begins_with_equation(Left) ; begins_with_equation(Right) ).

%!  either(+Left, +Right, -Code) is det.
%
%   Code tries Left, and then Right.

either(Left, Right, Code) :-
    (   Left == fail
    ->  Code = Right
    ;   Right == fail
    ->  Code = Left
    ;   Code = or(Left, Right)
    ).

%!  conditional(+Arrow, +Test, +Then, +Else, -Code) is det.
%
%   Code is the if-then-else, or the arm that it is sure to take.

conditional(Arrow, Test, Then, Else, Code) :-
    (   Test == done
    ->  Code = Then
    ;   Test == fail
    ->  Code = Else
    ;   Code = if(Arrow, Test, Then, Else)
    ).

%!  exits(+Code, -States) is det.
%
%   States are those of the exits of Code, from left to right.

exits(Code, States) :-
    exits(Code, States, []).

exits(exit(State)) -->
    [State].
exits(fail) -->
    [].
exits(then(_, Rest)) -->
    exits(Rest).
exits(or(Left, Right)) -->
    exits(Left),
    exits(Right).
exits(if(_, _, Then, Else)) -->
    exits(Then),
    exits(Else).

%!  replaced_exits(:Replace, +Code0, -Code) is det.
%
%   Code has New in place of each exit(State) of Code0, where call(Replace, State, New).

replaced_exits(Replace, Code0, Code) :-
    with_exits(Code0, Replace, Code).

with_exits(exit(State), Replace, Code) :-
    call(Replace, State, Code).
with_exits(fail, _, fail).
with_exits(then(Step, Rest0), Replace, then(Step, Rest)) :-
    with_exits(Rest0, Replace, Rest).
with_exits(or(Left0, Right0), Replace, or(Left, Right)) :-
    with_exits(Left0, Replace, Left),
    with_exits(Right0, Replace, Right).
with_exits(if(Arrow, Test, Then0, Else0), Replace, if(Arrow, Test, Then, Else)) :-
    with_exits(Then0, Replace, Then),
    with_exits(Else0, Replace, Else).

%!  closed(+Open, -Code) is det.
%
%   Code is Open with nothing to follow.

closed(Open, Code) :-
    replaced_exits(done, Open, Code).

done(_, done).

%!  steps(+Code, -Steps) is det.
%
%   Steps are all the steps in Code, at any depth.

steps(Code, Steps) :-
    steps(Code, Steps, []).

steps(exit(_)) -->
    [].
steps(done) -->
    [].
steps(fail) -->
    [].
steps(then(Step, Rest)) -->
    [Step],
    (   { Step = code(Inner) }
    ->  steps(Inner)
    ;   { Step = meta(_, Arguments) }
    ->  foldl(argument_steps, Arguments)
    ;   []
    ),
    steps(Rest).
steps(or(Left, Right)) -->
    steps(Left),
    steps(Right).
steps(if(_, Test, Then, Else)) -->
    steps(Test),
    steps(Then),
    steps(Else).

argument_steps(term(_)) -->
    [].
argument_steps(code(Code)) -->
    steps(Code).

%!  mapped_steps(:Map, +Code0, -Code) is det.
%
%   Code is the closed Code0 with New in place of each step that holds no code, where
%   call(Map, Step, New).

mapped_steps(Map, Code0, Code) :-
    with_steps(Code0, Map, Code).

with_steps(done, _, done).
with_steps(fail, _, fail).
with_steps(then(Step0, Rest0), Map, then(Step, Rest)) :-
    (   Step0 = code(Inner0)
    ->  Step = code(Inner),
        with_steps(Inner0, Map, Inner)
    ;   Step0 = meta(Name, Arguments0)
    ->  Step = meta(Name, Arguments),
        maplist(argument_with_steps(Map), Arguments0, Arguments)
    ;   call(Map, Step0, Step)
    ),
    with_steps(Rest0, Map, Rest).
with_steps(or(Left0, Right0), Map, or(Left, Right)) :-
    with_steps(Left0, Map, Left),
    with_steps(Right0, Map, Right).
with_steps(if(Arrow, Test0, Then0, Else0), Map, if(Arrow, Test, Then, Else)) :-
    with_steps(Test0, Map, Test),
    with_steps(Then0, Map, Then),
    with_steps(Else0, Map, Else).

argument_with_steps(Map, Argument0, Argument) :-
    (   Argument0 = code(Code0)
    ->  Argument = code(Code),
        with_steps(Code0, Map, Code)
    ;   Argument = Argument0
    ).

%!  has_cut(+Code) is semidet.
%
%   Code may cut its clause.

has_cut(Code) :-
    once(cuts(Code)).

cuts(then(cut, _)).
cuts(then(code(Inner), _)) :-
    cuts(Inner).
cuts(then(_, Rest)) :-
    cuts(Rest).
cuts(or(Left, Right)) :-
    ( cuts(Left) ; cuts(Right) ).
cuts(if(_, _, Then, Else)) :-
    ( cuts(Then) ; cuts(Else) ).

%!  without_needless_cuts(+Code0, -Code) is det.
%
%   Code is Code0, the code of a whole call, without the cuts that have nothing to cut.

without_needless_cuts(Code0, Code) :-
    (   Code0 = then(cut, Rest)
    ->  without_needless_cuts(Rest, Code)
    ;   Code0 = then(Step, Rest0),
        leaves_no_choice(Step)
    ->  without_needless_cuts(Rest0, Rest),
        sequence(Step, Rest, Code)
    ;   Code0 = or(Left, Right0)
    ->  without_needless_cuts(Right0, Right),
        either(Left, Right, Code)
    ;   Code0 = if(->, Test, Then0, Else0)
    ->  without_needless_cuts(Then0, Then),
        without_needless_cuts(Else0, Else),
        Code = if(->, Test, Then, Else)
    ;   Code = Code0
    ).

leaves_no_choice(unify(_, _)).
leaves_no_choice(goal(Goal)) :-
    (   Goal = (_ is _)
    ->  true
    ;   is_test(Goal)
    ).
