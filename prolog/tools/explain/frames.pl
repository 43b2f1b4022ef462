% The view `frames`: the stack, the environments and the trail of extensions/structure_sharing.pl.
%
% A term of that engine is a part of a clause together with a frame, and is shown as Part@Frame.

:- module(explain_frames, [first_frames/2, put_frames/5]).

:- use_module(clause_captions).
:- use_module(labels).
:- use_module(runs).

%!  first_frames(+Query, -State) is semidet.
%
%   State is the engine's first for Query. Fails if it does not cover Query.

first_frames(query(Goal, _), State) :-
    use_extension(structure_sharing),
    engine(sharing_start, [Goal, State]).

% The engine is a program's module, which is not in the image.
engine(Name, Arguments) :-
    Goal =.. [Name|Arguments],
    Qualified = structure_sharing:Goal,
    call(Qualified).

%!  put_frames(+State, +Query, +Bounds, +Out, -Ending) is det.
%
%   Writes each step from State, and the frames after each step that changes them.

put_frames(State, Query, Bounds, Out, Ending) :-
    View = view(Query, Bounds, Out),
    engine(sharing_frames, [State, Frames, Trail]),
    format(Out, '~NStep 0: frame 0 holds the query~n', []),
    put_memory(Frames, Trail, View),
    steps(State, Frames-Trail, View, 1, 0, Ending).

steps(State0, Before, View, Count, Answers0, Ending) :-
    View = view(_, bounds(_, _, Steps, Wanted), Out),
    (   Count > Steps
    ->  Ending = stopped(steps(Steps))
    ;   catch(engine(sharing_step, [State0, Step, State]), error(Formal, Context), Step = raise(Formal, Context)),
        (   Step == failure
        ->  put_exhausted(Answers0, Out),
            Ending = complete
        ;   Step = raise(Formal, Context)
        ->  Ending = exception(error(Formal, Context), [])
        ;   engine(sharing_frames, [State, Frames, Trail]),
            (   Step = answer(_)
            ->  Answers is Answers0 + 1
            ;   Answers = Answers0
            ),
            step_words(Step, scene(State, Frames, View, Answers), Words),
            format(Out, '~NStep ~d: ~w~n', [Count, Words]),
            (   Before == Frames-Trail
            ->  true
            ;   put_memory(Frames, Trail, View)
            ),
            (   Answers == Wanted
            ->  Ending = stopped(answers(Answers))
            ;   Next is Count + 1,
                steps(State, Frames-Trail, View, Next, Answers, Ending)
            )
        )
    ).

step_words(call(Number), scene(state(try(_, [Call|_], _), _, _), Frames, View, _), Words) :-
    skeleton_term(Call, Goal),
    frame_names(Number, Frames, View, Names),
    goal_text(Goal, Names, Text),
    worded('frame ~d calls ~w', [Number, Text], Words).
step_words(match(Procedure), scene(_, Frames, _, _), Words) :-
    last(Frames, frame(Top, _, _, _, _, _, _)),
    (   Procedure == built_in
    ->  worded('the built-in succeeds; push frame ~d', [Top], Words)
    ;   procedure_caption(Procedure, Caption),
        worded('~w, matches; push frame ~d', [Caption, Top], Words)
    ).
step_words(clash(Procedure), _, Words) :-
    (   Procedure == built_in
    ->  Words = 'the built-in fails'
    ;   procedure_caption(Procedure, Caption),
        worded('~w, does not match', [Caption], Words)
    ).
step_words(exit(Number), _, Words) :-
    worded('frame ~d has no calls left; go on in its father', [Number], Words).
step_words(cut, _, 'the cut forgets the next clauses').
step_words(exhausted, _, 'nothing is left to try; backtrack').
step_words(pop(Number), _, Words) :-
    worded('pop frame ~d, and free the variables of its reset list', [Number], Words).
step_words(answer(Instance), scene(_, _, view(Query, _, _), Number), Words) :-
    copy_term(Query, query(Goal, Pairs)),
    without_occurs_check(Goal = Instance),
    answer_texts(Pairs, [], Texts),
    answer_line(Number, Texts, Words).

skeleton_term(var(Index), '$VAR'(Index)).
skeleton_term(term(Name, Skeletons), Term) :-
    maplist(skeleton_term, Skeletons, Arguments),
    Term =.. [Name|Arguments].

procedure_caption(Procedure, Caption) :-
    clause_origin(Procedure, _, Place, _),
    clause_caption(Procedure, Place, Caption).

