// The left half of the page and its header: the program, the definition, and the choice of the language.

import { Editor } from './editor.js';
import { Engine } from './engine.js';
import { BLANK, store, storedEdit, type Work } from './keeping.js';
import { make, page, tick, ticked } from './page.js';
import { PROGRAM } from './protocol.js';
import type { Subject } from './running.js';
import { languageWords, type Task } from './tools.js';

/** The program is read for errors once the typing has paused for this long. */
const PAUSE_IN_MILLISECONDS = 400;
/** A reading that an expansion has sent into a loop is given up after this long. */
const PATIENCE_IN_MILLISECONDS = 10_000;

export class Workspace implements Subject {
    readonly #editor = new Editor(page.editor, (path) => this.#onEdit(path));
    readonly #reader = new Engine();
    /** The files of the system as they were built, by paths that begin with `prolog/`. */
    readonly #system: Record<string, string>;
    /** The tab of each file of the definition, by its path. */
    readonly #tabs = new Map<string, HTMLElement>();
    #timer: ReturnType<typeof setTimeout> | undefined;

    constructor(sources: Record<string, string>) {
        this.#system = Object.fromEntries(Object.entries(sources).map(([path, text]) => [`prolog/${path}`, text]));
        this.#addFile(PROGRAM, BLANK.program);
        for (const [path, text] of Object.entries(this.#system)) {
            if (path.startsWith('prolog/definition/'))
                this.#tabs.set(path, this.#addFile(path, storedEdit(path) ?? text));
            const extension = /^prolog\/extensions\/(\w+)\.pl$/.exec(path)?.[1];
            if (extension) page.extensions.append(extensionBox(extension, text));
        }
        this.#noteEdits();
        this.show(PROGRAM);
        for (const field of [page.query, page.input]) field.addEventListener('input', () => this.#keep());
        for (const field of [page.level, page.definition, page.extensions])
            field.onchange = () => this.#onEdit(PROGRAM);
        page.restore.onclick = () => {
            for (const path of this.#tabs.keys()) this.#editor.replace(path, this.#system[path] ?? '');
            this.#noteEdits();
        };
    }

    show(path: string): void {
        tick(page.files, [path]);
        this.#editor.show(path);
    }

    get work(): Work {
        return {
            program: this.#editor.text(PROGRAM),
            query: page.query.value,
            input: page.input.value,
            level: Number(page.level.value),
            definition: page.definition.checked,
            extensions: ticked(page.extensions),
        };
    }

    /** This runs nothing, and does not even read the program for errors. */
    set work(work: Work) {
        clearTimeout(this.#timer);
        this.#reader.stop();
        this.#editor.replace(PROGRAM, work.program);
        this.show(PROGRAM);
        page.query.value = work.query;
        page.input.value = work.input;
        page.level.value = String(work.level);
        page.definition.checked = work.definition;
        tick(page.extensions, work.extensions);
        this.#keep();
    }

    snapshot(): Pick<Task, 'work' | 'system'> {
        return { work: this.work, system: { ...this.#system, ...this.#edits() } };
    }

    /** A file that has changed since the task began is not marked. */
    mark(messages: string, { work, system }: Task): void {
        for (const path of [PROGRAM, ...this.#tabs.keys()]) {
            if (this.#editor.text(path) === (system[path] ?? work.program)) this.#editor.mark(path, messages);
        }
    }

    #addFile(path: string, text: string): HTMLElement {
        this.#editor.add(path, text);
        const radio = make('input', { type: 'radio', name: 'file', value: path, onchange: () => this.show(path) });
        return page.files.appendChild(make('label', {}, radio, path.replace('prolog/', '')));
    }

    #edits(): Record<string, string> {
        const texts = [...this.#tabs.keys()].map((path) => [path, this.#editor.text(path)] as const);
        return Object.fromEntries(texts.filter(([path, text]) => text !== this.#system[path]));
    }

    #noteEdits(): void {
        const edits = this.#edits();
        for (const [path, tab] of this.#tabs) tab.classList.toggle('edited', path in edits);
        page.restore.disabled = Object.keys(edits).length === 0;
        store('edits', edits);
    }

    #keep(): void {
        const work = this.work;
        page.extensionCount.textContent = work.extensions.length > 0 ? ` (${work.extensions.length})` : '';
        page.link.hidden = true;
        if (!store('work', work)) page.status.textContent = 'This browser will not keep the program: use Share';
    }

    #onEdit(path: string): void {
        if (path !== PROGRAM) return this.#noteEdits();
        this.#keep();
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => void this.#markErrors(), PAUSE_IN_MILLISECONDS);
    }

    /** `translate` reads the program as `run` does, and runs none of its directives. */
    async #markErrors(): Promise<void> {
        const work = this.work;
        const request = { words: ['translate', PROGRAM, ...languageWords(work)], files: { [PROGRAM]: work.program } };
        const patience = setTimeout(() => this.#reader.stop(), PATIENCE_IN_MILLISECONDS);
        let messages = '';
        try {
            await this.#reader.request(
                'command',
                request,
                (stream, text) => (messages += stream === 'message' ? text : ''),
            );
            if (this.work.program === work.program) this.#editor.mark(PROGRAM, messages);
        } catch {
            // A run of the program will tell the cause.
        } finally {
            clearTimeout(patience);
        }
    }
}

/** The first line of an extension says what it does. */
function extensionBox(name: string, source: string): HTMLElement {
    const purpose = make('small', {}, /^%\s*(.*)/.exec(source)?.[1] ?? '');
    return make('label', {}, make('input', { type: 'checkbox', value: name }), ` ${name}`, purpose);
}
