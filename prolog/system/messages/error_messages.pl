% The words for error(Formal, Context): which predicate raised it, what is wrong, and what may help.

:- module(error_messages, [error_text//2, unknown_error_text//2]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(suggestions).
:- use_module(unsupported).
:- use_module(syntax_messages).

:- multifile(formal//1).

%!  error_text(+Formal, ?Context)// is semidet.
%
%   The words for an error. Fails if formal//1, to which any module may add rules, has none.

error_text(Formal, Context) -->
    (   { Formal == resource_error(memory) }
    ->  out_of_memory(Context)
    ;   raiser(Context),
        formal(Formal),
        detail(Context),
        (   advice(Formal, Context)
        ->  []
        ;   []
        )
    ).

%!  unknown_error_text(?Formal, ?Context)// is det.
%
%   The text for an error that no rule has words for.

unknown_error_text(Formal, Context) -->
    raiser(Context),
    [term(Formal)],
    detail(Context).

raiser(Context) -->
    (   { culprit(Context, Culprit) }
    ->  [indicator(Culprit), ': ']
    ;   []
    ).

% A predicate of the system is named without its module, and a primitive is not named at all.
culprit(Context, Culprit) :-
    nonvar(Context),
    Context = context(Given, _),
    nonvar(Given),
    (   Given = Flat/Arity,
        atom(Flat)
    ->  shown_indicator(Flat, Arity, Shown),
        (   \+ sub_atom(Flat, 0, 1, _, $)
        ->  Culprit = Shown
        ;   Shown = _:Culprit
        )
    ;   Culprit = Given
    ).

detail(Context) -->
    (   { var(Context) }
    ->  []
    ;   { Context = context(_, Detail),
          atomic(Detail),
          Detail \== ''
        }
    ->  [' (', Detail, ')']
    ;   { Context = stream(Stream, Line, Column, _) }
    ->  [nl, 'At line ~w, column ~w of '-[Line, Column], term(Stream), '.']
    ;   []
    ).

out_of_memory(Context) -->
    { '$statistic'(memory_limit, Bytes),
      Megabytes is Bytes >> 20
    },
    ['resource error: out of memory'],
    (   { culprit(Context, Culprit) }
    ->  [' in ', indicator(Culprit)]
    ;   []
    ),
    (   { culprit(Context, Name/2),
          memberchk(Name, [^, **, <<, *])
        }
    ->  [nl, 'The number is too large for the limit of ~dM, which --memory sets.'-[Megabytes]]
    ;   [nl, 'Look for a recursion that never ends, or raise the limit of ~dM with --memory.'-[Megabytes]]
    ).

formal(instantiation_error) -->
    ['an argument is not sufficiently instantiated'].
formal(uninstantiation_error(Culprit)) -->
    ['expected an unbound variable, found ', term(Culprit)].
formal(type_error(Type, Culprit)) -->
    (   { Type == evaluable }
    ->  ['type error: ', indicator(Culprit), ' is not an arithmetic function']
    ;   ['type error: '],
        mismatch(Type, Culprit)
    ).
formal(domain_error(Domain, Culprit)) -->
    ['domain error: '],
    mismatch(Domain, Culprit).
formal(existence_error(Kind, Culprit)) -->
    (   { Kind == procedure }
    ->  ['unknown procedure ', indicator(Culprit)]
    ;   { Kind == stream }
    ->  ['there is no open stream ', term(Culprit)]
    ;   ['there is no '],
        noun(Kind),
        [' ', term(Culprit)]
    ).
formal(existence_error(Kind, Culprit, Whole)) -->
    formal(existence_error(Kind, Culprit)),
    [' in ', term(Whole)].
formal(permission_error(Action, Type, Culprit)) -->
    (   { ground(Action-Type),
          refusal(Action, Type, Before, After)
        }
    ->  ['no permission to ', Before, indicator(Culprit), After]
    ;   ['no permission to '],
        noun(Action),
        [' the '],
        noun(Type),
        [' ', indicator(Culprit)]
    ).
formal(representation_error(Limit)) -->
    ['representation error: '],
    (   { atom(Limit),
          limit_words(Limit, Words)
        }
    ->  [Words]
    ;   ['cannot represent the '],
        noun(Limit)
    ).
formal(evaluation_error(What)) -->
    ['arithmetic error: '],
    (   { atom(What),
          evaluation_words(What, Words)
        }
    ->  [Words]
    ;   noun(What)
    ).
formal(resource_error(Resource)) -->
    ['resource error: not enough '],
    noun(Resource).
formal(syntax_error(Cause)) -->
    ['syntax error: '],
    syntax_text(Cause).
formal(system_error) -->
    ['system error'].
formal(system_error(What)) -->
    ['system error: ', term(What)].
formal(system_error(_, Words)) -->
    { atom(Words) },
    ['system error: ', Words].
formal(format(Words)) -->
    { atom(Words) },
    [Words].
formal(occurs_check(Variable, Term)) -->
    ['the occurs check forbids ', term(Variable = Term)].

mismatch(Expected, Culprit) -->
    ['expected '],
    (   { atom(Expected),
          expected_words(Expected, Words)
        }
    ->  [Words]
    ;   { atom(Expected) }
    ->  article(Expected),
        noun(Expected)
    ;   [term(Expected)]
    ),
    [', found ', term(Culprit)].

article(Noun) -->
    (   { sub_atom(Noun, 0, 1, _, First),
          memberchk(First, [a, e, i, o, u])
        }
    ->  ['an ']
    ;   ['a ']
    ).

noun(Term) -->
    (   { Term == source_sink }
    ->  [file]
    ;   { atom(Term) }
    ->  { atomic_list_concat(Words, '_', Term),
          atomic_list_concat(Words, ' ', Text)
        },
        ['~w'-[Text]]
    ;   [term(Term)]
    ).

% The types and domains whose names are not plain words.
expected_words(acyclic_term, 'a term that is not cyclic').
expected_words(atomic, 'an atom or a number').
expected_words(boolean, 'true or false').
expected_words(byte, 'a byte (0 to 255)').
expected_words(callable, 'a goal (an atom or a compound term)').
expected_words(character, 'a character (an atom of length 1)').
expected_words(close_option, 'an option of close/2').
expected_words(compound, 'a compound term').
expected_words(flag_value, 'a value that the flag can have').
expected_words(in_byte, 'a byte (0 to 255) or -1').
expected_words(in_character, 'a character or end_of_file').
expected_words(io_mode, 'read, write or append').
expected_words(non_empty_list, 'a list that is not empty').
expected_words(nonneg, 'an integer that is not negative').
expected_words(not_less_than_zero, 'an integer that is not negative').
expected_words(operator_priority, 'an operator priority (0 to 1200)').
expected_words(operator_specifier, 'an operator type (xfx, xfy, yfx, fy, fx, xf or yf)').
expected_words(order, '<, = or >').
expected_words(pair, 'a pair Key-Value').
expected_words(predicate_indicator, 'a predicate indicator Name/Arity').
expected_words(prolog_flag, 'the name of a flag').
expected_words(read_option, 'an option of read_term/2').
expected_words(source_sink, 'a file name').
expected_words(stream_option, 'an option of open/4').
expected_words(stream_or_alias, 'a stream or its alias').
expected_words(text, text).
expected_words(write_option, 'an option of write_term/2').

refusal(modify, static_procedure, 'modify the static procedure ', '').
refusal(access, private_procedure, 'look at the clauses of the private procedure ', '').
refusal(input, stream, 'read from ', ', which is an output stream').
refusal(output, stream, 'write to ', ', which is an input stream').
refusal(input, binary_stream, 'read text from ', ', which is a binary stream').
refusal(output, binary_stream, 'write text to ', ', which is a binary stream').
refusal(input, text_stream, 'read bytes from ', ', which is a text stream').
refusal(output, text_stream, 'write bytes to ', ', which is a text stream').
refusal(input, past_end_of_stream, 'read past the end of ', '').
refusal(open, source_sink, 'open ', '').

limit_words(character, 'the input is not a character').
limit_words(character_code, 'no character has this code').
limit_words(encoding, 'the encoding of the stream does not have this character').
limit_words(in_character_code, 'no character has this code').
limit_words(max_arity, 'too many arguments (see the flag max_arity)').
limit_words(max_integer, 'the integer is too large').
limit_words(min_integer, 'the integer is too small').

evaluation_words(zero_divisor, 'division by zero').
evaluation_words(undefined, 'the result is undefined').
evaluation_words(float_overflow, 'the result is too large for a float').
evaluation_words(int_overflow, 'the result is too large for an integer').
evaluation_words(underflow, 'the result is too close to zero for a float').

advice(existence_error(Kind, Indicator), _) -->
    { Kind == procedure,
      ground(Indicator)
    },
    (   { misplaced(Indicator, Advice) }
    ->  [nl, Advice]
    ;   { needs_strings(Indicator) }
    ->  [nl, 'It comes with strings: run with --with swi.']
    ;   { unqualified(Indicator, user, _, Name/_) },
        lack(procedure(Name))
    ->  []
    ;   suggestion(Indicator)
    ).
advice(existence_error(Kind, File), _) -->
    { Kind == source_sink,
      ground(File)
    },
    lack(File).
advice(type_error(Type, Indicator), _) -->
    { Type == evaluable,
      ground(Indicator),
      Indicator = Name/_
    },
    lack(evaluable(Name)).
advice(permission_error(Action, Type, Name/Arity), _) -->
    { Action-Type == modify-static_procedure,
      atom(Name),
      integer(Arity)
    },
    (   { Name/Arity == (',')/2 }
    ->  [nl, 'A full stop may stand where a comma is meant, or a comma where a full stop or :- is meant.']
    ;   { '$predicate'(Name, Arity, static, false, _) }
    ->  [nl, 'To change it while the program runs, declare  :- dynamic(', term(Name/Arity), ').']
    ;   { '$predicate'(Name, Arity, Kind, _, _),
          Kind \== undefined
        },
        [nl, 'It is built in: choose another name.']
    ).

lack(Need) -->
    { lacked_feature(Need, Feature) },
    [nl, 'It needs ', Feature, ', which Hornstrap does not have.'].

misplaced((:-)/2, 'A rule is not a query. Put it in a file, or type [user]. and then the rule.').
misplaced((-->)/2, 'A grammar rule is not a query. Put it in a file, or type [user]. and then the rule.').

needs_strings(Indicator) :-
    unqualified(Indicator, user, _, Plain),
    '$module'(strings, _, Exports),
    memberchk(Plain, Exports).
