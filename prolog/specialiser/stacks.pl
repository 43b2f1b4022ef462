% An interpreter that keeps its pending goals on a stack.
%
% Such a stack grows without end, so its bottom is generalised to a variable. A call on that variable
% alone knows nothing, and would bring the whole interpreter back. That call is therefore put
% off. Afterwards the residual program shows every term that can be passed as the stack. Each of
% these *shapes* gets a constructor to stand for it, and the call gets one clause for each constructor,
% specialised to its shape. This is Reynolds's defunctionalisation.
%
% A place is Id-Index, an argument of a residual predicate. A case is case(Shape, Id): the predicate Id
% resumes from Shape, and its first arguments are the variables of Shape.

:- module(stacks, [call_put_off/4, resume_stacks/2]).

:- use_module(call_graph).
:- use_module(equations).
:- use_module(knowledge).
:- use_module(memo).
:- use_module(plans).
:- use_module(residual_code).

:- meta_predicate
    call_put_off(+, 1, +, -),
    resume_stacks(3, +),
    with_all_cases(3, +, +, +, -, -),
    new_case(3, +, +, +, -).

most_cases(200).

%!  call_put_off(+Goal, :Generalised, +State, -Code) is semidet.
%
%   Goal is about to look at the bottom of a stack, and Code calls the predicate that will resume from
%   it. call(Generalised, Ancestor) gives each generalised call around Goal. A run puts off the calls
%   of one predicate at most.

call_put_off(Goal, Generalised, State0, then(call(Id, Arguments), exit(State))) :-
    (   put_off(_, _, _, _)
    ->  true
    ;   allows(putting_off(Exceptions)),
        Goal =.. [Name|Terms],
        nth1(Index, Terms, Bottom),
        var(Bottom),
        \+ is_fresh(Bottom, State0),
        call(Generalised, Ancestor),
        has_bottom(Ancestor, Bottom),
        functor(Goal, Name, Arity),
        \+ memberchk(Name/Arity, Exceptions),
        depends_only_on(Goal, Index)
    ->  put_off_like(Goal, Index, State0)
    ),
    put_off(Id, General, Given, Fresh),
    term_variables(General, Arguments),
    subsumes_term(General, Goal),
    General = Goal,
    var(Given),
    term_singletons(Goal, Unshared),
    forall(member(Variable, Fresh), ( is_fresh(Variable, State0), occurs_among(Unshared, Variable) )),
    exposed(Goal, State0, State).

has_bottom(Goal, Bottom) :-
    Goal =.. [Name|Terms],
    nth1(Index, Terms, Stack),
    ends_in(Stack, Bottom),
    (   compound(Stack)
    ->  true
    ;   functor(Goal, Name, Arity),
        is_stack(Name/Arity-Index)
    ).

ends_in(Term, Variable) :-
    (   compound(Term)
    ->  functor(Term, _, Arity),
        arg(Arity, Term, Last),
        ends_in(Last, Variable)
    ;   Term == Variable
    ).

% Every clause takes that argument apart, or nothing else is known.
depends_only_on(Goal, Index) :-
    outline(Goal, Head),
    (   \+ ( '$clause'(Head, _, _), arg(Index, Head, Pattern), var(Pattern) )
    ->  true
    ;   Goal =.. [_|Terms],
        \+ ( member(Term, Terms), callable(Term) )
    ).

% Of the other arguments, the resuming predicate knows those that are ground, and which are fresh.
put_off_like(Goal, Index, State) :-
    Goal =.. [Name|Terms],
    term_singletons(Goal, Singletons),
    foldl(lasting_part(State, Singletons), Terms, Parts, Fresh, []),
    General =.. [Name|Parts],
    arg(Index, General, Stack),
    note_put_off(General, Stack, Fresh, _).

lasting_part(State, Singletons, Term, Part) -->
    (   { compound(Term),
          ground(Term)
        }
    ->  { Part = Term }
    ;   { is_fresh(Term, State),
          occurs_among(Singletons, Term)
        }
    ->  [Part]
    ;   []
    ).

%!  resume_stacks(:Define, +Roots) is det.
%
%   Defines the call that has been put off, if there is one. call(Define, Parameters-Goal, Fresh, Id)
%   makes a residual predicate for Goal. Throws not_a_stack(Name/Arity) if the stack may come from
%   outside, or may be looked at anywhere else.

resume_stacks(Define, Roots) :-
    (   put_off(Id, General, _, _)
    ->  (   with_all_cases(Define, Roots, Id, [], Cases, Flow)
        ->  Flow = flow(Procedures, Places),
            maplist(with_constructors(Places, Cases), Procedures),
            define_dispatch(Cases)
        ;   functor(General, Name, Arity),
            throw(not_a_stack(Name/Arity))
        )
    ;   true
    ).

