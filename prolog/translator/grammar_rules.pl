% Grammar rules (DCG) as clauses: each nonterminal gains the list before it and the list after it.

:- module(grammar_rules, [rule_clause/2, rule_body/4, extended_goal/3]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).

%!  rule_clause(+Rule, -Clause) is det.
%
%   Clause is the translation of Head --> Body.

rule_clause((Left --> Body), (Head :- Goal)) :-
    (   nonvar(Left),
        Left = (Nonterminal, PushBack)
    ->  rule_head(Nonterminal, List0, List, Head),
        rule_body(Body, List0, List1, First),
        terminals(PushBack, List, List1, Second),
        Goal = (First, Second)
    ;   rule_head(Left, List0, List, Head),
        head_terminals(Body, List0, List, Goal)
    ).

% Terminals that begin a rule go into its head, where indexing sees them.
head_terminals(Body, List0, List, Goal) :-
    (   is_terminals(Body)
    ->  terminals(Body, List0, List, _ = List0),
        Goal = true
    ;   nonvar(Body),
        Body = (First, Second),
        is_terminals(First)
    ->  terminals(First, List0, List1, _ = List0),
        head_terminals(Second, List1, List, Goal)
    ;   rule_body(Body, List0, List, Goal)
    ).

is_terminals(Body) :-
    nonvar(Body),
    (   Body = [_|_]
    ->  true
    ;   is_string(Body)
    ).

rule_head(Nonterminal, List0, List, Head) :-
    (   callable(Nonterminal),
        functor(Nonterminal, Name, Arity),
        is_grammar_construct(Name, Arity)
    ->  throw(error(permission_error(define, dcg_nonterminal, Nonterminal), _))
    ;   extended_goal(Nonterminal, [List0, List], Head)
    ).

is_grammar_construct([], 0).
is_grammar_construct('.', 2).
is_grammar_construct(!, 0).
is_grammar_construct({}, 1).
is_grammar_construct(',', 2).
is_grammar_construct(;, 2).
is_grammar_construct('|', 2).
is_grammar_construct(->, 2).
is_grammar_construct(\+, 1).

%!  rule_body(+Body, ?List0, ?List, -Goal) is det.
%
%   Goal is true when Body describes the difference of List0 and List.

rule_body(Body, List0, List, Goal) :-
    (   var(Body)
    ->  Goal = phrase(Body, List0, List)
    ;   is_string(Body)
    ->  terminals(Body, List0, List, Goal)
    ;   control_body(Body, List0, List, Control)
    ->  Goal = Control
    ;   extended_goal(Body, [List0, List], Goal)
    ).

control_body([], List0, List, List0 = List).
control_body([Terminal|Terminals], List0, List, Goal) :-
    terminals([Terminal|Terminals], List0, List, Goal).
control_body(!, List0, List, (!, List0 = List)).
control_body({}, List0, List, List0 = List).
control_body({Goal}, List0, List, (Goal, List0 = List)).
control_body((First, Second), List0, List, Goal) :-
    (   nonvar(First),
        First = {Action}
    ->  Goal = (Action, Rest),
        rule_body(Second, List0, List, Rest)
    ;   Goal = (Before, After),
        rule_body(First, List0, List1, Before),
        rule_body(Second, List1, List, After)
    ).
control_body((Either ; Or), List0, List, (Left ; Right)) :-
    rule_body(Either, List0, List, Left),
    rule_body(Or, List0, List, Right).
control_body('|'(Either, Or), List0, List, Goal) :-
    control_body((Either ; Or), List0, List, Goal).
control_body((If -> Then), List0, List, (Condition -> Goal)) :-
    condition_body(If, List0, List1, Condition),
    rule_body(Then, List1, List, Goal).
control_body((If *-> Then), List0, List, (Condition *-> Goal)) :-
    condition_body(If, List0, List1, Condition),
    rule_body(Then, List1, List, Goal).
control_body(\+ Body, List0, List, (\+ Goal, List0 = List)) :-
    rule_body(Body, List0, _, Goal).
control_body(Module:Body, List0, List, Module:Goal) :-
    rule_body(Body, List0, List, Goal).

% A condition that only tests stays a plain test, which needs no choice point.
condition_body(Body, List0, List, Goal) :-
    (   nonvar(Body),
        Body = {Goal}
    ->  List = List0
    ;   rule_body(Body, List0, List, Goal)
    ).

terminals(Terminals, List0, List, List0 = Joined) :-
    (   is_list(Terminals)
    ->  append(Terminals, List, Joined)
    ;   is_string(Terminals)
    ->  codes_string(Codes, Terminals),
        append(Codes, List, Joined)
    ;   \+ \+ catch(length(Terminals, _), error(_, _), fail)
    ->  throw(error(instantiation_error, _))
    ;   throw(error(type_error(list, Terminals), _))
    ).

%!  extended_goal(+Closure, +Extra, -Goal) is det.
%
%   Goal is Closure, which may name a module, with the arguments Extra added.

extended_goal(Closure, Extra, Goal) :-
    (   var(Closure)
    ->  throw(error(instantiation_error, _))
    ;   Closure = Module:Inner
    ->  Goal = Module:Extended,
        extended_goal(Inner, Extra, Extended)
    ;   Closure = '$no_arguments'(Name)
    ->  extended_goal(Name, Extra, Goal)
    ;   callable(Closure)
    ->  Closure =.. Parts,
        append(Parts, Extra, All),
        Goal =.. All
    ;   throw(error(type_error(callable, Closure), _))
    ).
