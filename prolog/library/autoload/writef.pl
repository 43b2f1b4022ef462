% The formatted output of Edinburgh Prolog, which format/2 has replaced.

:- module(writef, [writef/1, writef/2, swritef/2, swritef/3]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/text/text)).

%!  writef(+Format) is det.
%!  writef(+Format, +Arguments) is det.
%
%   Writes Format. In it `%w`, `%d`, `%p` and `%q` write the next argument, `%s` writes it as text, `%n`
%   as a character code, and `%r` as many times as the one after it says. `%8L`, `%8R` and `%8C` put it
%   left, right or centred in 8 columns, and `%f` flushes. `\n` and `\l` end the line, `\r`, `\t`, `\\`
%   and `\%` are those characters, and `\65` is the one with that code.

writef(Format) :-
    writef(Format, []).

writef(Format, Arguments) :-
    text_codes(Format, Codes, writef/2),
    need(list, Arguments, writef/2),
    put_all(Codes, Arguments).

%!  swritef(-String, +Format) is det.
%!  swritef(-String, +Format, +Arguments) is det.
%
%   String is what writef/1,2 would write.

swritef(String, Format) :-
    swritef(String, Format, []).

swritef(String, Format, Arguments) :-
    with_output_to(string(String), writef(Format, Arguments)).

put_all([], _).
put_all([Code|Codes], Arguments0) :-
    (   Code =:= 0'%,
        directive(Action, Arguments0, Arguments, Codes, Rest)
    ->  act(Action)
    ;   Code =:= 0'\\,
        escape(Escaped, Codes, Rest)
    ->  put_code(Escaped),
        Arguments = Arguments0
    ;   put_code(Code),
        Rest = Codes,
        Arguments = Arguments0
    ),
    put_all(Rest, Arguments).

directive(flush, Arguments, Arguments) -->
    `f`.
directive(repeat(Term, Count), [Term, Count|Arguments], Arguments) -->
    `r`.
directive(format(Format, Term), [Term|Arguments], Arguments) -->
    [Letter],
    { memberchk(Letter-Format, [0'w-'~w', 0'd-'~p', 0'p-'~p', 0'q-'~q', 0's-'~s', 0'n-'~c']) }.
directive(pad(Share, Width, Term), [Term|Arguments], Arguments) -->
    digits([Digit|Digits]),
    [Letter],
    { memberchk(Letter-Share, [0'l-0, 0'L-0, 0'c-1, 0'C-1, 0'r-2, 0'R-2]),
      number_codes(Width, [Digit|Digits])
    }.

escape(Code) -->
    (   digit(First)
    ->  up_to_two_digits(Digits),
        { number_codes(Code, [First|Digits]) }
    ;   [Letter],
        { memberchk(Letter-Code, [0'n-0'\n, 0'l-0'\n, 0'r-0'\r, 0't-0'\t, 0'\\-0'\\, 0'%-0'%]) }
    ).

up_to_two_digits(Digits) -->
    { member(Digits, [[_, _], [_], []]) },
    foldl(digit, Digits).

act(flush) :-
    flush_output.
act(repeat(Term, Count)) :-
    forall(between(1, Count, _), write(Term)).
act(format(Format, Term)) :-
    format(Format, [Term]).
act(pad(Share, Width, Term)) :-
    format(atom(Text), '~w', [Term]),
    atom_length(Text, Length),
    Spare is max(0, Width - Length),
    Before is Spare * Share // 2,
    tab(Before),
    write(Text),
    tab(Spare - Before).
