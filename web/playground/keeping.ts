// What the user has written, as it is kept across a reload and carried in a link.

/** A program, with the query and the language that go with it. */
export interface Work {
    program: string;
    query: string;
    input: string;
    level: number;
    definition: boolean;
    extensions: string[];
}

export const BLANK: Work = { program: '', query: '', input: '', level: 0, definition: false, extensions: [] };

/** A link that would unpack to more than this is refused. */
const MOST_BYTES = 4 << 20;

/** Takes from an untrusted value the fields that have the right types. */
function asWork(value: unknown): Work | undefined {
    const fields = Object(value) as Record<string, unknown>;
    if (typeof fields.program !== 'string') return undefined;
    const text = (field: unknown): string => (typeof field === 'string' ? field : '');
    return {
        program: fields.program,
        query: text(fields.query),
        input: text(fields.input),
        level: [0, 1, 2, 3].find((level) => level === fields.level) ?? 0,
        definition: fields.definition === true,
        extensions: Array.isArray(fields.extensions) ? fields.extensions.map(text) : [],
    };
}

function stored(key: string): unknown {
    try {
        return JSON.parse(localStorage.getItem(`hornstrap.${key}`) ?? 'null');
    } catch {
        return null;
    }
}

/** Tells whether the browser took it. */
export function store(key: 'work' | 'earlier' | 'edits', value: unknown): boolean {
    try {
        localStorage.setItem(`hornstrap.${key}`, JSON.stringify(value));
        return true;
    } catch {
        return false;
    }
}

export function storedWork(): Work | undefined {
    return asWork(stored('work'));
}

/** The programs that an example or a link has taken the place of, the latest first. */
export function earlierWork(): Work[] {
    const found = stored('earlier');
    return Array.isArray(found) ? found.flatMap((one) => asWork(one) ?? []) : [];
}

/** The edited text of a file of the definition. */
export function storedEdit(path: string): string | undefined {
    const found: unknown = Object(stored('edits'))[path];
    return typeof found === 'string' ? found : undefined;
}

/** The work is in the fragment, which a browser never sends to a server. */
export async function linkTo(work: Work): Promise<string> {
    const packed = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream('deflate'));
    const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
    const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
    const fragment = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
    return new URL(`#program=${fragment}`, location.href).href;
}

/** The work in the fragment of a link, or `undefined` if it is damaged. */
export async function linkedWork(fragment: string): Promise<Work | undefined> {
    try {
        const bytes = Uint8Array.from(atob(fragment.replaceAll('-', '+').replaceAll('_', '/')), (one) =>
            one.charCodeAt(0),
        );
        let length = 0;
        const bound = new TransformStream<Uint8Array, Uint8Array>({
            transform: (chunk, out) => ((length += chunk.length) > MOST_BYTES ? out.error() : out.enqueue(chunk)),
        });
        const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(bound);
        return asWork(await new Response(text).json());
    } catch {
        return undefined;
    }
}
