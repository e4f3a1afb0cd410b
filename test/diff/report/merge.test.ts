import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { mergeReports, parseReport } from '../../../src/diff/report/merge.ts';

const text = readFileSync(new URL('../fixtures/report-1.json', import.meta.url), 'utf8');
const base = parseReport('report-1.json', text);

function shard(index, changes = {}) {
  const mismatches = base.mismatches.map((mismatch) => ({ ...mismatch, block: index }));
  return {
    file: `${index}.json`,
    report: { ...base, mismatches, shards: { done: [index], of: 3 }, ...changes },
  };
}

describe('merging', () => {
  it('adds the counts, and keeps the mismatch of the lowest block', () => {
    const merged = mergeReports([shard(3), shard(1), shard(2)]);
    expect([merged.cases, merged.shards]).toEqual([3 * base.cases, undefined]);
    expect(merged.mismatches.map(({ block }) => block)).toEqual([1]);
  });

  it('says which shards a partial merge holds, and can go on from it', () => {
    const partial = mergeReports([shard(3), shard(2)]);
    expect(partial.shards).toEqual({ done: [2, 3], of: 3 });
    expect(mergeReports([{ file: 'partial', report: partial }, shard(1)])).toEqual(
      mergeReports([1, 2, 3].map((index) => shard(index))),
    );
  });

  it('refuses a shard of another campaign', () => {
    expect(() => mergeReports([shard(1), shard(2, { campaign: 'other' })])).toThrow('different campaigns');
    expect(() => mergeReports([shard(1), shard(2, { edition: 2 })])).toThrow('different versions');
  });

  it.each([
    ['{"format":2}', 'needs a later aslrun'],
    ['{"format":1,"pages":[1],"mismatches":[]}', 'is not a report'],
    [text.slice(0, 100), 'is not JSON'],
  ])('refuses %s', (bad, message) => {
    expect(() => parseReport('bad.json', bad)).toThrow(message);
  });
});
