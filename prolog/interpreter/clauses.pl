% Prepares a stored clause for the interpreter, once: clause(Ordinal, Head, Frame, Code).
%
% Frame is a frame with no slot set. A call puts in its first slot the height of the stack to which
% the clause's cuts go, and in the next slots the arguments. Head is the patterns that those must
% match, up to the last that is not `void`. Code is a list of instructions, in which the arms of a
% branch share the code that follows it:
%
%     call(Number, Name, Patterns, After)    call the procedure with that Number; After is what follows,
%                                            for '$shift'/1: each commit, and Pattern-Cut for each goal. The
%                                            site of a goal of the program comes first
%     leave(Site, Kind)                      keep a frame for the last call that follows: see throwing.pl
%     unify(Left, Right)                     evaluate(Result, Expression, Goal)        fail
%     primitive(Name, Inputs, Outputs)       a primitive on terms alone
%     argument(Index, Term, Result)          the commonest of those, '$arg'/3
%     test(Test, Then, Else)                 go on with Then or Else, by a test that binds nothing
%     same(Left, Constant, Then, Else)       the commonest test, Left == Constant
%     compare(Left, Right, Less, Equal, Greater)     go on by the order of two plain numbers
%     attempt(Slot, Pattern, Then, Else)     go on by a unification, if that wakes no goal
%     either(Left, Right)                    go on with Left, and leave Right as an alternative
%     mark(Slot)                             keep the height of the stack in a slot
%     cut(Slot, Extra)                       drop the alternatives above that height plus Extra
%     soft_cut(Slot)                         drop only the alternative just above that height
%
% Where compare or attempt cannot decide, the code that follows it is the general way.

:- module(clauses, [prepared_clause/6]).

:- use_module(hornstrap(base/apply)).
:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(hornstrap(object/ball_frames)).
:- use_module(hornstrap(object/primitives)).
:- use_module(hornstrap(object/terms)).
:- use_module(guards).
:- use_module(numbering).
:- use_module(patterns).

%!  prepared_clause(+Head, +Body, +Ordinal, -Clause, +Numbering0, -Numbering) is det.
%
%   Clause is the prepared form of the host's Head :- Body, whose variables this binds. Numbering
%   gives each procedure that it calls a number.

prepared_clause(Head, Body, Ordinal, clause(Ordinal, Patterns, Frame, Code), Numbering0, Numbering) :-
    (   Ordinal =\= 0,
        is_program_clause(Head, Body)
    ->  Owner = program
    ;   Owner = library
    ),
    term_variables(Head-Body, Marks),
    term_arguments(Head, Arguments),
    head_patterns(Arguments, Key, HeadPatterns, 1, Passed),
    pattern(Body, Key, Goals),
    assign_slots(Marks, Passed, Variables),
    compact(HeadPatterns-Goals, Patterns-BodyPattern),
    (   Owner == program
    ->  sited(Ordinal, BodyPattern, Sited, 0, _)
    ;   Sited = BodyPattern
    ),
    code(Sited, cut(1, 0), [], [], Code, Variables-Numbering0, Size-Numbering),
    new_term(frame, Size, Blank),
    clear_slots(Size, Blank),
    compact(Blank, Frame).

% The copy of a ground term is the same term. But when the host is itself this interpreter, the copy
% has none of the bindings that were made in building it, and so is much faster to read.
compact(Term, Copy) :-
    plain_copy(Term, Copy).

% An argument that is a new variable needs no match: it is the slot in which the call puts it.
head_patterns([], _, [], Slot, Slot).
head_patterns([Term|Terms], Key, Patterns, Before, Last) :-
    Slot is Before + 1,
    (   var(Term)
    ->  Term = mark(Key, _, slot(Slot)),
        Pattern = void
    ;   pattern(Term, Key, Pattern)
    ),
    head_patterns(Terms, Key, Later, Slot, Last),
    (   Pattern == void,
        Later == []
    ->  Patterns = []
    ;   Patterns = [Pattern|Later]
    ).

