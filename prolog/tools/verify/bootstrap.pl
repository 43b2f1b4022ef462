% The check `bootstrap`: stage 2, made from boot/, equals stage 3, made by stage 2, and both equal
% the image in the running binary. An edited system is expected to differ from that image.

:- module(verify_bootstrap, []).

:- use_module(hornstrap(translator/image)).
:- use_module(jobs).
:- use_module(texts).

verify:findings(bootstrap, subject(_, Paths, _), []) -->
    { stage_2(ran(Ending, Stage2, Report, _, _, _)) },
    (   { Ending == success }
    ->  source_lines(Report, remark),
        later_stages(Paths, Stage2)
    ;   [summary('stage 1 does not translate the system', [])],
        source_lines(Report, problem)
    ).

later_stages(Paths, Stage2) -->
    { run_goal(Stage2, write_image(Paths, 1, 2), 500000000, Run),
      Run = ran(_, Stage3, _, _, _, _),
      system_under_test(Folder, _, BuiltIn),
      length(Paths, Files),
      atom_length(Stage2, Size),
      maplist(digest, [Stage2, Stage3, BuiltIn], [Digest2, Digest3, Digest])
    },
    [ summary('~d files, ~d characters', [Files, Size]),
      summary('stage 2 ~w, stage 3 ~w, built in ~w', [Digest2, Digest3, Digest]),
      figure(files, Files), figure(characters, Size),
      figure(stage_2, Digest2), figure(stage_3, Digest3), figure(built_in, Digest)
    ],
    succeeded('the translator of stage 2', Run),
    same_texts('the image', 'stage 2'-Stage2, 'stage 3'-Stage3),
    (   { Folder == '' }
    ->  same_texts('the image', 'stage 2'-Stage2, 'built in'-BuiltIn)
    ;   []
    ).
