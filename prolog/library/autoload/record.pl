% Terms with named fields. In a file that imports this library,
%
%     :- record point(x:integer = 0, y:integer = 0, label).
%
% defines these, and the like of each with `x` for the other fields:
%
%     default_point(-Point)             is_point(@Term)                  point_x(+Point, ?X)
%     make_point(+Fields, -Point)       make_point(+Fields, -Point, -Others)       point_data(?Name, +Point, ?Value)
%     set_x_of_point(+X, +Old, -New)    set_x_of_point(+X, +Point)       nb_set_x_of_point(+X, +Point)
%     set_point_field(+Field, +Old, -New)       set_point_fields(+Fields, +Old, -New), and with -Others
%
% A field in a list is a term such as x(3). A type is one of must_be/2, or the name of another record.

:- module(record, [op(1150, fx, record), current_record/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(translator/modules)).

:- meta_predicate(current_record(?, :)).

:- dynamic(declared/3).                         % Name, Module, Declaration

%!  current_record(?Name, :Declaration) is nondet.
%
%   The record Name has been declared by `:- record Declaration`, which defines predicates to make it,
%   to read its fields, and to change them.

current_record(Name, Qualified) :-
    unqualified(Qualified, user, Module, Declaration),
    declared(Name, Module, Declaration).

expanders:term_rule(record, (:- Directive), Module, Clauses) :-
    subsumes_term(record(_), Directive),
    Directive = record(Conjunction),
    comma_list(Conjunction, Declarations),
    maplist(record_clauses(Module), Declarations, Lists),
    append(Lists, Clauses).

record_clauses(Module, Declaration, Clauses) :-
    need(compound, Declaration, (record)/1),
    Declaration =.. [Name|Written],
    maplist(field(Module), Written, Fields),
    retractall(declared(Name, Module, _)),
    assertz(declared(Name, Module, Declaration)),
    findall(Clause, record_clause(Name, Fields, Clause), Clauses).

% A field is field(Name, Default, Value, Test, Check). Test fails unless Value has the field's type, and
% Check raises an error.
field(Module, Written, field(Name, Default, Value, Test, Check)) :-
    (   subsumes_term(_ = _, Written)
    ->  Written = (Typed = Default)
    ;   Typed = Written
    ),
    (   subsumes_term(_:_, Typed)
    ->  Typed = Name:Type
    ;   Name = Typed,
        Type = any
    ),
    need(atom, Name, (record)/1),
    need(callable, Type, (record)/1),
    (   Type == any
    ->  Test = true,
        Check = true
    ;   declared(Type, Module, _)
    ->  named([is_, Type], [Value], Test),
        Check = ( Test -> true ; error:type_error(Type, Value) )
    ;   Test = error:is_of_type(Type, Value),
        Check = error:must_be(Type, Value)
    ).

named(Parts, Arguments, Goal) :-
    atomic_list_concat(Parts, Name),
    Goal =.. [Name|Arguments].

record_clause(Name, Fields, Fact) :-
    maplist(arg(2), Fields, Defaults),
    Record =.. [Name|Defaults],
    named([default_, Name], [Record], Fact).
record_clause(Name, Fields, (Head :- nonvar(Term), Term = Record, Body)) :-
    maplist(arg(3), Fields, Values),
    Record =.. [Name|Values],
    maplist(unbound_or_typed, Fields, Tests),
    comma_list(Body, Tests),
    named([is_, Name], [Term], Head).
record_clause(Name, Fields, Clause) :-
    member(Use, [get, data, set, set_in_place, set_for_good, set_named]),
    nth1(Position, Fields, Field),
    same_length(Fields, Values),
    Record =.. [Name|Values],
    field_clause(Use, Name, Record, Position, Field, Clause).
record_clause(Name, _, Clause) :-
    list_clause(Name, Clause).

unbound_or_typed(field(_, _, Value, Test, _), ( var(Value) -> true ; Test )).

field_clause(get, Name, Record, Position, field(Field, _, _, _, _), Fact) :-
    arg(Position, Record, Value),
    named([Name, '_', Field], [Record, Value], Fact).
field_clause(data, Name, Record, Position, field(Field, _, _, _, _), Fact) :-
    arg(Position, Record, Value),
    named([Name, '_data'], [Field, Record, Value], Fact).
field_clause(set, Name, Old, Position, field(Field, _, Value, _, Check), (Head :- Check)) :-
    '$replace_arg'(Position, Old, Value, New),
    named([set_, Field, '_of_', Name], [Value, Old, New], Head).
field_clause(set_in_place, Name, _, Position, field(Field, _, Value, _, Check), Clause) :-
    named([set_, Field, '_of_', Name], [Value, Record], Head),
    Clause = (Head :- Check, setarg(Position, Record, Value)).
field_clause(set_for_good, Name, _, Position, field(Field, _, Value, _, Check), Clause) :-
    named([nb_set_, Field, '_of_', Name], [Value, Record], Head),
    Clause = (Head :- Check, nb_setarg(Position, Record, Value)).
field_clause(set_named, Name, Old, Position, field(Field, _, Value, _, Check), (Head :- Check)) :-
    '$replace_arg'(Position, Old, Value, New),
    Setting =.. [Field, Value],
    named([set_, Name, '_field'], [Setting, Old, New], Head).

list_clause(Name, (Head :- Make)) :-
    named([make_, Name], [Fields, Record], Head),
    named([make_, Name], [Fields, Record, []], Make).
list_clause(Name, (Head :- Default, Set)) :-
    named([make_, Name], [Fields, Record, Others], Head),
    named([default_, Name], [Old], Default),
    named([set_, Name, '_fields'], [Fields, Old, Record, Others], Set).
list_clause(Name, (Head :- Set)) :-
    named([set_, Name, '_fields'], [Fields, Old, New], Head),
    named([set_, Name, '_fields'], [Fields, Old, New, []], Set).
list_clause(Name, Fact) :-
    named([set_, Name, '_fields'], [[], Record, Record, []], Fact).
list_clause(Name, (Head :- ( One -> Others = More ; Next = Old, Others = [Field|More] ), Rest)) :-
    named([set_, Name, '_fields'], [[Field|Fields], Old, New, Others], Head),
    named([set_, Name, '_field'], [Field, Old, Next], One),
    named([set_, Name, '_fields'], [Fields, Next, New, More], Rest).
