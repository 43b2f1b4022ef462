% Stores the clauses that the loader reads.
%
% The checks are made once for each run of clauses of one predicate. A Run is `none`,
% run(Name, Arity, Module, Share, Noted) with the Share of clause_origins.pl, or paused(Name, Arity, Module)
% after a directive. The source of a fact with no variables is only noted up to the ordinal Noted, so that
% a large table costs no more than its facts. Load is as in loader.pl.

:- module(clause_loading, [store_clause/6, note_source/5, end_run/1, pause_run/2]).

:- use_module(hornstrap(syntax/variables)).
:- use_module(hornstrap(translator/grammar_rules)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/database/clause_origins)).
:- use_module(hornstrap(system/database/clause_sources)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(load_warnings).
:- use_module(source_files).

%!  store_clause(+Term, +Occurrences, +Start, +Load, +Run0, -Run) is det.
%
%   Stores the clause or grammar rule Term, which begins at Start. Occurrences are the reader's.

store_clause(Term, Occurrences, Start, Load, Run0, Run) :-
    Load = load(_, Module, _, _),
    (   compound(Term),
        Term = (_ --> _)
    ->  rule_clause(Term, Clause)
    ;   Clause = Term
    ),
    clause_parts(Clause, Module, Owner, Head, Body),
    (   callable(Head)
    ->  '$functor'(Head, Name, Arity)
    ;   need(callable, Head, _)
    ),
    (   Run0 = run(Name, Arity, Owner, _, _)
    ->  Run = Run0
    ;   Run = run(Name, Arity, Owner, _, _),
        begin_run(Run, Run0, Start, Load)
    ),
    flat_goal(Owner, Head, Flat),
    '$assert'(Flat, Body, false, static, Ordinal),
    note_source(Ordinal, (Flat :- Body), Occurrences, Start, Load).

%!  note_source(+Ordinal, +Clause, +Occurrences, +Start, +Load) is det.
%
%   The flat Clause, which has just been stored, was read at Start.

note_source(Ordinal, Clause, Occurrences, Start, Load) :-
    file_place(Load, Start, Place),
    variable_names(Occurrences, Pairs),
    loading_source(Load, Source),
    note_clause_source(Ordinal, Clause, Source, Place, Pairs).

loading_source(Load, Source) :-
    (   current_source(Source)
    ->  true
    ;   Load = load(Source, _, _, _)
    ).

source_files:unloading(Source) :-
    forget_clause_sources(Source).

% A fact and its note take a generation each, so 400 are enough for 200 facts.
noted_generations(Count) :-
    (   setting(noting_every_clause, true)
    ->  Count is 1 << 40
    ;   Count = 400
    ).

begin_run(run(Name, Arity, Module, Share, Noted), Run0, Start, Load) :-
    (   clause_connective(Name, Arity)
    ->  throw(error(permission_error(modify, static_procedure, Name/Arity), _))
    ;   Name == '.',
        Arity =:= 2
    ->  throw(error(permission_error(modify, static_procedure, '.'/2),
                    context(_, 'a list is not a clause; to load files, put :- before it')))
    ;   prepare_definition(Module, Name/Arity, _, Flat)
    ),
    end_run(Run0),
    loading_source(Load, Source),
    begin_clauses(Flat, Arity, Source, Share, History),
    '$statistic'(generation, Now),
    noted_generations(Count),
    Noted is Now + Count,
    (   History == first
    ->  true
    ;   History == resumed,
        Run0 \== none,
        Run0 \== paused(Name, Arity, Module),
        is_newly_scattered(Flat, Arity, Source)
    ->  report_at(warning, Load, Start, discontiguous(Name/Arity))
    ;   History = replaced(Other)
    ->  report_at(warning, Load, Start, redefined(Name/Arity, Other))
    ;   true
    ).

clause_connective(:-, 1).
clause_connective(?-, 1).
clause_connective(-->, 2).

%!  end_run(+Run) is det.
%
%   No more clauses follow in Run.

end_run(Run) :-
    (   Run = run(_, _, _, Share, _)
    ->  end_clauses(Share)
    ;   true
    ).

%!  pause_run(+Run0, -Run) is det.
%
%   A directive comes, after which the same predicate may go on without a warning.

pause_run(Run0, Run) :-
    (   Run0 = run(Name, Arity, Module, Share, _)
    ->  end_clauses(Share),
        Run = paused(Name, Arity, Module)
    ;   Run = Run0
    ).
