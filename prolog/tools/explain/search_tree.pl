% The view `search-tree`: makes a drawing, as drawings.pl describes it, from the tree of a search.
%
% A Branch is branch(Depth, Names, Pending, Goal): what is known above a node, with the constraints of
% constraints.pl and the goal that its parent selected. Search is search(Turns, IsLeftOpen). Turns maps the
% time of each visit to its turn, and cut(Id) to what is said of a branch that the node Id has removed.

:- module(explain_search_tree, [search_drawing/5]).

:- use_module(hornstrap(extending/roles)).
:- use_module(constraints).
:- use_module(drawings).
:- use_module(edges).
:- use_module(labels).
:- use_module(runs).
:- use_module(search_log).
:- use_module(sld_tree).
:- use_module(tabled_calls).

%!  search_drawing(+Query, +Bounds, +Title, -Drawing, -Ending) is det.
%
%   Drawing shows the search for the answers of Query.

search_drawing(Query, Bounds, Title, drawing(Title, Trees, Steps, Notes), Ending) :-
    with_tables(beneath_stepper(search_log(Query, Bounds, Names, Log, Ending))),
    sld_trees(Log, Nodes),
    turns(Nodes, Turns),
    (   Ending = stopped(_),
        hook(search, _, _)
    ->  IsLeftOpen = true
    ;   IsLeftOpen = false
    ),
    foldl(subtree(branch(0, Names, [], true), search(Turns, IsLeftOpen)), Nodes, Trees, Timed, []),
    keysort(Timed, InOrder),
    pairs_values(InOrder, Steps),
    notes(Nodes, Log, Bounds, Ending, Notes).

turns(Nodes, Turns) :-
    findall(Time-Node,
            ( sld_node(Nodes, sld(Id, _, _, Visits, Marks, _)),
              member(Time-_, Visits),
              Node = Id-Marks
            ),
            Found),
    keysort(Found, Visited),
    findall(Pair, ( nth1(Turn, Visited, Time-Node), turn_pair(Time, Node, Turn, Pair) ), Pairs),
    sort(1, @<, Pairs, Firsts),
    list_to_assoc(Firsts, Turns).

turn_pair(Time, _, Turn, Time-Turn).
turn_pair(_, Id-Marks, Turn, cut(Id)-Text) :-
    (   Marks == [success]
    ->  worded('not needed after ~d', [Turn], Text)
    ;   worded('removed by the cut at ~d', [Turn], Text)
    ).

% Each node also gives Time-Step for each of its steps.
subtree(branch(Depth, Names0, Pending0, Above), Search, Node, tree(Id, Card, Trees)) -->
    { Node = sld(Id, Edge, Goals, Visits, _, Children),
      edge_label(Edge, Above, Depth, Names0, Names, Place, Label),
      pending_after(Edge, Above, Pending0, Pending, Woken),
      (   selected_goal(Node, Index, Goal)
      ->  true
      ;   Index-Goal = 0-true
      ),
      Deeper is Depth + 1,
      Branch = branch(Deeper, Names, Pending, Goal),
      outcome(Node, Branch, Woken, Search, Kind, Remarks),
      goal_lines(Goals, 1, Index, Names, Lines),
      append(Lines, Remarks, Body),
      link(Edge, Link),
      Search = search(Turns, _),
      findall(Turn, ( member(Time-_, Visits), get_assoc(Time, Turns, Turn) ), Orders),
      Card = card(Kind, Link, Label, Body, Orders),
      narration(Label, Body, Words),
      findall(Time-step(Id, Place, Words), step_time(Node, Time), Steps)
    },
    foldl(item, Steps),
    table_tree(Node, Branch, Trees, Subtrees),
    foldl(subtree(Branch, Search), Children, Subtrees).

item(Item) -->
    [Item].

% There is a step for each visit and each removed branch, and at the end for each node that had neither.
step_time(sld(_, _, _, Visits, Marks, _), Time) :-
    (   memberchk(removed(Removed, _), Marks)
    ->  Time = Removed
    ;   Visits == []
    ->  Time = last
    ;   member(Time-_, Visits)
    ).

link(Edge, Link) :-
    (   memberchk(Edge, [inner, negation])
    ->  Link = inner
    ;   ( Edge = pruned(_) ; Edge == unexplored )
    ->  Link = untaken
    ;   Link = plain
    ).

