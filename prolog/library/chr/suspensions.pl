% A suspension is one constraint with an identity, and a bag is a set of them.
%
%     suspension(Id, State, Constraint, Variables, History)
%
% Id is unbound until the constraint is stored, and then a higher one is younger. State is unbound
% until it is removed. Variables are those that it watched when it was stored.
%
% What changes more than once is a cell: a variable whose attribute is the value, and which has none at
% first. So backtracking undoes every change, and at every level. History and a bag are cells.

:- module(chr_suspensions,
          [ suspension/4, is_alive/1, bag_suspensions/2, add_to_bag/3, note_removal/1, merge_into_bag/2,
            alive_suspensions/2, is_novel/2, note_firing/2, report_firing/3
          ]).

%!  suspension(?Suspension, ?Id, ?State, ?Constraint) is det.
%
%   These are the parts of Suspension that compiled rules look at.

suspension(suspension(Id, State, Constraint, _, _), Id, State, Constraint).

%!  is_alive(+Suspension) is semidet.
%
%   No rule has removed Suspension.

is_alive(suspension(_, State, _, _, _)) :-
    var(State).

% Bags. The value is bag(Alive, Dead, Suspensions), with two counts and the youngest first. Removed
% suspensions stay in the list until they are the majority, so a removal takes constant time on average.

%!  bag_suspensions(+Bag, -Suspensions) is det.
%
%   Suspensions has those of Bag, the youngest first, and perhaps some that have been removed.

bag_suspensions(Bag, Suspensions) :-
    (   '$attributes'(Bag, Value)
    ->  Value = bag(_, _, Suspensions)
    ;   Suspensions = []
    ).

%!  add_to_bag(+Bag, +Suspension, -Count) is det.
%
%   Adds Suspension, which is younger than all in Bag. Bag then has Count that are alive.

add_to_bag(Bag, Suspension, Count) :-
    (   '$attributes'(Bag, Value)
    ->  Value = bag(Alive, Dead, Suspensions),
        Count is Alive + 1,
        '$set_attributes'(Bag, bag(Count, Dead, [Suspension|Suspensions]))
    ;   Count = 1,
        '$set_attributes'(Bag, bag(1, 0, [Suspension]))
    ).

%!  note_removal(+Bag) is det.
%
%   A suspension that may be in Bag has just been removed.

note_removal(Bag) :-
    (   '$attributes'(Bag, Value),
        Value = bag(Alive0, Dead0, Suspensions),
        Suspensions = [Youngest|Older]
    ->  Alive is Alive0 - 1,
        (   Dead0 > Alive
        ->  fill_bag(Bag, Suspensions)
        ;   is_alive(Youngest)
        ->  Dead is Dead0 + 1,
            '$set_attributes'(Bag, bag(Alive, Dead, Suspensions))
        ;   '$set_attributes'(Bag, bag(Alive, Dead0, Older))
        )
    ;   true
    ).

fill_bag(Bag, Suspensions0) :-
    alive_suspensions(Suspensions0, Suspensions),
    '$skip_list'(Suspensions, Count, _),
    '$set_attributes'(Bag, bag(Count, 0, Suspensions)).

%!  merge_into_bag(+Bag, +Suspensions) is det.
%
%   Adds those of Suspensions that Bag lacks, of whatever age.

merge_into_bag(Bag, Suspensions) :-
    bag_suspensions(Bag, Own),
    append(Suspensions, Own, Both),
    '$sort'(Both, 1, true, true, Merged),
    fill_bag(Bag, Merged).

%!  alive_suspensions(+Suspensions, -Alive) is det.
%
%   Alive is Suspensions without those that have been removed.

alive_suspensions([], []).
alive_suspensions([Suspension|Suspensions], Alive) :-
    (   is_alive(Suspension)
    ->  Alive = [Suspension|Others]
    ;   Alive = Others
    ),
    alive_suspensions(Suspensions, Others).

% The propagation history. A firing is kept with the youngest of its constraints, and goes when that does.

%!  is_novel(+Rule, +Suspensions) is semidet.
%
%   The rule with the number Rule has not fired with Suspensions as its heads.

is_novel(Rule, Suspensions) :-
    \+ ( identities(Suspensions, Ids, 0, _, History),
         '$attributes'(History, Firings),
         get_assoc([Rule|Ids], Firings, _)
       ).

%!  note_firing(+Rule, +Suspensions) is det.
%
%   The rule fires with Suspensions, which have all been stored.

note_firing(Rule, Suspensions) :-
    identities(Suspensions, Ids, 0, _, History),
    (   '$attributes'(History, Firings0)
    ->  true
    ;   empty_assoc(Firings0)
    ),
    put_assoc([Rule|Ids], Firings0, fired, Firings),
    '$set_attributes'(History, Firings).

% Fails if a suspension has not been stored.
identities([], [], _, History, History).
identities([suspension(Id, _, _, _, Own)|Suspensions], [Id|Ids], Highest, History0, History) :-
    nonvar(Id),
    (   Id > Highest
    ->  identities(Suspensions, Ids, Id, Own, History)
    ;   identities(Suspensions, Ids, Highest, History0, History)
    ).

%!  report_firing(+Rule, +Name, +Heads) is det.
%
%   Says that a rule fires. Heads are pairs Fate-Suspension.

report_firing(Rule, Name, Heads) :-
    (   Name = named(Label)
    ->  true
    ;   Label = Rule
    ),
    format(user_error, 'CHR rule ~q', [Label]),
    maplist(report_head, Heads),
    nl(user_error).

report_head(Fate-suspension(_, _, Constraint, _, _)) :-
    format(user_error, ', ~w ~p', [Fate, Constraint]).
