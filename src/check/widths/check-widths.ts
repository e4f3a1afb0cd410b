// Checks widths without running. A pass starts with every field and the vector length open; whichever of
// them a width turns out to depend on is then tried at each of its values.
import { type Diagnostic, diagnosticAt } from '../../asl/diagnostic.ts';
import type { Global, Routine, Script } from '../../asl/resolve/tree.ts';
import { Bits } from '../../asl/values.ts';
import { estimate, openOf } from './expressions.ts';
import { Folder } from './fold.ts';
import { type Inputs, Open, vectorLength } from './partial.ts';
import { Path, type Suspect } from './path.ts';
import { followBlock } from './statements.ts';

/** A value for some of the fields, by position. */
export type Chosen = readonly (number | undefined)[];

/** The values that a script's inputs can take. */
export interface InputSpace {
  readonly fields: readonly { readonly name: string; readonly width: number }[];
  readonly vectorLengths: readonly number[];
  /** False if no word of the class has these values. */
  allows(chosen: Chosen): boolean;
}

/** Fields wider than this hold immediates, and stay open. */
const widestField = 7;
const mostPasses = 3000;

export class WidthChecker {
  private readonly folder = new Folder();

  checkScript(script: Script, space: InputSpace): Diagnostic[] {
    const found = new Map<string, Diagnostic>();
    const narrow = space.fields.reduce(
      (all, { width }, index) => (width <= widestField ? all | (1 << index) : all),
      0,
    );
    const waiting: { chosen: Chosen; vl?: number }[] = [{ chosen: [] }];
    for (const { chosen, vl } of waiting) {
      const path = this.follow(script, space, chosen, vl);
      const fresh = path.suspects.filter((suspect) => !found.has(keyOf(suspect)));
      // A suspect counts only once every field that might keep it from being reached has a value.
      const wanted = fresh.reduce((all, { guards }) => all | guards, path.wanted) & (narrow | vectorLength);
      for (const suspect of fresh) {
        if ((suspect.guards & wanted) === 0)
          found.set(keyOf(suspect), report(suspect, describe(space, chosen, vl)));
      }
      if (waiting.length > mostPasses) continue;
      if (wanted & narrow)
        waiting.push(...choices(space, chosen, wanted).map((next) => ({ chosen: next, vl })));
      else if (wanted) waiting.push(...space.vectorLengths.map((length) => ({ chosen, vl: length })));
    }
    return [...found.values()];
  }

  /** With its parameters open, so only widths that are written as numbers can be compared. */
  checkRoutine(routine: Routine): Diagnostic[] {
    this.folder.vl = undefined;
    const path = new Path(this.folder, []);
    for (const { local } of routine.widths) path.variables[local.slot] = new Open(0);
    for (const { slot, type } of routine.parameters) path.variables[slot] = openOf(path, type, 0);
    followBlock(path, routine.body().statements, routine.result);
    return reportInDefinition(path);
  }

  checkGlobal({ initial }: Global): Diagnostic[] {
    this.folder.vl = undefined;
    const path = new Path(this.folder, []);
    estimate(path, initial);
    return reportInDefinition(path);
  }

  private follow(script: Script, { fields }: InputSpace, chosen: Chosen, vl: number | undefined): Path {
    this.folder.vl = vl;
    const inputs = fields.map(({ width }, index) => {
      const value = chosen[index];
      return value === undefined ? new Open(1 << index, width) : new Bits(width, BigInt(value));
    });
    const path = new Path(this.folder, inputs);
    for (const block of script.blocks) followBlock(path, block);
    return path;
  }
}

/** Each value for the narrowest of the wanted fields. */
function choices(space: InputSpace, chosen: Chosen, wanted: Inputs): Chosen[] {
  const candidates = [...space.fields.entries()].filter(([index]) => wanted & (1 << index));
  const [narrowest] = candidates.sort(([, a], [, b]) => a.width - b.width);
  if (!narrowest) return [];
  const [index, { width }] = narrowest;
  const withValue = (value: number) =>
    space.fields.map((_, other) => (other === index ? value : chosen[other]));
  return Array.from({ length: 2 ** width }, (_, value) => withValue(value)).filter(space.allows);
}

function keyOf({ place }: Suspect): string {
  return `${place.source.anchors[1]} ${place.start}`;
}

function describe({ fields }: InputSpace, chosen: Chosen, vl: number | undefined): string {
  const settings = fields.flatMap(({ name, width }, index) => {
    const value = chosen[index];
    return value === undefined ? [] : `${name} = '${value.toString(2).padStart(width, '0')}'`;
  });
  return [...settings, ...(vl ? [`VL = ${vl}`] : [])].join(', ');
}

/** ASL1 leaves an `as` to be checked when it runs, so a definition with one that must fail is still valid. */
function reportInDefinition({ suspects, conversions }: Path): Diagnostic[] {
  return suspects.map((suspect) => {
    const severity = conversions.has(suspect.place) ? 'warning' : 'error';
    return { ...report(suspect, ''), severity };
  });
}

function report({ place, code, message }: Suspect, when: string): Diagnostic {
  return diagnosticAt(place, code, when ? `${message}, when ${when}` : message);
}
