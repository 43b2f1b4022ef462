% Constraints over lists: element/3, tuples_in/2, global_cardinality/2, circuit/1, lex_chain/1 and
% zcompare/3. The caller has checked the arguments.

:- module(fd_relations,
          [ post_cardinality//2, post_circuit//1, post_lex//2, post_order//3, tuples_formula/3, element_at/3,
            among_rows/2, add_comparisons/2
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(bounds).
:- use_module(distinct).
:- use_module(domains).
:- use_module(linear).
:- use_module(notation).
:- use_module(queue).
:- use_module(store).

%!  element_at(?Index, +Terms, ?Value) is semidet.
%
%   Value is the element of Terms at Index, from 1.

element_at(Index, Terms, Value) :-
    need_fds(element/3, Terms),
    need_fds(element/3, [Index, Value]),
    propagating(post_element(Index, Terms, Value)).

post_element(Index, Terms, Value) -->
    { length(Terms, Length) },
    narrow(Index, 1, Length),
    post(element(Index, Terms, Value), any, [Index, Value|Terms]).

%!  among_rows(+Tuples, +Rows) is semidet.
%
%   Each of Tuples is one of Rows.

among_rows(Tuples, Rows) :-
    need_tuples(Tuples, Rows),
    propagating(foldl(post_tuple(Rows), Tuples)).

% A cell holds the rows that are still possible.
post_tuple(Rows, Tuple) -->
    { include(same_length(Tuple), Rows, Fitting),
      '$set_attributes'(Cell, rows(Fitting))
    },
    post(tuple(Tuple, Cell), any, Tuple).

need_tuples(Tuples, Rows) :-
    need(list, Tuples, tuples_in/2),
    maplist(need_fds(tuples_in/2), Tuples),
    need(list, Rows, tuples_in/2),
    forall(member(Row, Rows),
           ( need(list, Row, tuples_in/2),
             forall(member(Value, Row), need(integer, Value, tuples_in/2))
           )).

%!  tuples_formula(+Tuples, +Rows, -Formula) is det.
%
%   Formula says with connectives what tuples_in/2 says.

tuples_formula(Tuples, Rows, Formula) :-
    need_tuples(Tuples, Rows),
    foldl(and_tuple(Rows), Tuples, 1, Formula).

and_tuple(Rows, Tuple, Formula, Formula #/\ Some) :-
    include(same_length(Tuple), Rows, Fitting),
    foldl(or_row(Tuple), Fitting, 0, Some).

or_row(Tuple, Row, Formula, Formula #\/ All) :-
    foldl(and_equal, Tuple, Row, 1, All).

and_equal(Term, Value, Formula, Formula #/\ Term #= Value).

%!  post_cardinality(+Terms, +Pairs)// is semidet.
%
%   Each of Terms is a key in Pairs, and for each Key-Count, Count of them are Key.

post_cardinality(Terms, Pairs) -->
    { pairs_keys_values(Pairs, Keys, Counts),
      length(Terms, Length),
      maplist(unit_term, Counts, Sum)
    },
    foldl(one_of(Keys), Terms),
    post_linear(eq, Sum, Length),
    post(cardinality(Terms, Pairs), any, Terms-Counts).

unit_term(Term, 1*Term).

one_of(Values, Term) -->
    { values_domain(Values, Domain) },
    restrict(Term, Domain).

%!  post_circuit(+Successors)// is semidet.
%
%   Going from each place, counted from 1, to its successor visits every place in one cycle.

post_circuit(Successors) -->
    { length(Successors, Length) },
    foldl(place_up_to(Length), Successors),
    post_distinct(Successors),
    post(circuit(Successors), fixed, Successors).

place_up_to(Length, Successor) -->
    narrow(Successor, 1, Length).

%!  post_lex(+Lesser, +Greater)// is semidet.
%
%   Of two lists of one length, Lesser does not come after Greater in lexicographic order.

post_lex(Lesser, Greater) -->
    { same_length(Lesser, Greater) },
    post(lex(Lesser, Greater), bounds, Lesser-Greater).

%!  post_order(?Order, ?Left, ?Right)// is semidet.
%
%   Order is <, = or >, as Left compares with Right. Order is not an integer, so it has an
%   attribute of its own.

post_order(Order, Left, Right) -->
    { add_comparisons(Order, [Left-Right]) },
    post(order(Order, Left, Right), bounds, [Left, Right]).

%!  add_comparisons(-Order, +Pairs) is det.
%
%   Once Order is known, each Left-Right of Pairs is to compare so.

add_comparisons(Order, Pairs) :-
    (   get_attr(Order, '$zcompare', Earlier)
    ->  append(Earlier, Pairs, All),
        put_attr(Order, '$zcompare', All)
    ;   put_attr(Order, '$zcompare', Pairs)
    ).

fd_queue:propagate(element(Index, Terms, Value), State) -->
    (   { integer(Index) }
    ->  { retire(State),
          once(nth1(Index, Terms, Term))
        },
        equate(Term, Value)
    ;   { domain(Index, OfIndex),
          domain(Value, OfValue),
          supports(Terms, 1, OfIndex, OfValue, Places, Intervals),
          values_domain(Places, ForIndex),
          merged_intervals(Intervals, Merged),
          intervals_domain(Merged, ForValue)
        },
        restrict(Index, ForIndex),
        restrict(Value, ForValue)
    ).
fd_queue:propagate(tuple(Tuple, Cell), State) -->
    { '$attributes'(Cell, rows(Rows0)),
      maplist(domain, Tuple, Domains),
      possible_rows(Rows0, Domains, Rows),
      Rows \== [],
      '$set_attributes'(Cell, rows(Rows)),
      '$variables'(Tuple, Variables),
      include(var, Tuple, Occurrences)
    },
    restrict_columns(Tuple, Rows),
    (   { Variables \== Occurrences }
    ->  []
    ;   { Variables = [_, _|_] }
    ->  { rest(State) }
    ;   { retire(State) }
    ).
fd_queue:propagate(cardinality(Terms, Pairs), State) -->
    [later(State, counts(Terms, Pairs))].
fd_queue:propagate(counts(Terms, Pairs), _) -->
    foldl(prune_count(Terms), Pairs).
fd_queue:propagate(circuit(Successors), _) -->
    { Places =.. [places|Successors],
      '$functor'(Places, _, Length)
    },
    open_paths(1, Length, Places).
fd_queue:propagate(lex(Lesser, Greater), State) -->
    prune_lex(Lesser, Greater, State).
fd_queue:propagate(order(Order, Left, Right), State) -->
    (   { nonvar(Order) }
    ->  { retire(State) }
    ;   { known_order(Left, Right, Known) }
    ->  { retire(State) },
        [afterwards(Order = Known)]
    ;   []
    ).

supports([], _, _, _, [], []).
supports([Term|Terms], Place, OfIndex, OfValue, Places, Intervals) :-
    Next is Place + 1,
    (   domain_contains(OfIndex, Place),
        domain(Term, Domain),
        domain_intersection(Domain, OfValue, Common)
    ->  Places = [Place|MorePlaces],
        domain_intervals(Common, Own),
        append(Own, MoreIntervals, Intervals),
        supports(Terms, Next, OfIndex, OfValue, MorePlaces, MoreIntervals)
    ;   supports(Terms, Next, OfIndex, OfValue, Places, Intervals)
    ).

possible_rows([], _, []).
possible_rows([Row|Rows], Domains, Possible) :-
    (   row_fits(Row, Domains)
    ->  Possible = [Row|Others],
        possible_rows(Rows, Domains, Others)
    ;   possible_rows(Rows, Domains, Possible)
    ).

row_fits([], []).
row_fits([Value|Values], [Domain|Domains]) :-
    domain_contains(Domain, Value),
    row_fits(Values, Domains).

restrict_columns([], _) -->
    [].
restrict_columns([Term|Terms], Rows) -->
    { first_column(Rows, Column, Rests) },
    one_of(Column, Term),
    restrict_columns(Terms, Rests).

first_column([], [], []).
first_column([[Value|Rest]|Rows], [Value|Column], [Rest|Rests]) :-
    first_column(Rows, Column, Rests).

prune_count(Terms, Key-Count) -->
    { candidates(Terms, Key, 0, Sure, Open),
      '$skip_list'(Open, Undecided, _),
      Most is Sure + Undecided
    },
    narrow(Count, Sure, Most),
    (   { Count == Sure }
    ->  foldl(is_not(Key), Open)
    ;   { Count == Most }
    ->  foldl(is_key(Key), Open)
    ;   []
    ).

candidates([], _, Sure, Sure, []).
candidates([Term|Terms], Key, Sure0, Sure, Open) :-
    (   Term == Key
    ->  Sure1 is Sure0 + 1,
        candidates(Terms, Key, Sure1, Sure, Open)
    ;   var(Term),
        domain(Term, Domain),
        domain_contains(Domain, Key)
    ->  Open = [Term|Others],
        candidates(Terms, Key, Sure0, Sure, Others)
    ;   candidates(Terms, Key, Sure0, Sure, Open)
    ).

is_not(Key, Term) -->
    exclude_value(Term, Key).

is_key(Key, Term) -->
    fix(Term, Key).

% No path of known successors may come back to its start before it has been everywhere.
open_paths(Start, Length, Places) -->
    (   { Start > Length }
    ->  []
    ;   open_path(Start, Start, 1, Length, Places),
        { Next is Start + 1 },
        open_paths(Next, Length, Places)
    ).

open_path(Place, Start, Visited, Length, Places) -->
    (   { Visited =:= Length }
    ->  []
    ;   { '$arg'(Place, Places, Successor) },
        (   { integer(Successor) }
        ->  { Successor =\= Start,
              More is Visited + 1
            },
            open_path(Successor, Start, More, Length, Places)
        ;   exclude_value(Successor, Start)
        )
    ).

prune_lex([], [], State) -->
    { retire(State) }.
prune_lex([X|Xs], [Y|Ys], State) -->
    (   { X == Y }
    ->  prune_lex(Xs, Ys, State)
    ;   { known_order(X, Y, <) }
    ->  { retire(State) }
    ;   { (   must_exceed(Xs, Ys)
          ->  Gap = 1
          ;   Gap = 0
          ),
          bounds(X, MinX, _),
          bounds(Y, _, MaxY),
          Back is -Gap,
          bound_sum(MaxY, Back, High),
          bound_sum(MinX, Gap, Low)
        },
        narrow(X, inf, High),
        narrow(Y, Low, sup)
    ).

must_exceed([X|Xs], [Y|Ys]) :-
    bounds(X, MinX, _),
    bounds(Y, _, MaxY),
    (   ( X == Y ; MinX == MaxY )
    ->  must_exceed(Xs, Ys)
    ;   bound_less(MaxY, MinX)
    ).

known_order(Left, Right, Order) :-
    bounds(Left, MinLeft, MaxLeft),
    bounds(Right, MinRight, MaxRight),
    (   Left == Right
    ->  Order = (=)
    ;   bound_less(MaxLeft, MinRight)
    ->  Order = (<)
    ;   bound_less(MaxRight, MinLeft),
        Order = (>)
    ).