% The code of a case may bring new shapes.
with_all_cases(Define, Roots, Resumer, Cases0, Cases, Flow) :-
    findall(Id, member(case(_, Id), Cases0), Ids),
    append(Roots, Ids, Starts),
    defined_procedures(Starts, Defined),
    maplist(simplified_procedure, Defined, Procedures),
    once(put_off(Resumer, General, Stack, _)),
    term_variables(General, Parameters),
    once(( nth1(Index, Parameters, Parameter), Parameter == Stack )),
    stack_places(Procedures, Cases0, [Resumer-Index], Places),
    \+ ( member(Root-_, Places), memberchk(Root, Roots) ),
    findall(Shape, ( member(Procedure, Procedures), passed_shape(Procedure, Places, Shape) ), Shapes),
    foldl(new_case(Define, Resumer), Shapes, Cases0, Cases1),
    (   same_length(Cases0, Cases1)
    ->  maplist(only_passes_stacks(Places, Cases0), Procedures),
        Cases = Cases0,
        Flow = flow(Procedures, Places)
    ;   length(Cases1, Count),
        most_cases(Most),
        Count =< Most,
        with_all_cases(Define, Roots, Resumer, Cases1, Cases, Flow)
    ).

% Places are all those between which a stack is handed on, starting from Places0.
stack_places(Procedures, Cases, Places0, Places) :-
    findall(Place,
            ( member(Procedure, Procedures),
              handed_on(Procedure, Cases, Places0, From, To),
              ( memberchk(From, Places0), Place = To ; memberchk(To, Places0), Place = From )
            ),
            Found,
            Places0),
    sort(Found, Places1),
    (   Places1 == Places0
    ->  Places = Places0
    ;   stack_places(Procedures, Cases, Places1, Places)
    ).

handed_on(procedure(Id, Parameters, Code, _, _), Cases, Places, Id-Index, To) :-
    passed(Code, Cases, Places, Argument, To),
    var(Argument),
    nth1(Index, Parameters, Parameter),
    Parameter == Argument.

% To pass a shape is to pass its variables to its case.
passed(Code, Cases, Places, Argument, Place) :-
    steps(Code, Steps),
    member(call(Callee, Arguments), Steps),
    nth1(Index, Arguments, Term),
    (   nonvar(Term),
        memberchk(Callee-Index, Places)
    ->  case_of(Cases, Term, Case, _),
        term_variables(Term, Variables),
        nth1(Inner, Variables, Argument),
        Place = Case-Inner
    ;   Argument = Term,
        Place = Callee-Index
    ).

case_of(Cases, Term, Id, Constructor) :-
    nth1(Number, Cases, case(Shape, Id)),
    Shape =@= Term,
    !,
    atomic_list_concat([next__, Number], Name),
    term_variables(Term, Variables),
    Constructor =.. [Name|Variables].

passed_shape(procedure(_, _, Code, _, _), Places, Shape) :-
    steps(Code, Steps),
    member(call(Callee, Arguments), Steps),
    nth1(Index, Arguments, Shape),
    nonvar(Shape),
    memberchk(Callee-Index, Places).

new_case(Define, Resumer, Shape, Cases0, Cases) :-
    (   case_of(Cases0, Shape, _, _)
    ->  Cases = Cases0
    ;   once(put_off(Resumer, General, Stack, Fresh)),
        case_arguments(General, Stack, Shape, Parameters),
        Stack = Shape,
        call(Define, Parameters-General, Fresh, Id),
        append(Cases0, [case(Shape, Id)], Cases)
    ).

case_arguments(General, Stack, Shape, Arguments) :-
    other_variables([Stack], General, Others),
    term_variables(Shape-Others, Arguments).

% Whatever arrives in a stack's place is a stack, and a stack goes nowhere else.
only_passes_stacks(Places, Cases, procedure(Id, Parameters, Code, _, _)) :-
    findall(Index, member(Id-Index, Places), Indexes),
    maplist(parameter_at(Parameters), Indexes, Stacks),
    forall(passed(Code, Cases, Places, Argument, Place),
           (   memberchk(Place, Places)
           ->  occurs_among(Stacks, Argument)
           ;   has_none(Stacks, Argument)
           )),
    mapped_steps(without_calls, Code, Rest),
    has_none(Stacks, Rest).

parameter_at(Parameters, Index, Parameter) :-
    nth1(Index, Parameters, Parameter).

has_none(Variables, Term) :-
    shared_variables(Variables, Term, []).

without_calls(Step0, Step) :-
    (   Step0 = call(_, _)
    ->  Step = goal(true)
    ;   Step = Step0
    ).

with_constructors(Places, Cases, procedure(Id, Parameters, Code0, Goal, Reason)) :-
    mapped_steps(step_with_constructors(Places, Cases), Code0, Code),
    redefine(Id, Parameters, Code, Goal, Reason).

step_with_constructors(Places, Cases, Step0, Step) :-
    (   Step0 = call(Callee, Arguments0)
    ->  foldl(constructor(Places, Cases, Callee), Arguments0, Arguments, 1, _),
        Step = call(Callee, Arguments)
    ;   Step = Step0
    ).

constructor(Places, Cases, Callee, Term, New, Index, Next) :-
    (   nonvar(Term),
        memberchk(Callee-Index, Places)
    ->  case_of(Cases, Term, _, New)
    ;   New = Term
    ),
    Next is Index + 1.

define_dispatch(Cases) :-
    once(put_off(Id, General, Stack, _)),
    reverse(Cases, LastFirst),
    foldl(dispatch(Cases, General, Stack), LastFirst, fail, Code),
    term_variables(General, Parameters),
    redefine(Id, Parameters, Code, General, resumes).

dispatch(Cases, General, Stack, case(Shape, Id), Others, Code) :-
    case_of(Cases, Shape, _, Constructor),
    case_arguments(General, Stack, Shape, Arguments),
    either(then(unify(Stack, Constructor), then(call(Id, Arguments), done)), Others, Code).