% Each variable is bound to mark(Key, Repeated, Pattern).
pattern(Term, Key, Pattern) :-
    (   var(Term)
    ->  Term = mark(Key, _, Pattern)
    ;   atomic(Term)
    ->  Pattern = ground(const(Term))
    ;   Term = mark(Mark, Repeated, Known),
        Mark == Key
    ->  Repeated = true,
        Pattern = Known
    ;   term_shape(Term, Name, _),
        term_arguments(Term, Arguments),
        argument_patterns(Arguments, Key, Patterns),
        compound_pattern(Name, Patterns, Pattern)
    ).

argument_patterns([], _, []).
argument_patterns([Term|Terms], Key, [Pattern|Patterns]) :-
    pattern(Term, Key, Pattern),
    argument_patterns(Terms, Key, Patterns).

compound_pattern(Name, Patterns, Pattern) :-
    (   ground_terms(Patterns, Terms)
    ->  composed_term(Name, Terms, Compound),
        Pattern = ground(struct(Compound))
    ;   Name == '.',
        Patterns = [Head, Tail]
    ->  Pattern = pair(Head, Tail)
    ;   length(Patterns, Arity),
        Pattern = compound(Name, Arity, Patterns)
    ).

ground_terms([], []).
ground_terms([Pattern|Patterns], [Term|Terms]) :-
    nonvar(Pattern),
    Pattern = ground(Term),
    ground_terms(Patterns, Terms).

assign_slots([], Size, Size).
assign_slots([mark(_, Repeated, Pattern)|Marks], Size0, Size) :-
    (   nonvar(Pattern)
    ->  Size1 = Size0
    ;   var(Repeated)
    ->  Pattern = void,
        Size1 = Size0
    ;   Size1 is Size0 + 1,
        Pattern = slot(Size1)
    ),
    assign_slots(Marks, Size1, Size).

clear_slots(Index, Frame) :-
    (   Index =:= 0
    ->  true
    ;   term_arg(Index, Frame, none),
        Before is Index - 1,
        clear_slots(Before, Frame)
    ).

% Sited is Body with each goal at its site.
sited(Ordinal, Body, Sited, Number0, Number) :-
    pattern_parts(Body, Name, Parts),
    (   (   Parts = [_, _],
            is_connective(Name)
        ;   Name == (\+),
            Parts = [Goal],
            is_body_pattern(Goal)
        )
    ->  foldl(sited(Ordinal), Parts, Inner, Number0, Number),
        length(Parts, Arity),
        Sited = compound(Name, Arity, Inner)
    ;   Sited = sited(at(Ordinal, Number0), Body),
        Number is Number0 + 1
    ).

% Code runs Goal and then Next. Cut is the instruction for `!`. The state that is passed along is
% the size of the frame and the numbering.
code(Goal, Cut, After, Next, Code) -->
    { pattern_parts(Goal, Name, Parts) },
    (   control_code(Name, Parts, Cut, After, Next, Code)
    ->  []
    ;   { inline_code(Goal, Name, Parts, Next, Code) }
    ->  []
    ;   { Goal = sited(Site, _) }
    ->  { leaving(Name, Parts, Site, Next, Call, Code) },
        call_code(Name, Parts, [Site|After], Next, Call)
    ;   call_code(Name, Parts, After, Next, Code)
    ).

leaving(Name, Parts, Site, Next, Call, Code) :-
    (   Next == [],
        (   keeps_frames
        ->  Kind = lasting
        ;   length(Parts, Arity),
            is_foreign_call(Name, Arity),
            Kind = latest
        )
    ->  Code = [leave(Site, Kind)|Call]
    ;   Code = Call
    ).

control_code(true, [], _, _, Next, Next) -->
    [].
control_code(fail, [], _, _, _, [fail]) -->
    [].
control_code(!, [], Cut, _, Next, [Cut|Next]) -->
    [].
