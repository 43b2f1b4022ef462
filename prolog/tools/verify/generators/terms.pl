% Generates terms: wide, deep and long ones, with every kind of constant; terms that are nearly alike; and
% equations that give a term shared parts and cycles. Variables is the list from which variables are taken.

:- module(verify_terms,
          [ term//2, compound_term//2, leaf//2, constant//1, some_atom//1, some_integer//1, some_float//1,
            some_code//1, similar//3, similar_pair//3, generalised//2, lifted//3, cyclic_equation//3, dozen/1,
            after/3, standing_for/3
          ]).

:- use_module(choices).

%!  dozen(-Variables) is det.
%
%   Variables are twelve new variables.

dozen(Variables) :-
    length(Variables, 12).

%!  term(+Variables, -Term)// is det.
%!  compound_term(+Variables, -Term)// is det.
%
%   Term is a finite term, of some fifteen parts and now and then of a hundred.

term(Variables, Term) -->
    term(2, Variables, Term).

compound_term(Variables, Term) -->
    part(term, shaped([compound, compound, list, wide, wide, deep], 2, Variables, Term)).

term(Depth, Variables, Term) -->
    { nth0(Depth, [[leaf], [leaf, leaf, leaf, leaf, leaf, compound, compound, list],
                   [leaf, compound, compound, compound, list, wide, wide, deep]], Shapes) },
    part(term, shaped(Shapes, Depth, Variables, Term)).

shaped(Shapes, Depth, Variables, Term) -->
    one_of(Shapes, Shape),
    { Below is max(0, Depth - 1) },
    shape(Shape, Below, Variables, Term).

shape(leaf, _, Variables, Term) -->
    leaf(Variables, Term).
shape(compound, Depth, Variables, Term) -->
    one_of([f, g, f, -, '.', {}, 'A b'], Name),
    some(1, 3, term(Depth, Variables), Arguments),
    { Term =.. [Name|Arguments] }.
shape(wide, _, Variables, Term) -->
    one_of([10, 14, 14, 20, 70], Most),
    some(1, Most, term(0, Variables), Arguments),
    { Term =.. [f|Arguments] }.
shape(list, Depth, Variables, Term) -->
    { Depth =:= 0 -> Most = 3 ; Most = 10 },
    some(1, Most, term(Depth, Variables), Items),
    leaf(Variables, Leaf),
    one_of([[], [], Leaf], Tail),
    { append(Items, Tail, Term) }.
shape(deep, _, Variables, Term) -->
    one_of([8, 12, 20, 70], Most),
    some(1, Most, layer(Variables), Layers),
    leaf(Variables, Innermost),
    { foldl(wrapped, Layers, Innermost, Term) }.

layer(Variables, Inner-Outer) -->
    leaf(Variables, Leaf),
    one_of([g(Inner), g(Inner), f(Inner, Leaf), f(Leaf, Inner), [Leaf|Inner]], Outer).

wrapped(Inner-Outer, Inner, Outer).

%!  leaf(+Variables, -Term)// is det.
%
%   Term is a variable or a constant, most often a plain one.

leaf(Variables, Term) -->
    one_of([plain, variable, variable, plain, any], Kind),
    (   { Kind == any }
    ->  constant(Term)
    ;   { Kind == variable,
          Variables \== []
        }
    ->  one_of(Variables, Term)
    ;   one_of([a, b, 1, 2, [], f], Term)
    ).

%!  constant(-Constant)// is det.
%!  some_atom(-Atom)// is det.
%!  some_integer(-Integer)// is det.
%!  some_float(-Float)// is det.
%!  some_code(-Code)// is det.
%
%   A constant of the kind, often one at which some machine or notation changes its ways.

constant(Constant) -->
    one_of([atom, integer, float, atom, integer, string], Kind),
    constant(Kind, Constant).

constant(atom, Atom) -->
    some_atom(Atom).
constant(integer, Integer) -->
    some_integer(Integer).
constant(string, String) -->
    some(0, 3, some_code, Codes),
    { '$string'([codes(Codes)], String) }.
constant(float, Float) -->
    some_float(Float).

some_atom(Atom) -->
    one_of([known, known, spelt], Kind),
    (   { Kind == known }
    ->  one_of([ a, ab, aB_9, z, [], {}, '', 'A', '_', 'a b', !, ;, ',', '|', '.', '..', '/*', '*/', +, -, *, =, :-, \+,
                 \, mod, (dynamic), none, clash, true, var, const, struct, '1', '$', '$VAR'
               ],
               Atom)
    ;   some(1, 4, some_code, Codes),
        { atom_codes(Atom, Codes) }
    ).

some_code(Code) -->
    one_of([letter, special, ascii, wide], Kind),
    (   { Kind == letter }
    ->  number_between(97, 122, Code)
    ;   { Kind == special }
    ->  one_of([32, 39, 34, 92, 96, 10, 9, 0, 7, 13, 27, 31, 127, 46, 37, 48, 65, 95], Code)
    ;   { Kind == ascii }
    ->  below(128, Code)
    ;   one_of([233, 201, 128, 159, 160, 955, 8594, 20013, 128512, 1114111], Code)
    ).

some_integer(Integer) -->
    one_of([small, small, power], Kind),
    (   { Kind == small }
    ->  one_of([0, 1, 2, 3, 7, 10, 36, 37, 97, 255], Size)
    ;   one_of([8, 31, 32, 53, 59, 60, 62, 63, 64, 100], Exponent),
        number_between(-1, 1, Offset),
        { Size is 2 ^ Exponent + Offset }
    ),
    one_of([1, 1, -1], Sign),
    { Integer is Sign * Size }.

