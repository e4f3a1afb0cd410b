// A region before it is linked. Its code holds addresses of counters and numbers of sites and recipes, so it can run
// only beside regions that were given other ones.
import type { SubroutineImport } from '../wasm/subroutines.ts';
import type { Recipe } from './deferred-flags.ts';

/** A basic block's instructions, and where their runs are counted. */
export interface Tally {
  readonly addresses: readonly bigint[];
  readonly counter: number;
}

/** An instruction that may bail out: the index of its tally, its place in that, and whether it uses the undo log. */
export type Site = readonly [tally: number, instruction: number, usesLog: boolean];

export interface RegionCode {
  readonly entry: bigint;
  readonly configuration: number;
  readonly module: Uint8Array<ArrayBuffer>;
  /** The functions that the module imports. */
  readonly imports: readonly (SubroutineImport | 'settleFlags')[];
  readonly tallies: readonly Tally[];
  readonly firstSite: number;
  readonly sites: readonly Site[];
  readonly firstRecipe: number;
  readonly recipes: readonly Recipe[];
}

/** What has been handed out to the regions made so far. */
export interface Allocations {
  readonly staticsEnd: number;
  readonly siteCount: number;
  readonly recipeCount: number;
  /** Each configuration's table of entries, by its address. */
  readonly entryTables: readonly (readonly [configuration: number, start: number])[];
}
