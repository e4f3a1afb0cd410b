// Picks the instructions of a region, from its entry along the hot paths, and cuts them into basic blocks.
import { allStatements } from '../ir/statements.ts';
import { type Instance, instructionBytes } from './instances.ts';

/** What a region needs to know of the program. */
export interface CodeSource {
  /** The instruction at an address, if it can be part of a region. */
  instanceAt(address: bigint): Instance | undefined;
  /** How often the instruction has run so far, if that is often enough to include it, and otherwise 0. */
  heatAt(address: bigint): number;
}

export interface Block {
  readonly instances: Instance[];
  /** The blocks that it goes on to, by their address. Any other address leaves the region. */
  readonly successors: Map<bigint, Block>;
  /** Its place in reverse postorder. An edge that does not lead to a later block leads to the head of a loop. */
  order: number;
  /** The blocks that it immediately dominates, in order. */
  readonly children: Block[];
  isLoopHead: boolean;
  readsFlagsFirst: boolean;
}

export const maxRegionLength = 320;
/** Roughly in machine instructions. Engines take a long time to optimise a large function. */
const maxRegionCost = 16_000;
const statementCost = 6;
const maxCallDepth = 3;

/** An instruction in one context. A function that is called from two places is in the region twice. */
interface Site {
  readonly instance: Instance;
  /** Where the calls under way will return to, innermost last. */
  readonly returns: readonly bigint[];
  readonly successors: Site[];
  predecessorCount: number;
}

function edgesOf({ instance, returns }: Site): { address: bigint; returns: readonly bigint[] }[] {
  const { address, target, fallsThrough, links } = instance;
  const next = address + instructionBytes;
  const onward = fallsThrough ? [{ address: next, returns }] : [];
  if (target === undefined) return onward;
  if (target !== 'computed') {
    if (links) return returns.length < maxCallDepth ? [{ address: target, returns: [...returns, next] }] : [];
    return target === next ? [{ address: next, returns }] : [...onward, { address: target, returns }];
  }
  // A computed branch that is not a call is most likely a return. The code checks that it is.
  const expected = links ? undefined : returns.at(-1);
  return expected === undefined ? onward : [...onward, { address: expected, returns: returns.slice(0, -1) }];
}

function costOf({ effects }: Instance): number {
  return effects.graph.cost + statementCost * allStatements(effects.body).length;
}

/** Grows the region by the hottest instruction that it leads to, until it is full. */
function findSites(entry: Instance, source: CodeSource): Site {
  const sites = new Map<string, Site>();
  const frontier: { from: Site; address: bigint; returns: readonly bigint[]; heat: number }[] = [];
  let cost = 0;
  const add = (instance: Instance, returns: readonly bigint[], heat: number) => {
    const site = { instance, returns, successors: [], predecessorCount: 0 };
    sites.set(`${instance.address} ${returns}`, site);
    cost += costOf(instance);
    for (const edge of edgesOf(site))
      frontier.push({ from: site, ...edge, heat: Math.min(source.heatAt(edge.address), heat) });
    frontier.sort((a, b) => a.heat - b.heat);
    return site;
  };
  const first = add(entry, [], Infinity);
  for (let edge = frontier.pop(); edge; edge = frontier.pop()) {
    let site = sites.get(`${edge.address} ${edge.returns}`);
    if (!site && edge.heat > 0 && sites.size < maxRegionLength) {
      const instance = source.instanceAt(edge.address);
      if (instance && cost + costOf(instance) <= maxRegionCost) site = add(instance, edge.returns, edge.heat);
    }
    if (!site) continue;
    edge.from.successors.push(site);
    site.predecessorCount++;
  }
  return first;
}

/** The blocks, in reverse postorder. */
function cutIntoBlocks(entry: Site): Block[] {
  const blocks = new Map<Site, Block>();
  const postorder: Block[] = [];
  const visit = (first: Site): Block => {
    const block: Block = {
      instances: [first.instance],
      successors: new Map(),
      order: 0,
      children: [],
      isLoopHead: false,
      readsFlagsFirst: false,
    };
    blocks.set(first, block);
    let last = first;
    for (
      let [next] = last.successors;
      next?.predecessorCount === 1 && next !== entry;
      [next] = last.successors
    ) {
      if (last.instance.target !== undefined) break;
      block.instances.push(next.instance);
      last = next;
    }
    for (const site of last.successors.toReversed())
      block.successors.set(site.instance.address, blocks.get(site) ?? visit(site));
    postorder.push(block);
    return block;
  };
  visit(entry);
  return postorder.reverse().map((block, order) => Object.assign(block, { order }));
}

/**
 * WebAssembly can only branch back to the head of a loop that it is inside. An edge back to a block that does not
 * dominate its source therefore leaves the region. Without those edges, one pass finds the dominators.
 */
function findLoops(blocks: readonly Block[]): void {
  const dominators = new Map<Block, Block>();
  const common = (a: Block, b: Block): Block => {
    if (a === b) return a;
    return a.order > b.order ? common(dominators.get(a) ?? b, b) : common(a, dominators.get(b) ?? a);
  };
  for (const block of blocks) {
    dominators.get(block)?.children.push(block);
    for (const [address, successor] of block.successors) {
      if (successor.order > block.order)
        dominators.set(successor, common(dominators.get(successor) ?? block, block));
      else if (common(successor, block) === successor) successor.isLoopHead = true;
      else block.successors.delete(address);
    }
  }
}

/** Liveness analysis of the flags, within the region. */
function findFlagReaders(blocks: readonly Block[]): void {
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const block of blocks.toReversed().filter(({ readsFlagsFirst }) => !readsFlagsFirst)) {
      const firstUser = block.instances.find(({ readsFlags, writesFlags }) => readsFlags || writesFlags);
      block.readsFlagsFirst = firstUser ? firstUser.readsFlags : areFlagsLiveAfter(block);
      hasChanged ||= block.readsFlagsFirst;
    }
  }
}

export function areFlagsLiveAfter({ successors }: Block): boolean {
  return [...successors.values()].some(({ readsFlagsFirst }) => readsFlagsFirst);
}

/** The first block is the entry. */
export function findBlocks(entry: Instance, source: CodeSource): Block[] {
  const blocks = cutIntoBlocks(findSites(entry, source));
  findLoops(blocks);
  findFlagReaders(blocks);
  return blocks;
}
