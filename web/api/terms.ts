// Prolog's terms as values of JavaScript. web/src/terms.rs describes the flat form in which they cross.

/** An atom is a string, a list is an array, and an integer is a bigint if a number cannot hold it. */
export type Term = string | number | bigint | Term[] | Compound | Variable | Text;

/** What can be passed in. A whole number is an integer, and a boolean is the atom `true` or `false`. */
export type Value = string | number | bigint | boolean | readonly Value[] | Compound<Value> | Variable | Text | Float;

/** A name with arguments, such as `point(1, 2)`. A list with an odd tail is a chain of `'.'/2`. */
export class Compound<Part = Term> {
    constructor(
        readonly name: string,
        readonly args: readonly Part[],
    ) {}
}

/** An unbound variable. Within one answer, or the values of one query, the same object is the same variable. */
export class Variable {
    // Keeps TypeScript from taking any object for a variable.
    declare private readonly isVariable: true;
}

/** A string of Prolog, as opposed to an atom. */
export class Text {
    constructor(readonly text: string) {}

    toString(): string {
        return this.text;
    }
}

/** Passes a whole number in as a float: `new Float(1)` is `1.0`. */
export class Float {
    constructor(readonly value: number) {}
}

/** @internal */
export type Flat = (string | number | undefined)[];

/** @internal */
export function built(items: Flat): Term {
    const made: Term[] = [];
    const variables = new Map<unknown, Variable>();
    for (let place = items.length - 3; place >= 0; place -= 3) {
        const value = items[place + 1];
        const parts = made.splice(made.length - Number(items[place + 2])).reverse();
        switch (items[place]) {
            case 'variable': {
                const variable = variables.get(value) ?? new Variable();
                variables.set(value, variable);
                made.push(variable);
                break;
            }
            case 'digits':
                made.push(BigInt(String(value)));
                break;
            case 'string':
                made.push(new Text(String(value)));
                break;
            case 'compound':
                made.push(new Compound(String(value), parts));
                break;
            case 'list': {
                const tail = parts.pop() as Term;
                made.push(Array.isArray(tail) ? parts : parts.reduceRight(pair, tail));
                break;
            }
            default:
                made.push(value === '[]' ? [] : (value as Term));
        }
    }
    return made[0] as Term;
}

function pair(tail: Term, head: Term): Term {
    return new Compound('.', [head, tail]);
}

/** Marks the end of a term's parts, in the walk of `flattened`. */
class Leave {
    constructor(readonly whole: unknown) {}
}

/** @internal */
export function flattened(root: Value): Flat {
    const items: Flat = [];
    const variables = new Map<Variable, number>();
    const ancestors = new Set<unknown>();
    const pending: unknown[] = [root];
    while (pending.length > 0) {
        const value = pending.pop();
        if (value instanceof Leave) {
            ancestors.delete(value.whole);
            continue;
        }
        const [kind, content, parts = []] = outermost(value, variables);
        items.push(kind, content, parts.length);
        if (parts.length > 0) {
            if (ancestors.has(value)) throw new TypeError('a value contains itself');
            ancestors.add(value);
            pending.push(new Leave(value));
            for (let place = parts.length - 1; place >= 0; place--) pending.push(parts[place]);
        }
    }
    return items;
}

type Outermost = [kind: string, content: string | number | undefined, parts?: readonly unknown[]];

function outermost(value: unknown, variables: Map<Variable, number>): Outermost {
    if (typeof value === 'string' || typeof value === 'boolean') return ['atom', String(value)];
    if (typeof value === 'bigint') return ['digits', String(value)];
    if (typeof value === 'number') return [Number.isSafeInteger(value) ? 'integer' : 'float', value];
    if (Array.isArray(value)) return ['list', undefined, [...value, '[]']];
    if (value instanceof Compound) return ['compound', value.name, value.args];
    if (value instanceof Float) return ['float', value.value];
    if (value instanceof Text) return ['string', value.text];
    if (value instanceof Variable) {
        if (!variables.has(value)) variables.set(value, variables.size);
        return ['variable', variables.get(value)];
    }
    throw new TypeError(`Prolog has no term for ${value === null ? 'null' : `a value of the type ${typeof value}`}`);
}
