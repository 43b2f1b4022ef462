// The right half of the page: the choice of a tool, and the one task that may be under way.

import { Engine, Stopped } from './engine.js';
import { page, tick, ticked } from './page.js';
import { Result } from './result.js';
import { nextAnswer, tools, type Outcome, type Task } from './tools.js';

export type ToolName = keyof typeof tools;

/** What a task works on, and where its messages are marked. */
export interface Subject {
    snapshot(): Pick<Task, 'work' | 'system'>;
    mark(messages: string, task: Task): void;
}

export class Runner {
    readonly #engine = new Engine();
    readonly #results = new Map<ToolName, Result>();
    readonly #subject: Subject;
    /** The task that is running, or whose query may have more answers. */
    #task: Task | undefined;
    #isBusy = false;

    constructor(subject: Subject) {
        this.#subject = subject;
        page.ask.onsubmit = (event) => {
            event.preventDefault();
            this.#run();
        };
        page.next.onclick = () => this.#next();
        page.stop.onclick = () => this.stop();
        page.tools.onchange = () => this.choose(this.#tool());
        page.view.onchange = page.asText.onchange = () => this.#run();
        page.query.oninput = () => this.#isBusy || this.stop();
        document.onkeydown = (event) => this.#onKey(event);
        this.choose('answers');
        this.#setState(undefined, false, '');
    }

    choose(name: ToolName): void {
        tick(page.tools, [name]);
        page.run.textContent = tools[name].button;
        page.result.replaceChildren(this.#result(name).element);
        page.result.classList.toggle('prose', name === 'answers');
        for (const control of document.querySelectorAll<HTMLElement>('[data-tool]')) {
            control.hidden = !control.dataset.tool?.split(' ').includes(name);
        }
    }

    stop(): void {
        if (!this.#task) return;
        if (this.#isBusy) {
            this.#task.result.line('note', 'Stopped.');
            this.#task.result.follow();
            this.#engine.stop();
        }
        this.#setState(undefined, false, 'Stopped');
    }

    #onKey(event: KeyboardEvent): void {
        const isWaiting = this.#task !== undefined && !this.#isBusy && this.#tool() === 'answers';
        if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) this.#run();
        else if (event.key === 'Escape' && this.#task) this.stop();
        else if (event.key === ';' && isWaiting && event.target === page.query) this.#next();
        else return;
        event.preventDefault();
    }

    #run(): void {
        this.stop();
        const name = this.#tool();
        const task = { engine: this.#engine, result: this.#result(name), ...this.#subject.snapshot() };
        task.result.clear();
        void this.#carryOut(task, tools[name].run);
    }

    #next(): void {
        if (this.#task && !this.#isBusy) void this.#carryOut(this.#task, nextAnswer);
    }

    async #carryOut(task: Task, action: (task: Task) => Promise<Outcome>): Promise<void> {
        this.#setState(task, true, 'Running…');
        const start = performance.now();
        let outcome: Outcome;
        try {
            outcome = await action(task);
        } catch (error) {
            if (error instanceof Stopped) return;
            task.result.line('error', error instanceof Error ? error.message : String(error));
            task.result.follow();
            outcome = { status: 'Ended with an error' };
        }
        this.#subject.mark(task.result.text, task);
        const seconds = ((performance.now() - start) / 1000).toFixed(2);
        this.#setState(outcome.isOpen ? task : undefined, false, `${outcome.status} (${seconds} s)`);
    }

    #setState(task: Task | undefined, isBusy: boolean, status: string): void {
        [this.#task, this.#isBusy] = [task, isBusy];
        // A button that is disabled would take the keyboard's place in the page with it.
        if (!task && (document.activeElement === page.next || document.activeElement === page.stop)) page.run.focus();
        page.next.disabled = !task || (isBusy && document.activeElement !== page.next);
        page.stop.disabled = !task;
        page.status.textContent = status;
    }

    #tool(): ToolName {
        return ticked(page.tools)[0] as ToolName;
    }

    #result(name: ToolName): Result {
        const result = this.#results.get(name) ?? new Result(tools[name].hint);
        this.#results.set(name, result);
        return result;
    }
}
