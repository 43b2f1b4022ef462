% Conditional compilation: the directives if/1, elif/1, else/0 and endif/0.

:- module(conditionals, [is_conditional/1, conditional/2, end_conditionals/1]).

:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(expanders).
:- use_module(load_warnings).
:- use_module(source_files).

:- dynamic(open_conditional/2).                 % Stream, Place; the innermost first

%!  is_conditional(@Term) is semidet.
%
%   Term is one of the four directives.

is_conditional(Term) :-
    nonvar(Term),
    Term = (:- Directive),
    nonvar(Directive),
    conditional_directive(Directive).

conditional_directive(if(_)).
conditional_directive(elif(_)).
conditional_directive(else).
conditional_directive(endif).

%!  conditional(+Directive, +Load) is semidet.
%
%   Obeys Directive, and passes over the text that it rules out. Fails if it is not one of the four.

conditional(Directive, Load) :-
    conditional_directive(Directive),
    current_reading(_, Stream),
    directive_place(Load, Place),
    (   Directive = if(Condition)
    ->  asserta(open_conditional(Stream, Place)),
        try_branch(Condition, Place, Stream, Load)
    ;   \+ open_conditional(Stream, _)
    ->  functor(Directive, Name, _),
        report(error, Place, unmatched_directive(Name, if))
    ;   leave_branch(Directive, Stream, Load)
    ).

try_branch(Condition, Place, Stream, Load) :-
    (   holds(Condition, Place, Load)
    ->  true
    ;   skip_branch(Stream, Load, 0, End, EndPlace),
        (   End = elif(Next)
        ->  try_branch(Next, EndPlace, Stream, Load)
        ;   End == endif
        ->  close_conditional(Stream)
        ;   true
        )
    ).

holds(Condition, Place, load(_, Module, Level, _)) :-
    catch(( goal_expanded(Module, Condition, Expanded),
            flat_body(Module, Expanded, Goal),
            \+ \+ solve_at_level(Level, once(Goal))
          ),
          '$thrown'(Ball, Frames),
          ( report(error, Place, uncaught(Ball, Frames)),
            fail
          )).

% A branch has been loaded, so those after it are not.
leave_branch(Directive, Stream, Load) :-
    (   Directive == endif
    ->  close_conditional(Stream)
    ;   Directive == end_of_file
    ->  true
    ;   skip_branch(Stream, Load, 0, End, _),
        leave_branch(End, Stream, Load)
    ).

close_conditional(Stream) :-
    once(retract(open_conditional(Stream, _))).

% Text that is passed over may be for another Prolog, so its syntax errors are not reported.
skip_branch(Stream, Load, Depth, End, Place) :-
    Load = load(File, Module, _, _),
    module_syntax(Module, Syntax),
    read_clause_from(stream(Stream), Syntax, Reading),
    (   Reading == end_of_file
    ->  End = end_of_file
    ;   Reading = term(Term, _, Start),
        is_conditional(Term)
    ->  Term = (:- Directive),
        (   Directive = if(_)
        ->  Deeper is Depth + 1,
            skip_branch(Stream, Load, Deeper, End, Place)
        ;   Depth =:= 0
        ->  End = Directive,
            place_position(Start, Line, Column),
            Place = at(File, Line, Column)
        ;   Directive == endif
        ->  Shallower is Depth - 1,
            skip_branch(Stream, Load, Shallower, End, Place)
        ;   skip_branch(Stream, Load, Depth, End, Place)
        )
    ;   skip_branch(Stream, Load, Depth, End, Place)
    ).

%!  end_conditionals(+Stream) is det.
%
%   Stream is at its end. Reports each if/1 in it that is still open.

end_conditionals(Stream) :-
    (   open_conditional(Stream, _)
    ->  forall(retract(open_conditional(Stream, Place)),
               report(error, Place, unmatched_directive(if, endif)))
    ;   true
    ).

messages:message(unmatched_directive(Found, Missing)) -->
    ['this :- ~w has no :- ~w'-[Found, Missing]].
