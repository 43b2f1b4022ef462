% The views `proof-tree` and `ferguson`: a drawing, as drawings.pl describes it, with the proof of
% each answer.

:- module(explain_proof_tree, [proof_drawing/6]).

:- use_module(clause_captions).
:- use_module(ferguson).
:- use_module(labels).
:- use_module(runs).
:- use_module(tabled_calls).

%!  proof_drawing(+Look, +Query, +Bounds, +Title, -Drawing, -Ending) is det.
%
%   Drawing has a tree for each answer of Query, of `boxes` or of the `circles` of a Ferguson diagram.

proof_drawing(Look, Query, Bounds, Title, drawing(Title, Trees, Steps, [Summary|Notes]), Ending) :-
    with_tables(beneath_stepper(answer_proofs(Query, Bounds, Names, Answers, Ending0))),
    Query = query(Goal, Pairs),
    body_calls(Goal, Pairs, Calls),
    Bounds = bounds(Deepest, Most, _, _),
    phrase(answer_trees(Answers, Calls, view(Look, Names, Deepest, Most), Trees, 0, Size), Steps),
    length(Answers, Count),
    counted(Count, answer, Found),
    atom_concat(Found, '.', Summary),
    (   Ending0 == complete,
        Size > Most,
        memberchk(step(_, _, 'cut off: not shown'), Steps)
    ->  Ending = stopped(nodes(Most))
    ;   Ending = Ending0
    ),
    ending_notes(Ending, Last),
    (   memberchk(step(_, _, 'cut off: too deep'), Steps)
    ->  worded('Proofs are cut off at depth ~d; --depth shows more.', [Deepest], Note),
        Notes = [Note|Last]
    ;   Notes = Last
    ).

answer_proofs(Query, Bounds, Names, Answers, Ending) :-
    start_run(Query, all, Names, State),
    phrase(answers(State, Query, Bounds, 0, 0, 0, Ending), Answers).

% To skip a branch could prove what is false, so any bound stops the whole search.
answers(State0, Query, Bounds, Visits, Count, Size, Ending) -->
    { Bounds = bounds(Deepest, Most, Steps, Wanted),
      next_event(State0, Event, State)
    },
    (   { Event == end }
    ->  { run_ending(State, Ending) }
    ;   { stop_reason(Event, Reason) }
    ->  { Ending = stopped(Reason) }
    ;   { Event = visit(_, _) }
    ->  (   { Visits >= Steps }
        ->  { Ending = stopped(steps(Steps)) }
        ;   { More is Visits + 1 },
            answers(State, Query, Bounds, More, Count, Size, Ending)
        )
    ;   { Event = port(call, _, Depth, _),
          Nesting is max(Deepest, 400),
          Depth > Nesting
        }
    ->  { Ending = stopped(recursion(Nesting)) }
    ;   { Event = proof(_),
          Size >= Most
        }
    ->  { Ending = stopped(nodes(Most)) }
    ;   { Event = proof(Proofs) }
    ->  { next_event(State, answer(_), Next),
          run_answer(Query, Next, Texts),
          Number is Count + 1,
          foldl(proof_size(Deepest), Proofs, Size, Inside),
          Larger is Inside + 1
        },
        [answer(Number, Texts, Proofs)],
        (   { Number == Wanted,
              step_outcome(Next, answer(_, more))
            }
        ->  { Ending = stopped(answers(Number)) }
        ;   answers(Next, Query, Bounds, Visits, Number, Larger, Ending)
        )
    ;   answers(State, Query, Bounds, Visits, Count, Size, Ending)
    ).

proof_size(Levels, proof(_, _, Proofs), Size0, Size) :-
    Size1 is Size0 + 1,
    (   Levels > 1
    ->  Fewer is Levels - 1,
        foldl(proof_size(Fewer), Proofs, Size1, Size)
    ;   Size = Size1
    ).

% Nodes are numbered in the order of their steps.
answer_trees([], _, _, [], Size, Size) -->
    [].
answer_trees([answer(Number, Texts, Proofs)|Answers], Calls, View, [tree(Id, Card, Children)|Trees], Size0,
             Size) -->
    { Id is Size0 + 1,
      worded('answer ~d', [Number], Heading),
      findall(result-Text, member(Text, Texts), Lines),
      Card = card(answer, plain, [], [remark-Heading|Lines], []),
      answer_line(Number, Texts, Words)
    },
    [step(Id, none, Words)],
    proof_trees(Proofs, Calls, 1, View, Children, Id, Size1),
    answer_trees(Answers, Calls, View, Trees, Size1, Size).

proof_trees([], _, _, _, [], Size, Size) -->
    [].
proof_trees([proof(Goal, Reason, Inside)|Proofs], Calls0, Depth, View, [tree(Id, Card, Children)|Trees], Size0,
            Size) -->
    { View = view(Look, Names, Deepest, Most),
      Id is Size0 + 1
    },
    (   { Depth > Deepest
        ->  Words = 'cut off: too deep'
        ;   Size0 >= Most,
            Words = 'cut off: not shown'
        }
    ->  { Card = card(cut_off, untaken, [], [remark-Words], []),
          Children = [],
          Trees = [],
          Size = Id
        },
        [step(Id, none, Words)]
    ;   { goal_text(Goal, Names, Text),
          reason(Reason, Goal, Place, Why),
          (   Look == circles
          ->  ferguson_card(Goal, Reason, Text, Why, Calls0, Calls, Card, Inner)
          ;   Card = card(goals, plain, [], [selected-Text, remark-Why], []),
              Calls-Inner = []-[]
          ),
          worded('~w holds ~w.', [Text, Why], Words),
          Deeper is Depth + 1
        },
        [step(Id, Place, Words)],
        proof_trees(Inside, Inner, Deeper, View, Children, Id, Size1),
        proof_trees(Proofs, Calls, Depth, View, Trees, Size1, Size)
    ).

reason(built_in, Goal, none, Why) :-
    (   table_answers(Goal, _)
    ->  Why = 'by its table'
    ;   Why = 'by the system'
    ).
reason(negation, _, none, 'by failure').
reason(clause(Indicator, Number), Goal, Place, Why) :-
    clause_origin(clause(Indicator, Number), Goal, Place, _),
    clause_caption(clause(Indicator, Number), Place, Caption),
    atom_concat('by ', Caption, Why).
