% Attributed variables. The machine keeps one term for a variable, and calls '$attributes_bound'/2
% when the variable is bound. That term is att(Module, Value, Others), or [] for no attributes.
%
% The system's own attributes have names that begin with `$`, so that no program's module can
% meet them. Their hooks are clauses of the multifile predicates here.

:- module(attributes,
          [ attvar/1, put_attr/3, get_attr/3, del_attr/2, get_attrs/2, put_attrs/2, del_attrs/1, term_attvars/2,
            copy_term/3, copy_term_nat/2, call_residue_vars/2, copy_term/2
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).

:- meta_predicate
    call_residue_vars(0, -).

:- multifile(system_unify/3).                   % Name, Value, Other
:- multifile(system_goals//3).                  % Name, Value, Variable
:- multifile(system_links/3).                   % Name, Value, the part of Value that still constrains

%!  attvar(@Term) is semidet.
%
%   Term is a variable that has an attribute.

attvar(Term) :-
    '$attributes'(Term, att(_, _, _)).

%!  put_attr(-Variable, +Module, +Value) is det.
%
%   Gives Variable the attribute Value in Module, until backtracking undoes it. When Variable is
%   bound to Other, Module's attr_unify_hook(Value, Other) is called, and may fail.

put_attr(Variable, Module, Value) :-
    (   var(Variable),
        atom(Module)
    ->  (   '$attributes'(Variable, Old)
        ->  with_attribute(Old, Module, Value, New),
            '$set_attributes'(Variable, New)
        ;   note_attributed(Variable),
            '$set_attributes'(Variable, att(Module, Value, []))
        )
    ;   need_variable(Variable, put_attr/3),
        need(atom, Module, put_attr/3)
    ).

need_variable(Term, Culprit) :-
    (   var(Term)
    ->  true
    ;   raise(uninstantiation_error(Term), Culprit)
    ).

with_attribute([], Module, Value, att(Module, Value, [])).
with_attribute(att(Here, Old, Others), Module, Value, New) :-
    (   Here == Module
    ->  New = att(Here, Value, Others)
    ;   New = att(Here, Old, Rest),
        with_attribute(Others, Module, Value, Rest)
    ).

% Until a query has made an attributed variable, copy_term/2 need not look for one. Within
% call_residue_vars/2, the context also lists the variables.
note_attributed(Variable) :-
    (   context_value(attributed, Noted)
    ->  (   Noted == true
        ->  true
        ;   set_context_value(attributed, [Variable|Noted])
        )
    ;   set_context_value(attributed, true)
    ).

%!  call_residue_vars(:Goal, -Variables) is nondet.
%
%   Calls Goal. Variables are those that it gave their first attribute and that still have one,
%   whether or not Goal's arguments lead to them.

call_residue_vars(Goal, Variables) :-
    (   context_value(attributed, Outer)
    ->  true
    ;   Outer = true
    ),
    set_context_value(attributed, []),
    call(Goal),
    context_value(attributed, Noted),
    (   Outer == true
    ->  set_context_value(attributed, true)
    ;   append(Noted, Outer, All),
        set_context_value(attributed, All)
    ),
    reverse(Noted, InOrder),
    include(attvar, InOrder, Attributed),
    term_variables(Attributed, Variables).

%!  get_attr(@Variable, +Module, ?Value) is semidet.
%
%   Variable has the attribute Value in Module.

get_attr(Variable, Module, Value) :-
    (   atom(Module)
    ->  '$attributes'(Variable, Attributes),
        attribute_in(Attributes, Module, Value)
    ;   need(atom, Module, get_attr/3)
    ).

attribute_in(att(Here, Found, Others), Module, Value) :-
    (   Here == Module
    ->  Value = Found
    ;   attribute_in(Others, Module, Value)
    ).

%!  del_attr(@Variable, +Module) is det.
%
%   Takes away the attribute of Variable in Module, if it has one.

del_attr(Variable, Module) :-
    need(atom, Module, del_attr/2),
    (   '$attributes'(Variable, Old)
    ->  without_attribute(Old, Module, New),
        '$set_attributes'(Variable, New)
    ;   true
    ).

without_attribute([], _, []).
without_attribute(att(Here, Value, Others), Module, New) :-
    (   Here == Module
    ->  New = Others
    ;   New = att(Here, Value, Rest),
        without_attribute(Others, Module, Rest)
    ).

%!  get_attrs(@Variable, -Attributes) is semidet.
%!  put_attrs(-Variable, +Attributes) is det.
%!  del_attrs(@Variable) is det.
%
%   Get, replace and take away all the attributes of Variable. Attributes is
%   att(Module, Value, Others), where Others is the same again or [].

get_attrs(Variable, Attributes) :-
    attvar(Variable),
    '$attributes'(Variable, Attributes).

put_attrs(Variable, Attributes) :-
    need_variable(Variable, put_attrs/2),
    need_attributes(Attributes, []),
    note_attributed(Variable),
    '$set_attributes'(Variable, Attributes).

need_attributes(Attributes, Seen) :-
    need(nonvar, Attributes, put_attrs/2),
    (   Attributes == []
    ->  true
    ;   Attributes = att(Module, _, Others),
        need(atom, Module, put_attrs/2),
        \+ memberchk(Module, Seen)
    ->  need_attributes(Others, [Module|Seen])
    ;   raise(type_error(attributes, Attributes), put_attrs/2)
    ).

del_attrs(Variable) :-
    (   attvar(Variable)
    ->  '$set_attributes'(Variable, [])
    ;   true
    ).

'$attributes_bound'([], _).
'$attributes_bound'(att(Module, Value, Others), Other) :-
    (   is_system_attribute(Module)
    ->  system_unify(Module, Value, Other)
    ;   flat_name(Module, attr_unify_hook, 2, Hook),
        call(Hook, Value, Other)
    ),
    '$attributes_bound'(Others, Other).

is_system_attribute('$chr').
is_system_attribute('$chr_lock').
is_system_attribute('$clpfd').
is_system_attribute('$freeze').
is_system_attribute('$dif').
is_system_attribute('$when').
is_system_attribute('$zcompare').

%!  term_attvars(@Term, -Variables) is det.
%
%   Variables are the attributed variables in Term, and in their attributes, and so on.

term_attvars(Term, Variables) :-
    reachable(Term, live, Found, _),
    Variables = Found.

% Variables are those with attributes that Term leads to, nearest first. With Extent `all` every
% raw attribute term counts, and with `live` only what still constrains. A variable that has been
% found has no attributes until the search ends.
reachable(Term, Extent, Variables, Attributes) :-
    search_from(Term, Extent, Variables, Attributes),
    set_each(Variables, Attributes).

search_from(Term, Extent, Variables, Attributes) :-
    '$variables'(Term, Candidates),
    take_attributed(Candidates, Extent, [], Variables, Attributes).

take_attributed([], Extent, Links, Variables, Attributes) :-
    (   Links == []
    ->  Variables = [],
        Attributes = []
    ;   reverse(Links, InOrder),
        search_from(InOrder, Extent, Variables, Attributes)
    ).
take_attributed([Candidate|Candidates], Extent, Links, Variables, Attributes) :-
    (   '$attributes'(Candidate, Own),
        links(Extent, Own, Link)
    ->  '$set_attributes'(Candidate, []),
        Variables = [Candidate|MoreVariables],
        Attributes = [Own|MoreAttributes],
        take_attributed(Candidates, Extent, [Link|Links], MoreVariables, MoreAttributes)
    ;   take_attributed(Candidates, Extent, Links, Variables, Attributes)
    ).

links(all, Attributes, Attributes) :-
    Attributes \== [].
links(live, att(Module, Value, Others), [Link|Links]) :-
    (   system_links(Module, Value, Live)
    ->  Link = Live
    ;   Link = Value
    ),
    (   Others == []
    ->  Links = []
    ;   links(live, Others, Links)
    ).

set_each([], []).
set_each([Variable|Variables], [Own|Attributes]) :-
    '$set_attributes'(Variable, Own),
    set_each(Variables, Attributes).

%!  copy_term(@Term, ?Copy) is semidet.
%
%   Copy is Term with new variables, which have copies of the attributes of the old ones.

copy_term(Term, Copy) :-
    '$context'(Context),
    (   Context == []
    ->  '$copy'(Term, Copy)
    ;   attributed_copy(Term, Copy)
    ).

attributed_copy(Term, Copy) :-
    (   context_value(attributed, _),
        reachable(Term, all, Variables, Attributes),
        Variables \== []
    ->  '$copy'(t(Term, Variables, Attributes), t(New, NewVariables, NewAttributes)),
        set_each(NewVariables, NewAttributes),
        Copy = New
    ;   '$copy'(Term, Copy)
    ).

%!  copy_term_nat(@Term, ?Copy) is semidet.
%
%   Copy is Term with new variables that have no attributes.

copy_term_nat(Term, Copy) :-
    '$copy'(Term, Copy).

%!  copy_term(@Term, -Copy, -Goals) is det.
%
%   Copy is Term with new variables that have no attributes, and calling Goals gives them the
%   constraints that the old ones have. A module describes its attribute with attribute_goals//1.
%   If it does not, the goal is a put_attr/3.

copy_term(Term, Copy, Goals) :-
    term_attvars(Term, Variables),
    (   Variables == []
    ->  '$copy'(Term, Copy),
        Goals = []
    ;   findall(Plain, once(( variables_goals(Variables, Found, []), '$copy'(Term-Found, Plain) )), [Copy-Goals])
    ).

variables_goals([]) -->
    [].
variables_goals([Variable|Variables]) -->
    (   { '$attributes'(Variable, Attributes) }
    ->  attributes_goals(Attributes, Variable)
    ;   []
    ),
    variables_goals(Variables).

attributes_goals([], _) -->
    [].
attributes_goals(att(Module, Value, Others), Variable) -->
    (   { nonvar(Variable) }
    ->  []
    ;   { is_system_attribute(Module) }
    ->  system_goals(Module, Value, Variable)
    ;   { flat_name(Module, attribute_goals, 3, Hook),
          '$predicate'(Hook, 3, Kind, _, _),
          Kind \== undefined
        },
        call(Hook, Variable)
    ->  []
    ;   [put_attr(Variable, Module, Value)]
    ),
    attributes_goals(Others, Variable).
