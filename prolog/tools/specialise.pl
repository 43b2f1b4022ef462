% `hornstrap specialise`: prints a program for just one goal.
%
% The files are loaded and their directives run, with what they write sent to standard error. Their
% initialization goals are not run, but handed on to the new program.

:- module(specialise, []).

:- use_module(hornstrap(system/loading/directive_goals)).
:- use_module(hornstrap(system/loading/loader)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/specialising/entries)).
:- use_module(hornstrap(system/specialising/needs)).
:- use_module(hornstrap(system/specialising/stand_alone)).
:- use_module(hornstrap(translator/modules)).
:- use_module(main).

:- dynamic(is_loading/0).

main:command(specialise, Options, Status) :-
    memberchk(files(Files), Options),
    memberchk(query([Text]), Options),
    findall(Flag, current_prolog_flag(Flag, _), Flags),
    setup_call_cleanup(( set_output(user_error), assertz(is_loading) ),
                       maplist(read_file, Files),
                       ( set_output(user_output), retractall(is_loading) )),
    (   \+ setting(errors_reported, 0)
    ->  Status = 2
    ;   setting(extended, true)
    ->  report(error, nowhere, specialising_extended),
        Status = 2
    ;   text_goal(Text, Goal, Names),
        program(Goal, Flags, Sections),
        memberchk(explain(Explain), Options),
        with_output_to(atom(Program), put_program(Goal, Names, Sections, Explain)),
        memberchk(output(Output), Options),
        deliver(Output, Program),
        Status = 0
    ).

read_file(File) :-
    load_source(File, load(Source, user, 0, none), Source).

control:halting(_, 2) :-
    is_loading,
    report(error, nowhere, halted_before_specialising).

messages:message(halted_before_specialising) -->
    ['a directive has halted, so nothing is specialised; use initialization/1 to start the program'].
messages:message(specialising_extended) -->
    ['a program cannot be specialised under an extension that changes how goals are solved'].

program(Goal, UsualFlags, [section(declarations, First)|Sections]) :-
    findall(Flat-(:- Directive), start_goal(Flat, Directive), Starts),
    pairs_keys_values(Starts, Others, Initializations),
    goal_entry(Goal, [others(Others)], Entry),
    stand_alone_program(Entry, Others, Own),
    findall((:- use_extension(swi)), current_extension(swi), First),
    findall((:- Directive), last_directive(UsualFlags, Directive), Last, Initializations),
    append(Own, [section(state, Last)], Sections).

start_goal(Flat, Directive) :-
    (   deferred_goal(_, _, Module:Goal),
        Goal \= specialise(_),
        Directive = initialization(Written)
    ;   main_goal(Module:Goal, _),
        Directive = initialization(Written, main)
    ),
    flat_body(Module, Goal, Flat),
    (   Module == user
    ->  Written = Goal
    ;   Written = Module:Goal
    ).

% An extension of the syntax comes last, since the program is written without it.
last_directive(UsualFlags, create_prolog_flag(Flag, Value, [type(term)])) :-
    current_prolog_flag(Flag, Value),
    \+ memberchk(Flag, UsualFlags).
last_directive(_, use_extension(Name)) :-
    \+ current_extension(swi),
    current_extension(Name),
    shipped_extension(Name, _).

deliver([], Program) :-
    write(Program).
deliver([File], Program) :-
    setup_call_cleanup(open(File, write, Stream), write(Stream, Program), close(Stream)).

put_program(Goal, Names, Sections, Explain) :-
    Style = [quoted(true), spacing(next_argument), max_depth(12), variable_names(Names)],
    format("% Specialised to ~W.~n", [Goal, Style]),
    forall(member(Section, Sections), put_section(Section, Explain)).

put_section(section(About, Terms), Explain) :-
    (   Terms == [],
        About \= unchanged(_)
    ->  true
    ;   nl,
        put_comment(About, Explain),
        maplist(put_term, Terms)
    ).

put_comment(About, Explain) :-
    (   About = unchanged(Why)
    ->  unchanged_text(Why, Format, Arguments),
        format("% The program is kept as it is: ~@.~n", [format(Format, Arguments)])
    ;   Explain == false
    ->  true
    ;   About = residual(Head, Goal, Reason)
    ->  reason_text(Reason, Text),
        \+ \+ ( numbervars(Head-Goal, 0, _),
                Style = [quoted(true), numbervars(true), spacing(next_argument)],
                (   Reason = part(_)
                ->  Relation = 'is a part of'
                ;   Relation = 'stands for'
                ),
                format("% ~W ~w ~W.~n% ~w.~n", [Head, Style, Relation, Goal, Style, Text])
              )
    ;   About == kept
    ->  format("% Kept as it was, for calls that are not known until they run, or that cannot be unfolded.~n")
    ;   true
    ).

unchanged_text(uses(Indicator), "it may use ~q", [Indicator]).
unchanged_text(opaque, "the goal cannot be unfolded", []).
unchanged_text(borrowed, "the goal's predicate is a library's or a module's, and is needed whole", []).

reason_text(goal, 'It is the goal').
reason_text(recurs, 'Unfolding stopped because the call is met again inside itself').
reason_text(grows, 'Unfolding stopped because the call kept growing, so it was generalised').
reason_text(chooses, 'Unfolding stopped because several clauses may apply').
reason_text(cuts, 'Unfolding stopped because a cut depends on what is not known').
reason_text(long, 'Unfolding stopped because the code is too long to copy').
reason_text(annotated, 'An annotation asks for it').
reason_text(resumes, 'It goes on with the work that was put off, with a clause for each kind').
reason_text(part(chooses), 'It is a predicate so that the index can choose among its clauses').
reason_text(part(called), 'It is a predicate so that a meta-call need not interpret it').
reason_text(part(long), 'It is a predicate because its clause had too many variables').

% The clause of a module is laid out like any other, inside its brackets.
put_term(Term) :-
    (   Term = Module:Clause
    ->  clause_text(Clause, Text),
        once(( sub_atom(Text, Before, _, 0, ' .\n') ; sub_atom(Text, Before, _, 0, '.\n') )),
        sub_atom(Text, 0, Before, _, Inside),
        format("~q:(~w).~n", [Module, Inside])
    ;   clause_text(Term, Text),
        write(Text)
    ).

clause_text(Clause, Text) :-
    with_output_to(atom(Text), ( current_output(Stream), portray_clause(Stream, Clause, [numbervars(false)]) )).
