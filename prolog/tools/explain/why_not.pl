% The view `why-not`: the goals at which a search with no answer got furthest, and why each failed.
%
% A dead end is end(Steps, Path, Goal, Callers, Cause): Goal failed after so many Steps. Path has
% Edge-Goal for each step, the latest first. Callers has Goal-Clause for the goals that needed it, the
% nearest first. Cause is `failure`, `refuted`, or violation(Woken, Pending) of constraints.pl.

:- module(explain_why_not, [put_why_not/4]).

:- use_module(clause_captions).
:- use_module(constraints).
:- use_module(edges).
:- use_module(labels).
:- use_module(near_misses).
:- use_module(runs).
:- use_module(search_log).
:- use_module(sld_tree).
:- use_module(tabled_calls).

% More than these would bury the likeliest cause.
most_dead_ends(3).
most_callers(3).

%!  put_why_not(+Query, +Bounds, +Out, -Ending) is det.
%
%   Writes why Query has no answer, or that it has one.

put_why_not(Query, bounds(Depth, Nodes, Steps, _), Out, Ending) :-
    with_tables(beneath_stepper(search_log(Query, bounds(Depth, Nodes, Steps, 1), Names, Log, Ending0))),
    Query = query(Goal, Pairs),
    named_text(Goal, Pairs, Title),
    (   memberchk(mark(_, answer(Number, Texts)), Log)
    ->  answer_line(Number, Texts, Line),
        format(Out, '~N~w does not fail.~n~w~n', [Title, Line]),
        Ending = complete
    ;   (   Ending0 == complete,
            memberchk(mark(_, too_deep), Log)
        ->  Ending = stopped(recursion(Depth))
        ;   Ending = Ending0
        ),
        sld_trees(Log, Trees),
        foldl(dead_ends(way(0, [], [], true, [])), Trees, Ends, []),
        furthest(Ends, Furthest),
        put_heading(Title, Ending, Furthest, Out),
        forall(member(End, Furthest), put_dead_end(End, Names, Out)),
        put_cuts(Trees, Out)
    ).

put_heading(Title, Ending, Furthest, Out) :-
    (   Ending == complete
    ->  format(Out, '~N~w has no answer.', [Title])
    ;   format(Out, '~N~w had no answer when the search ended early.', [Title])
    ),
    (   Furthest == []
    ->  nl(Out)
    ;   Furthest = [_]
    ->  format(Out, ' The search got furthest at this goal:~n', [])
    ;   format(Out, ' The search got furthest at these goals:~n', [])
    ).

% The way to a node is way(Steps, Path, Origins, Goal, Pending). Goal is the one that its parent selected.
% Origins has the callers of that goal, and then those of each other goal of the parent.
dead_ends(way(Steps, Path0, Origins0, Above, Pending0), Node) -->
    { Node = sld(_, Edge, Goals, Visits, Marks, Children),
      Path = [Edge-Above|Path0],
      pending_after(Edge, Above, Pending0, Pending, Woken)
    },
    (   { selected_goal(Node, Index, Goal) }
    ->  { origins(Edge, Above, Goals, Origins0, Origins1),
          nth1(Index, Origins1, Callers, Others),
          Further is Steps + 1,
          include(may_hold_the_cause(Goal, Children), Children, Relevant)
        },
        (   { member(Cause, [refuted, failure]),
              memberchk(Cause, Marks),
              Relevant == []
            }
        ->  [end(Steps, Path, Goal, Callers, Cause-Pending)]
        ;   { Relevant == [],
              Children = [sld(_, inner, _, _, _, _)|_],
              Marks == []
            }
        ->  [end(Steps, Path, Goal, Callers, failure-Pending)]
        ;   foldl(dead_ends(way(Further, Path, [Callers|Others], Goal, Pending)), Relevant)
        )
    ;   { Visits == [],
          Marks == [],
          Woken \== [],
          Origins0 = [Callers|_]
        }
    ->  [end(Steps, Path, Above, Callers, violation(Woken)-Pending)]
    ;   []
    ).

% A failure inside a negation is no fault, and neither is one inside a library goal that had an answer.
may_hold_the_cause(Goal, Children, sld(_, Edge, _, _, _, _)) :-
    Edge \== negation,
    (   Edge == inner
    ->  \+ memberchk(sld(_, solution(_), _, _, _, _), Children),
        Goal \= forall(_, _)
    ;   true
    ).

