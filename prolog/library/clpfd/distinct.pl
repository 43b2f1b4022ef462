% all_different/1 takes each value that is given out of the other domains. all_distinct/1 also
% keeps only the values that are part of some solution, after Régin: it matches variables to values,
% and finds the sets of variables that need all of their values between them.
%
% The matching works on bit sets. An entry is entry(Bit, Bits, Variable): the values of a
% variable, and the one that it is matched to.

:- module(fd_distinct, [post_different//1, post_distinct//1]).

:- use_module(domains).
:- use_module(queue).
:- use_module(store).

%!  post_different(+Terms)// is semidet.
%!  post_distinct(+Terms)// is semidet.
%
%   No two of Terms are equal.

post_different(Terms) -->
    exclusion(Terms, _Shown).

post_distinct(Terms) -->
    exclusion(Terms, hidden),
    post(distinct(Terms), any, Terms).

exclusion(Terms, Shown) -->
    { sort(Terms, Sorted),
      same_length(Terms, Sorted),
      partition(var, Terms, Variables, Values),
      react_to(Variables, different(Variables, Terms, Shown))
    },
    (   { values_domain(Values, Taken) }
    ->  { domain_complement(Taken, Others) },
        restrict_each(Variables, Others)
    ;   []
    ).

fd_queue:react(different(Terms, _, _), Value) -->
    exclude_from_others(Terms, Value).

exclude_from_others([Term|Terms], Value) -->
    (   { Term == Value }
    ->  exclude_from_all(Terms, Value)
    ;   { integer(Term) }
    ->  exclude_from_others(Terms, Value)
    ;   exclude_value(Term, Value),
        exclude_from_others(Terms, Value)
    ).

exclude_from_all([], _) -->
    [].
exclude_from_all([Term|Terms], Value) -->
    (   { integer(Term) }
    ->  { Term =\= Value },
        exclude_from_all(Terms, Value)
    ;   exclude_value(Term, Value),
        exclude_from_all(Terms, Value)
    ).

fd_store:survives_alias(different(Terms, _, _), _) :-
    sort(Terms, Sorted),
    same_length(Terms, Sorted).

fd_queue:propagate(distinct(Terms), State) -->
    [later(State, matching(Terms))].
fd_queue:propagate(matching(Terms), State) -->
    { '$variables'(Terms, Variables),
      '$skip_list'(Variables, Count, _)
    },
    (   { Count =< 1 }
    ->  { retire(State) }
    ;   { by_size(Variables, Count, Small, Large) },
        (   { Small = [_, _|_] }
        ->  prune_by_matching(Small, Large),
            { rest(State) }
        ;   []
        )
    ).

% A variable with as many values as there are variables cannot run short, and takes no part.
by_size([], _, [], []).
by_size([Variable|Variables], Count, Small, Large) :-
    domain(Variable, Domain),
    domain_size(Domain, Size),
    (   integer(Size),
        Size < Count
    ->  Small = [Variable-Domain|MoreSmall],
        by_size(Variables, Count, MoreSmall, Large)
    ;   Large = [Variable|MoreLarge],
        by_size(Variables, Count, Small, MoreLarge)
    ).

prune_by_matching(Small, Large) -->
    { numbering(Small, Numbering),
      match_all(Small, Numbering, [], Entries, 0, Used),
      Free is -1 - Used,
      loosen(Entries, Free, Loose, Tight, [], Roomy)
    },
    (   { Tight == [] }
    ->  []
    ;   keep_only(Roomy, Loose, Numbering),
        components(Tight, Numbering),
        (   { Large == [] }
        ->  []
        ;   { Needed is -1 - Loose,
              numbered_domain(Numbering, Needed, Taken),
              domain_complement(Taken, Others)
            },
            restrict_each(Large, Others)
        )
    ).

% Values that lie close together are numbered from the least, and others by their rank.
numbering(Small, Numbering) :-
    Small = [_-d(Min0, Max0, _)|Others],
    extent(Others, Min0, Max0, Min, Max),
    (   Max - Min < 1024
    ->  Numbering = from(Min)
    ;   pairs_values(Small, [First|Domains]),
        foldl(domain_union, Domains, First, Union),
        domain_values(Union, Values),
        Numbering = ranks(Values)
    ).

extent([], Min, Max, Min, Max).
extent([_-d(Low, High, _)|Others], Min0, Max0, Min, Max) :-
    Min1 is min(Min0, Low),
    Max1 is max(Max0, High),
    extent(Others, Min1, Max1, Min, Max).

numbered_bits(from(Base), Domain, Bits) :-
    domain_bits(Domain, Base, Bits).
numbered_bits(ranks(Values), Domain, Bits) :-
    foldl(rank_bit(Domain), Values, 0-1, Bits-_).

rank_bit(Domain, Value, Bits0-Bit, Bits-Next) :-
    Next is Bit << 1,
    (   domain_contains(Domain, Value)
    ->  Bits is Bits0 \/ Bit
    ;   Bits = Bits0
    ).

numbered_domain(from(Base), Bits, Domain) :-
    bits_domain(Base, Bits, Domain).
numbered_domain(ranks(Values), Bits, Domain) :-
    findall(Value, ( nth0(Rank, Values, Value), (Bits >> Rank) /\ 1 =:= 1 ), Chosen),
    values_domain(Chosen, Domain).

% Fails if the variables cannot all have values of their own.
match_all([], _, Entries, Entries, Used, Used).
match_all([Variable-Domain|Others], Numbering, Entries0, Entries, Used0, Used) :-
    numbered_bits(Numbering, Domain, Bits),
    place(Bits, Variable, Entries0, Used0, 0, placed(Entries1, Gained)),
    Used1 is Used0 \/ Gained,
    match_all(Others, Numbering, Entries1, Entries, Used1, Used).

% Gives Variable a free value, or one whose holder can be placed elsewhere. Outcome is
% placed(Entries, NewlyUsedBit), or stuck(Tried) with the values that lead nowhere.
place(Bits, Variable, Entries, Used, Tried, Outcome) :-
    Free is Bits - (Bits /\ Used),
    (   Free =\= 0
    ->  Bit is Free /\ -Free,
        Outcome0 = placed([entry(Bit, Bits, Variable)|Entries], Bit)
    ;   displace(Bits, Variable, Entries, Used, Tried, Outcome0)
    ),
    Outcome = Outcome0.

displace(Bits, Variable, Entries, Used, Tried0, Outcome) :-
    Untried is Bits - (Bits /\ Tried0),
    (   Untried =:= 0
    ->  Outcome = stuck(Tried0)
    ;   Bit is Untried /\ -Untried,
        Tried1 is Tried0 \/ Bit,
        holder(Entries, Bit, entry(_, HeldBits, Holder), Others),
        place(HeldBits, Holder, Others, Used, Tried1, Inner),
        (   Inner = placed(Moved, Gained)
        ->  Outcome = placed([entry(Bit, Bits, Variable)|Moved], Gained)
        ;   Inner = stuck(Tried),
            displace(Bits, Variable, Entries, Used, Tried, Outcome)
        )
    ).

holder([Entry|Entries], Bit, Holder, Others) :-
    Entry = entry(Own, _, _),
    (   Own =:= Bit
    ->  Holder = Entry,
        Others = Entries
    ;   Others = [Entry|Rest],
        holder(Entries, Bit, Holder, Rest)
    ).

% An entry that has a value in Loose can give up its own, which is then loose too. Reached are the
% entries that can, and Tight are the rest.
loosen(Entries, Loose0, Loose, Tight, Reached0, Reached) :-
    loosen_once(Entries, Loose0, Loose1, Left, Reached0, Reached1),
    (   Loose1 =:= Loose0
    ->  Loose = Loose0,
        Tight = Left,
        Reached = Reached1
    ;   loosen(Left, Loose1, Loose, Tight, Reached1, Reached)
    ).

loosen_once([], Loose, Loose, [], Reached, Reached).
loosen_once([Entry|Entries], Loose0, Loose, Left, Reached0, Reached) :-
    Entry = entry(Bit, Bits, _),
    (   Bits /\ Loose0 =:= 0
    ->  Left = [Entry|Others],
        loosen_once(Entries, Loose0, Loose, Others, Reached0, Reached)
    ;   Loose1 is Loose0 \/ Bit,
        loosen_once(Entries, Loose1, Loose, Left, [Entry|Reached0], Reached)
    ).

% Tight variables can only swap values in a cycle, so each keeps those of its strong component.
components([], _) -->
    [].
components([Entry|Entries], Numbering) -->
    { Entry = entry(Bit, Bits, _),
      loosen(Entries, Bit, _, Apart, [], Leading),
      follow(Leading, Bits, Bit, Own, Outside, [Entry], Component)
    },
    keep_only(Component, Own, Numbering),
    components(Outside, Numbering),
    components(Apart, Numbering).

% The entries whose values can be reached from Ahead join the component, whose values are Own.
follow(Entries, Ahead0, Own0, Own, Outside, Component0, Component) :-
    follow_once(Entries, Ahead0, Ahead, Own0, Own1, Left, Component0, Component1),
    (   Own1 =:= Own0
    ->  Own = Own0,
        Outside = Left,
        Component = Component1
    ;   follow(Left, Ahead, Own1, Own, Outside, Component1, Component)
    ).

follow_once([], Ahead, Ahead, Own, Own, [], Component, Component).
follow_once([Entry|Entries], Ahead0, Ahead, Own0, Own, Left, Component0, Component) :-
    Entry = entry(Bit, Bits, _),
    (   Bit /\ Ahead0 =:= 0
    ->  Left = [Entry|Others],
        follow_once(Entries, Ahead0, Ahead, Own0, Own, Others, Component0, Component)
    ;   Ahead1 is Ahead0 \/ Bits,
        Own1 is Own0 \/ Bit,
        follow_once(Entries, Ahead1, Ahead, Own1, Own, Left, [Entry|Component0], Component)
    ).

keep_only([], _, _) -->
    [].
keep_only([entry(_, Bits, Variable)|Entries], Allowed, Numbering) -->
    { Kept is Bits /\ Allowed },
    (   { Kept =:= Bits }
    ->  []
    ;   { numbered_domain(Numbering, Kept, Domain) },
        restrict(Variable, Domain)
    ),
    keep_only(Entries, Allowed, Numbering).
