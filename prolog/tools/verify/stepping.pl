% The checks that take the definition and the tuned interpreter one step at a time.
%
% `not-meta-circular`: every state is ground, and each step succeeds and leaves its host no choice
% point. So the host's unification holds none of the program's bindings, and its backtracking none
% of the program's alternatives.
%
% `trace`: each goes through the same states, whichever level it runs on.

:- module(verify_stepping, []).

:- use_module(hornstrap(object/queries)).
:- use_module(hornstrap(definition/resolution), []).
:- use_module(hornstrap(interpreter/solve), []).
:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(translator/core)).
:- use_module(corpus).
:- use_module(jobs).
:- use_module(texts).
:- use_module(tower).

verify:findings('not-meta-circular', subject(Image, _, _), []) -->
    { findall(Program, ( corpus_program(Program, any), \+ corpus_program(Program, heavy) ), Programs),
      findall(Machine-Program, ( member(Machine, [tuned, definition]), member(Program, Programs) ), Subjects),
      maplist(watching_job(Image), Subjects, Jobs),
      run_jobs(Jobs, Runs),
      findall(Count, ( member(ran(_, _, _, Notes, _, _), Runs), member(steps(Count), Notes) ), Counts),
      length(Programs, Watched),
      sum_list(Counts, Steps)
    },
    [ summary('~d steps of ~d programs on both interpreters: each state ground, no choice point left',
              [Steps, Watched]),
      figure(states, Steps), figure(programs, Watched)
    ],
    foldl(lapses, Subjects, Runs).
verify:findings(trace, subject(Image, _, Options), []) -->
    { findall(Program, ( member(Trait, [tiny, small]), corpus_program(Program, Trait) ), Programs),
      maplist(tracing_job(Image, 0), Programs, Jobs),
      run_jobs(Jobs, Runs),
      findall(Output, member(ran(_, Output, _, _, _, _), Runs), Outputs),
      atomic_list_concat(Outputs, Trace),
      digest(Trace, Digest),
      findall(Count, ( member(ran(_, _, _, Notes, _, _), Runs), member(Count, Notes) ), Counts),
      sum_list(Counts, States),
      pairs_keys_values(Traces, Programs, Runs),
      (   memberchk(full(true), Options)
      ->  include(has_trait(tiny), Traces, Tiny)
      ;   Traces = [First|_],
          Tiny = [First]
      ),
      maplist(length, [Traces, Tiny], [Hosted1, Hosted2])
    },
    [ summary('~d whole states, trace ~w; ~d programs hosted by levels 0 and 1, ~d by level 2',
              [States, Digest, Hosted1, Hosted2]),
      figure(states, States), figure(trace, Digest), figure(level_1, Hosted1), figure(level_2, Hosted2)
    ],
    foldl(succeeded('a trace on the kernel'), Runs),
    hosted_traces(Traces, Image, 1, Agreements),
    (   { memberchk(false, Agreements) }
    ->  []
    ;   hosted_traces(Tiny, Image, 2, _)
    ).

has_trait(Trait, Program-_) :-
    corpus_program(Program, Trait).

watching_job(Image, Machine-Program, Job) :-
    goal_job(Image, run_program(Program, watched(Machine)), 30000000, Job).

lapses(Machine-Program, Run) -->
    { program_name(Program, Own),
      ( Machine == definition -> atom_concat(Own, ', on the definition', Name) ; Name = Own ),
      Run = ran(Ending, _, _, Notes, _, _)
    },
    (   { memberchk(lapse(Query, Step, Lapse), Notes) }
    ->  { numbervars(Query, 0, _) },
        [problem('~w: step ~d of ?- ~q ~w', [Name, Step, Query, Lapse])]
    ;   { Ending == 'exit status: 0' }
    ->  []
    ;   succeeded(Name, Run)
    ).

tracing_job(Image, Level, Program, Job) :-
    Bound is 30000000 * 4 ^ Level,
    goal_job(Image, write_traces(Program, Level), Bound, Job).

hosted_traces(Traces, Image, Level, Agreements) -->
    { pairs_keys(Traces, Programs),
      maplist(tracing_job(Image, Level), Programs, Jobs),
      run_jobs(Jobs, Runs),
      format(atom(Name), 'on level ~d', [Level])
    },
    foldl(same_trace(Name), Traces, Runs, Agreements).

same_trace(Name, Program-Reference, Run, Agrees) -->
    agreement(Program, 'on level 0'-Reference, Name-Run, Agrees).

% The rest runs in the job.

first_state(tuned, Query, State) :-
    host_query(Query, Term, Store),
    solve:initial_state(Term, Store, State).
first_state(definition, Query, State) :-
    host_query(Query, Term, Store),
    resolution:initial_state(Term, Store, State).

step(tuned, State0, State) :-
    solve:step(State0, State).
step(definition, State0, State) :-
    resolution:step(State0, State).

is_final(tuned, State) :-
    solve:is_final(State).
is_final(definition, State) :-
    resolution:final_outcome(State, _).

% The first run stops at an answer. The second goes through them all.
watched(Machine, Query) :-
    member(Goal, [Query, (Query, fail)]),
    first_state(Machine, Goal, State),
    watched_steps(Machine, State, Query, 1),
    fail.

watched_steps(Machine, State0, Query, Number) :-
    watched_step(Machine, State0, Outcome),
    (   Outcome = lapse(Lapse)
    ->  note(lapse(Query, Number, Lapse))
    ;   Outcome = next(State)
    ->  Next is Number + 1,
        watched_steps(Machine, State, Query, Next)
    ;   note(steps(Number))
    ).

watched_step(Machine, State0, Outcome) :-
    (   \+ ground(State0)
    ->  Outcome = lapse('begins in a state that is not ground')
    ;   is_final(Machine, State0)
    ->  Outcome = final
    ;   catch(counted_step(Machine, State0, State, Left), _, fail)
    ->  (   Left =:= 0
        ->  Outcome = next(State)
        ;   Outcome = lapse('leaves a choice point in the host')
        )
    ;   Outcome = lapse('fails or throws in the host')
    ).

counted_step(Machine, State0, State, Left) :-
    '$choice'(Before),
    step(Machine, State0, State),
    '$choice'(After),
    Left is After - Before.

% A state names a clause by its ordinal, which depends on when the kernel first read it from the
% image. A rehearsal makes that the same on every level.
write_traces(Program, Level) :-
    program_terms(Program, Terms),
    partition(is_query, Terms, Queries, Clauses),
    run_terms(Clauses, traced(Level)),
    forall(member((?- Query), Queries), query_states(Query, _)),
    run_terms(Queries, traced(Level)).

is_query((?- _)).

traced(Level, Query) :-
    solve_at_level(Level, once(query_states(Query, States))),
    length(States, Count),
    note(Count),
    forall(member(State, States),
           ( mapsubterms(without_generation, State, Shown),
             put_core_term(1, Shown),
             '$put'(1, '\n')
           )),
    fail.

% The generation of the clause store counts what the host has read from the image too.
without_generation(cursor(_, After), cursor(After)).

query_states(Query, States) :-
    foldl(machine_states(Query), [tuned, definition], States, []).

machine_states(Query, Machine) -->
    { first_state(Machine, Query, State) },
    states_from(Machine, State).

states_from(Machine, State0) -->
    [State0],
    (   { is_final(Machine, State0) }
    ->  []
    ;   { step(Machine, State0, State) },
        states_from(Machine, State)
    ).
