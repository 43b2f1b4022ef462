% Loads the program that is to be explained, and remembers what was read.
%
% The loader does the reading, so the views show what `run` would run. Each term that it reads is an
% entry, numbered from 1. Its place is lines(File, From, To).

:- module(explain_program,
          [ load_program/2, entry/3, entry_tokens/2, entry_clause/2, last_query/2, program_file/1, file_lines/2
          ]).

:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(syntax/variables)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/database/clause_sources)).
:- use_module(hornstrap(system/io/source_text)).
:- use_module(hornstrap(system/io/terminal)).
:- use_module(hornstrap(system/loading/directive_goals)).
:- use_module(hornstrap(system/loading/expanders)).
:- use_module(hornstrap(system/loading/load_warnings)).
:- use_module(hornstrap(system/loading/loader)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/settings)).

%!  entry(?Entry, ?Place, ?Reading) is nondet.
%
%   The loader read term(Term, Pairs) at Place, where Pairs names the variables, or else an `error`.

:- dynamic(entry/3).

%!  entry_tokens(?Entry, ?Tokens) is nondet.
%
%   The scanner gave Tokens, whose places are Line:Column. Only a `dry` load keeps them.

:- dynamic(entry_tokens/2).

:- dynamic(loading/1).                          % `dry` or `none`, as in loader.pl
:- dynamic(newest/1).                           % Entry
:- dynamic(read_at/2).                          % Generation, Entry
:- dynamic(query/2).                            % Goal, Pairs; the latest first
:- dynamic(postponed/2).                        % Goal, Place

%!  load_program(+Files, +Mode) is det.
%
%   Loads Files. With the Mode `dry` only declarations are obeyed. With `none` the directives and the
%   initialization goals run too, but for those that may halt. No `?-` query runs.

load_program(Files, Mode) :-
    assertz(loading(Mode)),
    assertz(newest(0)),
    set_setting(noting_every_clause, true),
    switch_on(explanation, user),
    forall(( member(File, Files),
             once(setting(level, Level))
           ),
           load_source(File, load(Source, user, Level, Mode), Source)),
    retractall(loading(_)),
    forall(( retract(postponed(Goal, Place)),
             \+ is_left_out(Goal, Place),
             once(setting(level, Level))
           ),
           run_goal(initialization, Goal, Place, Level)).

expanders:reading_rule(explanation, Stream, Syntax, Reading) :-
    loading(Mode),
    current_reading(File, _),
    reading(Stream, Syntax, File, Tokens, Reading),
    (   Reading == end_of_file
    ->  true
    ;   note_entry(Reading, Stream, File, Entry),
        (   Mode == dry
        ->  maplist(placed_token, Tokens, Placed),
            assertz(entry_tokens(Entry, Placed))
        ;   true
        )
    ).

% An extension may read in its own way.
reading(Stream, Syntax, File, Tokens, Reading) :-
    Syntax = syntax(Module, Dialect, _),
    (   other_reading(explanation, Module, Stream, Syntax, Reading)
    ->  Tokens = []
    ;   tokens(stream(Stream), Dialect, Tokens),
        tokens_reading(Tokens, Syntax, Reading),
        (   Reading = term(Term, Occurrences, _)
        ->  check_style(Term, Occurrences, Tokens, Syntax, File)
        ;   true
        )
    ).

placed_token(token(Kind, Value, Place), token(Kind, Value, Line:Column)) :-
    place_position(Place, Line, Column).

note_entry(Reading, Stream, File, Entry) :-
    once(retract(newest(Before))),
    Entry is Before + 1,
    assertz(newest(Entry)),
    (   Reading = term(Term, Occurrences, Start)
    ->  place_position(Start, From, _),
        variable_names(Occurrences, Pairs),
        set_context_value(explained_names, Entry-Pairs),
        Kept = term(Term, Pairs)
    ;   Reading = error(_, From, _),
        Kept = error
    ),
    '$position'(Stream, _, _, To, _),
    assertz(entry(Entry, lines(File, From, To), Kept)),
    '$statistic'(generation, Generation),
    assertz(read_at(Generation, Entry)).

