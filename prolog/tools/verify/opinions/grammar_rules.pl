% A second opinion on grammar rules: an interpreter that reads them directly. It finds what a body leaves of the list
% before that is compared with anything, so it is steadfast by its nature. A body gives signals, as in control.pl.

:- module(verify_grammar_opinion, [parsed/4]).

%!  parsed(+Rules, +Body, +List, ?Rest) is nondet.
%
%   As phrase/3, for the grammar Rules.

parsed(Rules, Body, List, Rest) :-
    signal(Body, Rules, List, Signal),
    (   Signal == cut
    ->  !,
        fail
    ;   Signal = left(Rest)
    ).

% Signal is left(Rest), or `cut` when backtracking has come back to a cut.
signal(Body, Rules, List, Signal) :-
    (   same_as(Body, Simpler)
    ->  signal(Simpler, Rules, List, Signal)
    ;   is_list(Body)
    ->  append(Body, Rest, List),
        Signal = left(Rest)
    ;   Body == !
    ->  ( Signal = left(List) ; Signal = cut )
    ;   is_construct(Body)
    ->  construct(Body, Rules, List, Signal)
    ;   parsed(Rules, some_rule_for(Body), List, Rest),
        Signal = left(Rest)
    ).

same_as({}, []).
same_as({Goal}, !) :-
    Goal == !.
same_as('|'(Either, Or), (Either ; Or)).
same_as((If -> Then), (If -> Then ; {fail})).
same_as((If *-> Then), (If *-> Then ; {fail})).
same_as(\+ Body, (Body -> {fail} ; [])).
same_as(user:Body, Body).
same_as(call(Name, Argument), Nonterminal) :-
    Nonterminal =.. [Name, Argument].

is_construct(Body) :-
    memberchk(Body, [{_}, (_, _), (_ ; _), some_rule_for(_)]).

construct({Goal}, _, List, left(List)) :-
    call(Goal).
construct((First, Second), Rules, List, Signal) :-
    (   var(Second)
    ->  Next = opaque(Second)
    ;   Next = Second
    ),
    signal(First, Rules, List, Before),
    then(Before, Next, Rules, Signal).
construct((Either ; Or), Rules, List, Signal) :-
    (   Either = (If -> Then)
    ->  ( parsed(Rules, If, List, Rest) -> signal(Then, Rules, Rest, Signal) ; signal(Or, Rules, List, Signal) )
    ;   Either = (If *-> Then)
    ->  ( parsed(Rules, If, List, Rest) *-> signal(Then, Rules, Rest, Signal) ; signal(Or, Rules, List, Signal) )
    ;   ( signal(Either, Rules, List, Signal) ; signal(Or, Rules, List, Signal) )
    ).
construct(some_rule_for(Nonterminal), Rules, List, Signal) :-
    member(Rule, Rules),
    copy_term(Rule, (Left --> Body)),
    (   Left = (Head, PushBack)
    ->  true
    ;   Left-[] = Head-PushBack
    ),
    Head = Nonterminal,
    signal(Body, Rules, List, Found),
    (   Found = left(Rest)
    ->  append(PushBack, Rest, Pushed),
        Signal = left(Pushed)
    ;   Signal = cut
    ).

then(cut, _, _, cut).
then(left(List), Body, Rules, Signal) :-
    (   Body = opaque(Inner)
    ->  parsed(Rules, Inner, List, Rest),
        Signal = left(Rest)
    ;   signal(Body, Rules, List, Signal)
    ).
