% Operator precedence: from the flat items of grammar.pl to a term.
%
% Syntax is syntax(Scope, Dialect, DoubleQuotes), as in reader.pl. A fault is thrown as
% error(syntax_error(at(Cause, Place)), _).
%
% The `lenient` dialect accepts, beyond the standard: an argument above priority 999, as in f(a:-b); a
% prefix operator above the priority of its place, as in X = \+a; a bar for a semicolon; and an operator
% as a plain operand where it cannot be misread, as in X = + or (-)/1 without the brackets.
%
% The `swi` dialect takes any operator as a plain operand, and a bar in an argument. In it, `- 1` is -(1).

:- module(precedence, [items_term/3]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(operators).
:- use_module(scanner).

%!  items_term(+Items, +Syntax, -Term) is det.
%
%   Term is what Items denote.

items_term(Items, Syntax, Term) :-
    (   Items = [name(Name, _)]
    ->  Term = Name
    ;   whole(Items, 1200, Syntax, Term)
    ).

whole([Item|Items], Max, Syntax, Term) :-
    expression(Item, Items, Max, Syntax, Term, Left),
    nothing_left(Left).

nothing_left(nothing).
nothing_left(stray(Item)) :-
    fault(operator_expected, Item).
nothing_left(waiting(Name, _, _, _, Item, _)) :-
    fault(priority_clash(Name), Item).

fault(Cause, Item) :-
    functor(Item, _, Last),
    arg(Last, Item, Place),
    throw(error(syntax_error(at(Cause, Place)), _)).

% The longest term of priority Max or less that begins with Item. Next is what follows it: `nothing`,
% stray(Item), or waiting(Name, Priority, LeftMax, RightMax, Item, Items) for an operator and the rest.
expression(variable(Variable, _), Items, Max, Syntax, Term, Next) :-
    !,
    after_operand(Items, Variable, Max, Syntax, Term, Next).
expression(number(Number, _), Items, Max, Syntax, Term, Next) :-
    !,
    after_operand(Items, Number, Max, Syntax, Term, Next).
expression(name(Name, Place), Items, Max, Syntax, Term, Next) :-
    !,
    (   may_be_operator(Name)
    ->  named_operand(name(Name, Place), Items, Max, Syntax, Left, Priority, Next0),
        operations(Next0, Left, Priority, Max, Syntax, Term, Next)
    ;   after_operand(Items, Name, Max, Syntax, Term, Next)
    ).
expression(Item, Items, Max, Syntax, Term, Next) :-
    (   Items == []
    ->  Next = nothing,
        primary(Item, Syntax, Term)
    ;   primary(Item, Syntax, Left),
        after_operand(Items, Left, Max, Syntax, Term, Next)
    ).

% The same, where Items follow the operand Left, whose priority is 0.
after_operand([], Term, _, _, Term, nothing).
after_operand([Item|Items], Left, Max, Syntax, Term, Next) :-
    Syntax = syntax(Scope, _, _),
    (   Item = comma(_)
    ->  operations(waiting(',', 1000, 999, 1000, Item, Items), Left, 0, Max, Syntax, Term, Next)
    ;   Item = name(Name, _),
        infix_operator(Name, Scope, Priority, Type)
    ->  operand_priorities(Type, Priority, LeftMax, RightMax),
        operations(waiting(Name, Priority, LeftMax, RightMax, Item, Items), Left, 0, Max, Syntax, Term, Next)
    ;   what_follows([Item|Items], Syntax, Next0),
        operations(Next0, Left, 0, Max, Syntax, Term, Next)
    ).

named_operand(Item, Items, Max, Syntax, Term, Priority, Next) :-
    Item = name(Name, Place),
    Syntax = syntax(Scope, Dialect, _),
    (   Name == (-),
        Items = [number(Number, _)|Rest],
        ( Dialect \== swi ; precedes_digit(Place) )
    ->  Term is -Number,
        Priority = 0,
        what_follows(Rest, Syntax, Next)
    ;   \+ is_operator(Name, Scope)
    ->  Term = Name,
        Priority = 0,
        what_follows(Items, Syntax, Next)
    ;   Items = [First|Rest],
        operator(Name, Scope, prefix, Declared, Type),
        begins_operand(First, Rest, Declared, Syntax),
        \+ ( is_only_read(Name, Scope), following_operator(First, Syntax, _, _, _, _, _) )
    ->  (   Declared > Max,
            Dialect \== swi,
            \+ ( Dialect == lenient, is_plain_prefix(Name, Scope) )
        ->  fault(priority_clash(Name), Item)
        ;   Priority is min(Declared, Max)
        ),
        operand_priorities(Type, Declared, _, Right),
        RightMax is min(Right, Max),
        no_lone_operator(First, Rest, Name, Syntax),
        expression(First, Rest, RightMax, Syntax, Argument, Next),
        new_term(Name, 1, Term),
        term_arg(1, Term, Argument)
    ;   Name \== ',',
        Dialect \== swi,
        \+ ( Dialect == lenient, is_plain_operand(Name, Items, Max, Scope) )
    ->  fault(operator_as_operand(Name), Item)
    ;   Term = Name,
        Priority = 0,
        what_follows(Items, Syntax, Next)
    ).

% The operator Name, where an operand is due, can only be meant as a prefix.
is_plain_prefix(Name, Scope) :-
    (   operator(Name, Scope, infix, _, _)
    ->  memberchk(Name, [-, +])
    ;   true
    ).

% The operator Name, followed by Items, can only be meant as an atom.
is_plain_operand(Name, Items, Max, Scope) :-
    (   is_keyword(Name, Scope)
    ->  true
    ;   Items = [name(Infix, _), Right|Rest]
    ->  \+ is_lone_operator(Right, Rest, Scope),
        (   operator(Name, Scope, prefix, _, _)
        ->  memberchk(Infix, [/, -, :, ;, ->])
        ;   true
        )
    ;   Items = [comma(_)|_],
        Max >= 1000
    ->  \+ operator(Name, Scope, prefix, _, _)
    ;   true
    ).

% Programs use words such as `table` and `dynamic` as atoms too.
is_keyword(Name, Scope) :-
    operator(Name, Scope, prefix, 1150, _).

is_lone_operator(name(Name, _), Rest, Scope) :-
    (   Rest == []
    ->  true
    ;   Rest = [Next|_],
        is_separator(Next)
    ),
    Name \== ',',
    is_operator(Name, Scope),
    \+ is_keyword(Name, Scope).

% In `- -`, either could be the operand of the other.
no_lone_operator(Item, Rest, Prefix, syntax(Scope, Dialect, _)) :-
    (   Dialect \== swi,
        is_lone_operator(Item, Rest, Scope),
        \+ is_keyword(Prefix, Scope)
    ->  Item = name(Name, _),
        fault(operator_as_operand(Name), Item)
    ;   true
    ).

% Item is the operand of a prefix operator before it. Otherwise that operator is a plain atom, as
% in `- = X`, or `table-1`. In `dynamic xor/3`, it is the slash that needs a left operand.
begins_operand(Item, Items, Before, syntax(Scope, Dialect, _)) :-
    (   Item = name(Name, _),
        Items = [Next|Later],
        Name \== ',',
        operator(Name, Scope, infix, _, _)
    ->  (   ( Dialect == swi ; Before =:= 1150 ),
            needs_left_operand(Next, Later, Scope)
        ->  true
        ;   \+ ( Dialect \== iso, Before =:= 1150 ),
            operator(Name, Scope, prefix, _, _)
        )
    ;   \+ is_separator(Item)
    ).

needs_left_operand(Item, Items, Scope) :-
    (   Item = name(Name, _)
    ->  Items = [Next|_],
        \+ is_separator(Next),
        operator(Name, Scope, infix, _, _),
        \+ operator(Name, Scope, prefix, _, _)
    ;   is_separator(Item)
    ).

what_follows([], _, nothing).
what_follows([Item|Items0], Syntax, Next) :-
    (   following_operator(Item, Syntax, Name, Priority, Type, Items0, Items)
    ->  operand_priorities(Type, Priority, LeftMax, RightMax),
        Next = waiting(Name, Priority, LeftMax, RightMax, Item, Items)
    ;   Next = stray(Item)
    ).

% Applies the infix and postfix operators that follow the operand Left.
operations(nothing, Term, _, _, _, Term, nothing).
operations(stray(Item), Term, _, _, _, Term, stray(Item)).
operations(waiting(Name, Priority, LeftMax, RightMax, Item, Items), Left, LeftPriority, Max, Syntax, Term, Next) :-
    (   Priority =< Max,
        LeftPriority =< LeftMax
    ->  (   RightMax == none
        ->  composed_term(Name, [Left], Operation),
            what_follows(Items, Syntax, Next0)
        ;   Name == ','
        ->  Operation = (Left, Right),
            right_operand(Items, Item, Name, RightMax, Syntax, Right, Next0)
        ;   composed_term(Name, [Left, Right], Operation),
            right_operand(Items, Item, Name, RightMax, Syntax, Right, Next0)
        ),
        operations(Next0, Operation, Priority, Max, Syntax, Term, Next)
    ;   Term = Left,
        Next = waiting(Name, Priority, LeftMax, RightMax, Item, Items)
    ).

right_operand([], Operator, Name, _, _, _, _) :-
    fault(operand_expected(Name), Operator).
right_operand([Item|Items], Operator, Name, Max, Syntax, Term, Next) :-
    (   Item = comma(_)
    ->  fault(operand_expected(Name), Operator)
    ;   Item = bar(_)
    ->  fault(operand_expected(Name), Operator)
    ;   expression(Item, Items, Max, Syntax, Term, Next)
    ).

is_separator(comma(_)).
is_separator(bar(_)).

% After an operand, the item `-(a, b)` is the operator `-` and then the group `(a, b)`, which joins the items.
following_operator(comma(_), _, ',', 1000, xfy, Items, Items).
following_operator(bar(_), syntax(Scope, Dialect, _), Name, Priority, Type, Items, Items) :-
    (   operator('|', Scope, infix, Priority, Type)
    ->  Name = '|'
    ;   Dialect \== iso,
        \+ is_declared('|', Scope),
        Name = (;),
        Priority = 1100,
        Type = xfy
    ).
following_operator(name(Name, _), syntax(Scope, _, _), Name, Priority, Type, Items, Items) :-
    (   infix_operator(Name, Scope, Priority, Type)
    ->  true
    ;   Name \== ',',
        Name \== '|',
        operator(Name, Scope, postfix, Priority, Type)
    ).
following_operator(call(Name, Arguments, Place), syntax(Scope, _, _), Name, Priority, Type, Items0, Items) :-
    infix_operator(Name, Scope, Priority, Type),
    joined_items(Arguments, Place, Inside),
    Items = [group(Inside, Place)|Items0].

% In quotes, the comma and the bar are no operators.
infix_operator(Name, Scope, Priority, Type) :-
    Name \== ',',
    Name \== '|',
    operator(Name, Scope, infix, Priority, Type).

joined_items([First|Others], Place, Items) :-
    (   Others == []
    ->  Items = First
    ;   append(First, [comma(Place)|Rest], Items),
        joined_items(Others, Place, Rest)
    ).

primary(name(Name, _), _, Name).
primary(number(Number, _), _, Number).
primary(variable(Variable, _), _, Variable).
primary(call(Name, Arguments, _), Syntax, Term) :-
    argument_terms(Arguments, Syntax, Terms, [], argument),
    composed_term(Name, Terms, Term).
primary(list(Elements, Tail, _), Syntax, List) :-
    (   Tail == none
    ->  argument_terms(Elements, Syntax, List, [], element)
    ;   Tail = [variable(End, _)]
    ->  argument_terms(Elements, Syntax, List, End, element)
    ;   argument_terms(Elements, Syntax, List, End, element),
        argument_terms([Tail], Syntax, [End], [], argument)
    ).
primary(group([Item|Items], _), Syntax, Term) :-
    (   Items == []
    ->  primary(Item, Syntax, Term)
    ;   whole([Item|Items], 1200, Syntax, Term)
    ).
primary(braces(Items, _), Syntax, {Term}) :-
    whole(Items, 1200, Syntax, Term).
primary(string(Codes, _), syntax(_, _, DoubleQuotes), Term) :-
    quoted_text(DoubleQuotes, Codes, Term).
primary(back_quoted(Codes, Place), syntax(_, Dialect, _), Codes) :-
    (   Dialect == iso
    ->  fault(back_quotes, back_quoted(Codes, Place))
    ;   true
    ).

% Terms ends in Tail. Role is `argument`, or `element` in a list.
argument_terms([], _, Tail, Tail, _).
argument_terms([[Item|Items]|Arguments], Syntax, Terms, Tail, Role) :-
    (   Items \== []
    ->  Terms = [Term|Later],
        argument_term(Item, Items, Syntax, Role, Term),
        argument_terms(Arguments, Syntax, Later, Tail, Role)
    ;   Item = variable(Variable, _)
    ->  Terms = [Variable|Later],
        argument_terms(Arguments, Syntax, Later, Tail, Role)
    ;   Item = number(Number, _)
    ->  Terms = [Number|Later],
        argument_terms(Arguments, Syntax, Later, Tail, Role)
    ;   Terms = [Term|Later],
        primary(Item, Syntax, Term),
        argument_terms(Arguments, Syntax, Later, Tail, Role)
    ).

% The highest priority is only worked out for an argument that may be above 999.
argument_term(Item, Items, Syntax, Role, Term) :-
    (   Item = name(Name, _)
    ->  (   may_be_operator(Name)
        ->  argument_priority(Role, [Item|Items], Syntax, Max),
            whole([Item|Items], Max, Syntax, Term)
        ;   after_operand(Items, Name, 999, Syntax, Left, Next),
            argument_end(Next, Left, Item, Items, Syntax, Role, Term)
        )
    ;   expression(Item, Items, 999, Syntax, Left, Next),
        argument_end(Next, Left, Item, Items, Syntax, Role, Term)
    ).

% Left is the argument that begins with Item and Items, up to its first operator above 999.
argument_end(Next, Left, Item, Items, Syntax, Role, Term) :-
    (   Next == nothing
    ->  Term = Left
    ;   argument_priority(Role, [Item|Items], Syntax, Max),
        operations(Next, Left, 999, Max, Syntax, Term, Last),
        nothing_left(Last)
    ).

% In a list, an operator that could vie with the comma or the bar, or lacks its left side, keeps to the standard.
argument_priority(Role, Items, syntax(Scope, Dialect, _), Max) :-
    (   (   Dialect == swi
        ;   Dialect == lenient,
            \+ memberchk(bar(_), Items),
            \+ ( Role == element, vies_with_punctuation(Items, Scope) )
        )
    ->  Max = 1200
    ;   Max = 999
    ).

vies_with_punctuation(Items, Scope) :-
    (   member(name(Name, _), Items),
        operator(Name, Scope, infix, 1000, _)
    ;   operator('|', Scope, infix, _, _)
    ;   Items = [name(First, _)|_],
        \+ is_plain_prefix(First, Scope),
        operator(First, Scope, prefix, _, _)
    ).

quoted_text(codes, Codes, Codes).
quoted_text(chars, Codes, Chars) :-
    code_characters(Codes, Chars).
quoted_text(atom, Codes, Atom) :-
    codes_atom(Codes, Atom).
quoted_text(string, Codes, String) :-
    codes_string(Codes, String).

code_characters([], []).
code_characters([Code|Codes], [Char|Chars]) :-
    codes_atom([Code], Char),
    code_characters(Codes, Chars).
