% The predicates that no program may redefine: those of ISO/IEC 13211-1 and its corrigenda.

:- module(iso_predicates, [is_standard/2]).

%!  is_standard(+Name, +Arity) is semidet.
%
%   Name/Arity is a control construct or a built-in predicate of the standard, or the neck of a clause.

is_standard(Name, Arity) :-
    '$predicate'(Name, Arity, Kind, IsSystem, _),
    (   Kind == primitive
    ->  true
    ;   Name == (:-)
    ->  Arity == 2
    ;   IsSystem == true,
        standard_names(Arity, Names),
        memberchk(Name, Names)
    ).

standard_names(0, [false, halt, nl, repeat, flush_output, at_end_of_stream]).
standard_names(1, [ \+, once, throw, halt, ground, acyclic_term, asserta, assertz, retract, retractall, abolish,
                    current_predicate, current_input, current_output, set_input, set_output, close, flush_output,
                    at_end_of_stream, get_char, peek_char, put_char, nl, get_code, peek_code, put_code, get_byte,
                    peek_byte, put_byte, read, write, writeq, write_canonical
                  ]).
standard_names(2, [ ',', ;, ->, *->, :, \=, unify_with_occurs_check, subsumes_term, sort, keysort, =.., copy_term,
                    term_variables, clause, close, stream_property, set_stream_position, get_char, peek_char,
                    put_char, get_code, peek_code, put_code, get_byte, peek_byte, put_byte, read, read_term, write,
                    writeq, write_canonical, write_term, char_conversion, current_char_conversion, atom_length,
                    atom_chars, atom_codes, char_code, number_chars, number_codes, set_prolog_flag,
                    current_prolog_flag
                  ]).
standard_names(3, [ catch, compare, functor, arg, findall, bagof, setof, open, read_term, write_term, op,
                    current_op, atom_concat
                  ]).
standard_names(4, [open]).
standard_names(5, [sub_atom]).