% A dialect may have made a directive of a query by now.
expanders:term_rule(explanation, Term, Module, []) :-
    loading(Mode),
    context_value(explained_names, Entry-Pairs),
    entry(Entry, lines(File, Line, _), Reading),
    (   subsumes_term(term((?- _), _), Reading),
        Term = (:- Goal)
    ->  Written = (?- Goal)
    ;   Written = Term
    ),
    set_aside(Written, Module, Mode, Pairs, at(File, Line, 1)).

set_aside((?- Goal), _, _, Pairs, _) :-
    \+ ( callable(Goal),
         functor(Goal, Name, _),
         memberchk(Name, [ op, use_module, ensure_loaded, consult, use_extension, dynamic, discontiguous, multifile,
                           table, set_prolog_flag, style_check, include, module
                         ])
       ),
    asserta(query(Goal, Pairs)).
set_aside((:- Directive), Module, none, _, Place) :-
    nonvar(Directive),
    (   Directive = initialization(_, When),
        When == main
    ->  true
    ;   Directive = initialization(Goal)
    ->  assertz(postponed(Module:Goal, Place))
    ;   functor(Directive, Name, _),
        \+ memberchk(Name, [module, dynamic, discontiguous, multifile, table, use_module, meta_predicate]),
        is_left_out(Module:Directive, Place)
    ).

is_left_out(Module:Goal, Place) :-
    callable(Goal),
    flat_body(Module, Goal, Flat),
    may_halt([Flat], []),
    announce(informational, Place, not_run).

messages:message(not_run) -->
    ['this goal is not run, since it may halt before there is anything to show'].

% Any part of a body may be a goal.
may_halt([Body|Bodies], Seen0) :-
    findall(Name/Arity, ( sub_term(Part, Body), callable(Part), functor(Part, Name, Arity) ), Found),
    sort(Found, Called),
    (   member(Flat/_, Called),
        source_goal(Flat, _, halt)
    ->  true
    ;   ord_union(Seen0, Called, Seen, New),
        findall(Next, ( member(Indicator, New), rule_body(Indicator, Next) ), More),
        append(More, Bodies, Others),
        may_halt(Others, Seen)
    ).

rule_body(Name/Arity, Body) :-
    '$predicate'(Name, Arity, Kind, false, _),
    memberchk(Kind, [static, dynamic]),
    functor(Head, Name, Arity),
    '$clause'(Head, Body, _),
    Body \== true.

%!  entry_clause(+Entry, -Clause) is nondet.
%
%   Entry gave the stored Clause, whose ordinal is the generation that added it.

entry_clause(Entry, Clause) :-
    read_at(From, Entry),
    Next is Entry + 1,
    (   read_at(Then, Next)
    ->  To = Then
    ;   '$statistic'(generation, To)
    ),
    First is From + 1,
    between(First, To, Ordinal),
    clause_place(Ordinal, _),
    numbered_clause(Ordinal, Clause).

%!  last_query(-Query, -Pairs) is semidet.
%
%   Query is the last `?-` of the files.

last_query(Query, Pairs) :-
    query(Query, Pairs),
    !.

%!  program_file(-File) is nondet.
%
%   File is each file that was read for the program, in order.

program_file(File) :-
    findall(Read, entry(_, lines(Read, _, _), _), All),
    list_to_set(All, Files),
    member(File, Files).

%!  file_lines(+File, -Lines) is det.
%
%   Lines are those of File, as atoms. There are none if it cannot be read again, as a pipe cannot.

file_lines(File, Lines) :-
    (   catch(open_source_file(File, Stream, _), error(_, _), fail)
    ->  call_cleanup(stream_lines(Stream, Lines), '$close'(Stream, _))
    ;   Lines = []
    ).

stream_lines(Stream, Lines) :-
    stream_line(Stream, Codes, Ending),
    atom_codes(Line, Codes),
    (   Ending == newline
    ->  Lines = [Line|Others],
        stream_lines(Stream, Others)
    ;   Codes == []
    ->  Lines = []
    ;   Lines = [Line]
    ).
