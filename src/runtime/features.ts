import { InputError } from '../asl/diagnostic.ts';
import { suggestion } from '../asl/spelling.ts';
import { dependents, fixed, independent, olderNames, successors } from './feature-table.ts';

const fold = (name: string) => name.toLowerCase().replace(/[_-]/g, '');

const currentKeys = new Map(Object.entries(olderNames).map(([older, name]) => [fold(older), fold(name)]));

/** One key for every spelling of a feature: `sve_aes`, `FEAT_SVE_AES` and `HaveSVE2AES`. */
export function featureKey(name: string): string {
  const key = fold(name.replace(/^FEAT_/i, '').replace(/^Have(?:Feat)?(.+?)(?:Ext)?$/, '$1'));
  return currentKeys.get(key) ?? key;
}

export const featureNames: readonly string[] = [
  ...new Set([...Object.keys(dependents), ...Object.values(dependents).flat(), ...independent]),
];

const knownKeys = new Set(featureNames.map(featureKey));
const fixedByKey = new Map(Object.entries(fixed).map(([name, isThere]) => [fold(name), isThere]));

/** Whether the feature belongs to the system around a process, so that no setting changes it. */
export function isFixedFeature(name: string): boolean {
  return fixedByKey.has(featureKey(name));
}

const dependencies = Object.entries(dependents).flatMap(([name, others]) =>
  others.map((other) => ({ dependent: fold(other), needed: fold(name) })),
);
const successorKeys = new Map(Object.entries(successors).map(([name, next]) => [fold(name), fold(next)]));
const smeVersion = /^sme(?:2(p\d))?$/;

/** What a feature needs whatever else is there. A later version, such as `sve2p3`, needs the one before. */
function prerequisites(key: string): string[] {
  const [, stem, version] = /^(.+\d)p(\d)$/.exec(key) ?? [];
  return [
    ...dependencies.filter(({ dependent }) => dependent === key).map(({ needed }) => needed),
    ...(stem && Number(version) > 1 ? [`${stem}p${Number(version) - 1}`] : []),
    ...(/^sme./.test(key) ? ['sme'] : []),
    ...(key.startsWith('ssve') ? ['sme2'] : []),
  ];
}

/** Which features are there. All are, unless a setting says otherwise or a prerequisite is missing. */
export class Features {
  private readonly settings = new Map<string, boolean>();
  private readonly answers = new Map<string, boolean>();
  private others = true;

  /**
   * `lists` hold comma-separated settings such as `-sve2` and `+FEAT_SME`, applied in order.
   * `isMentioned` vouches for a feature that the table lacks; it gets a `featureKey`.
   */
  constructor(lists: readonly string[] = [], isMentioned?: (key: string) => boolean) {
    for (const setting of lists.flatMap((list) => list.split(/[\s,]+/)).filter(Boolean)) {
      const name = setting.replace(/^[+-]/, '');
      const key = featureKey(name);
      if (key !== 'all' && !knownKeys.has(key) && !isMentioned?.(key)) {
        throw new InputError(`there is no feature "${name}"${suggestion(key, featureNames)}`);
      }
      if (setting.startsWith('-')) this.set(key, false);
      else this.add(key);
    }
  }

  /** Takes any spelling that `featureKey` does. */
  has(name: string): boolean {
    let answer = this.answers.get(name);
    if (answer === undefined) {
      answer = this.isOn(featureKey(name));
      this.answers.set(name, answer);
    }
    return answer;
  }

  /** SME needs more beside SVE than without it, and must not be lost when SVE is added. */
  private add(key: string): void {
    const kept = [...this.settings.keys()].filter((other) => smeVersion.test(other) && this.isOn(other));
    for (const wanted of [key, ...kept]) this.set(wanted, true);
    const successor = successorKeys.get(key);
    if (successor) this.set(successor, false);
  }

  private set(key: string, on: boolean): void {
    if (key === 'all') {
      this.settings.clear();
      this.others = on;
      return;
    }
    this.settings.set(key, on);
    if (on) for (const needed of this.needs(key)) this.set(needed, true);
  }

  private isOn(key: string): boolean {
    const isThere = fixedByKey.get(key);
    if (isThere !== undefined) return isThere;
    const successor = successorKeys.get(key);
    if (successor && this.isOn(successor)) return false;
    return (this.settings.get(key) ?? this.others) && this.needs(key).every((needed) => this.isOn(needed));
  }

  /** SME can stand without SVE. Beside SVE, each version of it brings the matching version of SVE2. */
  private needs(key: string): string[] {
    const [isSmeVersion, version = ''] = smeVersion.exec(key) ?? [];
    if (isSmeVersion && this.isOn('sve')) return [...prerequisites(key), `sve2${version}`];
    // An extension such as SVE_AES serves streaming mode too.
    const extendsSve = /^sve[a-z]/.test(key) && !this.isOn('sme');
    return [...prerequisites(key), ...(extendsSve ? ['sve2'] : [])];
  }
}
