// The elements of index.html, and the making of new ones. Text only ever enters the page as text nodes.

function element<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
    const found = document.getElementById(id);
    if (found instanceof kind) return found;
    throw new Error(`index.html has no ${kind.name} with the id ${id}`);
}

export const page = {
    examples: element('examples', HTMLSelectElement),
    loadExample: element('load-example', HTMLButtonElement),
    level: element('level', HTMLSelectElement),
    definition: element('definition', HTMLInputElement),
    language: element('language', HTMLDetailsElement),
    extensions: element('extensions', HTMLFieldSetElement),
    extensionCount: element('extension-count', HTMLSpanElement),
    share: element('share', HTMLButtonElement),
    link: element('link', HTMLInputElement),
    files: element('files', HTMLFieldSetElement),
    editor: element('editor', HTMLDivElement),
    ask: element('ask', HTMLFormElement),
    query: element('query', HTMLInputElement),
    tools: element('tools', HTMLFieldSetElement),
    run: element('run', HTMLButtonElement),
    next: element('next', HTMLButtonElement),
    stop: element('stop', HTMLButtonElement),
    view: element('view', HTMLSelectElement),
    asText: element('as-text', HTMLInputElement),
    reasons: element('reasons', HTMLInputElement),
    checks: element('checks', HTMLSelectElement),
    restore: element('restore', HTMLButtonElement),
    status: element('status', HTMLSpanElement),
    result: element('result', HTMLDivElement),
    input: element('input', HTMLTextAreaElement),
};

export function make<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    properties: Partial<HTMLElementTagNameMap[Tag]>,
    ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
}

/** The values of the boxes or radio buttons that are ticked in a group. */
export function ticked(group: HTMLElement): string[] {
    return [...group.querySelectorAll('input')].filter((input) => input.checked).map((input) => input.value);
}

export function tick(group: HTMLElement, values: readonly string[]): void {
    for (const input of group.querySelectorAll('input')) input.checked = values.includes(input.value);
}
