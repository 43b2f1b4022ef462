% The words for syntax errors. The reader gives a cause and a place. The text around that place
% often shows the slip behind the cause, such as a missing full stop on the line before.

:- module(syntax_messages, [syntax_text//1, likely_slip//3]).

:- use_module(hornstrap(syntax/characters)).
:- use_module(hornstrap(translator/sources), [is_library_file/1]).
:- use_module(enumerations).

:- multifile(syntax_cause//1).

%!  syntax_text(+Cause)// is det.
%
%   The words for Cause. Any module may add rules to syntax_cause//1.

syntax_text(Cause) -->
    (   { nonvar(Cause) },
        syntax_cause(Cause)
    ->  []
    ;   { atom(Cause) }
    ->  { atomic_list_concat(Words, '_', Cause),
          atomic_list_concat(Words, ' ', Text)
        },
        [Text]
    ;   [term(Cause)]
    ).

syntax_cause(expected(Kinds, Kind, Value)) -->
    { is_list(Kinds),
      expectations(Kinds, Words)
    },
    ['expected '],
    listed(Words, or),
    [', found '],
    found(Kind, Value).
syntax_cause(operator_expected) -->
    ['expected an operator, a comma or a full stop before this term'].
syntax_cause(operand_expected(Name)) -->
    ['expected a term after the operator ', term(Name)].
syntax_cause(priority_clash(Name)) -->
    ['operator priority clash at ', term(Name), nl, 'Add brackets to show what belongs together.'].
syntax_cause(operator_as_operand(Name)) -->
    ['the operator ', term(Name), ' needs brackets round it to be an operand'].
syntax_cause(back_quotes) -->
    ['text in back quotes is not a term in ISO Prolog'].
syntax_cause(unclosed_comment) -->
    ['unclosed comment: this /* has no */'].
syntax_cause(unclosed_quote(Kind)) -->
    { quote_mark(Kind, Mark) },
    ['unclosed quote: this ~w has no partner on its line'-[Mark], nl],
    ['Inside quotes, write ~w~w for the quote itself and \\n for a new line.'-[Mark, Mark]].
syntax_cause(unknown_escape) -->
    ['unknown escape sequence', nl, 'Inside quotes, write \\\\ for a backslash.'].
syntax_cause(float_overflow) -->
    ['this number is too large for a float'].
syntax_cause(illegal_number) -->
    ['the text is not a number'].
syntax_cause(text_after_query) -->
    ['text after the full stop', nl, 'Join goals with a comma.'].
syntax_cause(empty_query) -->
    ['expected a goal, found nothing'].
syntax_cause(illegal_character(Code)) -->
    { integer(Code) },
    (   { straight_quote(Code, Mark) }
    ->  ['curly quote ~s, as a word processor writes it'-[[Code]], nl, 'Type the straight quote ~w instead.'-[Mark]]
    ;   ['illegal character (code ~d)'-[Code]]
    ).

quote_mark(name, '\'').
quote_mark(string, '"').
quote_mark(back_quoted, '`').

straight_quote(Code, Mark) :-
    (   between(0x2018, 0x201B, Code)
    ->  Mark = '\''
    ;   between(0x201C, 0x201F, Code),
        Mark = '"'
    ).

% A predict set in words. What can begin a term is named once: after a term it can only be an
% operator, and a set that has a comma is one for after a term.
expectations(Kinds, Words) :-
    (   \+ memberchk(name, Kinds)
    ->  Words = Others
    ;   memberchk(',', Kinds)
    ->  Words = ['an operator'|Others]
    ;   Words = ['a term'|Others]
    ),
    findall(Word, ( punctuation_words(Kind, Word), memberchk(Kind, Kinds) ), Others),
    Words \== [].

punctuation_words(',', 'a comma').
punctuation_words('|', '`|`').
punctuation_words(')', '`)`').
punctuation_words(']', '`]`').
punctuation_words('}', '`}`').
punctuation_words(end, 'a full stop').

found(Kind, Value) -->
    (   { Kind == end_of_file }
    ->  ['the end of the text']
    ;   { Kind-Value == end-line }
    ->  ['the end of the line']
    ;   { punctuation_words(Kind, Words) }
    ->  [Words]
    ;   { memberchk(Kind, [name, number]) }
    ->  [term(Value)]
    ;   { Value = variable(Name, _, _), atom(Name) }
    ->  ['the variable ', Name]
    ;   { memberchk(Kind, [string, back_quoted]) }
    ->  ['quoted text']
    ;   { Kind == open_call }
    ->  ['`(`']
    ;   ['`~w`'-[Kind]]
    ).

%!  likely_slip(+Cause, +Excerpt0, -Excerpt)// is semidet.
%
%   Names the slip that the text of Excerpt0 shows to be behind Cause. Excerpt is what to show.

likely_slip(Cause, Excerpt0, Excerpt) -->
    { Excerpt0 = excerpt(_, _, Column, [Codes|_], _),
      Count is Column - 1,
      length(Front, Count),
      append(Front, After, Codes),
      reverse(Front, Before)
    },
    slip(Cause, Before, After, Excerpt0, Excerpt).

% Before is the line up to the fault, backwards, and After is the rest of it.
slip(operator_expected, Before, [0'(|_], Excerpt, Excerpt) -->
    { Before = [Space|_],
      code_class(Space, layout),
      without_layout(Before, Trimmed),
      last_word(Trimmed, Name, Class),
      Class \== capital,
      Class \== digit
    },
    ['a space between ~w and its bracket'-[Name], nl],
    ['Write ~w(...) with no space, or read older programs with --with classic_syntax.'-[Name]].
slip(operator_expected, Before, [0'(|_], Excerpt, Excerpt) -->
    { last_word(Before, Name, capital) },
    ['~w is a variable, and cannot take arguments'-[Name], nl],
    ['A name begins with a small letter. To call a variable, write call(~w, ...).'-[Name]].
slip(operator_expected, _, [0'., Next|_], Excerpt, Excerpt) -->
    { code_class(Next, Class),
      Class \== symbol
    },
    ['a full stop must be followed by a space or a new line'].
slip(operator_expected, _, After, Excerpt, Excerpt) -->
    { member(Foreign-Own, ['<='-(=<), '!='-(\=), '&&'-'a comma', '=>'-(>=), '<>'-(\=), '=/='-(=\=)]),
      atom_codes(Foreign, Codes),
      append(Codes, Rest, After),
      symbols(Rest, [], _)
    },
    ['~w is not an operator'-[Foreign], nl, 'Prolog writes ~w for that.'-[Own]],
    (   { Foreign == '=>' }
    ->  [' For a rule of SWI-Prolog, run with --with swi.']
    ;   []
    ).
slip(operator_expected, Before, After, Excerpt, Excerpt) -->
    { \+ without_layout(Before, []),
      library_operator(After, Name, Library)
    },
    ['~w is not an operator until its library is loaded'-[Name], nl],
    ['Put  :- use_module(library(~w)).  before this, or ask it as a query.'-[Library]].
slip(operator_expected, Before, _, Excerpt, excerpt(Label, Line, Column, Lines, Context)) -->
    { without_layout(Before, []),
      Excerpt = excerpt(Label, Line, Column, Lines, _),
      Lines = [_|Earlier],
      last_code_line(Earlier, 1, Back, _),
      Previous is Line - Back,
      (   Back =< 3
      ->  Context = Back
      ;   Context = 0
      )
    },
    (   { Before == [] }
    ->  ['missing full stop at the end of line ~d'-[Previous]]
    ;   ['missing comma or full stop at the end of line ~d'-[Previous]]
    ).
slip(expected(Kinds, end_of_file, _), _, _, Excerpt, excerpt(Label, Line, Column, Kept, 0)) -->
    { Excerpt = excerpt(Label, Last, _, Lines, _),
      last_code_line(Lines, 0, Back, Length),
      Line is Last - Back,
      Column is Length + 1,
      length(Dropped, Back),
      append(Dropped, Kept, Lines)
    },
    (   { memberchk(end, Kinds) }
    ->  ['missing full stop at the end of the text']
    ;   syntax_text(expected(Kinds, end_of_file, none))
    ).
slip(expected(Kinds, Kind, Value), Before, _, Excerpt, Excerpt) -->
    { without_layout(Before, [Previous|_]),
      advice(Kinds, Kind, Previous, Advice)
    },
    syntax_text(expected(Kinds, Kind, Value)),
    [nl, Advice].

advice(_, ')', 0'(, 'A name with no arguments is written without brackets.').
advice(_, _, 0',, 'There is a comma too many, or a term is missing after it.').
advice(Kinds, Found, _, Advice) :-
    member(Wanted, Kinds),
    is_closing(Wanted),
    (   Found == end
    ->  Advice = 'A bracket before this is still open.'
    ;   is_closing(Found),
        Advice = 'This bracket does not match the one that is open.'
    ).
advice([end], Found, _, 'This bracket closes nothing.') :-
    is_closing(Found).

is_closing(')').
is_closing(']').
is_closing('}').

% The backwards text ends in the word Name, whose first character is of Class.
last_word(Backwards, Name, Class) :-
    alphanumerics(Backwards, Letters, _),
    reverse(Letters, [First|Others]),
    code_class(First, Class),
    atom_codes(Name, [First|Others]).

% The latest of Lines that is more than layout and comment lies so far Back, and has code of Length.
last_code_line([Codes|Earlier], Back0, Back, Length) :-
    before_comment(Codes, none, Code),
    reverse(Code, Backwards),
    without_layout(Backwards, Trimmed),
    (   Trimmed == []
    ->  Back1 is Back0 + 1,
        last_code_line(Earlier, Back1, Back, Length)
    ;   Back = Back0,
        length(Trimmed, Length)
    ).

before_comment([], _, []).
before_comment([Code|Codes], Quote0, Kept) :-
    (   Quote0 == none,
        Code =:= 0'%
    ->  Kept = []
    ;   Kept = [Code|More],
        (   Code == Quote0
        ->  Quote = none
        ;   Quote0 == none,
            code_class(Code, quote(_))
        ->  Quote = Code
        ;   Quote = Quote0
        ),
        before_comment(Codes, Quote, More)
    ).

% Codes begins with an operator of Library that is not in force.
library_operator(Codes, Name, Library) :-
    (   symbols(Codes, Written, _),
        Written \== []
    ->  true
    ;   append(Written, [Next|_], Codes),
        \+ code_type(Next, csym)
    ->  true
    ),
    atom_codes(Name, Written),
    \+ current_op(_, _, Name),
    '$module'(Library, Path, Exports),
    memberchk(op(_, _, Name), Exports),
    is_library_file(Path).
