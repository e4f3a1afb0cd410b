// Tells of a change to pseudocode that can have no effect, because the machine stands in for that text.
import { type DefinitionLayer, definitionsNamed, spellings } from '../../asl/definitions.ts';
import { blankComments } from '../../asl/syntax/scan.ts';
import type { Spec } from '../spec.ts';
import { bypassedIn } from './bypassed.ts';
import { isByRuntime, overriddenIn } from './overridden.ts';

const mostNames = 8;

interface Hidden {
  readonly overridden: ReadonlySet<string>;
  readonly bypassed: ReadonlySet<string>;
}

/** For each `--spec` path whose definitions differ from those below it where that may not show. */
export function notesOnLayers(spec: Spec): string[] {
  return spec.layers.flatMap(({ sharedDefinitions, userDefinitions }, index) => {
    const below = latestShared(spec, index);
    const nearest = sharedDefinitions ?? below;
    const inShared = sharedDefinitions && below ? notesOnRelease(spec, sharedDefinitions, below) : [];
    const inOwn = userDefinitions && nearest ? notesOnOwn(spec, userDefinitions, nearest) : [];
    return [...inShared, ...inOwn];
  });
}

/** For two sets of pages that `diff` compares. */
export function notesOnPeer(spec: Spec, peer: Spec): string[] {
  const ours = latestShared(spec);
  const theirs = latestShared(peer);
  const inPeer = notesOnLayers(peer).map((note) => `in the peer, ${note}`);
  if (!ours || !theirs) return inPeer;
  const names = [...new Set([...ours.names(), ...theirs.names()])];
  const changed = names.filter((name) => differ(ours, theirs, name));
  if (changed.length === 0) return inPeer;
  const both = [hiddenIn(spec, ours), hiddenIn(peer, theirs)];
  const hidden = {
    overridden: new Set(both.flatMap(({ overridden }) => [...overridden])),
    bypassed: new Set(both.flatMap(({ bypassed }) => [...bypassed])),
  };
  return [...describe("the peer's shared pseudocode differs from ours in", changed, hidden), ...inPeer];
}

function notesOnRelease(spec: Spec, layer: DefinitionLayer, below: DefinitionLayer): string[] {
  const changed = [...layer.names()].filter((name) => differ(layer, below, name));
  if (changed.length === 0) return [];
  return describe(`${layer.label} differs from ${below.label} in`, changed, hiddenIn(spec, layer));
}

/** A user's own definition outranks the machine's, so it is hidden only if its callers are overridden. */
function notesOnOwn(spec: Spec, own: DefinitionLayer, shared: DefinitionLayer): string[] {
  const changed = [...own.names()].filter((name) => differ(own, shared, name));
  if (changed.length === 0) return [];
  const { bypassed } = hiddenIn(spec, shared);
  return describe(`${own.label} defines`, changed, { overridden: new Set(), bypassed });
}

function latestShared({ layers }: Spec, before = layers.length): DefinitionLayer | undefined {
  return layers.slice(0, before).findLast(({ sharedDefinitions }) => sharedDefinitions)?.sharedDefinitions;
}

/** Whether both have the name, with texts that differ in more than comments and spacing. */
function differ(first: DefinitionLayer, second: DefinitionLayer, name: string): boolean {
  const [one, other] = [first, second].map((layer) =>
    definitionsNamed(layer, name).map(({ source }) => source.text),
  );
  if (!one?.length || !other?.length || one.join() === other.join()) return false;
  const plain = (texts: string[]) => texts.map((text) => blankComments(text).replace(/\s+/g, '')).join();
  return plain(one) !== plain(other);
}

function hiddenIn({ environment }: Spec, shared: DefinitionLayer): Hidden {
  const overrides = overriddenIn(environment, shared).filter(isByRuntime);
  return {
    overridden: new Set(overrides.map(({ name }) => name)),
    bypassed: new Set(bypassedIn(shared, overrides)),
  };
}

function describe(subject: string, changed: readonly string[], { overridden, bypassed }: Hidden): string[] {
  const isIn = (names: ReadonlySet<string>, name: string) =>
    spellings(name).some((other) => names.has(other));
  const direct = changed.filter((name) => isIn(overridden, name));
  const indirect = changed.filter((name) => isIn(bypassed, name) && !direct.includes(name));
  const notes = [];
  if (direct.length > 0) {
    notes.push(
      `${subject} ${list(direct)}, which the runtime overrides, so that has no effect unless it stands in an .asl file`,
    );
  }
  if (indirect.length > 0) {
    const effect = 'so that has no effect unless a page makes the call itself';
    notes.push(`${subject} ${list(indirect)}, which only overridden definitions call, ${effect}`);
  }
  return notes.map((note) => `${note} (\`aslrun check\` lists the overrides)`);
}

function list(names: readonly string[]): string {
  const shown = names.toSorted().slice(0, mostNames).join(', ');
  return names.length > mostNames ? `${shown} and ${names.length - mostNames} more` : shown;
}
