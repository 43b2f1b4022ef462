// Starts the playground, and decides which program is in it: an example, a linked one or the user's own.

import { Engine } from './engine.js';
import { BLANK, earlierWork, linkedWork, linkTo, store, storedWork, type Work } from './keeping.js';
import { make, page, ticked } from './page.js';
import { PROGRAM } from './protocol.js';
import { Runner } from './running.js';
import { Workspace } from './workspace.js';

const FIRST_EXAMPLE = 'family';
const MOST_EARLIER_PROGRAMS = 10;

/** Each example ends in its query, which moves to the query box. */
function examples(sources: Record<string, string>): Map<string, Work> {
    const found = new Map<string, Work>();
    for (const [path, text] of Object.entries(sources)) {
        const name = /^examples\/(\w+)\.pl$/.exec(path)?.[1];
        const [, program = text, query = ''] = /^(.*)\n\?- (.*)$/s.exec(text) ?? [];
        if (name) found.set(name, { ...BLANK, program, query: query.trim().replace(/\s*\n\s*/g, ' ') });
    }
    return found;
}

async function start(): Promise<void> {
    const engine = new Engine();
    const sources = await engine.request('sources', null);
    engine.stop();
    const shipped = examples(sources);
    const workspace = new Workspace(sources);
    const runner = new Runner(workspace);
    let menu: Work[] = [];

    function fillMenu(): void {
        const earlier = earlierWork();
        const option = (name: string): HTMLOptionElement => make('option', {}, name);
        const title = ({ program }: Work): string => program.trim().split('\n', 1).join().slice(0, 30);
        menu = [...shipped.values(), BLANK, ...earlier];
        page.examples.replaceChildren(
            make('optgroup', { label: 'Examples' }, ...[...shipped.keys(), 'an empty program'].map(option)),
            make(
                'optgroup',
                { label: 'Your earlier programs', hidden: earlier.length === 0 },
                ...earlier.map(title).map(option),
            ),
        );
    }

    /** The program that gives way stays in the menu, unless it is there already. */
    function open(work: Work): void {
        const old = workspace.work;
        if (![work, ...menu].some(({ program }) => program === old.program)) {
            store('earlier', [old, ...earlierWork()].slice(0, MOST_EARLIER_PROGRAMS));
        }
        runner.stop();
        runner.choose('answers');
        workspace.work = work;
        fillMenu();
        page.examples.selectedIndex = Math.max(
            0,
            menu.findIndex(({ program }) => program === work.program),
        );
    }

    async function openLink(): Promise<void> {
        const fragment = /^#program=(.*)/.exec(location.hash)?.[1];
        if (fragment === undefined) return;
        // Otherwise a reload would put the linked program back over the user's edits.
        history.replaceState(null, '', location.pathname + location.search);
        const work = await linkedWork(fragment);
        if (work) open(work);
        page.status.textContent = work
            ? 'Opened from a link. Nothing has been run'
            : 'The link is damaged or cut short';
    }

    page.loadExample.onclick = () => open(menu[page.examples.selectedIndex] ?? BLANK);
    page.files.addEventListener('change', () =>
        runner.choose(ticked(page.files)[0] === PROGRAM ? 'answers' : 'verify'),
    );
    page.share.onclick = () => share(workspace);
    document.addEventListener(
        'pointerdown',
        ({ target }) => (page.language.open &&= page.language.contains(target as Node)),
    );
    onhashchange = openLink;

    fillMenu();
    open(storedWork() ?? shipped.get(FIRST_EXAMPLE) ?? BLANK);
    await openLink();
    document.body.dataset.ready = 'true';
}

async function share(workspace: Workspace): Promise<void> {
    page.link.value = await linkTo(workspace.work);
    page.link.hidden = false;
    page.link.focus();
    page.link.select();
    try {
        await navigator.clipboard.writeText(page.link.value);
        page.status.textContent = 'The link is copied';
    } catch {
        page.status.textContent = 'Copy the link above';
    }
}

page.status.textContent = 'Loading…';
start().catch((error: unknown) => {
    page.status.textContent = `Hornstrap cannot start: ${error instanceof Error ? error.message : String(error)}`;
});