% The goals that have taken the place of the selected one are taken to be the first.
origins(Edge, Above, Goals, Origins0, Origins) :-
    (   Origins0 = [Callers0|Others0]
    ->  true
    ;   Callers0-Others0 = []-[]
    ),
    (   Edge = clause(Which, (Head :- _), _)
    ->  Callers-Others = [Above-clause(Which, Head)|Callers0]-Others0
    ;   Edge == inner
    ->  Callers-Others = [Above-library|Callers0]-[]
    ;   Callers-Others = Callers0-Others0
    ),
    length(Goals, Count),
    length(Others, Kept),
    Added is max(Count - Kept, 0),
    length(New, Added),
    maplist(=(Callers), New),
    append(New, Others, Origins).

furthest(Ends, Furthest) :-
    sort(1, @>=, Ends, Sorted),
    most_dead_ends(Most),
    findall(Number,
            limit(Most, distinct(Term, ( nth1(Number, Sorted, end(_, _, Goal, _, _)), event_term(Goal, Term) ))),
            Numbers),
    maplist(numbered(Sorted), Numbers, Furthest).

numbered(Items, Number, Item) :-
    nth1(Number, Items, Item).

put_dead_end(end(_, Path, Goal, Callers, Cause-Pending), QueryNames, Out) :-
    reverse(Path, Steps),
    foldl(names_after, Steps, 0-QueryNames, _-Names),
    goal_text(Goal, Names, Text),
    format(Out, '~n~w~n', [Text]),
    most_callers(Most),
    forall(limit(Most, member(Caller, Callers)), put_caller(Caller, Names, Out)),
    cause_lines(Cause, Goal, Pending, Names, Lines, []),
    forall(member(Format-Arguments, Lines),
           ( write(Out, '    '),
             format(Out, Format, Arguments),
             nl(Out)
           )).

names_after(Edge-Goal, Depth-Names0, Deeper-Names) :-
    edge_label(Edge, Goal, Depth, Names0, Names, _, _),
    Deeper is Depth + 1.

put_caller(Goal-By, Names, Out) :-
    goal_text(Goal, Names, Text),
    (   By = clause(Which, Head)
    ->  clause_origin(Which, Head, Place, _),
        clause_caption(Which, Place, Caption),
        format(Out, '    needed for ~w, by ~w~n', [Text, Caption])
    ;   format(Out, '    needed for ~w~n', [Text])
    ).

cause_lines(refuted, Goal, _, Names) -->
    { arg(1, Goal, Negated),
      goal_text(Negated, Names, Text)
    },
    ['The negation fails, since ~w has an answer.'-[Text]].
cause_lines(violation(Woken), _, Pending, Names) -->
    { violation(Woken, Pending, Names, Verb, Texts),
      joined(Texts, ', ', Text)
    },
    (   { Verb == violates }
    ->  ['It has an answer, which violates ~w.'-[Text]]
    ;   ['It has an answer, which fails under ~w.'-[Text]]
    ).
cause_lines(failure, Goal, Pending, Names) -->
    (   { table_answers(Goal, []) }
    ->  ['It is tabled, and its table has no answer.'-[]]
    ;   { is_library_goal(Goal),
          goal_constraints(Goal, Pending, Linked),
          Linked \== []
        }
    ->  { findall(Own, ( limit(5, member(Constraint, Linked)), goal_text(Constraint, Names, Own) ), Texts),
          joined(Texts, ', ', Text)
        },
        ['It fails under ~w.'-[Text]]
    ;   { is_constraint(Goal) }
    ->  ['This constraint cannot hold.'-[]]
    ;   { event_term(Goal, Names, Term, Pairs) },
        near_misses(Term, Pairs)
    ).

% A clause that a cut has removed may be the one that was meant.
put_cuts(Trees, Out) :-
    findall(Caption,
            limit(3, distinct(Which, ( removed_clause(Trees, Which),
                                       clause_origin(Which, _, Place, _),
                                       clause_caption(Which, Place, Caption)
                                     ))),
            Captions),
    (   Captions == []
    ->  true
    ;   joined(Captions, '; ', Text),
        format(Out, '~nA cut kept these clauses from being tried: ~w.~n', [Text])
    ).

removed_clause(Trees, Which) :-
    member(sld(_, Edge, _, _, _, Children), Trees),
    (   Edge = pruned(Which)
    ->  Which = clause(_, _)
    ;   \+ memberchk(Edge, [inner, negation]),
        removed_clause(Children, Which)
    ).
