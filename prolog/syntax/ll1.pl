% LL(1) grammars: FIRST, FOLLOW and predict sets, and a parser that never backtracks.
%
% A grammar is a list of production(Head, Body). Head is a nonterminal, whose arguments carry what
% is parsed. Body is a list of nonterminals, terminals token(Kind, Value, Place) and actions {Goal}.
% The first production's head is the start symbol. What may follow it is the kind `end_of_file`,
% and a list of tokens must end with a token that the grammar stops at.

:- module(ll1_generator, [ll1_sets/2, ll1_conflict/4, ll1_clauses/3]).

:- use_module(hornstrap(base/lists)).

%!  ll1_sets(+Productions, -Sets) is det.
%
%   Sets is sets(First, Follow, Predict). First and Follow are ordered lists of Name/Arity-Kind,
%   where the kind `[]` in First marks a nonterminal that may be empty. Predict has a pair
%   Production-Kinds for each production.

ll1_sets(Productions, sets(First, Follow, Predict)) :-
    check_defined(Productions),
    first_sets(Productions, [], First),
    Productions = [production(Start, _)|_],
    symbol_key(Start, Key),
    follow_sets(Productions, First, [Key-end_of_file], Follow),
    findall(Production-Kinds,
            ( member(Production, Productions),
              predict_set(Production, First, Follow, Kinds)
            ),
            Predict).

symbol_key(Nonterminal, Name/Arity) :-
    functor(Nonterminal, Name, Arity).

symbol_class(Symbol, Class) :-
    (   Symbol = token(Kind, _, _)
    ->  Class = terminal(Kind)
    ;   Symbol = {Goal}
    ->  Class = action(Goal)
    ;   symbol_key(Symbol, Key),
        Class = nonterminal(Key)
    ).

check_defined(Productions) :-
    (   member(production(_, Body), Productions),
        member(Symbol, Body),
        symbol_class(Symbol, nonterminal(Name/Arity)),
        functor(Head, Name, Arity),
        \+ memberchk(production(Head, _), Productions)
    ->  throw(error(existence_error(nonterminal, Name/Arity), _))
    ;   true
    ).

first_sets(Productions, Known, First) :-
    findall(Key-Kind,
            ( member(production(Head, Body), Productions),
              symbol_key(Head, Key),
              begins(Body, Known, Kind)
            ),
            Found),
    sort(Found, Grown),
    (   Grown == Known
    ->  First = Known
    ;   first_sets(Productions, Grown, First)
    ).

% The symbols may begin with a token of this Kind, or be empty if Kind is [].
begins([], _, []).
begins([Symbol|Symbols], First, Kind) :-
    symbol_class(Symbol, Class),
    (   Class = terminal(Kind)
    ;   Class = action(_),
        begins(Symbols, First, Kind)
    ;   Class = nonterminal(Key),
        member(Key-Own, First),
        (   Own == []
        ->  begins(Symbols, First, Kind)
        ;   Kind = Own
        )
    ).

follow_sets(Productions, First, Known, Follow) :-
    findall(Key-Kind,
            ( member(production(Head, Body), Productions),
              append(_, [Symbol|After], Body),
              symbol_class(Symbol, nonterminal(Key)),
              may_come_next(After, Head, First, Known, Kind)
            ),
            Found),
    append(Known, Found, All),
    sort(All, Grown),
    (   Grown == Known
    ->  Follow = Known
    ;   follow_sets(Productions, First, Grown, Follow)
    ).

% Kind may be the next token when Symbols is all that is left of a production of Head.
may_come_next(Symbols, Head, First, Follow, Kind) :-
    begins(Symbols, First, Own),
    (   Own == []
    ->  symbol_key(Head, Key),
        member(Key-Kind, Follow)
    ;   Kind = Own
    ).

predict_set(production(Head, Body), First, Follow, Kinds) :-
    findall(Kind, may_come_next(Body, Head, First, Follow, Kind), Found),
    sort(Found, Kinds).

