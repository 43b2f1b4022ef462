% What the options of write_term/2 choose, found in one pass. Of two options with one name, the first counts.

:- module(write_options, [write_choices/3, options_style/2]).

:- use_module(hornstrap(system/settings)).

%!  write_choices(+Options, -Choices, -Style) is det.
%!  options_style(+Options, -Style) is det.
%
%   Choices is choices(Depth, Names, Priority, IsPortrayed, IsShown, IgnoresOps), where each of the last three
%   is `true` if it holds. Style is what writer.pl needs to know. Options are already checked, and may
%   have `shown` for a term that is meant for the user's eyes, as one that is portrayed is.

write_choices(Options, Choices, style(Module, Quoted, IgnoreOps, NumberVars, Comma, _)) :-
    Choices = choices(Depth, Names, Priority, _, _, _),
    noted_options(Options, Choices, looks(Module, Quoted, Ignored, NumberVars, Comma, HasDots)),
    default(Depth, 0),
    default(Names, []),
    default(Priority, 1200),
    default(Module, user),
    default(Quoted, false),
    default(NumberVars, false),
    default(Comma, ','),
    (   Ignored \== true
    ->  IgnoreOps = false
    ;   HasDots \== true,
        setting(swi_syntax, true)
    ->  IgnoreOps = only
    ;   IgnoreOps = true
    ).

options_style(Options, Style) :-
    write_choices(Options, _, Style).

default(Choice, Value) :-
    (   var(Choice)
    ->  Choice = Value
    ;   true
    ).

noted_options([], _, _).
noted_options([Option|Options], Choices, Looks) :-
    (   noted_option(Option, Choices, Looks)
    ->  true
    ;   true
    ),
    noted_options(Options, Choices, Looks).

% Fails if the option is of no concern here, or an earlier one has chosen otherwise.
noted_option(max_depth(Depth), choices(Depth, _, _, _, _, _), _).
noted_option(variable_names(Given), choices(_, Names, _, _, _, _), _) :-
    var(Names),
    Names = Given.
noted_option(priority(Priority), choices(_, _, Priority, _, _, _), _).
noted_option(portray(true), choices(_, _, _, true, true, _), _).
noted_option(shown, choices(_, _, _, _, true, _), _).
noted_option(ignore_ops(Flag), choices(_, _, _, _, _, Flag), looks(_, _, Flag, _, _, _)).
noted_option(module(Module), _, looks(Module, _, _, _, _, _)).
noted_option(quoted(Flag), _, looks(_, Flag, _, _, _, _)).
noted_option(numbervars(Flag), _, looks(_, _, _, Flag, _, _)).
noted_option(spacing(next_argument), _, looks(_, _, _, _, ', ', _)).
noted_option(dotlists(true), _, looks(_, _, _, _, _, true)).
