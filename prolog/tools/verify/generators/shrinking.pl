% Makes a failing example smaller, by editing the tree of choices that it was made from (see choices.pl).

:- module(verify_shrinking, [shrunk/4]).

:- use_module(library(apply)).
:- use_module(library(lists)).

:- meta_predicate(shrunk(3, +, +, -)).

%!  shrunk(:Fails, +Budget, +Example0, -Example) is det.
%
%   An example is Choices-Failure. call(Fails, Source, Choices, Failure) says that the value made from Source
%   fails too. No single edit makes Example smaller and keeps it failing, unless a Budget of inferences ran out.

shrunk(Fails, Budget, Example0, Example) :-
    '$statistic'(inferences, Now),
    Deadline is Now + Budget,
    shrunk_from([], Fails, Deadline, Example0, Example).

% A pass goes on from the place of its last success, and the passes end when one has none.
shrunk_from(From, Fails, Deadline, Choices0-Failure0, Example) :-
    (   edited(Choices0, 0, Place, Candidate),
        Place @>= From,
        '$statistic'(inferences, Now),
        Now < Deadline,
        call(Fails, replay(Candidate), Choices, Failure),
        is_simpler(Choices, Choices0)
    ->  shrunk_from(Place, Fails, Deadline, Choices-Failure, Example)
    ;   From \== []
    ->  shrunk_from([], Fails, Deadline, Choices0-Failure0, Example)
    ;   Example = Choices0-Failure0
    ).

% Place is the list of the indexes that lead to the edit. The places come in their standard order.
edited([Choice|Choices], Index, Place, Edited) :-
    (   Place = [Index],
        edited_front(Choice, Choices, Edited)
    ;   Choice = part(Kind, Inner0),
        Place = [Index|Deeper],
        Edited = [part(Kind, Inner)|Choices],
        edited(Inner0, 0, Deeper, Inner)
    ;   Next is Index + 1,
        Edited = [Choice|Later],
        edited(Choices, Next, Place, Later)
    ).

edited_front(part(item, _), Choices, Later) :-
    length(Choices, Count),
    Half is Count // 2,
    sort(0, @>, [Half, 0], Lengths),
    member(Length, Lengths),
    length(Dropped, Length),
    append(Dropped, Later, Choices).
edited_front(part(Kind, Inner0), Choices, [part(Kind, Inner)|Choices]) :-
    (   size(Inner0, _-Sum),
        Sum > 0,
        Inner = []
    ;   Kind \== item,
        Kind \== items,
        nearest_part(Inner0, Kind, Inner)
    ).
edited_front(Number, Choices, [Smaller|Choices]) :-
    integer(Number),
    Number > 0,
    Half is Number // 2,
    Less is Number - 1,
    sort([0, Half, Less], Numbers),
    member(Smaller, Numbers).

nearest_part(Choices, Kind, Inner) :-
    member(part(Own, Below), Choices),
    (   Own == Kind
    ->  Inner = Below
    ;   nearest_part(Below, Kind, Inner)
    ).

is_simpler(Choices, Others) :-
    size(Choices, Size),
    size(Others, OtherSize),
    Size @< OtherSize.

% Size is Count-Sum: how many choices there are, and their sum.
size(Choices, Size) :-
    foldl(add_choice, Choices, 0-0, Size).

add_choice(Choice, Count0-Sum0, Size) :-
    Count is Count0 + 1,
    (   Choice = part(_, Choices)
    ->  foldl(add_choice, Choices, Count-Sum0, Size)
    ;   Sum is Sum0 + Choice,
        Size = Count-Sum
    ).