% Only the top of a deep stack is shown.
put_memory(Frames, Trail, View) :-
    View = view(_, bounds(Deepest, _, _, _), Out),
    length(Frames, Count),
    Hidden is max(Count - Deepest, 0),
    length(Bottom, Hidden),
    append(Bottom, Shown, Frames),
    maplist(frame_row(Frames, View), Shown, Rows),
    Table = [[frame, father, call, clause, next, reset, environment]|Rows],
    foldl(column_widths, Table, [0, 0, 0, 0, 0, 0, 0], Widths),
    forall(member(Row, Table), put_row(Row, Widths, Out)),
    (   Hidden > 0
    ->  counted(Hidden, 'older frame', Older),
        format(Out, '    cut off: ~w; --depth shows more~n', [Older])
    ;   true
    ),
    variables_text(Trail, Frames, View, Entries),
    format(Out, '    trail: ~w~n', [Entries]).

frame_row(Frames, View, frame(Number, Call, Father, Procedure, Environment, Resets, Next), Row) :-
    frame_names(Number, Frames, View, Own),
    (   Father == none
    ->  Names = Own
    ;   frame_names(Father, Frames, View, Names)
    ),
    goal_text(Call, Names, Whole),
    clipped(Whole, 40, Goal),
    maplist(procedure_text, [Father, Procedure, Next], [Above, Clause, Later]),
    variables_text(Resets, Frames, View, Reset),
    maplist(slot_text(Own, Frames, View), Environment, Slots),
    listed(Slots, Values),
    Row = [Number, Above, Goal, Clause, Later, Reset, Values].

procedure_text(Procedure, Text) :-
    (   Procedure = clause(_, _)
    ->  clause_caption(Procedure, none, Text)
    ;   memberchk(Procedure-Text, [none-(-), built_in-'built in'])
    ->  true
    ;   Text = Procedure
    ).

slot_text(Own, Frames, View, Index-Value, Text) :-
    event_text('$VAR'(Index), Own, Name),
    (   Value = bound(Skeleton, Frame)
    ->  molecule_text(Skeleton, Frame, Frames, View, Bound),
        worded('~w = ~w', [Name, Bound], Text)
    ;   worded('~w free', [Name], Text)
    ).

% A skeleton with no variables needs no frame.
molecule_text(Skeleton, Frame, Frames, View, Text) :-
    frame_names(Frame, Frames, View, Names),
    event_text(Skeleton, Names, Plain),
    (   event_variables(Skeleton, [])
    ->  Text = Plain
    ;   functor(Skeleton, Name, _),
        current_op(_, _, Name)
    ->  worded('(~w)@~d', [Plain, Frame], Text)
    ;   worded('~w@~d', [Plain, Frame], Text)
    ).

variables_text(Variables, Frames, View, Text) :-
    findall(Own,
            ( member(Frame-Index, Variables),
              molecule_text('$VAR'(Index), Frame, Frames, View, Own)
            ),
            Texts),
    listed(Texts, Text).

listed(Texts, Text) :-
    (   Texts == []
    ->  Text = (-)
    ;   joined(Texts, ', ', Text)
    ).

% The engine counts the variables of a clause from 1.
frame_names(Number, Frames, view(query(Goal, Pairs), _, _), Names) :-
    nth0(Number, Frames, frame(_, _, _, Procedure, _, _, _)),
    (   Procedure == query
    ->  query_names(_-Goal, Pairs, Names)
    ;   (   Procedure = clause(_, _)
        ->  clause_origin(Procedure, _, _, Own)
        ;   Own = []
        ),
        findall(Index-Name, ( nth1(Index, Own, Name), Name \== '_' ), Found),
        list_to_assoc(Found, Names)
    ).

column_widths(Row, Widths0, Widths) :-
    maplist(column_width, Row, Widths0, Widths).

column_width(Cell, Width0, Width) :-
    atom_length(Cell, Length),
    Width is max(Width0, Length).

put_row(Row, Widths, Out) :-
    write(Out, '    '),
    put_cells(Row, Widths, Out).

put_cells([Cell|Cells], [Width|Widths], Out) :-
    (   Cells == []
    ->  format(Out, '~w~n', [Cell])
    ;   atom_length(Cell, Length),
        Padding is Width - Length + 2,
        format(Out, '~w~*c', [Cell, Padding, 32]),
        put_cells(Cells, Widths, Out)
    ).