table_tree(sld(Id, _, _, Visits, _, _), branch(_, Names, _, Goal), Trees, Later) -->
    (   { table_answers(Goal, Answers),
          Visits = [Time-_|_]
        }
    ->  { length(Answers, Count),
          counted(Count, answer, Size),
          goal_text(Goal, Names, Call),
          worded('table of ~w with ~w', [Call, Size], Heading),
          first_lines(table_line, Answers, result, Lines),
          Body = [remark-Heading|Lines],
          outcome_text(Body, Text),
          worded('Fill the ~w.', [Text], Words),
          Trees = [tree(table(Id), card(table, inner, [], Body, []), [])|Later]
        },
        [Time-step(table(Id), none, Words)]
    ;   { Trees = Later }
    ).

table_line(Answer, result-Text) :-
    named_text(Answer, [], Text).

% A long resolvent is shown up to its sixth goal, or to the selected one.
goal_lines([], _, _, _, []).
goal_lines([Goal|Goals], Index, Selected, Names, Lines) :-
    (   Index > max(6, Selected),
        Goals \== []
    ->  length([Goal|Goals], Left),
        more_line(Left, goal, Line),
        Lines = [Line]
    ;   goal_text(Goal, Names, Text),
        (   Index =:= Selected
        ->  Lines = [selected-Text|Others]
        ;   Lines = [goal-Text|Others]
        ),
        Next is Index + 1,
        goal_lines(Goals, Next, Selected, Names, Others)
    ).

outcome(sld(_, Edge, _, Visits, Marks, _), Branch, Woken, search(Turns, IsLeftOpen), Kind, Remarks) :-
    Branch = branch(_, Names, Pending, _),
    (   Edge == unexplored
    ->  Kind = cut_off,
        Remarks = [remark-'cut off: not explored']
    ;   memberchk(removed(_, Cut), Marks)
    ->  Kind = pruned,
        (   get_assoc(cut(Cut), Turns, Text)
        ->  true
        ;   Text = 'removed by a cut'
        ),
        Remarks = [remark-Text]
    ;   memberchk(answer(_, _), Marks)
    ->  Kind = answer,
        findall(Line, answer_part(Marks, Line), Remarks)
    ;   member(Mark, [exception(_), too_deep, cut_off, success, refuted, failure]),
        memberchk(Mark, Marks)
    ->  mark(Mark, Branch, Kind, Remarks)
    ;   Visits \== []
    ->  Kind = goals,
        Remarks = []
    ;   IsLeftOpen == true
    ->  Kind = cut_off,
        Remarks = [remark-'cut off: not visited']
    ;   Kind = failure,
        (   violation(Woken, Pending, Names, Verb, Texts)
        ->  blame(Verb, Texts, Remarks)
        ;   Remarks = [remark-'fails in a constraint or a delayed goal']
        )
    ).

blame(Verb, Texts, [remark-Words|Lines]) :-
    blame_words(Verb, Words),
    findall(result-Text, member(Text, Texts), Lines).

blame_words(violates, 'fails, since a constraint is false').
blame_words(under, 'fails under the constraints').

% A table or a delayed goal may give several answers at one node.
answer_part(Marks, Line) :-
    limit(10, member(answer(Number, Texts), Marks)),
    (   worded('answer ~d', [Number], Heading),
        Line = remark-Heading
    ;   member(Text, Texts),
        Line = result-Text
    ).

mark(exception(Ball), branch(_, Names, _, _), exception, [remark-Text]) :-
    event_text(Ball, Names, Shown),
    atom_concat('raises ', Shown, Text).
mark(too_deep, _, cut_off, [remark-'cut off: too deep']).
mark(cut_off, _, cut_off, [remark-'cut off']).
mark(success, _, success, [remark-succeeds]).
mark(refuted, _, failure, [remark-'fails, since its goal succeeds']).
mark(failure, branch(_, Names, Pending, Goal), failure, Remarks) :-
    (   is_library_goal(Goal),
        goal_constraints(Goal, Pending, Linked),
        Linked \== []
    ->  findall(Text, ( limit(5, member(Constraint, Linked)), goal_text(Constraint, Names, Text) ), Texts),
        blame(under, Texts, Remarks)
    ;   is_constraint(Goal)
    ->  Remarks = [remark-'fails: the constraint cannot hold']
    ;   Remarks = [remark-fails]
    ).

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

notes(Trees, Log, bounds(Deepest, _, _, _), Ending, [Summary|Notes]) :-
    aggregate_all(count, ( sld_node(Trees, sld(_, Edge, _, _, _, _)), Edge \== unexplored ), Nodes),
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
