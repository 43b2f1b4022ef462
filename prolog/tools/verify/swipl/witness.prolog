% SWI-Prolog's side of `hornstrap verify --host swipl`. It reads the portable files with its own
% reader. In a copy of prolog/, run one of
%
%     swipl --traditional tools/verify/swipl/witness.prolog -- hosting PATH... corpus NAME...
%     swipl --traditional tools/verify/swipl/witness.prolog -- native SEED...
%
% The first writes the image of the files at the paths, and then the transcript of each program of
% the corpus on the self-interpreter. The second writes the transcript of each random program, as
% SWI-Prolog itself solves it. A form feed ends each part.

:- module(witness, []).

:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(primitives, []).

:- initialization(main, main).

user:file_search_path(hornstrap, '.').

% The host has list libraries of its own.
user:term_expansion((:- use_module(hornstrap(base/Name))), (:- use_module(library(Name)))) :-
    Name \== host.
% The interpreter takes a goal as it is, with no module.
user:term_expansion((:- meta_predicate(interpret(_))), []).
user:term_expansion((:- ll1_parser(OtherKinds)), Clauses) :-
    prolog_load_context(module, Module),
    findall(production(Head, Body), Module:production(Head, Body), Productions),
    Module:ll1_clauses(Productions, OtherKinds, Clauses).

main :-
    set_prolog_flag(optimise_unify, false),
    set_prolog_flag(encoding, utf8),
    set_stream(user_output, encoding(utf8)),
    current_prolog_flag(argv, [Task|Arguments]),
    use_module(hornstrap(tools/verify/corpus), []),
    % The primitives that base/host.pl calls are those of primitives.prolog.
    add_import_module(host, witness_primitives, start),
    task(Task, Arguments).

task(hosting, Arguments) :-
    append(Paths, [corpus|Names], Arguments),
    use_module(hornstrap(translator/image), []),
    use_module(hornstrap(interpreter/interpreter), []),
    with_output_to(string(Image), image:write_image(Paths, 1, 2)),
    part(write(Image)),
    setup_call_cleanup(open_string(Image, Stream), store_image(Stream), close(Stream)),
    forall(member(Name, Names),
           part(snapshot(verify_corpus:run_program(file(Name), witness:interpreted)))).
task(native, Seeds) :-
    forall(member(Text, Seeds),
           ( atom_number(Text, Seed),
             verify_corpus:program_terms(random(Seed), Terms),
             part(in_temporary_module(Module, true, maplist(witness:run_natively(Module), Terms)))
           )).

% The host's catch/3 knows nothing of the frames that a ball carries.
interpreted(Goal) :-
    catch(interpreter:interpret(Goal), '$thrown'(Ball, _), throw(Ball)).

% A faulty interpreter may loop, and then its transcript is cut short.
part(Goal) :-
    call_with_inference_limit(once(Goal), 50000000, _),
    put_char('\f').

% The interpreter finds the built-in predicates in the image, which is Prolog text like any other.
store_image(Stream) :-
    read_term(Stream, Term, []),
    (   Term == end_of_file
    ->  true
    ;   witness_primitives:store_from_image(Term),
        store_image(Stream)
    ).

run_natively(Module, Term) :-
    (   Term = (?- Query)
    ->  verify_corpus:put_query(Query, witness:solve_in(Module))
    ;   Term = (:- Directive)
    ->  call(Module:Directive)
    ;   standard_catches(Term, Clause),
        assertz(Module:Clause)
    ).

% SWI-Prolog matches a catcher before it undoes the bindings, and the standard does so after.
standard_catches(Term0, Term) :-
    (   compound(Term0)
    ->  Term0 =.. [Name|Arguments0],
        maplist(standard_catches, Arguments0, Arguments),
        (   [Name|Arguments] = [catch, Goal, Catcher, Recovery]
        ->  Term = catch(Goal, Ball, ( Ball = Catcher -> call(Recovery) ; throw(Ball) ))
        ;   Term =.. [Name|Arguments]
        )
    ;   Term = Term0
    ).

solve_in(Module, Goal) :-
    call(Module:Goal).
