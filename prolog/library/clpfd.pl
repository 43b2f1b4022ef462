% Constraints over the integers. This file checks arguments; the solver is in clpfd/, and is best
% read from queue.pl and store.pl. library(clpz) is another name for it.
%
%     ?- X #> 3, X #< 6, Y #= X * X, label([X]).

:- module(clpfd,
          [ op(760, yfx, #<==>), op(750, xfy, #==>), op(750, yfx, #<==), op(740, yfx, #\/), op(730, yfx, #\),
            op(720, yfx, #/\), op(710, fy, #\), op(700, xfx, #=), op(700, xfx, #\=), op(700, xfx, #<),
            op(700, xfx, #>), op(700, xfx, #=<), op(700, xfx, #>=), op(700, xfx, in), op(700, xfx, ins),
            op(450, xfx, ..), op(150, fx, #),
            (in)/2, (ins)/2, (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2,
            (#<==>)/2, (#==>)/2, (#<==)/2, (#\/)/2, (#/\)/2, (#\)/2, (#\)/1, (#=)/3, (#<)/3,
            all_different/1, all_distinct/1, sum/3, scalar_product/4, element/3, tuples_in/2,
            global_cardinality/2, global_cardinality/3, chain/2, lex_chain/1, circuit/1, zcompare/3,
            serialized/2, cumulative/1, cumulative/2, disjoint2/1, automaton/3, transpose/2,
            fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2,
            indomain/1, label/1, labeling/2
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(clpfd/decompositions).
:- use_module(clpfd/distinct).
:- use_module(clpfd/domains).
:- use_module(clpfd/expressions).
:- use_module(clpfd/notation).
:- use_module(clpfd/queue).
:- use_module(clpfd/reification).
:- use_module(clpfd/relations).
:- use_module(clpfd/search).
:- use_module(clpfd/store).

%!  in(?Variable, +Domain) is semidet.
%!  ins(+Variables, +Domain) is semidet.
%
%   Variable, or each of Variables, is in Domain. That is an integer, Low..High, or a union
%   Domain \/ Domain. Low may be `inf`, and High may be `sup`.

Variable in Domain :-
    in_domain([Variable], Domain, (in)/2).

Variables ins Domain :-
    in_domain(Variables, Domain, (ins)/2).

in_domain(Terms, Written, Culprit) :-
    need_fds(Culprit, Terms),
    term_intervals(Written, Culprit, Intervals),
    (   Terms == []
    ->  true
    ;   intervals_domain(Intervals, Domain),
        propagating(restrict_each(Terms, Domain))
    ).

%!  #=(?Left, ?Right) is semidet.
%!  #\=(?Left, ?Right) is semidet.
%!  #<(?Left, ?Right) is semidet.
%!  #>(?Left, ?Right) is semidet.
%!  #=<(?Left, ?Right) is semidet.
%!  #>=(?Left, ?Right) is semidet.
%
%   Compare two integer expressions, now or as their variables become known. An expression is made
%   of variables, integers, `+ - * // div mod rem ^ abs sign min max`, exact division `/`, and
%   `\ /\ \/ xor << >> msb lsb popcount`. Where a function has no value, the comparison is false.

Left #= Right :-
    propagating(post_comparison(#=, Left, Right)).

Left #\= Right :-
    propagating(post_comparison(#\=, Left, Right)).

Left #< Right :-
    propagating(post_comparison(#<, Left, Right)).

Left #> Right :-
    propagating(post_comparison(#>, Left, Right)).

Left #=< Right :-
    propagating(post_comparison(#=<, Left, Right)).

Left #>= Right :-
    propagating(post_comparison(#>=, Left, Right)).

%!  #<==>(?P, ?Q) is semidet.
%!  #==>(?P, ?Q) is semidet.
%!  #<==(?P, ?Q) is semidet.
%!  #\/(?P, ?Q) is semidet.
%!  #/\(?P, ?Q) is semidet.
%!  #\(?P, ?Q) is semidet.
%!  #\(?P) is semidet.
%
%   Equivalence, the two implications, or, and, exclusive or, and not. An operand is a comparison,
%   in/2, tuples_in/2, another connective, or a truth value: 0, 1 or a variable.

P #<==> Q :-
    formula_holds(P #<==> Q).

P #==> Q :-
    formula_holds(P #==> Q).

P #<== Q :-
    formula_holds(P #<== Q).

P #\/ Q :-
    formula_holds(P #\/ Q).

P #/\ Q :-
    formula_holds(P #/\ Q).

P #\ Q :-
    formula_holds(P #\ Q).

#\ P :-
    formula_holds(#\ P).

%!  #=(?Left, ?Right, ?Truth) is nondet.
%!  #<(?Left, ?Right, ?Truth) is nondet.
%
%   Truth is `true` or `false`, as the comparison holds or not: conditions for if_/3.

#=(Left, Right, Truth) :-
    formula_truth(Left #= Right, Truth).

#<(Left, Right, Truth) :-
    formula_truth(Left #< Right, Truth).

formula_truth(Formula, Truth) :-
    Formula #<==> Bit,
    bit_truth(Bit, Truth).

bit_truth(0, false).
bit_truth(1, true).

%!  all_different(+Variables) is semidet.
%!  all_distinct(+Variables) is semidet.
%
%   No two of Variables are equal. all_different/1 only acts when a variable has a value.
%   all_distinct/1 costs more, and removes every value that is in no solution of the constraint.

all_different(Variables) :-
    need_fds(all_different/1, Variables),
    propagating(post_different(Variables)).

all_distinct(Variables) :-
    need_fds(all_distinct/1, Variables),
    propagating(post_distinct(Variables)).

%!  sum(+Variables, +Operator, ?Expression) is semidet.
%!  scalar_product(+Integers, +Variables, +Operator, ?Expression) is semidet.
%
%   The sum of Variables, each times its integer, compares with Expression by Operator, such as #=<.

sum(Variables, Operator, Expression) :-
    need_fds(sum/3, Variables),
    foldl(plus_product(sum/3, 1), Variables, 0, Sum),
    compare_sum(Sum, Operator, Expression, sum/3).

scalar_product(Integers, Variables, Operator, Expression) :-
    need(list, Integers, scalar_product/4),
    need_fds(scalar_product/4, Variables),
    foldl(plus_product(scalar_product/4), Integers, Variables, 0, Sum),
    compare_sum(Sum, Operator, Expression, scalar_product/4).

plus_product(Culprit, Integer, Variable, Sum, Sum + Integer * Variable) :-
    need(integer, Integer, Culprit).

compare_sum(Sum, Operator, Expression, Culprit) :-
    need(nonvar, Operator, Culprit),
    (   comparison(Operator, _, _, _)
    ->  propagating(post_comparison(Operator, Sum, Expression))
    ;   raise(domain_error(scalar_product_relation, Operator), Culprit)
    ).

%!  element(?Index, +Variables, ?Value) is semidet.
%
%   Value is the element of Variables at Index, counted from 1.

element(Index, Variables, Value) :-
    element_at(Index, Variables, Value).

%!  tuples_in(+Tuples, +Rows) is semidet.
%
%   Each of Tuples, a list of variables, is one of Rows, which are lists of integers.

tuples_in(Tuples, Rows) :-
    among_rows(Tuples, Rows).

%!  global_cardinality(+Variables, +Pairs) is semidet.
%!  global_cardinality(+Variables, +Pairs, +Options) is semidet.
%
%   Each of Variables is a key in Pairs, and for each Key-Count there, Count of them are Key. With
%   the option cost(Cost, Matrix), which has a row for each variable and a column for each key,
%   Cost is the sum of the entries chosen. The option consistency(value) changes nothing.

global_cardinality(Variables, Pairs) :-
    need_fds(global_cardinality/2, Variables),
    need(list, Pairs, global_cardinality/2),
    maplist(counted_key, Pairs, Keys),
    sort(Keys, Distinct),
    (   same_length(Keys, Distinct)
    ->  propagating(post_cardinality(Variables, Pairs))
    ;   raise(domain_error(gcc_unique_key_pairs, Pairs), global_cardinality/2)
    ).

global_cardinality(Variables, Pairs, Options) :-
    need(list, Options, global_cardinality/3),
    global_cardinality(Variables, Pairs),
    pairs_keys(Pairs, Keys),
    maplist(cardinality_option(Variables, Keys), Options).

counted_key(Pair, Key) :-
    need(nonvar, Pair, global_cardinality/2),
    (   Pair = Key-Count
    ->  need(integer, Key, global_cardinality/2),
        need_fd(global_cardinality/2, Count)
    ;   raise(domain_error(gcc_pair, Pair), global_cardinality/2)
    ).

%!  chain(+Variables, +Operator) is semidet.
%
%   Each of Variables compares with the next by Operator: #=, #<, #>, #=< or #>=.

chain(Variables, Operator) :-
    need_fds(chain/2, Variables),
    need(nonvar, Operator, chain/2),
    (   comparison(Operator, Relation, _, _),
        Relation \== ne
    ->  propagating(neighbours(Variables, post_comparison(Operator)))
    ;   raise(domain_error(chain_relation, Operator), chain/2)
    ).

:- meta_predicate(neighbours(+, 4, ?, ?)).

neighbours(Items, Post) -->
    (   { Items = [First, Second|Others] }
    ->  call(Post, First, Second),
        neighbours([Second|Others], Post)
    ;   []
    ).

%!  lex_chain(+Lists) is semidet.
%
%   Lists, which are of one length, are in lexicographic order. Neighbours may be equal.

lex_chain(Lists) :-
    need(list, Lists, lex_chain/1),
    maplist(need_fds(lex_chain/1), Lists),
    propagating(neighbours(Lists, post_lex)).

%!  circuit(+Successors) is semidet.
%
%   Going from each place I to the I-th of Successors visits every place in one cycle.

circuit(Successors) :-
    need_fds(circuit/1, Successors),
    propagating(post_circuit(Successors)).

%!  zcompare(?Order, ?Left, ?Right) is semidet.
%
%   Order is <, = or >, as the integer Left compares with Right. Any of the three may be unknown.

zcompare(Order, Left, Right) :-
    (   integer(Left),
        integer(Right)
    ->  '$compare'(Left, Right, Order)
    ;   need_fds(zcompare/3, [Left, Right]),
        (   var(Order)
        ->  propagating(post_order(Order, Left, Right))
        ;   order_operator(Order, Operator),
            propagating(post_comparison(Operator, Left, Right))
        )
    ).

order_operator(<, #<).
order_operator(=, #=).
order_operator(>, #>).

attributes:system_unify('$zcompare', Pairs, Order) :-
    (   var(Order)
    ->  add_comparisons(Order, Pairs)
    ;   pairs_keys_values(Pairs, Lefts, Rights),
        maplist(zcompare(Order), Lefts, Rights)
    ).

% The propagator shows the constraint.
attributes:system_goals('$zcompare', _, _) -->
    [].

%!  serialized(+Starts, +Durations) is semidet.
%
%   The tasks that begin at Starts and last for Durations do not overlap.

serialized(Starts, Durations) :-
    need_fds(serialized/2, Starts),
    need_fds(serialized/2, Durations),
    pairs_keys_values(Tasks, Starts, Durations),
    apart_in_time(Tasks).

%!  cumulative(+Tasks) is semidet.
%!  cumulative(+Tasks, +Options) is semidet.
%
%   At no time do Tasks use more than the limit, which is 1 unless Options has limit(Limit). A task
%   is task(Start, Duration, End, Use, Name), with a positive Duration.

cumulative(Tasks) :-
    cumulative(Tasks, []).

cumulative(Tasks, Options) :-
    need(list, Tasks, cumulative/2),
    need(list, Options, cumulative/2),
    (   Options == []
    ->  within_limit(Tasks, 1)
    ;   Options = [limit(Limit)]
    ->  need(integer, Limit, cumulative/2),
        within_limit(Tasks, Limit)
    ;   raise(domain_error(cumulative_options_empty_or_limit, Options), cumulative/2)
    ).

%!  disjoint2(+Rectangles) is semidet.
%
%   No two Rectangles overlap. A rectangle is a term of any name with the arguments X, Width, Y
%   and Height.

disjoint2(Rectangles) :-
    need(list, Rectangles, disjoint2/1),
    apart_in_space(Rectangles).

%!  automaton(+Variables, +Nodes, +Arcs) is semidet.
%
%   A finite automaton accepts Variables. Nodes has source(Node) and sink(Node) terms, and Arcs has
%   arc(From, Integer, To) terms.

automaton(Variables, Nodes, Arcs) :-
    need_fds(automaton/3, Variables),
    need(list, Nodes, automaton/3),
    need(list, Arcs, automaton/3),
    accepted(Variables, Nodes, Arcs).

%!  transpose(+Rows, ?Columns) is semidet.
%
%   Columns are those of the matrix Rows, a list of lists of one length.

transpose(Rows, Columns) :-
    need(list, Rows, transpose/2),
    forall(member(Row, Rows), need(list, Row, transpose/2)),
    (   Rows = [First|_]
    ->  foldl(next_column, First, Found, Rows, Rests),
        maplist(==([]), Rests),
        Columns = Found
    ;   Columns = []
    ).

next_column(_, Column, Rows, Rests) :-
    maplist(first_and_rest, Rows, Column, Rests).

first_and_rest([First|Rest], First, Rest).

%!  fd_var(@Term) is semidet.
%
%   Term is a variable with an integer constraint.

fd_var(Term) :-
    '$attributes'(Term, att('$clpfd', _, _)).

%!  fd_inf(?Variable, -Min) is det.
%!  fd_sup(?Variable, -Max) is det.
%!  fd_size(?Variable, -Size) is det.
%!  fd_dom(?Variable, -Domain) is det.
%
%   The least and the greatest element of the current domain of Variable, their number, and the
%   domain as in/2 takes it. What is infinite is `inf` or `sup`.

fd_inf(Variable, Min) :-
    current_domain(Variable, fd_inf/2, d(Min, _, _)).

fd_sup(Variable, Max) :-
    current_domain(Variable, fd_sup/2, d(_, Max, _)).

fd_size(Variable, Size) :-
    current_domain(Variable, fd_size/2, Domain),
    domain_size(Domain, Size).

fd_dom(Variable, Written) :-
    (   integer(Variable)
    ->  Written = Variable..Variable
    ;   current_domain(Variable, fd_dom/2, Domain),
        domain_term(Domain, Written)
    ).

current_domain(Term, Culprit, Domain) :-
    (   var(Term),
        \+ fd_var(Term)
    ->  interval_domain(inf, sup, Domain)
    ;   need_fd(Culprit, Term),
        domain(Term, Domain)
    ).

%!  fd_degree(?Variable, -Degree) is det.
%
%   Variable takes part in Degree constraints that may still prune.

fd_degree(Variable, Degree) :-
    (   fd_var(Variable)
    ->  degree(Variable, Degree)
    ;   allow(integer, Variable, fd_degree/2),
        Degree = 0
    ).

%!  indomain(?Variable) is nondet.
%!  label(+Variables) is nondet.
%!  labeling(+Options, +Variables) is nondet.
%
%   Give values to Variables, whose domains must be finite. Options say which variable comes next
%   (`leftmost`; `ff`, the smallest domain; `ffc`, and then the most constraints; `min` or `max`, the
%   extreme bound), which value (`up` or `down`), and how to branch (`step`, `enum` or `bisect`).
%   With min(Expression) or max(Expression), solutions come best first.

indomain(Variable) :-
    search([], [Variable]).

label(Variables) :-
    search([], Variables).

labeling(Options, Variables) :-
    search(Options, Variables).