some_float(Float) -->
    one_of([1.0, 0.0, 2.0, 0.5, 1.5, 0.1, 123.456, 1.0e10, 1.0e15, 1.0e22, 1.0e-7, 1.0e100, 5.0e-324,
            1.7976931348623157e308],
           Size),
    one_of([1, 1, -1], Sign),
    { Float is Sign * Size }.

%!  similar_pair(+Variables, -Left, -Right)// is det.
%!  similar(+Variables, +Term, -Other)// is det.
%
%   Two terms that differ in a few places at most.

similar_pair(Variables, Left, Right) -->
    term(Variables, Term),
    similar(Variables, Term, Left),
    similar(Variables, Term, Right).

similar(Variables, Term, Other) -->
    some(0, 2, edit(Variables), Edits),
    { foldl(edited, Edits, Term, Other) }.

edit(Variables, Place-Edit) -->
    below(1000, Place),
    term(1, Variables, New),
    leaf(Variables, Leaf),
    one_of([Leaf|Variables], Variable),
    one_of([put(Variable), put(Variable), put(Variable), put(Leaf), put(New), rename, widen(Leaf)], Edit).

edited(Place-Edit, Term0, Term) :-
    part_count(Term0, 0, Count),
    Index is Place mod Count,
    edited_part(Edit, Term0, Term, Index, _).

part_count(Term, Count0, Count) :-
    Count1 is Count0 + 1,
    (   compound(Term)
    ->  Term =.. [_|Arguments],
        foldl(part_count, Arguments, Count1, Count)
    ;   Count = Count1
    ).

edited_part(Edit, Term0, Term, Index0, Index) :-
    Index1 is Index0 - 1,
    (   Index0 =:= 0
    ->  Index = Index1,
        edit_result(Edit, Term0, Term)
    ;   Index0 > 0,
        compound(Term0)
    ->  Term0 =.. [Name|Arguments0],
        foldl(edited_part(Edit), Arguments0, Arguments, Index1, Index),
        Term =.. [Name|Arguments]
    ;   Term = Term0,
        Index = Index1
    ).

edit_result(put(Term), _, Term).
edit_result(rename, Old, New) :-
    (   compound(Old)
    ->  Old =.. [_|Arguments],
        New =.. [h|Arguments]
    ;   integer(Old),
        abs(Old) < 1 << 70
    ->  New is float(Old)
    ;   New = h
    ).
edit_result(widen(Extra), Old, New) :-
    (   callable(Old)
    ->  Old =.. Parts,
        append(Parts, [Extra], More),
        New =.. More
    ;   New = g(Old)
    ).

%!  generalised(+Term, -General)// is det.
%
%   Term is an instance of General, in which new variables stand for some of its parts. Equal parts may share one.

generalised(Term, General) -->
    one_of([5, 2, 1], Times),
    generalised(Times, _, Term, General).

% Known is an open list of Part-Variable.
generalised(Times, Known, Term, General) -->
    (   { compound(Term) }
    ->  rarely(12, Replaced)
    ;   rarely(Times, Replaced)
    ),
    (   { Replaced == true }
    ->  one_of([_, Known], Table),
        { standing_for(Term, Table, General) }
    ;   { compound(Term) }
    ->  { Term =.. [Name|Arguments] },
        foldl(generalised(Times, Known), Arguments, Generals),
        { General =.. [Name|Generals] }
    ;   { General = Term }
    ).

%!  standing_for(+Term, ?Table, -Variable) is det.
%
%   The open list Table has Term-Variable, which is added if it had none.

standing_for(Term, Table, Variable) :-
    (   var(Table)
    ->  Table = [Term-Variable|_]
    ;   Table = [Part-Own|Others],
        (   Part == Term
        ->  Variable = Own
        ;   standing_for(Term, Others, Variable)
        )
    ).

%!  lifted(+Term, -Skeleton, -Equations)// is det.
%
%   Skeleton is Term once Equations hold. So a machine meets the term through bindings, and chains of them.

lifted(Term, Skeleton, Equations) -->
    one_of([100, 6, 2], Times),
    lifted_parts([Term], [Skeleton], Times, Equations, []).

lifted_parts([], [], _, Equations, Equations) -->
    [].
lifted_parts([Term|Terms], [Skeleton|Skeletons], Times, Equations0, Equations) -->
    rarely(Times, Lifted),
    (   { compound(Term) }
    ->  { Term =.. [Name|Arguments],
          Rarer is Times + 2
        },
        lifted_parts(Arguments, Inner, Rarer, Equations0, Equations1),
        { Part =.. [Name|Inner] }
    ;   { Part = Term,
          Equations1 = Equations0
        }
    ),
    (   { Lifted == true }
    ->  one_of([ [Skeleton = Part|Equations2], [Part = Skeleton|Equations2],
                 [Skeleton = Link, Link = Part|Equations2]
               ],
               Equations1)
    ;   { Skeleton = Part,
          Equations2 = Equations1
        }
    ),
    lifted_parts(Terms, Skeletons, Times, Equations2, Equations).

%!  after(+Goals, +Goal, -Conjunction) is det.
%
%   Conjunction solves Goals, such as the equations of lifted//3, and then Goal.

after([], Goal, Goal).
after([First|Goals], Goal, (First, Conjunction)) :-
    after(Goals, Goal, Conjunction).

%!  cyclic_equation(+Variables, -Cyclic, -Equation)// is det.
%
%   Equation binds the new variable Cyclic to a term that holds it.

cyclic_equation(Variables, Cyclic, Cyclic = Term) -->
    some(1, 4, layer([Cyclic|Variables]), Layers),
    { foldl(wrapped, Layers, Cyclic, Term) }.
