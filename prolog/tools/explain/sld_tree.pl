% The log of a search as a tree, in which a negation is a subsidiary tree that succeeds or fails.
%
%     sld(Id, Edge, Goals, Visits, Marks, Children)
%
% The parts are as in search_log.pl. Visits has Time-Index for each visit, where Time is its place in the
% log. A branch that a cut has removed has the mark removed(Time, Cut). A negation adds the edges
% `negation` and `negation_holds`, and the mark `refuted` for one whose goal has an answer.

:- module(explain_sld_tree, [sld_trees/2, sld_node/2, selected_goal/3]).

%!  sld_trees(+Log, -Trees) is det.
%
%   Trees are the roots of Log.

sld_trees(Log, Trees) :-
    findall(Pair, ( nth1(Time, Log, Entry), keyed(Entry, Time, Pair) ), Keyed),
    keysort(Keyed, Sorted),
    group_pairs_by_key(Sorted, Groups),
    list_to_assoc(Groups, Facts),
    subtrees(0, Facts, Plain),
    maplist(with_negations(0), Plain, Trees).

keyed(node(Id, Parent, Edge, Goals), _, children(Parent)-node(Id, Edge, Goals)).
keyed(visit(Id, Index), Time, visits(Id)-(Time-Index)).
keyed(mark(Id, Mark), _, marks(Id)-Mark).
keyed(removed(Id, Cut), Time, marks(Id)-removed(Time, Cut)).

facts(Key, Facts, Values) :-
    (   get_assoc(Key, Facts, Found)
    ->  Values = Found
    ;   Values = []
    ).

subtrees(Parent, Facts, Trees) :-
    facts(children(Parent), Facts, Nodes),
    maplist(subtree(Facts), Nodes, Trees).

subtree(Facts, node(Id, Edge, Goals), sld(Id, Edge, Goals, Visits, Marks, Children)) :-
    facts(visits(Id), Facts, Visits),
    facts(marks(Id), Facts, Marks),
    subtrees(Id, Facts, Children).

%!  sld_node(+Trees, -Node) is nondet.
%
%   Node is each of Trees and each tree inside them, parents first.

sld_node(Trees, Node) :-
    member(Tree, Trees),
    (   Node = Tree
    ;   Tree = sld(_, _, _, _, _, Children),
        sld_node(Children, Node)
    ).

%!  selected_goal(+Node, -Index, -Goal) is semidet.
%
%   The search came to Node and selected Goal, which has Index in its resolvent.

selected_goal(sld(_, _, Goals, [_-Index|_], _, _), Index, Goal) :-
    nth1(Index, Goals, Goal).

% The machine solves `\+ Goal, Rest` as `Goal, !, fail, Rest` or else `Rest`. Inside the first, the last
% Hidden goals are no part of Goal, and to reach them is to succeed.
with_negations(Hidden0, Node, sld(Id, Edge, Goals, Visits, Marks, Children)) :-
    Node = sld(Id, Edge, All, Visits0, Marks0, Children0),
    (   Edge == inner
    ->  Hidden = 0
    ;   Hidden = Hidden0
    ),
    without_last(Hidden, All, Goals),
    (   Hidden > 0,
        Goals == [],
        Visits0 \== [],
        Marks0 == []
    ->  findall(Time-0, member(Time-_, Visits0), Visits),
        Marks = [success],
        Children = []
    ;   Visits = Visits0,
        (   negation(Node, Length, Attempt, Others)
        ->  Inside is Length + 1,
            with_negations(Inside, Attempt, Subsidiary),
            negation_outcome(Others, Hidden, Marks0, Marks, Later),
            Children = [Subsidiary|Later]
        ;   Marks = Marks0,
            maplist(with_negations(Hidden), Children0, Children)
        )
    ).

without_last(Count, Items, Front) :-
    length(Last, Count),
    (   append(Kept, Last, Items)
    ->  Front = Kept
    ;   Front = []
    ).

negation(Node, Length, sld(Id, negation, Goals, Visits, Marks, Children), Others) :-
    selected_goal(Node, 1, Goal),
    ( Goal = (\+ _) ; Goal = not(_) ),
    Node = sld(_, _, [_|Rest], _, _, [sld(Id, branch(1), Goals, Visits, Marks, Children)|Others]),
    same_length(Rest, Later),
    append(_, [!, fail|Later], Goals),
    length([Goal|Rest], Length).

negation_outcome(Others, Hidden, Marks0, Marks, Children) :-
    (   Others = [sld(_, pruned(_), _, _, _, _)|_]
    ->  Marks = [refuted|Marks0],
        Children = []
    ;   Others = [sld(Id, branch(2), Goals, Visits, Own, Below)|_]
    ->  Marks = Marks0,
        Children = [Child],
        with_negations(Hidden, sld(Id, negation_holds, Goals, Visits, Own, Below), Child)
    ;   Marks = Marks0,
        Children = Others
    ).
