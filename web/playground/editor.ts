// One editor for several files. Each keeps its own history and marks.

import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentUnit } from '@codemirror/language';
import { lintGutter, lintKeymap, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { EditorState, type Text, type TransactionSpec } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { prologColours } from './colours.js';

export class Editor {
    readonly #view: EditorView;
    readonly #states = new Map<string, EditorState>();
    #shown = '';

    constructor(parent: HTMLElement, onEdit: (path: string) => void) {
        this.#view = new EditorView({
            parent,
            dispatchTransactions: (transactions, view) => {
                view.update(transactions);
                this.#states.set(this.#shown, view.state);
                if (transactions.some((one) => one.docChanged && !one.isUserEvent('load'))) onEdit(this.#shown);
            },
        });
    }

    add(path: string, doc: string): void {
        // Ctrl-Enter belongs to the page, and Tab is left for moving on.
        const keys = [...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'), ...historyKeymap, ...lintKeymap];
        const label = EditorView.contentAttributes.of({ 'aria-label': path });
        const extensions = [
            [lintGutter(), lineNumbers(), history(), bracketMatching(), indentUnit.of('    ')],
            [keymap.of(keys), prologColours, label],
        ];
        this.#states.set(path, EditorState.create({ doc, extensions }));
    }

    show(path: string): void {
        this.#shown = path;
        this.#view.setState(this.#state(path));
    }

    text(path: string): string {
        return this.#state(path).doc.toString();
    }

    /** Gives a file a new text, in a step that can be undone. This is not reported as an edit. */
    replace(path: string, insert: string): void {
        const changes = { from: 0, to: this.#state(path).doc.length, insert };
        this.#change(path, { changes, selection: { anchor: 0 }, scrollIntoView: true, userEvent: 'load' });
        this.mark(path, '');
    }

    /** Marks the places in a file that these messages of Hornstrap name, and no others. */
    mark(path: string, messages: string): void {
        const state = this.#state(path);
        this.#change(path, setDiagnostics(state, diagnostics(path, state.doc, messages)));
    }

    #change(path: string, change: TransactionSpec): void {
        if (path === this.#shown) this.#view.dispatch(change);
        else this.#states.set(path, this.#state(path).update(change).state);
    }

    #state(path: string): EditorState {
        const state = this.#states.get(path);
        if (!state) throw new Error(`the editor has no file ${path}`);
        return state;
    }
}

/** A place, its message, and the indented lines below. */
const MESSAGE = /^ *(\S+?):(\d+):(?:(\d+):)? (error|warning): (.*)((?:\n {4}(?!\S+:\d+:).*)*)/gm;
const QUOTED_LINE = /^\s*\d* \|/;

function diagnostics(path: string, doc: Text, messages: string): Diagnostic[] {
    const found = [...messages.matchAll(MESSAGE)].filter(([, file]) => file === path);
    return found.map(([, , number, column = '1', severity, headline, below = '']) => {
        const line = doc.line(Math.max(1, Math.min(Number(number), doc.lines)));
        // A column counts characters, and the editor counts units of UTF-16.
        const before = [...line.text].slice(0, Math.max(0, Number(column) - 1)).join('').length;
        const length = /^([\p{L}\p{N}_]+|\S)?/u.exec(line.text.slice(before))?.[0].length ?? 0;
        const notes = below.split('\n').filter((note) => note !== '' && !QUOTED_LINE.test(note));
        return {
            from: line.from + before,
            to: line.from + before + length,
            severity: severity === 'error' ? 'error' : 'warning',
            message: [headline, ...notes.map((note) => note.trim())].join('\n'),
        };
    });
}
