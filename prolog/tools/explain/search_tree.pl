% The view `search-tree`: makes a drawing, as drawings.pl describes it, from the log of a search.
%
% A clause is renamed apart at each use, so its variable X is shown as X_3 on an edge down to depth 3.

:- module(explain_search_tree, [search_drawing/5]).

:- use_module(hornstrap(extending/roles)).
:- use_module(drawings).
:- use_module(labels).
:- use_module(program).
:- use_module(runs).
:- use_module(search_log).

%!  search_drawing(+Query, +Bounds, +Title, -Drawing, -Ending) is det.
%
%   Drawing shows the search for the answers of Query.

search_drawing(Query, Bounds, Title, drawing(Title, Trees, Steps, Notes), Ending) :-
    beneath_stepper(search_log(Query, Bounds, Names, Log0, Ending)),
    foldl(numbered_visit, Log0, Log, 0, _),
    convlist(keyed, Log, Keyed),
    keysort(Keyed, Sorted),
    group_pairs_by_key(Sorted, Groups),
    (   Ending = stopped(_),
        hook(search, _, _)
    ->  Agenda = [left]
    ;   Agenda = []
    ),
    list_to_assoc([agenda-Agenda|Groups], Facts),
    phrase(subtrees(0, 0, Names, Facts, Trees), Described),
    list_to_assoc(Described, Descriptions),
    steps(Log, Facts, Descriptions, Steps),
    notes(Log, Bounds, Ending, Notes).

numbered_visit(Entry0, Entry, Count0, Count) :-
    (   Entry0 = visit(Id, Index)
    ->  Count is Count0 + 1,
        Entry = visit(Id, Index, Count)
    ;   Count = Count0,
        Entry = Entry0
    ).

keyed(node(Id, Parent, Edge, Goals), children(Parent)-node(Id, Edge, Goals)).
keyed(visit(Id, Index, Order), visits(Id)-(Order-Index)).
keyed(mark(Id, Mark), marks(Id)-Mark).
keyed(removed(Id, Cut), marks(Id)-removed(Cut)).

facts(Key, Facts, Values) :-
    (   get_assoc(Key, Facts, Found)
    ->  Values = Found
    ;   Values = []
    ).

% Each node also gives Id-about(Place, Words), for the steps.
subtrees(Parent, Depth, Names, Facts, Trees) -->
    { facts(children(Parent), Facts, Nodes) },
    foldl(subtree(Depth, Names, Facts), Nodes, Trees).

subtree(Depth, Names0, Facts, node(Id, Edge, Goals), tree(Id, card(Kind, Link, Label, Body, Orders), Children)) -->
    { edge(Edge, Depth, Names0, Names, Place, Label),
      link(Edge, Link),
      facts(visits(Id), Facts, Visits),
      pairs_keys(Visits, Orders),
      facts(marks(Id), Facts, Marks),
      outcome(Edge, Marks, Visits, Facts, Names, Kind, Remarks),
      (   Visits = [_-Selected|_]
      ->  true
      ;   Selected = 0
      ),
      goal_lines(Goals, 1, Selected, Names, Lines),
      append(Lines, Remarks, Body),
      narration(Label, Body, Words),
      Deeper is Depth + 1
    },
    [Id-about(Place, Words)],
    subtrees(Id, Deeper, Names, Facts, Children).

link(Edge, Link) :-
    (   Edge == inner
    ->  Link = inner
    ;   ( Edge = pruned(_) ; Edge == unexplored )
    ->  Link = untaken
    ;   Link = plain
    ).

edge(Edge, Depth, Names0, Names, Place, Label) :-
    (   Edge = clause(Which, (Head :- Body), Unifier)
    ->  clause_origin(Which, Head, Place, Own),
        event_variables(Head-Body, Ids),
        (   same_length(Ids, Own)
        ->  foldl(renamed(Depth), Ids, Own, Names0, Names)
        ;   Names = Names0
        ),
        clause_caption(Which, Place, Caption),
        exclude(is_anonymous(Ids, Own), Unifier, Telling),
        binding_lines(Telling, Names, Bindings),
        Label = [caption-Caption|Bindings]
    ;   Names = Names0,
        plain_edge(Edge, Names, Place, Label)
    ).

renamed(Depth, Id, Name, Names0, Names) :-
    (   Name == '_'
    ->  Names = Names0
    ;   atomic_list_concat([Name, '_', Depth], Wanted),
        assoc_to_values(Names0, Taken),
        unused(Wanted, Taken, Fresh),
        put_assoc(Id, Names0, Fresh, Names)
    ).

unused(Wanted, Taken, Name) :-
    (   memberchk(Wanted, Taken)
    ->  atom_concat(Wanted, '_', Longer),
        unused(Longer, Taken, Name)
    ;   Name = Wanted
    ).

is_anonymous(Ids, Own, '$VAR'(Id) = _) :-
    nth1(Index, Ids, Id),
    nth1(Index, Own, '_').

plain_edge(query, _, none, []).
plain_edge(unexplored, _, none, []).
plain_edge(solution(Unifier), Names, none, [caption-'built in'|Bindings]) :-
    binding_lines(Unifier, Names, Bindings).
plain_edge(branch(1), _, none, [caption-'first branch']).
plain_edge(branch(2), _, none, [caption-'second branch']).
plain_edge(cut, _, none, [caption-cut]).
plain_edge(rewritten, _, none, [caption-'stands for']).
plain_edge(inner, _, none, [caption-'inner search']).
plain_edge(more, _, none, [caption-'more solutions']).
plain_edge(clause(Indicator, Number), _, Place, [caption-Caption]) :-
    clause_origin(clause(Indicator, Number), _, Place, _),
    clause_caption(clause(Indicator, Number), Place, Caption).