control_code(',', [First, Second], Cut, After, Next, Code) -->
    code(Second, Cut, After, Next, Middle),
    code(First, Cut, [Second-Cut|After], Middle, Code).
control_code(;, [Either, Or], Cut, After, Next, Code) -->
    code(Or, Cut, After, Next, Else),
    (   { pattern_parts(Either, Arrow, [If, Then]),
          memberchk(Arrow, [->, *->])
        }
    ->  conditional_code(Arrow, If, Then, Cut, After, Next, Else, Code)
    ;   code(Either, Cut, After, Next, Left),
        { Code = [either(Left, Else)] }
    ).
control_code(->, [If, Then], Cut, After, Next, Code) -->
    conditional_code(->, If, Then, Cut, After, Next, [fail], Code).
control_code(*->, [If, Then], Cut, After, Next, Code) -->
    conditional_code(*->, If, Then, Cut, After, Next, [fail], Code).
control_code(\+, [Goal], Cut, After, Next, Code) -->
    { is_body_pattern(Goal) },
    conditional_code(->, Goal, ground(const(fail)), Cut, After, Next, Next, Code).

conditional_code(Arrow, If, Then, Cut, After, Next, Else, Code) -->
    code(Then, Cut, After, Next, ThenCode),
    (   { tests_code(If, ThenCode, Else, Code) }
    ->  []
    ;   new_slot(Slot),
        { commitment(Arrow, Slot, Commit),
          General = [mark(Slot), either(IfCode, Else)],
          (   pattern_parts(If, =, [slot(Index), Pattern])
          ->  Code = [attempt(Index, Pattern, ThenCode, Else)|General]
          ;   Code = General
          )
        },
        code(If, cut(Slot, 1), [Commit, Then-Cut|After], [Commit|ThenCode], IfCode)
    ).

commitment(->, Slot, cut(Slot, 0)).
commitment(*->, Slot, soft_cut(Slot)).

new_slot(Slot, Size-Numbering, Slot-Numbering) :-
    Slot is Size + 1.

% A condition that only tests needs no alternative.
tests_code(Goal, Then, Else, Code) :-
    pattern_parts(Goal, Name, Parts),
    (   Name == (','),
        Parts = [First, Second]
    ->  tests_code(Second, Then, Else, Middle),
        tests_code(First, Middle, Else, Code)
    ;   test_code(Goal, Then, Else, Code)
    ).

% Every goal in it is known to be callable. A negation of anything else is left until it runs.
is_body_pattern(Goal) :-
    pattern_parts(Goal, Name, Parts),
    atom(Name),
    (   Parts = [Left, Right],
        is_connective(Name)
    ->  is_body_pattern(Left),
        is_body_pattern(Right)
    ;   true
    ).

inline_code(Goal, Name, Parts, Next, Code) :-
    (   Name == (=),
        Parts = [Left, Right]
    ->  Code = [unify(Left, Right)|Next]
    ;   Name == (is),
        Parts = [Result, Expression]
    ->  Code = [evaluate(Result, Expression, Goal)|Next]
    ;   Name == '$arg',
        Parts = [Index, Term, Result]
    ->  Code = [argument(Index, Term, Result)|Next]
    ;   test_code(Goal, Next, [fail], Test)
    ->  Code = Test
    ;   term_primitive(Name, InputCount, OutputCount),
        length(Inputs, InputCount),
        append(Inputs, Outputs, Parts),
        length(Outputs, OutputCount)
    ->  Code = [primitive(Name, Inputs, Outputs)|Next]
    ).

call_code(Name0, Parts0, After, Next, Code, Size-Numbering0, Size-Numbering) :-
    length(Parts0, Arity),
    procedure_number(Name0, Arity, Number0, Numbering0, Numbering),
    compact(Number0-Name0-Parts0, Number-Name-Parts),
    Code = [call(Number, Name, Parts, After)|Next].
