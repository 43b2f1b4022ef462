% The specialiser, a partial evaluator for Prolog. docs/specialising.md is its manual.
%
%     plans.pl          the program and its annotations
%     unfolding.pl      the core: reduces a goal to a tree of code
%       knowledge.pl      what is known of the variables; unification
%       evaluation.pl     built-in predicates
%       ancestors.pl      when to stop unfolding, with generalisation.pl
%       exits.pl          when to join branches, and when to make a predicate
%       memo.pl           the predicates made so far
%     stacks.pl         interpreters that keep a stack of goals
%     inlining.pl       fewer predicates, with equations.pl and arguments.pl
%     determinism.pl    fewer choice points
%     clause_forming.pl from code to clauses
%     residual_text.pl  names, and Prolog

:- module(specialiser, [specialised/4, residual_program/5]).

:- use_module(clause_forming).
:- use_module(equations).
:- use_module(exits).
:- use_module(inlining).
:- use_module(knowledge).
:- use_module(memo).
:- use_module(plans).
:- use_module(residual_text).
:- use_module(stacks).
:- use_module(unfolding).

:- meta_predicate
    specialised(2, +, +, -),
    residual_program(3, 2, +, +, -).

% The bounds of each of the two runs: the inferences that it may take, and the steps that it may leave.
default_work(10000000).
default_size(20000).

%!  specialised(:Program, +Wishes, +Options, -Residuals) is det.
%
%   Each of Wishes is wish(Head, Goal, Fresh). Goal is one call, and Head has its variables as arguments.
%   Those in the list Fresh will be unbound at each call, with no attributes, and occur in no other
%   argument. Residuals define each Head to do what its Goal does, by further predicates. Each is
%   residual(Head, Clauses, Goal, Reason): Head stands for Goal, and Reason says why it is a predicate.
%   All names are flat, and plans.pl describes Program. Options are:
%
%       annotations(List)   see plans.pl
%       policy(Policy)      `automatic`, the default, or `keep`, for predicates with no annotation
%       prefix(Atom)        begins each new name
%       work(Inferences), size(Steps)
%       steadfast(true)     throws `not_steadfast` if an interpreter may take a built-in goal for one of
%                           the program's, because an argument that is meant for output is not fresh

specialised(Program, Wishes, Options, Residuals) :-
    chosen(annotations(Annotations), Options, []),
    chosen(policy(Policy), Options, automatic),
    annotation_rules(Annotations, Pairs),
    setting(Program, listed_rules(Pairs), Policy, Setting),
    residual_program(goal_code(Setting), Program, Wishes, Options, Residuals).

listed_rules(Pairs, Indicator, Rules) :-
    memberchk(Indicator-Rules, Pairs).

chosen(Option, Options, Default) :-
    (   memberchk(Option, Options)
    ->  true
    ;   arg(1, Option, Default)
    ).

goal_code(Setting, Goal, Fresh, Code) :-
    functor(Goal, Name, Arity),
    root_code(Setting, Name/Arity, Goal, Fresh, Code).

%!  residual_program(:Core, :Program, +Wishes, +Options, -Residuals) is det.
%
%   As specialised/4, where call(Core, Goal, Fresh, Code) does the work of root_code/5. If a bold run
%   passes a bound, a careful one is made, which generalises sooner and in the end leaves calls as they are.

residual_program(Core, Program, Wishes, Options, Residuals) :-
    default_work(DefaultWork),
    default_size(DefaultSize),
    chosen(work(Work), Options, DefaultWork),
    chosen(size(Size), Options, DefaultSize),
    chosen(prefix(Prefix), Options, ''),
    (   memberchk(steadfast(true), Options)
    ->  Licences = [not_steadfast]
    ;   Licences = []
    ),
    call_cleanup(once(( runs(bold, [putting_off([])], Licences, bounds(Work, Size), Core, Wishes, Roots),
                        tidied(Roots, Program, Prefix, Residuals)
                      )),
                 end_run).

runs(Manner, Own, Licences, Bounds, Core, Wishes, Roots) :-
    append(Own, Licences, All),
    begin_run(Manner, All, Bounds),
    catch(run(Core, Wishes, Roots), Ball, next_run(Ball, Own, Next)),
    (   nonvar(Next),
        Next = NextManner-NextOwn
    ->  runs(NextManner, NextOwn, Licences, Bounds, Core, Wishes, Roots)
    ;   true
    ).

% After three false guesses at a stack, there is taken to be none.
next_run(Ball, Own, Next) :-
    (   Ball == too_bold
    ->  Next = careful-[]
    ;   Ball = not_a_stack(Indicator)
    ->  (   Own = [putting_off(Exceptions)],
            Exceptions \= [_, _|_]
        ->  Next = bold-[putting_off([Indicator|Exceptions])]
        ;   Next = bold-[]
        )
    ;   throw(Ball)
    ).

run(Core, Wishes, Roots) :-
    maplist(root(Core), Wishes, Roots),
    pairs_keys(Roots, Ids),
    resume_stacks(defined_goal(Core), Ids).

root(Core, Wish, Id-Name) :-
    copy_term_nat(Wish, wish(Head, Goal, Fresh)),
    Head =.. [Name|Parameters],
    defined_goal(Core, Parameters-Goal, Fresh, Id).

defined_goal(Core, Parameters0-Goal0, Fresh, Id) :-
    call(Core, Goal0, Fresh, Open),
    same_length(Fresh, Outputs),
    substituted(Fresh, Outputs, Parameters0-Goal0, Parameters-Goal),
    left_root(Open, Outputs, Closed),
    simplified(Parameters, Closed, Code),
    new_id(Id),
    define(Id, Parameters, Code, Goal, goal).

tidied(Roots0, Program, Prefix, Residuals) :-
    foldl(past_wrapper, Roots0, Roots, [], _),
    pairs_keys(Roots, Ids),
    inlined_procedures(Ids, Procedures),
    formed_predicates(Procedures, Predicates),
    residual_predicates(Predicates, Roots, Program, Prefix, Residuals).

% A root that only hands its arguments on gives its name to the predicate that it calls.
past_wrapper(Root-Name, Id-Name, Taken, [Id|Taken]) :-
    (   definition(Root, Parameters, then(call(Callee, Arguments), done), _, _),
        Arguments == Parameters,
        \+ memberchk(Callee, Taken)
    ->  Id = Callee
    ;   Id = Root
    ).
