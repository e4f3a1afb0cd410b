// What the machine always supplies, ahead of any release, and why.
import type { DefinitionLayer } from '../../../asl/definitions.ts';
import type { Dialect } from '../../../asl/syntax/ast.ts';
import { type Family, isMember, withFamilies } from '../families.ts';
import { definitionsIn, nativeLayer } from '../files.ts';
import blanks from './blanks.asl?raw';
import choices from './choices.asl?raw';
import copies from './copies.asl?raw';
import exceptions from './exceptions.asl?raw';
import exclusives from './exclusives.asl?raw';
import lengths from './lengths.asl?raw';
import memory from './memory.asl?raw';
import natives from './natives.asl?raw';
import pointers from './pointers.asl?raw';
import storage from './storage.asl?raw';
import { featureFamilies, storageFamilies, tagFamilies, unmodelledFamilies } from './synthesised.ts';
import systemAccess from './system-access.asl?raw';
import systemConventions from './system-conventions.asl?raw';
import systemRegisters from './system-registers.asl?raw';
import tags from './tags.asl?raw';
import translation from './translation.asl?raw';
import unmodelled from './unmodelled.asl?raw';

interface Topic {
  /** Why a release's own definitions of these names are not run. */
  readonly reason: string;
  /** Their text, by file name. */
  readonly files: Readonly<Record<string, string>>;
  readonly families?: readonly Family[];
}

export const storageReason = "storage: the machine holds the registers' contents";

const topics: readonly Topic[] = [
  { reason: storageReason, files: { storage, natives, blanks }, families: storageFamilies },
  {
    reason: 'system registers: the machine has those that a process can reach, set as Linux sets them',
    files: {
      'system-registers': systemRegisters,
      'system-access': systemAccess,
      'system-conventions': systemConventions,
    },
  },
  {
    reason: 'choices: --features and --choose give the answers',
    files: { choices },
    families: featureFamilies,
  },
  {
    reason: 'vector lengths: --vl gives them, even one that the release would round down',
    files: { lengths },
  },
  {
    reason: 'exceptions: one ends the instruction with an outcome, and enters no handler',
    files: { exceptions },
  },
  {
    reason: 'memory accesses: each is made in one piece, since one thread cannot see how it is split',
    files: { memory },
  },
  {
    reason: 'physical memory: there are no translation tables, and each address stands for itself',
    files: { translation },
  },
  { reason: 'exclusive monitors: the machine has one processor, with one monitor', files: { exclusives } },
  {
    reason: "copies and sets: the blocks are the implementation's choice, and move in bulk",
    files: { copies },
  },
  { reason: 'allocation tags: the machine stores and checks them', files: { tags }, families: tagFamilies },
  { reason: "pointer authentication: the algorithm is the implementation's choice", files: { pointers } },
  {
    reason:
      'not modelled: debug, trace, profiling, events, branch targets, transactions, guarded stacks and devices',
    files: { unmodelled },
    families: unmodelledFamilies,
  },
];

const inAsl1 = ['storage', 'blanks', 'system-registers'];
const dialectOf = (file: string): Dialect => (inAsl1.includes(file) ? 'asl1' : 'asl0');

const parts = topics.map(({ reason, files, families = [] }) => {
  const definitions = Object.entries(files).flatMap(([file, text]) =>
    definitionsIn(file, dialectOf(file), text),
  );
  return { reason, definitions, families };
});

export const machineLayer: DefinitionLayer = withFamilies(
  nativeLayer(
    'the machine boundary',
    parts.flatMap(({ definitions }) => definitions),
  ),
  parts.flatMap(({ families }) => families),
);

/** Why the machine supplies a name, if it does. Dots and underscores count alike. */
export function machineReason(name: string): string | undefined {
  const plain = (spelling: string) => spelling.replaceAll('.', '_');
  const part = parts.find(
    ({ definitions, families }) =>
      definitions.some(({ names }) => names.some((other) => plain(other) === plain(name))) ||
      families.some((family) => isMember(family, plain(name))),
  );
  return part?.reason;
}
