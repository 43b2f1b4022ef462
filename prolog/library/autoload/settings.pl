% Named values of a module, with a type and a default, that a user may change and save.

:- module(program_settings,
          [ setting/4, setting/2, set_setting/2, set_setting_default/2, restore_setting/1, current_setting/1,
            setting_property/2, list_settings/0, load_settings/1, save_settings/1
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(translator/modules)).

:- meta_predicate
    setting(:, +, +, +),
    setting(:, ?),
    set_setting(:, +),
    set_setting_default(:, +),
    restore_setting(:),
    current_setting(:),
    setting_property(:, ?).

:- dynamic(declared/5).                         % Name, Module, Type, Default, Comment
:- dynamic(changed/4).                          % Name, Module, `value` or `default`, Value

%!  setting(:Name, +Type, +Default, +Comment) is det.
%
%   Declares a setting, whose values are of a Type of must_be/2. Default may be env(Variable, Otherwise),
%   setting(Other), or for a numeric type an expression.

setting(Qualified, Type, Default, Comment) :-
    unqualified(Qualified, user, Module, Name),
    need(atom, Name, setting/4),
    need(callable, Type, setting/4),
    retractall(declared(Name, Module, _, _, _)),
    assertz(declared(Name, Module, Type, Default, Comment)).

%!  setting(:Name, ?Value) is nondet.
%
%   The setting Name has Value. It is an error if a given Name has not been declared.

setting(Qualified, Value) :-
    declaration(Qualified, Module, Name, Type),
    (   changed(Name, Module, value, Found)
    ->  true
    ;   default(Name, Module, Default),
        evaluated(Default, Module, Type, Found)
    ),
    Value = Found.

declaration(Qualified, Module, Name, Type) :-
    setting_name(Qualified, Module, Name),
    (   \+ ground(Module-Name)
    ->  declared(Name, Module, Type, _, _)
    ;   declared(Name, Module, Type, _, _)
    ->  true
    ;   raise(existence_error(setting, Module:Name), setting/2)
    ).

setting_name(Qualified, Module, Name) :-
    unqualified(Qualified, user, Outer, Plain),
    (   subsumes_term(_:_, Plain)
    ->  Plain = Module:Name
    ;   Module:Name = Outer:Plain
    ).

default(Name, Module, Default) :-
    (   changed(Name, Module, default, Found)
    ->  Default = Found
    ;   once(declared(Name, Module, _, Default, _))
    ).

evaluated(Default, Module, Type, Value) :-
    (   subsumes_term(env(_, _), Default)
    ->  Default = env(Variable, Otherwise),
        (   \+ getenv(Variable, _)
        ->  evaluated(Otherwise, Module, Type, Value)
        ;   getenv(Variable, Text),
            (   Type == atom
            ->  Value = Text
            ;   term_to_atom(Value, Text),
                must_be(Type, Value)
            )
        )
    ;   subsumes_term(setting(_), Default)
    ->  Default = setting(Other),
        setting(Module:Other, Value)
    ;   compound(Default),
        memberchk(Type, [integer, nonneg, positive_integer, float, number, between(_, _)])
    ->  mapsubterms(setting_value(Module), Default, Expression),
        Value is Expression
    ;   Value = Default
    ).

setting_value(Module, setting(Name), Value) :-
    setting(Module:Name, Value).

%!  set_setting(:Name, +Value) is det.
%!  set_setting_default(:Name, +Default) is det.
%!  restore_setting(:Name) is det.
%
%   Change the value of a setting, change its default, and go back to its default. set_setting/2
%   broadcasts settings(changed(Module:Name, Old, Value)).

set_setting(Qualified, Value) :-
    need_setting_name(Qualified, Module, Name),
    declaration(Module:Name, _, _, Type),
    must_be(Type, Value),
    setting(Module:Name, Old),
    change(Name, Module, value, Value),
    (   Old =@= Value
    ->  true
    ;   broadcast(settings(changed(Module:Name, Old, Value)))
    ).

set_setting_default(Qualified, Default) :-
    need_setting_name(Qualified, Module, Name),
    change(Name, Module, default, Default).

restore_setting(Qualified) :-
    need_setting_name(Qualified, Module, Name),
    retractall(changed(Name, Module, value, _)).

need_setting_name(Qualified, Module, Name) :-
    unqualified(Qualified, user, Module, Name),
    need(atom, Name, set_setting/2).

change(Name, Module, What, Value) :-
    retractall(changed(Name, Module, What, _)),
    assertz(changed(Name, Module, What, Value)).

%!  current_setting(:Name) is nondet.
%!  setting_property(:Name, ?Property) is nondet.
%
%   Name has been declared, with the properties type(Type), default(Default) and comment(Comment).

current_setting(Qualified) :-
    setting_name(Qualified, Module, Name),
    declared(Name, Module, _, _, _).

setting_property(Qualified, Property) :-
    setting_name(Qualified, Module, Name),
    declared(Name, Module, Type, _, Comment),
    default(Name, Module, Default),
    member(Property, [comment(Comment), type(Type), default(Default)]).

%!  list_settings is det.
%
%   Prints each setting with its value and its comment.

list_settings :-
    forall(( declared(Name, Module, _, _, Comment),
             setting(Module:Name, Value)
           ),
           format('~q~t~30| ~q~t~50| ~w~n', [Module:Name, Value, Comment])).

%!  save_settings(+File) is det.
%!  load_settings(+File) is det.
%
%   Write the values that have been set to File, and set them from it if it is there.

save_settings(File) :-
    setup_call_cleanup(open(File, write, Stream),
                       forall(changed(Name, Module, value, Value),
                              portray_clause(Stream, setting(Module:Name, Value))),
                       close(Stream)).

load_settings(File) :-
    (   exists_file(File)
    ->  read_file_to_terms(File, Terms, []),
        forall(member(setting(Name, Value), Terms), set_setting(Name, Value))
    ;   true
    ).
