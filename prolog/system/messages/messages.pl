% Messages to the user, on standard error. message//1 gives the text of each, and any module may
% add rules to it. The other files here have the words for errors. The text is a list of parts:
%
%     Atom                  itself
%     Format-Arguments      as format/2 writes it
%     term(Term)            quoted, and cut short if it is huge or cyclic
%     indicator(Indicator)  a predicate, as Name/Arity with no brackets round a word such as `is`
%     nl                    the start of a further line
%
% A program's hooks see the parts as lines, in which there are only Format-Arguments and `nl`.

:- module(messages, [report/3, message//1, announce/3, put_lines/3, put_parts/2]).

:- use_module(hornstrap(system/io/terminal)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/writing/brief_terms)).
:- use_module(backtraces).
:- use_module(enumerations).
:- use_module(error_messages).
:- use_module(excerpts).
:- use_module(syntax_messages).

:- multifile(message//1).

%!  report(+Kind, +Place, +Message) is det.
%
%   Prints Message. Kind is `error`, `warning` or `informational`. Place is at(File, Line, Column),
%   in_text(Label, Codes, Line, Column) or `nowhere`. Errors are counted, for the exit status. The
%   message uncaught(Ball, Frames) is uncaught(Ball) with its backtrace, and goes to the place of that.

report(Kind, Place, Message) :-
    (   Kind == error
    ->  once(setting(errors_reported, Before)),
        Count is Before + 1,
        set_setting(errors_reported, Count)
    ;   true
    ),
    announce(Kind, Place, Message).

%!  announce(+Kind, +Place, +Message) is det.
%
%   As report/3, but an error is not counted, and Kind may be any that print_message/2 takes.

announce(Kind, Place, Message) :-
    \+ \+ ( traced(Message, Place, Untraced, Shown, Traced, Notes),
            unwrapped(Untraced, Traced, Plain, Where),
            unwrapped(Shown, Traced, Worded, _),
            place_excerpt(Where, Excerpt0),
            explained(Worded, Excerpt0, Excerpt, Words),
            append(Words, Notes, Parts),
            maplist(part_line, Parts, Lines),
            (   is_intercepted(Plain, Kind, Lines)
            ->  true
            ;   kind_label(Kind, Style, Label)
            ->  put_unless_unread(Style, Label, Excerpt, Lines)
            ;   true
            )
          ).

% Untraced is the message for the program's hook, and Shown the one that is put into words.
traced(Message, Place0, Untraced, Shown, Place, Notes) :-
    (   message_frames(Message, Untraced, Ball, Frames)
    ->  (   is_list(Frames),
            catch(traced_error(Ball, Frames, Place0, Blamed, Place, Notes), error(_, _), fail)
        ->  Shown = uncaught(Blamed)
        ;   Shown-Place-Notes = uncaught(Ball)-Place0-[]
        )
    ;   Untraced-Shown-Place-Notes = Message-Message-Place0-[]
    ).

message_frames(Message, Untraced, Ball, Frames) :-
    (   subsumes_term(uncaught(_, _), Message)
    ->  Message = uncaught(Ball, Frames),
        Untraced = uncaught(Ball)
    ;   subsumes_term(error(_, context(prolog_stack(_), _)), Message),
        Message = error(Formal, context(prolog_stack(Stack), Detail)),
        Untraced = Message,
        Ball = error(Formal, context(Culprit, Detail)),
        (   subsumes_term([raised_by(_)|_], Stack)
        ->  Stack = [raised_by(Culprit)|Frames]
        ;   Frames = Stack
        )
    ).

% An error is the same message whether it was caught or not, and may carry its own place.
unwrapped(Message, Place, Plain, Where) :-
    (   subsumes_term(uncaught(error(_, _)), Message)
    ->  Message = uncaught(Plain)
    ;   Plain = Message
    ),
    (   subsumes_term(error(_, _), Plain),
        Plain = error(_, Context),
        ground(Context),
        context_place(Context, Place, Own)
    ->  Where = Own
    ;   Where = Place
    ).

context_place(in_text(Label, Codes, Line, Column), _, in_text(Label, Codes, Line, Column)).
context_place(file(File, Line, Column, _), _, at(File, Line, Column)) :-
    integer(Line),
    integer(Column).
context_place(text(Text, Line, Column), nowhere, in_text(text, Codes, Line, Column)) :-
    atom(Text),
    atom_codes(Text, Codes).

explained(Message, Excerpt0, Excerpt, Parts) :-
    (   program_text(Message, Parts)
    ->  Excerpt = Excerpt0
    ;   subsumes_term(error(syntax_error(_), _), Message),
        Message = error(syntax_error(Cause), _),
        nonvar(Cause),
        likely_slip(Cause, Excerpt0, Excerpt, Words, [])
    ->  Parts = ['syntax error: '|Words]
    ;   Excerpt = Excerpt0,
        (   is_specific(Message),
            catch(message(Message, Parts, []), error(_, _), fail)
        ->  true
        ;   subsumes_term(error(_, _), Message)
        ->  Message = error(Formal, Context),
            unknown_error_text(Formal, Context, Parts, [])
        ;   Parts = [term(Message)]
        )
    ).

% No rule may be chosen by binding a variable in the message.
is_specific(Message) :-
    nonvar(Message),
    \+ ( Message = error(Formal, _),
         var(Formal)
       ).

part_line(Part, Line) :-
    (   Part == nl
    ->  Line = nl
    ;   subsumes_term(_-_, Part)
    ->  Line = Part
    ;   atomic(Part)
    ->  Line = '~w'-[Part]
    ;   part_text(Part, Text),
        Line = '~w'-[Text]
    ).

part_text(Part, Text) :-
    (   subsumes_term(indicator(_), Part)
    ->  Part = indicator(Indicator),
        indicator_text(Indicator, Text)
    ;   subsumes_term(term(_), Part)
    ->  Part = term(Term),
        brief_text(Term, Text)
    ;   brief_text(Part, Text)
    ).

indicator_text(Indicator, Text) :-
    (   subsumes_term(_/_, Indicator),
        Indicator = Name/Arity,
        atom(Name),
        integer(Arity),
        '$codes'(Name, [First|_]),
        '$character'(First, lower, _, _)
    ->  brief_text(Name, Written),
        '$concat'([Written, /, Arity], Text)
    ;   brief_text(Indicator, Text)
    ).

% The program's own rules and hook. A message that one of them prints passes them by.

program_text(Message, Parts) :-
    nonvar(Message),
    (   Message = uncaught(Subject)
    ;   Subject = Message
    ),
    member(Rules, ['prolog:message', 'prolog:error_message']),
    (   Rules == 'prolog:message'
    ->  Term = Subject
    ;   subsumes_term(error(_, _), Subject),
        Subject = error(Term, _)
    ),
    nonvar(Term),
    call_hook(Rules, Term, Lines, []),
    is_list(Lines),
    maplist(plain_line, Lines, Parts).

is_intercepted(Message, Kind, Lines) :-
    call_hook(message_hook, Message, Kind, Lines).

call_hook(Name, First, Second, Third) :-
    '$predicate'(Name, 3, _, _, Count),
    Count > 0,
    \+ context_value(in_message_hook, true),
    set_context_value(in_message_hook, true),
    catch(call(Name, First, Second, Third),
          Ball,
          ( announce(warning, nowhere, hook_failed(Name, Ball)),
            fail
          )),
    set_context_value(in_message_hook, false).

plain_line(Line, Plain) :-
    (   Line == nl
    ->  Plain = nl
    ;   subsumes_term(_-_, Line)
    ->  Plain = Line
    ;   subsumes_term(ansi(_, _, _), Line)
    ->  Line = ansi(_, Format, Arguments),
        Plain = Format-Arguments
    ;   (   Line == flush
        ;   Line == at_same_line
        )
    ->  Plain = ''-[]
    ;   Plain = Line-[]
    ).

% Printing.

kind_label(error, error, 'error: ').
kind_label(warning, warning, 'warning: ').
kind_label(informational, faint, '% ').
kind_label(information, faint, '% ').
kind_label(banner, plain, '').
kind_label(help, plain, '').

% That nobody reads the messages changes neither what a run does nor its status.
put_unless_unread(Style, Label, Excerpt, Lines) :-
    catch(put_message(Style, Label, Excerpt, Lines), error(system_error('BrokenPipe', _), _), true).

put_message(Style, Label, Excerpt, Lines) :-
    (   '$os'(terminal, output, _)
    ->  start_line
    ;   true
    ),
    put_place(Excerpt),
    styled(user_error, Style, Label),
    (   Style == faint
    ->  Margin = Label
    ;   Style == plain
    ->  Margin = ''
    ;   Margin = '    '
    ),
    (   append(Headline, [nl|Notes], Lines)
    ->  true
    ;   Headline = Lines,
        Notes = []
    ),
    maplist(put_line(user_error, Margin), Headline),
    nl(user_error),
    put_excerpt(Excerpt, Style),
    (   Notes == []
    ->  true
    ;   put_lines(user_error, Margin, Notes)
    ).

%!  put_parts(+Stream, +Parts) is det.
%
%   Writes the Parts of a message as whole lines, with no label.

put_parts(Stream, Parts) :-
    maplist(part_line, Parts, Lines),
    put_lines(Stream, '', Lines).

%!  put_lines(+Stream, +Prefix, +Lines) is det.
%
%   Writes the Lines of a message, each after Prefix.

put_lines(Stream, Prefix, Lines) :-
    maplist(plain_line, Lines, Plain),
    write(Stream, Prefix),
    maplist(put_line(Stream, Prefix), Plain),
    nl(Stream).

% A message whose format does not fit its arguments is still shown.
put_line(Stream, Margin, Line) :-
    (   Line = Format-Arguments
    ->  catch(format(Stream, Format, Arguments),
              error(_, _),
              ( brief_text(format(Format, Arguments), Text),
                write(Stream, Text)
              ))
    ;   nl(Stream),
        write(Stream, Margin)
    ).

%!  message(+Message)// is semidet.
%
%   The text of Message.

message(error(Formal, Context)) -->
    { nonvar(Formal) },
    error_text(Formal, Context).
message(uncaught(Ball)) -->
    (   { subsumes_term(error(_, _), Ball) },
        message(Ball)
    ->  []
    ;   { Ball == '$aborted' }
    ->  ['the run was aborted']
    ;   ['uncaught exception: ', term(Ball)]
    ).
message(goal_failed(What, Goal)) -->
    [What, ' failed: ', term(Goal)].
message(singletons(Names)) -->
    { Names = [First|Others] },
    (   { Others == [] }
    ->  ['singleton variable: ~w occurs only once in this clause'-[First]]
    ;   ['singleton variables: '],
        listed(Names, and),
        [' occur only once in this clause']
    ),
    [nl, 'Check the spelling, or write _~w if that is meant.'-[First]].
message(discontiguous(Indicator)) -->
    ['the clauses of ', indicator(Indicator), ' are not together', nl],
    ['Move this one, or declare  :- discontiguous(', term(Indicator), ').'].
message(not_utf8(Path)) -->
    ['~w is not UTF-8, so it is read as Windows-1252'-[Path]].
message(format(Format, Arguments)) -->
    [Format-Arguments].
message(hook_failed(Name, Ball)) -->
    [Name, '/3 raised an exception: ', term(Ball)].
