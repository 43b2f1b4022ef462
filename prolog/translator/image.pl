% Translates the whole system to one core text: the image.
%
% The image depends only on the text of the files and on their order. Beside their clauses it has
% a bridge from the plain name of each public predicate that is not autoloaded, and these facts:
%
%     '$module'(Module, Path, Exports)     '$export'(Name, Arity, Module)     '$meta'(Flat, Arity, Modes)

:- module(image, [write_image/3, image_procedures/3, put_procedures/2]).

:- use_module(hornstrap(base/apply)).
:- use_module(hornstrap(base/assoc)).
:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(hornstrap(base/pairs)).
:- use_module(core).
:- use_module(inliner).
:- use_module(linker).
:- use_module(sources).
:- use_module(symbols).

%!  write_image(+Paths, +Out, +Report) is semidet.
%
%   Writes the image of the files at Paths to the stream Out, and a line for each warning and error
%   to the stream Report. Fails if there is an error.

write_image(Paths, Out, Report) :-
    maplist(source_unit, Paths, Units),
    image_procedures(Units, Procedures, Problems),
    maplist(put_problem(Report), Problems),
    \+ memberchk(problem(_, _, error(_)), Problems),
    put_text(Out, '% The Hornstrap image: core Prolog, translated from prolog/.\n'),
    put_procedures(Out, Procedures).

%!  image_procedures(+Units, -Procedures, -Problems) is det.
%
%   Procedures is an ordered list of Name/Arity-Parts. A part is `dynamic`, or
%   clause(Head, Body, Path, Line). A problem is problem(Path, Line, error(What) or warning(What)).

image_procedures(Units, Procedures, Problems) :-
    symbol_table(Units, Table, TableProblems),
    foldl(unit_results(Table), Units, Results, Facts),
    findall(Fact, image_fact(Units, Table, Fact), Facts),
    partition(is_problem, Results, UnitProblems, Parts),
    keysort(Parts, Sorted),
    group_pairs_by_key(Sorted, Written),
    inlined_procedures(Written, Procedures),
    append(UnitProblems, TableProblems, Problems).

is_problem(problem(_, _, _)).

unit_results(Table, unit(Path, Module, _, Entries)) -->
    { findall(Indicator, ( member(_-discontiguous(Indicator), Entries) ; member(_-multifile(Indicator), Entries) ), Scattered) },
    entries_results(Entries, Path, in(Module, Table)),
    scattered_clauses(Entries, Path, Scattered, none, []).

entries_results([], _, _) -->
    [].
entries_results([Line-Entry|Entries], Path, Scope) -->
    entry_results(Entry, Path, Line, Scope),
    entries_results(Entries, Path, Scope).

entry_results(clause(Head0, Body0), Path, Line, Scope) -->
    { linked_clause(Scope, Head0, Body0, Head, Body, Unknown, []),
      functor(Head, Name, Arity)
    },
    [Name/Arity-clause(Head, Body, Path, Line)],
    unknown_names(Unknown, Path, Line).
entry_results(dynamic(Indicator), _, _, Scope) -->
    declared_part(Indicator, Scope, dynamic).
entry_results(multifile(Indicator), _, _, Scope) -->
    declared_part(Indicator, Scope, multifile).
entry_results(problem(Problem), Path, Line, _) -->
    [problem(Path, Line, Problem)].
entry_results(discontiguous(_), _, _, _) -->
    [].
entry_results(import(_, _), _, _, _) -->
    [].
entry_results(meta(_), _, _, _) -->
    [].

declared_part(Indicator, in(Module, Table), Part) -->
    { (   Indicator = Owner:Name/Arity
      ->  true
      ;   Owner:Name/Arity = Module:Indicator
      ),
      find_symbol(Table, Owner, Name, Arity, symbol(Flat, _))
    },
    [Flat/Arity-Part].

unknown_names([], _, _) -->
    [].
unknown_names([Indicator|Indicators], Path, Line) -->
    [problem(Path, Line, warning(undefined_predicate(Indicator)))],
    unknown_names(Indicators, Path, Line).

scattered_clauses([], _, _, _, _) -->
    [].
scattered_clauses([Line-Entry|Entries], Path, Allowed, Last, Earlier) -->
    (   { Entry = clause(Head, _),
          head_indicator(Head, Indicator),
          Indicator \== Last
        }
    ->  (   { memberchk(Indicator, Earlier),
              \+ memberchk(Indicator, Allowed)
            }
        ->  [problem(Path, Line, warning(discontiguous_clauses(Indicator)))]
        ;   []
        ),
        scattered_clauses(Entries, Path, Allowed, Indicator, [Indicator|Earlier])
    ;   scattered_clauses(Entries, Path, Allowed, Last, Earlier)
    ).

head_indicator(Head, Indicator) :-
    (   Head = Module:Plain,
        atom(Module)
    ->  Indicator = Module:Inner,
        head_indicator(Plain, Inner)
    ;   functor(Head, Name, Arity),
        Indicator = Name/Arity
    ).

image_fact(Units, Table, Name/Arity-clause(Head, Body, Path, 1)) :-
    member(unit(Path, Module, Exports, _), Units),
    (   Head = '$module'(Module, Path, Exports),
        Body = true
    ;   exported(Exports, Exported/Count),
        \+ is_core_predicate(Exported, Count),
        get_assoc(Module-Exported/Count, Table, symbol(Flat, Properties)),
        export_fact(Path, Module, Exported/Count, Flat, Properties, Head, Body)
    ),
    functor(Head, Name, Arity).

export_fact(_, _, _/Arity, Flat, Properties, '$meta'(Flat, Arity, Modes), true) :-
    memberchk(meta(Modes), Properties).
export_fact(Path, Module, Name/Arity, Flat, _, Head, Body) :-
    is_public_path(Path),
    (   Head = '$export'(Name, Arity, Module),
        Body = true
    ;   \+ is_autoload_file(Path),
        length(Arguments, Arity),
        Head =.. [Name|Arguments],
        Body =.. [Flat|Arguments]
    ).

%!  put_procedures(+Out, +Procedures) is det.
%
%   Writes procedures, as image_procedures/3 gives them, to the stream Out.

put_procedures(Out, Procedures) :-
    forall(member(Name/Arity-Parts, Procedures),
           put_procedure(Out, Name, Arity, Parts)).

put_procedure(Out, Name, Arity, Parts) :-
    (   memberchk(dynamic, Parts)
    ->  put_procedure_line(Out, Name, Arity, dynamic)
    ;   put_procedure_line(Out, Name, Arity, static)
    ),
    forall(member(clause(Head, Body, _, _), Parts),
           put_core_clause(Out, (Head :- Body))).

put_problem(Report, problem(Path, Line, Problem)) :-
    Problem =.. [Severity, What],
    forall(member(Text, [Path, :, Line, ': ', Severity, ': ']),
           put_text(Report, Text)),
    put_core_term(Report, What),
    put_text(Report, '\n').