plain_edge(pruned(Edge), Names, Place, Label) :-
    plain_edge(Edge, Names, Place, Label).

binding_lines(Unifier, Names, Lines) :-
    first_items(Unifier, 10, Shown, Left),
    maplist(binding_line(Names), Shown, Own),
    more_line(Left, binding, More),
    append(Own, More, Lines).

binding_line(Names, Variable = Value, binding-Text) :-
    event_text(Variable, Names, Left),
    event_text(Value, Names, Right),
    joined([Left, Right], ' = ', Text).

first_items(Items, Most, Shown, Left) :-
    length(Items, Count),
    (   Count > Most
    ->  Kept is Most - 1,
        length(Shown, Kept),
        append(Shown, _, Items),
        Left is Count - Kept
    ;   Shown = Items,
        Left = 0
    ).

more_line(Left, Style, Lines) :-
    (   Left =:= 0
    ->  Lines = []
    ;   worded('... ~d more', [Left], Text),
        Lines = [Style-Text]
    ).

% A long resolvent is shown up to its sixth goal, or to the selected one.
goal_lines([], _, _, _, []).
goal_lines([Goal|Goals], Index, Selected, Names, Lines) :-
    (   Index > max(6, Selected),
        Goals \== []
    ->  length([Goal|Goals], Left),
        more_line(Left, goal, Lines)
    ;   goal_text(Goal, Names, Text),
        (   Index =:= Selected
        ->  Lines = [selected-Text|Others]
        ;   Lines = [goal-Text|Others]
        ),
        Next is Index + 1,
        goal_lines(Goals, Next, Selected, Names, Others)
    ).

outcome(Edge, Marks, Visits, Facts, Names, Kind, Remarks) :-
    (   Edge == unexplored
    ->  Kind = cut_off,
        Remarks = [remark-'cut off: not explored']
    ;   memberchk(removed(Cut), Marks)
    ->  Kind = pruned,
        facts(visits(Cut), Facts, CutVisits),
        (   CutVisits = [Order-_|_]
        ->  worded('removed by the cut at ~d', [Order], Text)
        ;   Text = 'removed by a cut'
        ),
        Remarks = [remark-Text]
    ;   memberchk(answer(_, _), Marks)
    ->  Kind = answer,
        findall(Line, answer_part(Marks, Line), Remarks)
    ;   member(Mark, [exception(_), too_deep, cut_off, success, failure]),
        memberchk(Mark, Marks)
    ->  mark(Mark, Names, Kind, Remarks)
    ;   Visits == [],
        facts(agenda, Facts, [left])
    ->  Kind = cut_off,
        Remarks = [remark-'cut off: not visited']
    ;   Visits == []
    ->  Kind = failure,
        Remarks = [remark-'ends in a constraint or a table']
    ;   Kind = goals,
        Remarks = []
    ).

% A table or a delayed goal may give several answers at one node.
answer_part(Marks, Line) :-
    limit(10, member(answer(Number, Texts), Marks)),
    (   worded('answer ~d', [Number], Heading),
        Line = remark-Heading
    ;   member(Text, Texts),
        Line = result-Text
    ).

mark(exception(Ball), Names, exception, [remark-Text]) :-
    event_text(Ball, Names, Shown),
    atom_concat('raises ', Shown, Text).
mark(too_deep, _, cut_off, [remark-'cut off: too deep']).
mark(cut_off, _, cut_off, [remark-'cut off']).
mark(success, _, success, [remark-succeeds]).
mark(failure, _, failure, [remark-fails]).

narration(Label, Body, Words) :-
    findall(Sentence, sentence(Label, Body, Sentence), Sentences),
    joined(Sentences, ' ', Words).

sentence([caption-Caption|Bindings], _, Sentence) :-
    pairs_values(Bindings, Texts),
    joined(Texts, ', ', Unifier),
    (   Texts == []
    ->  worded('[~w]', [Caption], Sentence)
    ;   worded('[~w] Bind ~w.', [Caption, Unifier], Sentence)
    ).
sentence(_, Body, Sentence) :-
    memberchk(selected-Goal, Body),
    worded('Select ~w.', [Goal], Sentence).
sentence(_, Body, Sentence) :-
    outcome_text(Body, Outcome),
    worded('This node: ~w.', [Outcome], Sentence).

% There is a step for each visit and each removed branch, and at the end for each node that had neither.
steps(Log, Facts, Descriptions, Steps) :-
    findall(Id, ( member(Entry, Log), ( Entry = visit(Id, _, _) ; Entry = removed(Id, _) ) ), Timed),
    findall(Id,
            ( member(node(Id, _, Edge, _), Log),
              Edge \= pruned(_),
              facts(visits(Id), Facts, [])
            ),
            Untimed),
    append(Timed, Untimed, Ids),
    maplist(step(Descriptions), Ids, Steps).

step(Descriptions, Id, step(Id, Place, Words)) :-
    get_assoc(Id, Descriptions, about(Place, Words)).

notes(Log, bounds(Deepest, _, _, _), Ending, [Summary|Notes]) :-
    aggregate_all(count, ( member(node(_, _, Edge, _), Log), Edge \== unexplored ), Nodes),
    aggregate_all(count, member(mark(_, answer(_, _)), Log), Answers),
    counted(Nodes, node, Size),
    counted(Answers, answer, Found),
    worded('~w, ~w.', [Size, Found], Summary),
    ending_notes(Ending, Last),
    (   memberchk(mark(_, too_deep), Log)
    ->  worded('Branches are cut off at depth ~d; --depth shows more.', [Deepest], Note),
        Notes = [Note|Last]
    ;   Notes = Last
    ).
