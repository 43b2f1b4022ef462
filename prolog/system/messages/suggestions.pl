% What the user may have meant by a predicate that does not exist.

:- module(suggestions, [suggestion//1, similar_predicates/2, visible_predicate/2]).

:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(enumerations).

%!  suggestion(+Indicator)// is semidet.
%
%   A line that names the predicates like Indicator. Fails if there are none.

suggestion(Indicator) -->
    { similar_predicates(Indicator, Similar),
      findall(indicator(Other), member(Other, Similar), Parts)
    },
    [nl, 'Did you mean '],
    listed(Parts, or),
    [?].

%!  similar_predicates(+Indicator, -Similar) is semidet.
%
%   Similar has at most five predicates: those of the same name in another arity or module, and
%   then those whose names are nearest. Indicator's arity may be unbound.

similar_predicates(Indicator, Similar) :-
    name_and_arity(Indicator, Name, Arity),
    atom_codes(Name, Codes),
    length(Codes, Length),
    Length =< 64,
    Most is min(2, Length // 3),
    findall(Rank-Other,
            ( visible_predicate(Other, Origin),
              Other \== Indicator,
              likeness(Other, Codes, Length, Arity, Most, Edits, Mismatch),
              Rank = rank(Edits, Mismatch, Origin)
            ),
            Found),
    sort(Found, Ranked),
    best(Ranked, none, 5, Similar).

name_and_arity(Indicator, Name, Arity) :-
    (   Indicator = _:Plain
    ->  Plain = Name/Arity
    ;   Indicator = Qualified/Arity,
        (   Qualified = _:Name
        ->  true
        ;   Name = Qualified
        )
    ),
    atom(Name).

%!  visible_predicate(-Indicator, -Origin) is nondet.
%
%   A program can call Indicator, which is Name/Arity or Module:Name/Arity. Origin is `program` or `system`.

visible_predicate(Indicator, Origin) :-
    (   '$predicates'(Indicators),
        member(Flat/Arity, Indicators),
        \+ '$sub_atom'(Flat, 0, 1, $),
        '$predicate'(Flat, Arity, Kind, _, _),
        Kind \== undefined,
        shown_indicator(Flat, Arity, Indicator),
        \+ ( Indicator = _:_,
             is_bridge(Flat, Arity)
           ),
        (   Kind == primitive
        ->  Origin = system
        ;   Origin = program
        )
    ;   '$export'(Name, Arity, _),
        '$predicate'(Name, Arity, _, true, _),
        Indicator = Name/Arity,
        Origin = system
    ).

likeness(Other, Codes, Length, Arity, Most, Edits, Mismatch) :-
    name_and_arity(Other, Name, OtherArity),
    '$length'(Name, OtherLength),
    abs(OtherLength - Length) =< Most,
    '$codes'(Name, OtherCodes),
    once(( between(0, Most, Edits),
           within_edits(Codes, OtherCodes, Edits)
         )),
    (   Arity = OtherArity
    ->  Mismatch = 0
    ;   Mismatch = 1
    ).

% So many characters changed, dropped, added or swapped make one text into the other.
within_edits(Codes, Others, Edits) :-
    (   Codes = [Same|Rest],
        Others = [Same|OtherRest]
    ->  within_edits(Rest, OtherRest, Edits)
    ;   Codes == Others
    ->  true
    ;   Edits > 0,
        Fewer is Edits - 1,
        edit(Codes, Others, Rest, OtherRest),
        within_edits(Rest, OtherRest, Fewer)
    ).

edit([_|Codes], [_|Others], Codes, Others).
edit([_|Codes], Others, Codes, Others).
edit(Codes, [_|Others], Codes, Others).
edit([First, Second|Codes], [Second, First|Others], Codes, Others).

% After the predicates of the same name come only those that are as near as the nearest other.
best([], _, _, []).
best([rank(Edits, Mismatch, _)-Indicator|Ranked], Nearest, Room, Best) :-
    (   Room > 0,
        (   Nearest == none
        ;   Nearest == Edits-Mismatch
        ;   Nearest = 0-_,
            Edits =< 1,
            Edits * Mismatch =:= 0
        )
    ->  Best = [Indicator|Others],
        Less is Room - 1,
        best(Ranked, Edits-Mismatch, Less, Others)
    ;   Best = []
    ).
