% Compares what two runs wrote, and names the first line that differs.

:- module(verify_texts, [same_runs//3, same_texts//3, text_findings//3, ending_text/2, digest/2, text_parts/3]).

%!  same_runs(+What, +Name1-Run1, +Name2-Run2)// is det.
%
%   Problems, unless the runs have the same output, errors and ending. A run that reached its bound
%   need only agree as far as it went.

same_runs(What, Name1-ran(Ending1, Output1, Errors1, _, _, _), Name2-ran(Ending2, Output2, Errors2, _, _, _)) -->
    (   { difference(Output1-Ending1, Output2-Ending2, Difference) }
    ->  shown_difference(Difference, What, Name1, Name2),
        ending_remark(Name2, Ending1, Ending2)
    ;   { difference(Errors1-Ending1, Errors2-Ending2, Difference) }
    ->  { format(atom(Stream), '~w, on standard error,', [What]) },
        shown_difference(Difference, Stream, Name1, Name2)
    ;   { Ending1 \== Ending2,
          Ending1 \== bound,
          Ending2 \== bound
        }
    ->  { ending_text(Ending1, Text1),
          ending_text(Ending2, Text2)
        },
        [problem('~w: ~w ~w, but ~w ~w', [What, Name1, Text1, Name2, Text2])]
    ;   []
    ).

ending_remark(Name, Expected, Ending) -->
    (   { Ending == Expected }
    ->  []
    ;   { ending_text(Ending, Text) },
        [problem('  ~w ~w', [Name, Text])]
    ).

%!  same_texts(+What, +Name1-Text1, +Name2-Text2)// is det.
%
%   Problems, unless the two atoms are equal.

same_texts(What, Name1-Text1, Name2-Text2) -->
    (   { difference(Text1-success, Text2-success, Difference) }
    ->  shown_difference(Difference, What, Name1, Name2)
    ;   []
    ).

shown_difference(at(Number, Heading, Line1, Line2), What, Name1, Name2) -->
    { common_length(Line1, Line2, 0, Common),
      Skipped is max(0, Common - 60),
      excerpt(Line1, Skipped, Text1),
      excerpt(Line2, Skipped, Text2)
    },
    (   { Heading == [] }
    ->  [problem('~w differs at line ~d', [What, Number])]
    ;   { excerpt(Heading, 0, Context) },
        [problem('~w differs at line ~d, under ~w', [What, Number, Context])]
    ),
    [problem('  ~w: ~w', [Name1, Text1]), problem('  ~w: ~w', [Name2, Text2])].

common_length(Codes1, Codes2, Length0, Length) :-
    (   Codes1 = [Code|Rest1],
        Codes2 = [Code|Rest2]
    ->  Length1 is Length0 + 1,
        common_length(Rest1, Rest2, Length1, Length)
    ;   Length = Length0
    ).

excerpt([], _, '(nothing more)').
excerpt([Code|Codes], Skipped, Text) :-
    exclude(==(0'\n), [Code|Codes], Line),
    atom_codes(Whole, Line),
    length(Line, Length),
    Shown is min(Length - Skipped, 140),
    sub_atom(Whole, Skipped, Shown, Left, Part),
    ellipsis(Skipped, Before),
    ellipsis(Left, After),
    '$concat'([Before, Part, After], Text).

ellipsis(Count, Text) :-
    (   Count =:= 0
    ->  Text = ''
    ;   Text = '...'
    ).

difference(Text1-Ending1, Text2-Ending2, Difference) :-
    Text1 \== Text2,
    '$open'(Text1, text, false, Stream1),
    '$open'(Text2, text, false, Stream2),
    first_difference(Stream1, Stream2, 1, [], Difference),
    '$close'(Stream1, _),
    '$close'(Stream2, _),
    Difference = at(_, _, Line1, Line2),
    \+ is_cut_short(Ending1, Line1, Line2),
    \+ is_cut_short(Ending2, Line2, Line1).

is_cut_short(bound, Line, Other) :-
    append(Line, _, Other).

% The heading is the last line that began a query of a transcript or a procedure of an image.
first_difference(Stream1, Stream2, Number, Heading0, Difference) :-
    next_line(Stream1, Line1),
    next_line(Stream2, Line2),
    (   Line1 == Line2,
        Line1 \== []
    ->  (   ( append("?- ", _, Line1) ; append("'$procedure'", _, Line1) )
        ->  Heading = Line1
        ;   Heading = Heading0
        ),
        Next is Number + 1,
        first_difference(Stream1, Stream2, Next, Heading, Difference)
    ;   Difference = at(Number, Heading0, Line1, Line2)
    ).

% The line has its new line, if it has one.
next_line(Stream, Line) :-
    '$get'(Stream, Code),
    (   Code < 0
    ->  Line = []
    ;   Code =:= 0'\n
    ->  Line = [Code]
    ;   Line = [Code|Codes],
        next_line(Stream, Codes)
    ).

%!  text_findings(+Text, +Kind, +Prefix)// is det.
%
%   A finding of Kind for each line of Text, after Prefix.

text_findings(Text, Kind, Prefix, Findings, Rest) :-
    text_parts(Text, '\n', Lines),
    findall(Finding,
            ( member(Line, Lines),
              Line \== '',
              Finding =.. [Kind, '~w~w', [Prefix, Line]]
            ),
            Findings,
            Rest).

%!  text_parts(+Text, +Separator, -Parts) is det.
%
%   Parts are the atoms between the occurrences of Separator in Text, which cannot overlap.

text_parts(Text, Separator, Parts) :-
    parts(Text, Separator, Parts, []).

% Finding an offset takes time, so a long text is halved and not walked.
parts(Text, Separator) -->
    (   { atom_length(Text, Length),
          Middle is Length // 2,
          member(From, [Middle, 0]),
          '$find'(Text, Separator, From, Before)
        }
    ->  { atom_length(Separator, Width),
          Next is Before + Width,
          sub_atom(Text, 0, Before, _, Left),
          sub_atom(Text, Next, _, 0, Right)
        },
        parts(Left, Separator),
        parts(Right, Separator)
    ;   [Text]
    ).

%!  ending_text(+Ending, -Text) is det.
%
%   Text says how a run ended.

ending_text(Ending, Text) :-
    (   memberchk(Ending-Known, [success-succeeded, failure-failed, bound-'did not end within its bound'])
    ->  Text = Known
    ;   atom_concat('ended with ', Ending, Text)
    ).

%!  digest(+Text, -Digest) is det.
%
%   Digest is the 32-bit FNV-1a hash of the codes of Text, in hexadecimal. It is only shown: what
%   is compared is always the whole text.

digest(Text, Digest) :-
    atom_codes(Text, Codes),
    hashed(Codes, 0x811c9dc5, Hash),
    findall(Digit,
            ( between(1, 8, Place),
              Index is (Hash >> (32 - 4 * Place)) /\ 15,
              nth0(Index, "0123456789abcdef", Digit)
            ),
            Digits),
    atom_codes(Digest, Digits).

hashed([], Hash, Hash).
hashed([Code|Codes], Hash0, Hash) :-
    Hash1 is (xor(Hash0, Code) * 0x1000193) /\ 0xffffffff,
    hashed(Codes, Hash1, Hash).
