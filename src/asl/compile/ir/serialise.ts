// The IR as JSON, for the disk cache. Places in the source are left out, so an exit that names one becomes a bail-out.
import { type AddressSpace, type Bank, Stop } from '../../host.ts';
import { type Form, Graph, Node, type Space, type Type } from './node.ts';
import { allNodes, allStatements, Exit, type Procedure, type Subroutine } from './statements.ts';

/** What the IR refers to outside itself. */
export interface Linkage {
  readonly banks: Readonly<Record<string, Bank>>;
  readonly memory: AddressSpace;
}

/** Gives the function for a runtime call. */
type Relink = (name: string, prototype: unknown) => unknown;

/** A list, an object, a plain value, or a tag with what it needs. Things that are shared are given by their index. */
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

interface Stored {
  readonly maxRangeBits: number;
  /** Nodes, spaces and subroutines, each after those that it refers to. A subroutine's body has ids of its own. */
  readonly shared: Json[];
  readonly procedure: Json;
}

const completion = new Exit('stop', 'end', undefined, new Stop('end'));

function canBeStored({ body }: Procedure): boolean {
  return allStatements(body).every((statement) => {
    if (statement.kind === 'call') return canBeStored(statement.callee);
    if (statement.kind === 'runtimeCall') return statement.prototype !== undefined;
    return statement.kind !== 'unknown' && statement.kind !== 'mark';
  });
}

/** Gives nothing if the procedure holds a function that it cannot name, or a part of the source's tree. */
export function serialise(procedure: Procedure, linkage: Linkage): string | undefined {
  if (!canBeStored(procedure)) return undefined;
  const shared: Json[] = [];
  const indexes = new Map<object, number>();
  const banks = new Set<unknown>(Object.values(linkage.banks));

  function share(thing: object, describe: () => Json): Json {
    const index = indexes.get(thing) ?? shared.push(describe()) - 1;
    indexes.set(thing, index);
    return { $: index };
  }

  function fields(thing: object, ...omitted: string[]): { [key: string]: Json } {
    const kept = Object.entries(thing).filter(
      ([key, value]) => value !== undefined && !omitted.includes(key),
    );
    return Object.fromEntries(kept.map(([key, value]) => [key, encode(value)]));
  }

  function encode(thing: unknown): Json {
    if (typeof thing === 'bigint') return { $: 'bigint', text: `${thing}` };
    if (typeof thing !== 'object' || thing === null) return thing as Json;
    if (Array.isArray(thing)) return thing.map(encode);
    if (thing === linkage.memory) return { $: 'memory' };
    if (banks.has(thing)) return { $: 'bank', name: (thing as Bank).name };
    if (thing instanceof Exit)
      return thing.completes ? { $: 'completion' } : { $: 'exit', detail: thing.detail };
    if (thing instanceof Graph) return share(thing, () => ({ $: 'graph', nextId: thing.newId() }));
    if (thing instanceof Map) return share(thing, () => ({ $: 'map', entries: encode([...thing]) }));
    if (thing instanceof Node)
      return share(thing, () => ({
        $: 'node',
        ...fields(thing, 'size', 'form'),
        form: fields(thing.form, 'causes'),
      }));
    // Taking the nodes in order keeps the recursion shallow.
    if ('graph' in thing && !indexes.has(thing))
      for (const node of allNodes((thing as Procedure).body)) encode(node);
    const isShared = 'id' in thing || 'graph' in thing;
    return isShared ? share(thing, () => fields(thing, 'routine')) : fields(thing, 'run');
  }

  const encoded = encode(procedure);
  return JSON.stringify({
    maxRangeBits: procedure.graph.maxRangeBits,
    shared,
    procedure: encoded,
  } satisfies Stored);
}

export function deserialise(text: string, { banks, memory }: Linkage, relink: Relink): Procedure {
  const stored: Stored = JSON.parse(text);
  const shared: (Node | Space | Subroutine | unknown)[] = [];

  function decode(json: Json): unknown {
    if (typeof json !== 'object' || json === null) return json;
    if (Array.isArray(json)) return json.map(decode);
    const tag = json.$;
    if (typeof tag === 'number') return shared[tag];
    if (tag === 'bigint') return BigInt(json.text as string);
    const thing: Record<string, unknown> = {};
    for (const key in json) thing[key] = decode(json[key] as Json);
    switch (tag) {
      case 'memory':
        return memory;
      case 'bank':
        return banks[thing.name as string];
      case 'completion':
        return completion;
      case 'exit':
        return new Exit('bail-out', thing.detail as string);
      case 'graph':
        return new Graph(stored.maxRangeBits, thing.nextId as number);
      case 'map':
        return new Map(thing.entries as [Space, number][]);
      case 'node':
        return new Node(
          thing.graph as Graph,
          thing.id as number,
          thing.form as Form,
          thing.operands as Node[],
          thing as unknown as Type,
        );
      default:
        if (thing.kind === 'runtimeCall') thing.run = relink(thing.name as string, thing.prototype);
        return thing;
    }
  }

  for (const json of stored.shared) shared.push(decode(json));
  return decode(stored.procedure) as Procedure;
}
