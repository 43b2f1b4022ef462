% Lets extensions write terms in a notation of their own.
%
% Use is `shown` for a term that is meant for the user's eyes, as in an answer or a listing, and
% `written` for any other.

:- module(notations, [notation_hook/2, noted_pieces//5, noted/4]).

:- use_module(hornstrap(syntax/writer)).

%!  notation_hook(?Use, ?Hook) is nondet.
%
%   call(Hook, Use, Named, Style, Noted) does the work of noted/4.

:- dynamic(notation_hook/2).

%!  noted_pieces(+Use, +Term, +Names, +Priority, +Style)// is det.
%
%   As term_pieces//4, with the notations that apply to Use.

noted_pieces(Use, Term, Names, Priority, Style) -->
    (   { notation_hook(Use, _) }
    ->  { named_copy(Term, Names, Style, Named),
          noted(Use, Named, Style, Noted)
        },
        term_pieces(Noted, [], Priority, Style)
    ;   term_pieces(Term, Names, Priority, Style)
    ).

%!  noted(+Use, +Named, +Style, -Noted) is det.
%
%   Noted is Named, whose variables have been named, with a notation in place of each part that has one.
%   syntax/writer.pl describes both.

noted(Use, Named, Style, Noted) :-
    (   notation_hook(Use, Hook)
    ->  call(Hook, Use, Named, Style, Noted)
    ;   Noted = Named
    ).
