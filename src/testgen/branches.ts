// The branches in a page's own text, and which of them a word or a state can steer.
import type { Branching } from '../asl/interpret/observer.ts';
import type { Block, Expression, Local, Script, Statement, Target } from '../asl/resolve/tree.ts';
import type { Diagram } from '../pages/page.ts';
import { readField } from '../pages/words.ts';

type Node = Statement | Expression | Target;

/** These lead out of the page's own text, or repeat a part of it. */
const notWalked = new Set(['type', 'place', 'routine', 'local', 'global', 'current', 'diagnostic']);

function nodesUnder(node: unknown, found: Node[] = []): Node[] {
  if (typeof node !== 'object' || node === null) return found;
  if ('kind' in node) found.push(node as Node);
  if (Array.isArray(node)) for (const child of node) nodesUnder(child, found);
  else
    for (const key in node)
      if (!notWalked.has(key)) nodesUnder((node as Record<string, unknown>)[key], found);
  return found;
}

export function branchesIn({ blocks }: Script): Branching[] {
  return nodesUnder(blocks).filter(
    (node) => node.kind === 'if' || node.kind === 'case' || node.kind === 'conditional',
  );
}

export function assertionsIn({ blocks }: Script): Statement[] {
  return nodesUnder(blocks).filter((node): node is Statement => node.kind === 'assert');
}

export const subjectOf = (node: Branching): Expression =>
  node.kind === 'case' ? node.value : node.condition;

const featureTest = /^(Have|IsFeatureImplemented$)/;
const conversion = /^[US]Int$/;
const choice = /^(ConstrainUnpredictable|ImpDef|MaxImplemented|BigEndian$)/;

const calls = (node: Node, names: RegExp) => node.kind === 'call' && names.test(node.call.routine.name);

export function testsOnlyFeatures(condition: Expression): boolean {
  return nodesUnder(condition).every(
    (node) => ['constant', 'unary', 'binary'].includes(node.kind) || calls(node, featureTest),
  );
}

/** Follows the word's free fields, and all that is read from the machine, through a script's variables. */
export class Dependence {
  private readonly varying = new Set<Local>();

  constructor(script: Script, diagram?: Diagram) {
    const fixed = diagram?.fields.filter((field) => readField(~diagram.mask >>> 0, field) === 0) ?? [];
    for (const input of script.inputs)
      if (!fixed.some(({ name }) => name === input.name)) this.varying.add(input);
    // A loop can carry a dependence back to an earlier line.
    for (let size = -1; size !== this.varying.size; ) {
      size = this.varying.size;
      this.follow(script.blocks.flat(), false);
    }
  }

  /** False if the class's decode, the features or the implementation's choices have settled the branch. */
  canSteer(node: Branching): boolean {
    const subject = subjectOf(node);
    return (
      this.varies(subject) &&
      !nodesUnder(subject).some((part) => calls(part, choice) || calls(part, featureTest))
    );
  }

  private varies(expression: Expression): boolean {
    return nodesUnder(expression).some((node) => {
      if (node.kind === 'local') return this.varying.has(node.local);
      if (node.kind === 'call') return !calls(node, featureTest) && !calls(node, conversion);
      return node.kind === 'global';
    });
  }

  private follow(block: Block, isConditional: boolean): void {
    for (const statement of block) {
      if (statement.kind === 'assign') {
        if (isConditional || statement.target.kind !== 'local' || this.varies(statement.value))
          this.mark(statement.target);
      } else if (statement.kind === 'if' || statement.kind === 'case') {
        const bodies =
          statement.kind === 'if'
            ? [statement.whenTrue, statement.whenFalse]
            : [...statement.arms.map(({ body }) => body), statement.otherwise ?? []];
        this.follow(bodies.flat(), isConditional || this.varies(subjectOf(statement)));
      } else {
        for (const node of nodesUnder(statement)) {
          if (node.kind === 'for') this.varying.add(node.local);
          if (node.kind === 'assign') this.mark(node.target);
        }
      }
    }
  }

  /** Marks what a target writes, and not the variables that it only reads, such as an index. */
  private mark(target: Target): void {
    if (target.kind === 'local') this.varying.add(target.local);
    else if (target.kind === 'tuple') for (const item of target.items) this.mark(item);
    else if (target.kind === 'joined') for (const part of target.parts) this.mark(part.target);
    else if (target.kind === 'setter')
      for (const reference of target.call.references) this.mark(reference.target);
    else if ('base' in target) this.mark(target.base);
  }
}
