% Constraints that are stated in terms of simpler ones: scheduling, packing, automata and costs.

:- module(fd_decompositions,
          [apart_in_time/1, within_limit/2, apart_in_space/1, accepted/3, cardinality_option/3]).

:- use_module(hornstrap(system/checks)).
:- use_module(notation).
:- use_module(reification).
:- use_module(relations).
:- use_module(store).

:- meta_predicate
    each_pair(+, 2).

each_pair([], _).
each_pair([Item|Items], Constraint) :-
    maplist(call(Constraint, Item), Items),
    each_pair(Items, Constraint).

%!  apart_in_time(+Tasks) is semidet.
%
%   No two of Tasks, each Start-Duration, overlap.

apart_in_time(Tasks) :-
    each_pair(Tasks, one_ends_first).

one_ends_first(Start-Duration, OtherStart-OtherDuration) :-
    formula_holds(Start + Duration #=< OtherStart #\/ OtherStart + OtherDuration #=< Start).

%!  within_limit(+Tasks, +Limit) is semidet.
%
%   As cumulative/2. The use only rises when a task starts, so it is checked at those times.

within_limit(Tasks, Limit) :-
    maplist(well_formed_task, Tasks),
    each_pair(Tasks, apart_if_too_much(Limit)),
    maplist(within_limit_at_start(Tasks, Limit), Tasks).

well_formed_task(Task) :-
    need(nonvar, Task, cumulative/2),
    (   Task = task(Start, Duration, End, Use, _)
    ->  need_fds(cumulative/2, [Start, Duration, End, Use]),
        formula_holds(Duration #> 0),
        formula_holds(Use #>= 0),
        formula_holds(End #= Start + Duration)
    ;   raise(type_error(task, Task), cumulative/2)
    ).

apart_if_too_much(Limit, task(Start, _, End, Use, _), task(OtherStart, _, OtherEnd, OtherUse, _)) :-
    (   integer(Use),
        integer(OtherUse),
        Use + OtherUse > Limit
    ->  formula_holds(End #=< OtherStart #\/ OtherEnd #=< Start)
    ;   true
    ).

within_limit_at_start(Tasks, Limit, task(Time, _, _, _, _)) :-
    foldl(plus_use_at(Time), Tasks, 0, Total),
    formula_holds(Total #=< Limit).

plus_use_at(Time, task(Start, _, End, Use, _), Total, Total + Use * Running) :-
    formula_holds(Running #<==> Start #=< Time #/\ Time #< End).

%!  apart_in_space(+Rectangles) is semidet.
%
%   As disjoint2/1.

apart_in_space(Rectangles) :-
    maplist(rectangle_sides, Rectangles, Sides),
    each_pair(Sides, side_by_side).

rectangle_sides(Rectangle, Sides) :-
    need(nonvar, Rectangle, disjoint2/1),
    (   Rectangle =.. [_|Sides],
        length(Sides, 4)
    ->  need_fds(disjoint2/1, Sides)
    ;   raise(type_error(rectangle, Rectangle), disjoint2/1)
    ).

side_by_side([X1, Width1, Y1, Height1], [X2, Width2, Y2, Height2]) :-
    formula_holds(X1 + Width1 #=< X2 #\/ X2 + Width2 #=< X1 #\/
                  Y1 + Height1 #=< Y2 #\/ Y2 + Height2 #=< Y1).

%!  accepted(+Terms, +Nodes, +Arcs) is semidet.
%
%   As automaton/3. The nodes are numbered, and each step is a row of a table.

accepted(Terms, Nodes, Arcs) :-
    maplist(need_form(automaton_node, [source(_), sink(_)]), Nodes),
    maplist(need_form(automaton_arc, [arc(_, _, _)]), Arcs),
    findall(Name, named_node(Nodes, Arcs, Name), Found),
    sort(Found, Names),
    findall([From, Symbol, To],
            ( member(arc(FromName, Symbol, ToName), Arcs),
              nth1(From, Names, FromName),
              nth1(To, Names, ToName)
            ),
            Rows),
    findall([Source], ( member(source(Name), Nodes), nth1(Source, Names, Name) ), Sources),
    findall([Sink], ( member(sink(Name), Nodes), nth1(Sink, Names, Name) ), Sinks),
    foldl(step, Terms, Steps, First, Last),
    among_rows([[First]], Sources),
    among_rows([[Last]], Sinks),
    among_rows(Steps, Rows).

need_form(Type, Forms, Term) :-
    (   \+ ground(Term)
    ->  raise(instantiation_error, automaton/3)
    ;   \+ memberchk(Term, Forms)
    ->  raise(domain_error(Type, Term), automaton/3)
    ;   true
    ).

named_node(Nodes, Arcs, Name) :-
    (   member(Node, Nodes),
        arg(1, Node, Name)
    ;   member(arc(From, _, To), Arcs),
        member(Name, [From, To])
    ).

step(Symbol, [From, Symbol, To], From, To).

%!  cardinality_option(+Terms, +Keys, +Option) is semidet.
%
%   Obeys an option of global_cardinality/3.

cardinality_option(Terms, Keys, Option) :-
    need(nonvar, Option, global_cardinality/3),
    (   Option = cost(Cost, Matrix)
    ->  need(list, Matrix, global_cardinality/3),
        maplist(chosen_cost(Keys), Terms, Matrix, Costs),
        foldl(plus_cost, Costs, 0, Total),
        formula_holds(Total #= Cost)
    ;   Option == consistency(value)
    ->  true
    ;   raise(domain_error(global_cardinality_option, Option), global_cardinality/3)
    ).

chosen_cost(Keys, Term, Row, Cost) :-
    element_at(Column, Keys, Term),
    element_at(Column, Row, Cost).

plus_cost(Cost, Total, Total + Cost).
