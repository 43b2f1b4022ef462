% The cards of a Ferguson diagram, as van Emden draws a proof: a call is an upper half circle, the head of a
% clause is a lower one, and their unification is the two joined. A head has lines to the calls of its body.
%
% Calls is a list of Goal-Text: the goals of a body that are still to come, as they were written.

:- module(explain_ferguson, [body_calls/3, ferguson_card/8]).

:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/modules)).
:- use_module(clause_captions).
:- use_module(labels).

%!  body_calls(+Body, +Pairs, -Calls) is det.
%
%   Calls are those of Body, whose variables Pairs names.

body_calls(Body, Pairs, Calls) :-
    findall(Goal-Text, ( body_goal(Body, Goal), named_text(Goal, Pairs, Text) ), Calls).

body_goal(Body, Goal) :-
    callable(Body),
    (   Body \= (\+ _),
        control_construct(Body, Parts, _, _)
    ->  member(Part, Parts),
        body_goal(Part, Goal)
    ;   source_goal(Body, _, Goal)
    ).

%!  ferguson_card(+Goal, +Reason, +Text, +Why, +Calls0, -Calls, -Card, -Inside) is det.
%
%   Card shows the proof of Goal, which is written Text, by Reason, which Why puts in words. It is that of
%   one of Calls0, which Calls follow. Inside are the calls of the clause that proves it.

ferguson_card(Goal, Reason, Text, Why, Calls0, Calls, card(Kind, plain, [], Body, []), Inside) :-
    strip_module(Goal, _, Plain),
    (   append(_, [Written-Call|Later], Calls0),
        \+ \+ Written = Plain
    ->  Calls = Later
    ;   Call = Text,
        Calls = Calls0
    ),
    (   Reason = clause(_, _)
    ->  Kind = joined,
        (   written_clause(Reason, Goal, (Flat :- Goals), Pairs)
        ->  source_goal(Flat, _, Own),
            named_text(Own, Pairs, Head),
            body_calls(Goals, Pairs, Inside)
        ;   Head = Text,
            Inside = []
        ),
        Body = [call-Call, head-Head, instance-Text, reason-Why]
    ;   Kind = half,
        Body = [call-Call, instance-Text, reason-Why],
        Inside = []
    ).
