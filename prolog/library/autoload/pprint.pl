% Large terms, laid out over several lines.

:- module(pprint, [print_term/2]).

%!  print_term(@Term, +Options) is det.
%
%   Writes Term so that it reads back. A list or a compound term that does not fit has an argument on each
%   line. The options are output(Stream), right_margin(Column), which is by default 72, left_margin(Column),
%   write_options(Options), fullstop(true) and nl(true).

print_term(Term, Options) :-
    must_be(acyclic, Term),
    current_output(Current),
    option(output(Stream), Options, Current),
    option(left_margin(Left), Options, 0),
    option(right_margin(Right), Options, 72),
    option(write_options(Writing), Options, [quoted(true), numbervars(true), portray(true)]),
    with_output_to(codes(Codes), put_laid_out(Term, 1200, Left, layout(Right, Writing))),
    format(Stream, '~s', [Codes]),
    forall(( member(Ending-Text, [fullstop(true)-'.', nl(true)-'\n']),
             option(Ending, Options)
           ),
           write(Stream, Text)).

put_laid_out(Term, Priority, Column, Layout) :-
    Layout = layout(Right, Writing),
    with_output_to(atom(Text), write_term(Term, [priority(Priority)|Writing])),
    atom_length(Text, Length),
    (   Column + Length > Right,
        put_broken(Term, Priority, Column, Layout)
    ->  true
    ;   write(Text)
    ).

put_broken(Term, Priority, Column, Layout) :-
    compound(Term),
    compound_name_arguments(Term, Name, Arguments),
    (   is_list(Term)
    ->  write('[ '),
        Inner is Column + 2,
        put_arguments(Term, Inner, Layout),
        put_indented(Column, ']')
    ;   Arguments = [Left, Right],
        current_op(Own, Type, Name),
        memberchk(Type-LeftLess-RightLess, [xfx-1-1, xfy-1-0, yfx-0-1])
    ->  Own =< Priority,
        LeftPriority is Own - LeftLess,
        RightPriority is Own - RightLess,
        put_laid_out(Left, LeftPriority, Column, Layout),
        format(' ~w', [Name]),
        Inner is Column + 2 * RightLess,
        put_indented(Inner, ''),
        put_laid_out(Right, RightPriority, Inner, Layout)
    ;   Term \= [_|_],
        format(atom(Opening), '~q(', [Name]),
        write(Opening),
        atom_length(Opening, Length),
        Inner is Column + Length,
        put_arguments(Arguments, Inner, Layout),
        write(')')
    ).

put_arguments([Argument|Arguments], Column, Layout) :-
    put_laid_out(Argument, 999, Column, Layout),
    (   Arguments == []
    ->  true
    ;   write(','),
        put_indented(Column, ''),
        put_arguments(Arguments, Column, Layout)
    ).

put_indented(Column, Text) :-
    nl,
    tab(Column),
    write(Text).