%!  ll1_clauses(+Productions, +OtherKinds, -Clauses) is det.
%
%   Clauses is a parser, which parse_tokens(Start, Tokens) starts. A nonterminal name(A1, ..., An) becomes
%   the predicate parse_name(Kind, Value, Place, Later, Tokens0, Tokens, A1, ..., An). Tokens0 is
%   [token(Kind, Value, Place)|Later], so the look-ahead token is taken apart only once.
%   A token that does not fit, whether of the grammar's kinds or of OtherKinds, makes it throw
%   error(syntax_error(expected(Kinds, Token)), _).
%
%   Where a production has a run of nonterminals that may be empty, one predicate parses two or three of them.
%   So the token that ends them is looked at once, and the parser needs no frame to remember them.
%
%   If two productions are predicted by one token, ll1_clauses/3 throws
%   error(ll1_conflict(Kind, Production1, Production2), _).

ll1_clauses(Productions, OtherKinds, [Entry|Clauses]) :-
    ll1_sets(Productions, sets(_, _, Predict)),
    check_conflicts(Predict),
    findall(Kind, grammar_kind(Productions, OtherKinds, Kind), AllKinds),
    sort(AllKinds, Kinds),
    findall([Key], ( member(production(Head, _), Productions), symbol_key(Head, Key) ), AllKeys),
    sort(AllKeys, Sequences),
    sequence_clauses(Sequences, Sequences, Kinds, Predict, Clauses),
    entry_clause(Productions, Entry).

entry_clause([production(Head, _)|_], (parse_tokens(Start, Tokens) :- Goals)) :-
    symbol_key(Head, Name/Arity),
    functor(Start, Name, Arity),
    symbol_goals([Start], unknown, Tokens, _, Goals).

% A sequence is a list of the keys of nonterminals. The clauses of one may call others, which join the list.
sequence_clauses([], _, _, _, []).
sequence_clauses([Keys|Waiting0], Known0, Kinds, Predict, Clauses) :-
    findall(Clause-Called,
            (   member(Kind, Kinds),
                parser_clause(Keys, Kind, Predict, Clause, Called)
            ;   Keys = [Key],
                refusal_clause(Key, Predict, Clause),
                Called = []
            ),
            Made),
    findall(Clause, member(Clause-_, Made), Own),
    append(Own, Later, Clauses),
    findall(Called, ( member(_-Called, Made), Called \== [], \+ memberchk(Called, Known0) ), Found),
    sort(Found, New),
    append(New, Waiting0, Waiting),
    append(New, Known0, Known),
    sequence_clauses(Waiting, Known, Kinds, Predict, Later).

grammar_kind(_, OtherKinds, Kind) :-
    member(Kind, [end_of_file|OtherKinds]).
grammar_kind(Productions, _, Kind) :-
    member(production(_, Body), Productions),
    member(token(Kind, _, _), Body).

check_conflicts(Predict) :-
    (   ll1_conflict(Predict, Kind, Production, Rival)
    ->  throw(error(ll1_conflict(Kind, Production, Rival), _))
    ;   true
    ).

%!  ll1_conflict(+Predict, -Kind, -Production, -Rival) is nondet.
%
%   A token of Kind predicts two productions of one nonterminal.

ll1_conflict(Predict, Kind, Production, Rival) :-
    append(_, [One|Later], Predict),
    predicted([One], Key, Kind, Production),
    predicted(Later, Key, Kind, Rival).

predicted(Predict, Key, Kind, production(Head, Body)) :-
    member(production(Head, Body)-Kinds, Predict),
    symbol_key(Head, Key),
    member(Kind, Kinds).

% Called is the sequence that the clause calls, or [].
parser_clause(Keys, Kind, Predict, (Goal :- Goals), Called) :-
    findall(Symbol, ( member(Name/Arity, Keys), functor(Symbol, Name, Arity) ), Sequence),
    Keys = [First|_],
    Ahead = known(Kind, _, _, _),
    (   predicted(Predict, First, Kind, _)
    ->  unfolded(Sequence, Kind, Predict, Unfolded),
        with_joined_run(Unfolded, Predict, Symbols, Called),
        symbol_goals(Symbols, Ahead, Tokens0, Tokens, Goals)
    ;   refusal_goal(First, Tokens0, Goals),
        Called = []
    ),
    joined_symbol(Sequence, Head),
    parser_goal(Head, Ahead, Tokens0, Tokens, Goal).

with_joined_run(Symbols0, Predict, Symbols, Keys) :-
    (   Symbols0 = [First|Later],
        ( Run = [_, _, _] ; Run = [_, _] ),
        append(Middle, Rest, Later),
        append(Run, End, Rest),
        \+ ( End = [Next|_], optional_keys([Next], Predict, _) ),
        optional_keys(Run, Predict, Keys)
    ->  joined_symbol(Run, Joined),
        append([First|Middle], [Joined|End], Symbols)
    ;   Symbols = Symbols0,
        Keys = []
    ).

