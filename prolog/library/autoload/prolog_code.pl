% Programs as terms: conjunctions, disjunctions, heads and predicate indicators.

:- module(prolog_code,
          [ comma_list/2, semicolon_list/2, mkconj/3, mkdisj/3, pi_head/2, head_name_arity/3,
            most_general_goal/2, extend_goal/3, is_control_goal/1, body_term_calls/2
          ]).

:- use_module(hornstrap(system/checks)).

%!  comma_list(?Conjunction, ?Goals) is semidet.
%!  semicolon_list(?Disjunction, ?Goals) is semidet.
%
%   Goals are the parts of a conjunction or a disjunction, however it is nested. If Goals is a proper
%   list and the term is unbound, the term is made from it, and there is none for `[]`.

comma_list(Conjunction, Goals) :-
    joined(',', Conjunction, Goals).

semicolon_list(Disjunction, Goals) :-
    joined(;, Disjunction, Goals).

joined(Operator, Term, Parts) :-
    (   var(Term),
        is_list(Parts)
    ->  Parts = [First|Rest],
        nested(Rest, First, Operator, Term)
    ;   parts(Term, Operator, Found, []),
        Parts = Found
    ).

nested([], Last, _, Last).
nested([Next|Parts], Part, Operator, Term) :-
    Term =.. [Operator, Part, Rest],
    nested(Parts, Next, Operator, Rest).

parts(Term, Operator) -->
    (   { compound(Term),
          Term =.. [Operator, Left, Right]
        }
    ->  parts(Left, Operator),
        parts(Right, Operator)
    ;   [Term]
    ).

%!  mkconj(?Left, ?Right, -Conjunction) is det.
%!  mkdisj(?Left, ?Right, -Disjunction) is det.
%
%   Join two goals, and leave out a `true` from a conjunction, and a `fail` or a `false` from a
%   disjunction.

mkconj(Left, Right, Conjunction) :-
    (   Left == true
    ->  Conjunction = Right
    ;   Right == true
    ->  Conjunction = Left
    ;   Conjunction = (Left, Right)
    ).

mkdisj(Left, Right, Disjunction) :-
    (   is_false(Left)
    ->  Disjunction = Right
    ;   is_false(Right)
    ->  Disjunction = Left
    ;   Disjunction = (Left ; Right)
    ).

is_false(Goal) :-
    (   Goal == fail
    ->  true
    ;   Goal == false
    ).

%!  pi_head(?Indicator, ?Head) is det.
%
%   Head is a goal of the predicate Name/Arity or Name//Arity. Either may name a module.

pi_head(Indicator, Head) :-
    (   ( subsumes_term(_:_, Indicator) ; subsumes_term(_:_, Head) )
    ->  Indicator = Module:PlainIndicator,
        Head = Module:PlainHead,
        pi_head(PlainIndicator, PlainHead)
    ;   subsumes_term(_//_, Indicator)
    ->  Indicator = Name//Given,
        need(natural, Given, pi_head/2),
        Arity is Given + 2,
        functor(Head, Name, Arity)
    ;   Indicator = Name/Arity
    ->  functor(Head, Name, Arity)
    ;   raise(type_error(predicate_indicator, Indicator), pi_head/2)
    ).

%!  head_name_arity(?Head, ?Name, ?Arity) is det.
%
%   As functor/3, but if Head or Name names a module, so does the other.

head_name_arity(Head, Name, Arity) :-
    (   ( subsumes_term(_:_, Head) ; subsumes_term(_:_, Name) )
    ->  Head = Module:PlainHead,
        Name = Module:PlainName,
        head_name_arity(PlainHead, PlainName, Arity)
    ;   functor(Head, Name, Arity)
    ).

%!  most_general_goal(+Goal, -General) is det.
%
%   General is Goal with new variables as its arguments.

most_general_goal(Goal, General) :-
    head_name_arity(Goal, Name, Arity),
    head_name_arity(General, Name, Arity).

%!  extend_goal(?Closure, +Extra, -Goal) is det.
%
%   Goal is Closure with the further arguments Extra. It uses call/N if Closure is unbound.

extend_goal(Closure, Extra, Goal) :-
    (   var(Closure)
    ->  Goal =.. [call, Closure|Extra]
    ;   Closure = Module:Plain
    ->  Goal = Module:Extended,
        extend_goal(Plain, Extra, Extended)
    ;   need(callable, Closure, extend_goal/3),
        Closure =.. [Name|Given],
        append(Given, Extra, Arguments),
        Goal =.. [Name|Arguments]
    ).

%!  is_control_goal(@Goal) is semidet.
%
%   Goal is a conjunction, a disjunction, a conditional or a negation.

is_control_goal(Goal) :-
    compound(Goal),
    functor(Goal, Name, Arity),
    memberchk(Name/Arity, [(',')/2, (;)/2, ('|')/2, (->)/2, (*->)/2, (\+)/1]).

%!  body_term_calls(+Body, -Goal) is nondet.
%
%   Body calls Goal: it is Body itself, or is within a control construct or in a goal argument of a
%   meta-predicate.

body_term_calls(Body, Goal) :-
    callable(Body),
    (   Goal = Body
    ;   (   is_control_goal(Body)
        ->  arg(_, Body, Inner)
        ;   predicate_property(Body, meta_predicate(Declaration)),
            arg(Position, Declaration, Count),
            integer(Count),
            arg(Position, Body, Closure),
            callable(Closure),
            length(Extra, Count),
            extend_goal(Closure, Extra, Inner)
        ),
        body_term_calls(Inner, Goal)
    ).
