% What a Rust program that embeds Hornstrap asks of it. src/embedding/ calls '$embedded'/1 with a
% request, and backtracks into it for each further reply.
%
%     Request                                   Replies
%     level(Level)                              none
%     definition(true)                          none
%     consult(Name, Resource)                   errors(Count)
%     query(Text, Values)                       answer(Bindings, Constraints, More), for each answer;
%                                               its text follows those after write_answers(true)
%     iso(true), write_answers(true)            none
%     define(Name, Inputs, Outputs, Service)    none
%
% The last reply to any request may be threw(Ball). The service `host` takes reply(Reply); `explain`,
% after which messages belong to the reply; `is_closing`, which succeeds if no more answers are wanted;
% and `cancelling`, after which the request has a bound.

:- module(embedding, []).

:- use_module(hornstrap(system/answers/answer_text)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/control/interrupts)).
:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/loading/loader)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/writing/brief_terms)).
:- use_module(main).

:- dynamic(first_settings/1).                   % pairs Name-Value

'$embedded'(Request) :-
    catch(catch(request(Request), '$thrown'(Ball, Frames), reply_with_ball(Ball, Frames)),
          '$aborted',
          reply_with_ball('$aborted', [])).

request(level(Level)) :-
    set_setting(level, Level),
    findall(Name-Value, setting(Name, Value), Settings),
    assertz(first_settings(Settings)).
request(iso(true)) :-
    apply_options([iso(true)]).
request(write_answers(true)) :-
    set_setting(write_answers, true).
request(definition(true)) :-
    use_definition.
request(consult(Name, Resource)) :-
    starting_level(Level),
    once(setting(errors_reported, Before)),
    explain,
    '$open'(Resource, resource, false, Stream),
    call_cleanup(once(load_stream(Stream, load(Name, user, Level, none))), '$close'(Stream, _)),
    once(setting(errors_reported, After)),
    Count is After - Before,
    reply(errors(Count)).
request(query(Text, Values)) :-
    text_goal(Text, Goal, Names),
    maplist(give_value(Names), Values),
    exclude(is_unwanted, Names, Wanted),
    starting_level(Level),
    solve_at_level(Level, '$embedded_query'(Goal, Wanted, answer(Bindings, Constraints, More))),
    answer_reply(Bindings, Constraints, More, Answer),
    reply(Answer).
request(define(Name, InputCount, OutputCount, Service)) :-
    length(Inputs, InputCount),
    length(Outputs, OutputCount),
    append(Inputs, Outputs, Arguments),
    Arity is InputCount + OutputCount,
    prepare_definition(user, Name/Arity, _, Flat),
    Head =.. [Flat|Arguments],
    '$declare'(Flat, Arity, undefined),
    '$assert'(Head, '$rust_predicate'(Service, Name/Arity, Inputs, Outputs), false, static, _).

% An interpreter holds the flag occurs_check while it runs, and would lose it on halt/1.
starting_level(Level) :-
    once(setting(level, Level)),
    (   Level > 0
    ->  current_prolog_flag(occurs_check, Flag),
        set_setting(occurs_check_at_start, Flag)
    ;   true
    ).

% A cyclic term cannot pass to the host, but its text can.
answer_reply(Bindings, Constraints, More, Answer) :-
    (   setting(write_answers, true)
    ->  bindings_text(Bindings, Constraints, Text),
        include(acyclic_term, Bindings, FiniteBindings),
        include(acyclic_term, Constraints, FiniteConstraints),
        Answer = answer(FiniteBindings, FiniteConstraints, More, Text)
    ;   Answer = answer(Bindings, Constraints, More)
    ).

bindings_text(Bindings, Constraints, Text) :-
    '$open'([], memory, false, Number),
    catch(put_bindings(Bindings, Constraints, whole, Number), Ball, ( '$close'(Number, _), throw(Ball) )),
    '$put'(Number, '.'),
    '$close'(Number, Codes),
    '$atom'(Codes, Text).

reply(Reply) :-
    '$service'(host, reply(Reply), _).

explain :-
    ignore(catch('$flush'(2), error(_, _), true)),
    ignore('$service'(host, explain, _)).

reply_with_ball(Ball, Frames) :-
    (   acyclic_term(Ball)
    ->  Finite = Ball
    ;   abbreviated(Ball, limits(100, 10000, any), Finite)
    ),
    reply(threw(Finite)),
    explain,
    announce(error, nowhere, uncaught(Ball, Frames)).

give_value(Names, Name = Value) :-
    (   memberchk(Name = Variable, Names)
    ->  Variable = Value
    ;   throw(error(existence_error(variable, Name), context(_, 'the query has no variable of that name')))
    ).

is_unwanted(Name = _) :-
    sub_atom(Name, 0, 1, _, '_').

% This runs at the query's own level, since attributes and cleanup handlers do not leave it.
'$embedded_query'(Goal, Names, answer(Bindings, Constraints, More)) :-
    '$choice'(Before),
    call(Goal),
    '$choice'(After),
    (   context_value(attributed, _)
    ->  copy_term(Names, Bindings, Constraints)
    ;   Bindings = Names,
        Constraints = []
    ),
    (   After == Before
    ->  More = false
    ;   More = true,
        cut_when_closing(Before)
    ).

cut_when_closing(_).
cut_when_closing(Height) :-
    '$service'(host, is_closing, _),
    '$cut'(Height),
    fail.

% The function gets a copy of Inputs. Its reply has their variables again, so that it can share them.
'$rust_predicate'(Service, Indicator, Inputs, Outputs) :-
    '$variables'(Inputs, Variables),
    Request =.. [call, Variables|Inputs],
    '$service'(Service, Request, Reply),
    rust_outcome(Reply, Variables, Outputs, Indicator).

rust_outcome(outputs(Variables, Outputs), Variables, Outputs, _).
rust_outcome(threw(Variables, Ball), Variables, _, _) :-
    throw(Ball).
rust_outcome(panicked(_, Message), _, _, Indicator) :-
    raise(system_error(panic, Message), Indicator).
rust_outcome(cyclic, _, _, Indicator) :-
    raise(representation_error(acyclic_term), Indicator).
rust_outcome(unrepresentable, _, _, Indicator) :-
    raise(representation_error(term), Indicator).

% halt/1 runs no cleanup goal, and a cancellation may not, so what the request had begun is ended here.
'$embedded_recovery' :-
    '$alarm'(none, none),
    '$hold'(none, _),
    forall(retract(setting(occurs_check_at_start, Flag)),
           set_prolog_flag(occurs_check, Flag)),
    abandon_readings,
    first_settings(Settings),
    repair(Settings).