optional_keys([], _, []).
optional_keys([Symbol|Symbols], Predict, [Name/Arity|Keys]) :-
    symbol_class(Symbol, nonterminal(Name/Arity)),
    functor(General, Name, Arity),
    \+ \+ memberchk(production(General, [])-_, Predict),
    optional_keys(Symbols, Predict, Keys).

% The nonterminals a(X) and b(Y) are together 'a1 then b'(X, Y).
joined_symbol([Symbol|Symbols], Joined) :-
    (   Symbols == []
    ->  Joined = Symbol
    ;   joined_symbol(Symbols, Rest),
        Symbol =.. [First|Front],
        Rest =.. [Second|Back],
        length(Front, Arity),
        counted_name(First/Arity, Counted),
        atom_concat(Counted, ' then ', Prefix),
        atom_concat(Prefix, Second, Name),
        append(Front, Back, Arguments),
        Joined =.. [Name|Arguments]
    ).

counted_name(Name/Arity, Counted) :-
    number_codes(Arity, Digits),
    atom_codes(Count, Digits),
    atom_concat(Name, Count, Counted).

refusal_clause(Key, Predict, (Goal :- throw(error(syntax_error(expected(Expected, Token)), _)))) :-
    findall(Wanted, predicted(Predict, Key, Wanted, _), Found),
    sort(Found, Expected),
    refusal_goal(Key, [Token|_], Goal).

refusal_goal(Key, Tokens, Goal) :-
    counted_name(Key, Suffix),
    atom_concat(no_, Suffix, Predicate),
    Goal =.. [Predicate, Tokens].

% The look-ahead token also decides the production of a leading nonterminal, which so needs no call.
unfolded(Symbols0, Kind, Predict, Symbols) :-
    (   Symbols0 = [Symbol|Later],
        symbol_class(Symbol, nonterminal(Key)),
        predicted(Predict, Key, Kind, Production),
        copy_term(Production, production(Symbol, Body))
    ->  append(Body, Later, Symbols1),
        unfolded(Symbols1, Kind, Predict, Symbols)
    ;   Symbols = Symbols0
    ).

parser_goal(Nonterminal, known(Kind, Value, Place, Later), Tokens0, Tokens, Goal) :-
    Nonterminal =.. [Name|Arguments],
    atom_concat(parse_, Name, Predicate),
    Goal =.. [Predicate, Kind, Value, Place, Later, Tokens0, Tokens|Arguments].

% Ahead is known(Kind, Value, Place, Later) until the look-ahead token is consumed, and then `unknown`.
symbol_goals([], _, Tokens, Tokens, true).
symbol_goals([Symbol|Symbols], Ahead0, Tokens0, Tokens, Goals) :-
    symbol_class(Symbol, Class),
    symbol_goal(Class, Symbol, Ahead0, Ahead, Tokens0, Tokens1, Goal),
    (   Symbols == []
    ->  Tokens1 = Tokens,
        Goals = Goal
    ;   Goals = (Goal, Rest),
        symbol_goals(Symbols, Ahead, Tokens1, Tokens, Rest)
    ).

symbol_goal(action(Goal), _, Ahead, Ahead, Tokens, Tokens, Goal).
symbol_goal(terminal(Kind), token(_, Value, Place), Ahead, unknown, Tokens0, Tokens, Goal) :-
    (   Ahead = known(_, Value, Place, Tokens)
    ->  Goal = true
    ;   Goal = ( Tokens0 = [Token|Later],
                 Token = token(Found, FoundValue, FoundPlace),
                 (   Found == Kind
                 ->  Value = FoundValue,
                     Place = FoundPlace,
                     Tokens = Later
                 ;   throw(error(syntax_error(expected([Kind], Token)), _))
                 )
               )
    ).
symbol_goal(nonterminal(_), Symbol, Ahead, unknown, Tokens0, Tokens, Goal) :-
    parser_goal(Symbol, known(Kind, Value, Place, Later), Tokens0, Tokens, Call),
    (   Ahead = known(Kind, Value, Place, Later)
    ->  Goal = Call
    ;   Goal = (Tokens0 = [token(Kind, Value, Place)|Later], Call)
    ).
