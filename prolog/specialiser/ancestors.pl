% The automatic policy's judgement of a call, by the calls that are being unfolded around it.
%
% A path is path(Ancestors, Depth, Copies). Ancestors has, latest first, an
% ancestor(Id, Goal, Fresh, Symbols, Alphabet) for each such call, and the mark `test` wherever the
% residual code decides something. Copies says how many times the present goal of a clause is reduced.
%
% A loop in which nothing is left to decide is simply run, for a while. Any other is stopped as soon
% as a call is an ancestor again, or that ancestor grown.

:- module(ancestors,
          [ first_path/1, below/2, has_room/1, at_each_exit/3, may_copy/2, past_step/3, past_test/3,
            next_alternative/3, verdict/5, instance_code/6
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(generalisation).
:- use_module(knowledge).
:- use_module(memo).
:- use_module(plans).
:- use_module(residual_code).
:- use_module(stacks).

% How many calls deep a loop that decides nothing is run before it is watched like any other.
longest_free_run(120).

% How deep annotations may unfold without making a predicate.
most_depth(2000).

% How many copies of one goal of a clause are worth making.
most_copies(64).

%!  first_path(-Path) is det.
%
%   Path has no ancestors.

first_path(path([], 0, 1)).

%!  below(+Path0, -Path) is det.
%
%   Path is inside a call that an annotation has unfolded.

below(path(Ancestors, Depth0, _), path(Ancestors, Depth, 1)) :-
    Depth is Depth0 + 1.

%!  has_room(+Path) is semidet.
%
%   An annotation may still be followed.

has_room(path(_, Depth, _)) :-
    most_depth(Most),
    Depth < Most,
    is_within_bounds.

%!  at_each_exit(+Code, +Path0, -Path) is det.
%
%   Path is for a goal that is reduced at each exit of Code.

at_each_exit(Code, path(Ancestors, Depth, Copies0), path(Ancestors, Depth, Copies)) :-
    exits(Code, Exits),
    length(Exits, Count),
    Copies is Copies0 * Count.

%!  may_copy(+Count, +Path) is semidet.
%
%   The goals that follow may be reduced Count times.

may_copy(Count, path(Ancestors, _, Copies)) :-
    (   Ancestors == []
    ;   manner(bold)
    ),
    most_copies(Most),
    (   Copies =:= 1
    ;   Copies * Count =< Most
    ),
    !.

%!  past_step(+Step, +Path0, -Path) is det.
%!  past_test(+Test, +Path0, -Path) is det.
%
%   Path follows Step, or the closed code Test of a condition.

past_step(Step, Path0, Path) :-
    (   Step = goal(_ is _)
    ->  Path = Path0
    ;   marked(Path0, Path)
    ).

past_test(Test, Path0, Path) :-
    (   ( Test == done ; Test == fail )
    ->  Path = Path0
    ;   marked(Path0, Path)
    ).

marked(Path0, Path) :-
    (   Path0 = path([ancestor(_, _, _, _, _)|_], _, _)
    ->  Path0 = path(Ancestors, Depth, Copies),
        Path = path([test|Ancestors], Depth, Copies)
    ;   Path = Path0
    ).

%!  next_alternative(+Code, +Path0, -Path) is semidet.
%
%   Path is for the alternative after Code. Fails if Code is sure to cut it off.

next_alternative(Code, Path0, Path) :-
    (   ( Code == fail ; Code = exit(_) )
    ->  Path = Path0
    ;   Code \= then(cut, _),
        marked(Path0, Path)
    ).

%!  verdict(+Goal, +Why, +State, +Path0, -Verdict) is det.
%
%   Verdict is code(Code), or unfold(Id, Call, Inner, Path) with the state and the path for the
%   clauses of Goal. Or generalise(Id, General, Fresh) is thrown to an ancestor. Why is `generalised`
%   if Goal comes from there, and otherwise `by_choice`.

verdict(Goal, Why, State, path(Ancestors, Depth, _), Verdict) :-
    (   ( is_within_bounds ; Why == generalised ),
        \+ is_large_table(Goal),
        symbols(Goal, Symbols)
    ->  symbols_key(Symbols, Key),
        (   (   call_put_off(Goal, general_ancestor(Ancestors), State, Code)
            ;   known_call(Goal, Key, State, Code)
            )
        ->  Verdict = code(Code)
        ;   inner_state(Goal, State, Inner),
            Inner = state(_, _, _-Fresh),
            alphabet(Symbols, Alphabet),
            This = ancestor(Id, Goal, Fresh, Symbols, Alphabet),
            (   earlier_form(Ancestors, This, Earlier)
            ->  folded(Earlier, This, State, Code),
                Verdict = code(Code)
            ;   new_id(Id),
                (   Why == generalised
                ->  note_general(Id)
                ;   true
                ),
                Verdict = unfold(Id, call(Goal, Key), Inner, path([This|Ancestors], Depth, 1))
            )
        )
    ;   kept(Goal, State, Code),
        Verdict = code(Code)
    ).

general_ancestor(Ancestors, Goal) :-
    is_general(_),
    !,
    member(ancestor(Id, Goal, _, _, _), Ancestors),
    is_general(Id).

% The names in a goal, but for those that counters and lists bring in as they grow.
alphabet(Symbols, Alphabet) :-
    sort(Symbols, Sorted),
    exclude(is_incidental, Sorted, Alphabet).

is_incidental(Symbol) :-
    (   ( number(Symbol) ; Symbol == '_' ; Symbol == [] ; Symbol == '.' )
    ->  true
    ;   is_computed(Symbol)
    ).

% An interpreter's goals often embed one another by chance, as `p` does in `(q, p)`. So growth that is
% not at the leaves only counts when it has been seen several times in a row.
earlier_form(Ancestors, This, Earlier) :-
    (   manner(bold)
    ->  longest_free_run(Free)
    ;   Free = 0
    ),
    earlier_form(Ancestors, Free, This, [], Earlier).

earlier_form([], _, This, Embedded, Earlier) :-
    Embedded = [_, _, _|_],
    map_list_to_pairs(shared_beginning(This), Embedded, Pairs),
    keysort(Pairs, Sorted),
    last(Sorted, _-Earlier).
earlier_form([Ancestor|Ancestors], Free0, This, Embedded, Earlier) :-
    (   Ancestor == test
    ->  earlier_form(Ancestors, 0, This, Embedded, Earlier)
    ;   Free0 > 0
    ->  (   is_repeated(Ancestor, This)
        ->  Earlier = Ancestor
        ;   Free is Free0 - 1,
            earlier_form(Ancestors, Free, This, Embedded, Earlier)
        )
    ;   Ancestor = ancestor(Id, Old, Fresh, Symbols, Alphabet),
        This = ancestor(_, New, _, _, _),
        has_pushed(Old, New, Index, Marked)
    ->  functor(Old, Name, Arity),
        note_stack(Name/Arity-Index),
        Earlier = ancestor(Id, Marked, Fresh, Symbols, Alphabet)
    ;   has_grown(Ancestor, This)
    ->  Earlier = Ancestor
    ;   append(Embedded, [This], [Later|_]),
        is_embedded(Ancestor, Later)
    ->  earlier_form(Ancestors, 0, This, [Ancestor|Embedded], Earlier)
    ;   earlier_form(Ancestors, 0, This, Embedded, Earlier)
    ).

is_repeated(ancestor(_, Old, _, OldSymbols, _), ancestor(_, New, _, NewSymbols, _)) :-
    OldSymbols == NewSymbols,
    only_grew(Old, New).

% A goal with names that its ancestor lacks may be other work altogether, unless those names lie where
% the ancestor has a variable, or an argument that is an empty list.
has_grown(ancestor(_, Old, _, _, OldAlphabet), ancestor(_, New, _, _, NewAlphabet)) :-
    only_grew(Old, New),
    (   append(OldAlphabet, NewAlphabet, Both),
        sort(Both, OldAlphabet)
    ->  true
    ;   manner(careful)
    ->  true
    ;   plain_copy(Old, Copy),
        Copy =.. [Name|Arguments0],
        maplist(opened, Arguments0, Arguments),
        Opened =.. [Name|Arguments],
        subsumes_term(Opened, New)
    ).

opened(Argument0, Argument) :-
    (   Argument0 == []
    ->  true
    ;   Argument = Argument0
    ).

is_embedded(ancestor(_, Old, _, OldSymbols, OldAlphabet), ancestor(_, New, _, NewSymbols, NewAlphabet)) :-
    OldAlphabet == NewAlphabet,
    term_shape(Old, Name, Arity),
    term_shape(New, Name, Arity),
    embeds(OldSymbols, NewSymbols).

% What a goal does next depends most on how it begins.
shared_beginning(ancestor(_, _, _, NewSymbols, _), ancestor(_, _, _, OldSymbols, _), Count) :-
    equal_front(OldSymbols, NewSymbols, 0, Count).

equal_front(Olds, News, Count0, Count) :-
    (   Olds = [Old|MoreOlds],
        News = [New|MoreNews],
        ( Old == New ; Old == '_' ; New == '_' )
    ->  Count1 is Count0 + 1,
        equal_front(MoreOlds, MoreNews, Count1, Count)
    ;   Count = Count0
    ).

% The call becomes one of the ancestor's predicate, if that assumes no more than is true here.
folded(ancestor(Id, Old, OldFresh, _, _), ancestor(_, New, NewFresh, _, _), State0, Code) :-
    generalisation(Old, New, General, Differences),
    include(stays_fresh(OldFresh, NewFresh, Differences), Differences, Staying),
    maplist(arg(1), Staying, Fresh),
    (   plain_copy(Old, Copy),
        term_variables(Copy, Arguments),
        subsumes_term(Copy, General),
        same_length(Fresh, OldFresh)
    ->  Copy = New,
        note_recursion(Id),
        exposed(Arguments, State0, State),
        Code = then(call(Id, Arguments), exit(State))
    ;   throw(generalise(Id, General, Fresh))
    ).

stays_fresh(OldFresh, NewFresh, Differences, difference(Variable, InOld, InNew)) :-
    occurs_among(OldFresh, InOld),
    occurs_among(NewFresh, InNew),
    \+ ( member(difference(Other, OtherInOld, OtherInNew), Differences),
         Other \== Variable,
         ( occurs_in(OtherInOld, InOld) ; occurs_in(OtherInNew, InNew) )
       ).

%!  instance_code(+GeneralCode, +General, +Fresh, +Goal, +State, -Code) is det.
%
%   Code is for Goal in State. GeneralCode is the one call that has been made for its generalisation
%   General, with the fresh variables Fresh.

instance_code(then(Step, exit(state(_, _, _-Answer))), General, Fresh, Goal, State0, then(Step, exit(State))) :-
    General = Goal,
    learnt(Fresh, Answer, State0, State1),
    exposed(Step, State1, State).
