// Colours Prolog in the editor. This only guesses at tokens: errors come from the real reader.

import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

interface State {
    isInComment: boolean;
}

const TOKENS: [RegExp, string | null][] = [
    [/^\s+/, null],
    [/^%.*/, 'comment'],
    [/^0'(\\x?[0-9a-f]+\\|\\.|''|.)/iu, 'number'],
    [/^(0[xob][0-9a-f]+|\d+'\w+|\d+(\.\d+(e[+-]?\d+)?)?)/i, 'number'],
    [/^(['"`])(\\x?[0-9a-fA-F]+\\|\\.|(?!\1).)*\1?/, 'string'],
    [/^[\p{Lu}_][\p{L}\p{N}_]*/u, 'variableName'],
    [/^\p{L}[\p{L}\p{N}_]*/u, null],
    [/^([-+*/\\^<>=~:.?@#&$]+|[!;])/, 'operator'],
];

function token(stream: StringStream, state: State): string | null {
    if (state.isInComment || stream.match('/*')) {
        state.isInComment = !stream.match(/^.*?\*\//);
        if (state.isInComment) stream.skipToEnd();
        return 'comment';
    }
    const atMargin = stream.sol();
    const found = TOKENS.find(([pattern]) => stream.match(pattern));
    if (!found) stream.next();
    return atMargin && /^\p{Ll}/u.test(stream.current()) ? 'heading' : (found?.[1] ?? null);
}

export const prologColours: Extension = [
    StreamLanguage.define<State>({
        startState: () => ({ isInComment: false }),
        token,
        languageData: { commentTokens: { line: '%' } },
    }),
    syntaxHighlighting(
        HighlightStyle.define([
            { tag: tags.comment, color: 'var(--faint)' },
            { tag: [tags.number, tags.string], color: 'var(--literal)' },
            { tag: tags.variableName, color: 'var(--variable)' },
            { tag: tags.operator, color: 'var(--accent)' },
            { tag: tags.heading, fontWeight: 'bold' },
        ]),
    ),
];
