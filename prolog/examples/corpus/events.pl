% The step events, for which the program starts an interpreter of its own and has it pause.

coin(heads).
coin(tails).

toss(Side) :-
    (   coin(Side),
        Side \== heads
    ->  true
    ;   fail
    ).

risk :-
    catch(drop, _, true).

drop :-
    throw(dropped).

resume :-
    reset(yield, _, Continuation),
    call(Continuation).

yield :-
    shift(now),
    coin(_),
    !.

?- step_event(toss(_), all, answer(Answer)).
?- step_event(( risk, resume ), ports, port(Port, _, _, Goal)).
