% The names with which variables are written.
%
% A variable is named _G1, _G2 and so on when it is first written, and the context remembers the
% latest names. So the text depends on no address, and is the same at every level.

:- module(variable_naming, [variable_texts/3, letter_names/3]).

:- use_module(hornstrap(syntax/writer)).
:- use_module(hornstrap(system/settings)).

%!  variable_texts(+Variables, +Given, -Names) is det.
%
%   Names has a piece of text for each of Variables: the first that a pair Name = Variable of Given
%   has for it, or else the one that it was last written with, or else a new one.

variable_texts([], _, []).
variable_texts([Variable|Variables], Given0, Names) :-
    (   context_value(written_variables, Known0)
    ->  still_free(Known0, 256, Known)
    ;   Known = []
    ),
    still_free(Given0, -1, Given),
    '$copy'([Variable|Variables]-Given-Known, Names-GivenCopy-KnownCopy),
    take_names(GivenCopy),
    take_names(KnownCopy),
    once(setting(variables_named, Count0)),
    new_names(Names, [Variable|Variables], Count0, Count, Latest, Known),
    (   Count =:= Count0
    ->  true
    ;   set_setting(variables_named, Count),
        set_context_value(written_variables, Latest)
    ).

take_names([]).
take_names([Name = Variable|Pairs]) :-
    (   var(Variable)
    ->  Variable = Name
    ;   true
    ),
    take_names(Pairs).

new_names([], [], Count, Count, Known, Known).
new_names([Name|Names], [Variable|Variables], Count0, Count, Latest, Known) :-
    (   var(Name)
    ->  Count1 is Count0 + 1,
        '$codes'(Count1, Digits),
        (   setting(swi_syntax, true)
        ->  Name = codes([0'_|Digits])
        ;   Name = codes([0'_, 0'G|Digits])
        ),
        Latest = [Name = Variable|More]
    ;   Count1 = Count0,
        Latest = More
    ),
    new_names(Names, Variables, Count1, Count, More, Known).

% Keeps no more than Room pairs, unless that is negative.
still_free([], _, []).
still_free([Pair|Pairs], Room, Kept) :-
    Pair = (_ = Variable),
    (   Room =:= 0
    ->  Kept = []
    ;   var(Variable)
    ->  Kept = [Pair|More],
        Less is Room - 1,
        still_free(Pairs, Less, More)
    ;   still_free(Pairs, Room, Kept)
    ).

%!  letter_names(+Term, @Skipped, -Pairs) is det.
%
%   Pairs has Name = Variable for each variable of the finite Term but Skipped: `_` for one that
%   occurs once, and `A`, `B` and so on for the others.

letter_names(Term, Skipped, Pairs) :-
    '$variables'(Skipped-Term, [_|Variables]),
    (   Variables == []
    ->  Pairs = []
    ;   '$copy'(Variables-Term, Marks-Copy),
        mark_repeats(Copy, _),
        mark_names(Marks, Variables, 0, Pairs)
    ).

% A variable becomes seen(Key, Again) when it is first met, and Again is bound when it is met again.
mark_repeats(Term, Key) :-
    (   var(Term)
    ->  Term = seen(Key, _)
    ;   atomic(Term)
    ->  true
    ;   Term = seen(Mark, Again),
        Mark == Key
    ->  Again = true
    ;   '$functor'(Term, _, Arity),
        mark_arguments(1, Arity, Term, Key)
    ).

mark_arguments(Index, Arity, Term, Key) :-
    '$arg'(Index, Term, Argument),
    (   Index =:= Arity
    ->  mark_repeats(Argument, Key)
    ;   mark_repeats(Argument, Key),
        Next is Index + 1,
        mark_arguments(Next, Arity, Term, Key)
    ).

mark_names([], [], _, []).
mark_names([seen(_, Again)|Marks], [Variable|Variables], Count, [Name = Variable|Pairs]) :-
    (   var(Again)
    ->  Name = '_',
        Next = Count
    ;   numbered_name(Count, Codes),
        '$atom'(Codes, Name),
        Next is Count + 1
    ),
    mark_names(Marks, Variables, Next, Pairs).
