// The phrases that the printed report and the HTML page share.
import type { Result } from '../../instructions/execute/cases.ts';
import type { Lane, Mismatch, Report } from './report.ts';

export const counted = (count: number, one: string, many = `${one}s`) =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;

export function listed(names: readonly string[], most = 8): string {
  const more = names.length - most;
  return `${names.slice(0, most).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}

const cut = (text: string, length: number) => (text.length > length ? `${text.slice(0, length)}…` : text);

export function laneName({ register, address, lane, bits }: Lane): string {
  if (register === undefined) return `[${address}]`;
  if (lane === undefined) return register;
  return bits === 1 ? `${register} bit ${lane}` : `${register}.${'bhsd'[Math.log2(bits / 8)]}[${lane}]`;
}

/** Nobody can count the zeros below one lane of a long vector, so whole quadwords of them become a shift. */
function shifted(value: string): string {
  const zeros = value.length - 1 - [...value].findLastIndex((digit) => digit !== '0');
  const digits = zeros - (zeros % 32);
  const isZero = zeros === value.length - '0x'.length;
  return digits === 0 || isZero ? value : `${value.slice(0, -digits)}<<${4 * digits}`;
}

/** Each register or run of memory as `name=value`. */
export function assignments(state: Result['changed']): string[] {
  const { memory = {}, ...registers } = state;
  return [
    ...Object.entries(registers).map(([name, value]) => `${name}=${shifted(String(value))}`),
    ...Object.entries(memory).map(([address, bytes]) => `[${address}]=${bytes}`),
  ];
}

export const briefly = (state: Result['changed']) =>
  cut(
    assignments(state)
      .map((part) => cut(part, 80))
      .join(' '),
    400,
  );

function ending({ status, changed, message }: Result): string {
  return status === 'ok' ? `ok, ${briefly(changed) || 'nothing changed'}` : `${status}: ${message}`;
}

/** How each side ended. The line of pseudocode is left out, since it is shown apart. */
export function endings({ kind, spec, peer, pseudocode }: Mismatch): { spec: string; peer: string } {
  const place = pseudocode ? ` (${pseudocode.file}:${pseudocode.line}: ${pseudocode.text})` : '';
  return {
    spec: spec.status === 'unknown' ? 'undefined: the word is unallocated' : ending(spec).replace(place, ''),
    peer: peer.status === 'error' && kind !== 'status' ? `${kind}: ${peer.message}` : ending(peer),
  };
}

export const wordsAndLength = ({ word, words, vl }: Mismatch) => `${word ?? words?.join(' ')}, VL ${vl}`;

/** What else the reader of a mismatch must know. */
export function remarks({ choices, dependsOnHistory }: Mismatch): string[] {
  const settings = Object.entries(choices ?? {}).map(([name, value]) => `${name}=${value}`);
  return [
    ...(settings.length > 0
      ? [`this is judged by the choices that come closest to the peer: ${settings.join(' ')}`]
      : []),
    ...(dependsOnHistory ? ['a fresh peer gets this right: it is misled by what it ran before'] : []),
  ];
}

/** A line for each reason why cases were skipped, the most frequent first. */
export function skipLines({ pages }: Report): string[] {
  const reasons = new Map<string, { count: number; pages: Set<string> }>();
  for (const { page, skips } of pages) {
    for (const { code, message, count } of skips) {
      const reason = code === 'not-modelled' ? 'it needs hardware that is not modelled' : message;
      const known = reasons.get(reason) ?? { count: 0, pages: new Set() };
      reasons.set(reason, { count: known.count + count, pages: known.pages.add(page) });
    }
  }
  return [...reasons]
    .sort(([, a], [, b]) => b.count - a.count)
    .map(([reason, { count, pages }]) => `${reason}: ${counted(count, 'case')} of ${listed([...pages])}`);
}

export function summaryLines(report: Report): string[] {
  const { peer, seed, cases, agreed, mismatched, skipped, errors, findings, baseline, shards } = report;
  const pages = report.pages.filter(({ page }) => page !== 'unallocated');
  const compared = pages.filter((page) => page.cases > 0).length;
  const differing = pages.filter((page) => page.mismatched > 0).length;
  const where = differing > 0 ? ` on ${counted(differing, 'page')}` : '';
  const parts = [
    `${agreed.toLocaleString('en-US')} agreed`,
    `${counted(mismatched, 'mismatch', 'mismatches')}${where}`,
    `${skipped.toLocaleString('en-US')} skipped`,
    ...(errors > 0 ? [counted(errors, 'error')] : []),
  ];
  const news = baseline
    ? `, ${baseline.new.length} of them new; ${baseline.gone.length} gone since the baseline`
    : '';
  return [
    `Compared ${counted(cases, 'case')} of ${counted(compared, 'page')} with ${peer}, seed ${seed}: ${parts.join(', ')}.`,
    ...(findings.length > 0 || baseline ? [`${counted(findings.length, 'finding')}${news}.`] : []),
    ...(shards
      ? [
          `This is only ${shards.done.length > 1 ? 'shards' : 'shard'} ${listed(shards.done.map(String))} of ${shards.of}.`,
        ]
      : []),
    ...(report.interrupted ? ['The run was interrupted, so some cases were not reached.'] : []),
  ];
}
