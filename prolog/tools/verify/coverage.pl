% The check `coverage`: measures what the corpus reaches on the definition and on the tuned interpreter. The system is
% translated again with a marker at the start of each of their clauses, and each goal of the corpus gets a marker
% before it. What counts as a primitive is asked of the kernel.

:- module(verify_coverage, []).

:- use_module(hornstrap(definition/resolution)).
:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/image)).
:- use_module(hornstrap(translator/sources)).
:- use_module(corpus).
:- use_module(jobs).

:- meta_predicate(marker(0, -)).

:- dynamic(reached/1).

verify:early_jobs(coverage, subject(Image, Paths, _), [Job]) :-
    goal_job(Image, write_marked_image(Paths), 500000000, Job).

verify:findings(coverage, subject(Plain, _, _), [Marking]) -->
    (   { Marking = ran(success, Image, _, Targets, _, _) }
    ->  { findall(Job, ( covering_job(Image, Job) ; goals_job(Plain, Job) ), Jobs),
          run_jobs(Jobs, Runs),
          findall(Mark, ( member(ran(_, _, _, Marks, _, _), Runs), member(Mark, Marks) ), AllMarks),
          sort(AllMarks, Reached)
        },
        required(construct, 'control constructs', Targets, Reached),
        required(primitive, primitives, Targets, Reached),
        share(clause, 'interpreter clauses', Targets, Reached, Missed),
        missed_clauses(Missed)
    ;   succeeded('the translator', Marking)
    ).

% Markers in a program change how its clauses are prepared. So the interpreter's clauses are counted
% on the plain program, and the goals on the marked one.
covering_job(Image, Job) :-
    corpus_program(Program, any),
    goal_job(Image, run_program(Program, solve_at_level(1)), 100000000, Job).
covering_job(Image, Job) :-
    corpus_program(Program, any),
    \+ corpus_program(Program, heavy),
    goal_job(Image, run_program(Program, by_definition), 100000000, Job).

goals_job(Image, Job) :-
    corpus_program(Program, any),
    \+ corpus_program(Program, heavy),
    goal_job(Image, run_marked(Program), 100000000, Job).

required(Kind, Title, Targets, Reached) -->
    share(Kind, Title, Targets, Reached, Missed),
    (   { Missed == [] }
    ->  []
    ;   [problem('~w that the corpus does not reach: ~q', [Title, Missed])]
    ).

share(Kind, Title, Targets, Reached, Missed) -->
    { findall(Mark-Name, member(target(Kind, Mark, Name), Targets), All),
      findall(Name, ( member(Mark-Name, All), \+ memberchk(Mark, Reached) ), Missed),
      length(All, Total),
      length(Missed, MissedCount),
      Count is Total - MissedCount,
      atom_concat(Kind, s, Key)
    },
    [summary('~d of ~d ~w', [Count, Total, Title]), figure(Key, object([reached-Count, of-Total]))].

missed_clauses(Missed, Findings, Rest) :-
    group_pairs_by_key(Missed, Files),
    findall(remark('not reached in ~w: ~w', [Path, Text]),
            ( member(Path-Clauses, Files),
              group_pairs_by_key(Clauses, Predicates),
              maplist(predicate_text, Predicates, Texts),
              atomic_list_concat(Texts, ', ', Text)
            ),
            Findings,
            Rest).

predicate_text(Indicator-Lines, Text) :-
    atomic_list_concat(Lines, ' ', Numbers),
    format(atom(Text), '~q at ~w', [Indicator, Numbers]).

% The rest runs in the jobs.

reach(Mark) :-
    (   reached(Mark)
    ->  true
    ;   assertz(reached(Mark)),
        note(Mark)
    ).

write_marked_image(Paths) :-
    note_targets,
    maplist(source_unit, Paths, Units0),
    foldl(marked_unit, Units0, Units, 0, _),
    image_procedures(Units, Procedures, _),
    '$put'(1, '\n'),
    put_procedures(1, Procedures).

note_targets :-
    forall(( control_construct(Goal, _, _, _) ; Goal = ! ),
           ( functor(Goal, Name, Arity),
             note(target(construct, Name/Arity, Name/Arity))
           )),
    '$predicates'(Indicators),
    forall(( member(Name/Arity, Indicators),
             Name \== !,
             Name \== call,
             '$predicate'(Name, Arity, primitive, _, _)
           ),
           note(target(primitive, Name/Arity, Name/Arity))),
    note(target(primitive, call/1, call/1)).

marked_unit(unit(Path, Module, Exports, Entries0), unit(Path, Module, Exports, Entries), Count0, Count) :-
    (   is_interpreter_path(Path)
    ->  foldl(marked_entry(Path), Entries0, Entries, Count0, Count)
    ;   Entries = Entries0,
        Count = Count0
    ).

marked_entry(Path, Line-Entry0, Line-Entry, Count0, Count) :-
    (   Entry0 = clause(Head, Body)
    ->  Count is Count0 + 1,
        Entry = clause(Head, (verify_coverage:reach(Count), Body)),
        functor(Head, Name, Arity),
        note(target(clause, Count, Path-(Name/Arity-Line)))
    ;   Entry = Entry0,
        Count = Count0
    ).

run_marked(Program) :-
    program_terms(Program, Terms0),
    maplist(marked_term, Terms0, Terms),
    run_terms(Terms, solve_at_level(1)).

marked_term(Term0, Term) :-
    (   Term0 = (?- Query0)
    ->  marked_goal(Query0, Query),
        Term = (?- Query)
    ;   Term0 = (Head :- Body0)
    ->  marked_goal(Body0, Body),
        Term = (Head :- Body)
    ;   Term = Term0
    ).

marked_goal(Goal0, Goal) :-
    (   \+ callable(Goal0)
    ->  Goal = Goal0
    ;   Goal0 = (Either0 ; Or0),
        nonvar(Either0),
        ( Either0 = (_ -> _) ; Either0 = (_ *-> _) )
    ->  marked_goal(Either0, (Marker, Either)),
        marked_goal(Or0, Or),
        Goal = (Marker, (Either ; Or))
    ;   functor(Goal0, Name, Arity),
        marker(reach(Name/Arity), Marker),
        (   control_construct(Goal0, Parts0, Goal1, Parts)
        ->  maplist(marked_goal, Parts0, Parts)
        ;   Goal1 = Goal0
        ),
        Goal = (Marker, Goal1)
    ).

marker(Resolved, Resolved).
