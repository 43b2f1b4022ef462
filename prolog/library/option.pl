% Lists of options, each written Name(Value) or Name = Value.

:- module(option, [option/2, option/3, select_option/3, select_option/4, merge_options/3, meta_options/3]).

:- meta_predicate(meta_options(1, :, -)).

%!  option(?Option, +Options) is semidet.
%!  option(?Option, +Options, +Default) is semidet.
%
%   Option unifies with the first of Options that has its name. If none has, its value is Default.

option(Option, Options) :-
    select_option(Option, Options, _).

option(Option, Options, Default) :-
    select_option(Option, Options, _, Default).

%!  select_option(?Option, +Options, -Rest) is semidet.
%!  select_option(?Option, +Options, -Rest, +Default) is semidet.
%
%   As option/2,3, where Rest is the other options.

select_option(Option, Options, Rest) :-
    first_named_like(Option, Options, Found, Others),
    Option = Found,
    Rest = Others.

select_option(Option, Options, Rest, Default) :-
    (   first_named_like(Option, Options, Found, Others)
    ->  Option = Found,
        Rest = Others
    ;   arg(1, Option, Default),
        Rest = Options
    ).

first_named_like(Option, Options, Found, Rest) :-
    must_be(callable, Option),
    must_be(list, Options),
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    select(Written, Options, Rest),
    canonical(Written, Found),
    !.

canonical(Written, Option) :-
    must_be(nonvar, Written),
    (   Written = (Name = Value)
    ->  Option =.. [Name, Value]
    ;   Option = Written
    ).

%!  merge_options(+New, +Old, -Merged) is det.
%
%   Merged is the options of New, and those of Old whose names are not in New, sorted by name.

merge_options(New, Old, Merged) :-
    append([New, Old], Written),
    maplist(canonical, Written, Options),
    map_list_to_pairs(option_name, Options, Pairs),
    '$sort'(Pairs, 1, false, true, Firsts),
    pairs_values(Firsts, Merged).

option_name(Option, Name/Arity) :-
    functor(Option, Name, Arity).

%!  meta_options(:IsMeta, :Options0, -Options) is det.
%
%   Options is Options0 with its module put before the value of each option for whose name IsMeta holds.

meta_options(IsMeta, Qualified, Options) :-
    strip_module(Qualified, Module, Options0),
    must_be(list, Options0),
    maplist(meta_option(IsMeta, Module), Options0, Options).

meta_option(IsMeta, Module, Option0, Option) :-
    (   (   Option0 = (Name = Value)
        ->  New = (Name = Module:Value)
        ;   Option0 =.. [Name, Value],
            New =.. [Name, Module:Value]
        ),
        call(IsMeta, Name)
    ->  Option = New
    ;   Option = Option0
    ).
