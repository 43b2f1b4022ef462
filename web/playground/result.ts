// What one tool has to show.

import { make } from './page.js';
import type { Stream } from './protocol.js';

export class Result {
    readonly element: HTMLDivElement = make('div', {});
    #isScrollDue = false;

    constructor(hint: string) {
        this.line('note', hint);
    }

    clear(): void {
        this.element.replaceChildren();
    }

    write(stream: Stream, text: string): void {
        const last = this.element.lastElementChild;
        if (last?.className === stream) last.append(text);
        else this.element.append(make('span', { className: stream }, text));
    }

    line(className: 'query' | 'answer' | 'note' | 'error', text: string): void {
        this.element.append(make('span', { className }, text));
    }

    /** As an image, a drawing can run no script and load nothing, whatever the program has put into it. */
    picture(svg: string, name: string): void {
        const src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
        const fit = make('label', {}, make('input', { type: 'checkbox', checked: true }), ' Fit to the width');
        const save = make('a', { href: src, download: `${name}.svg` }, 'Save as SVG');
        const alt = `The ${name.replace('-', ' ')}. "As text" gives it in words.`;
        this.element.append(make('figure', {}, make('figcaption', {}, fit, '    ', save), make('img', { src, alt })));
    }

    /** All that is shown, with each piece on lines of its own. */
    get text(): string {
        return [...this.element.children].map((piece) => piece.textContent).join('\n');
    }

    /** Scrolls to the end, at most once a frame. */
    follow(): void {
        if (this.#isScrollDue) return;
        this.#isScrollDue = true;
        requestAnimationFrame(() => {
            this.#isScrollDue = false;
            this.element.parentElement?.scrollTo({ top: this.element.scrollHeight });
        });
    }
}
