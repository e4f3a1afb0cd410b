// The global names that are written in ASL1. Each declaration is checked when it is first needed, and once.
import type { Definition, DefinitionLayer } from '../../../asl/definitions.ts';
import { type Diagnostic, isError } from '../../../asl/diagnostic.ts';
import { limits } from '../../../asl/limits.ts';
import type { Environment } from '../../../asl/resolve/environment.ts';
import type * as Ast from '../../../asl/syntax/ast.ts';
import { type Type, unknownType } from '../types/types.ts';
import { checkGlobal, checkTypeDeclaration } from './declarations.ts';
import type { Effect } from './effects.ts';
import { checkRoutine } from './routines.ts';
import { Scope, type Variable } from './scope.ts';
import { standardSignatures } from './standard-signatures.ts';

export interface Declared<Declaration = Ast.Declaration> {
  readonly declaration: Declaration;
  readonly definition: Definition;
  readonly layer: DefinitionLayer;
}

export interface Checked {
  readonly faults: readonly Diagnostic[];
  readonly effects: readonly Effect[];
  /** What the declaration of a type or of a global variable declares. */
  readonly type?: Type;
  readonly variable?: Variable;
}

/** Stands for a definition that is in ASL0 or does not parse. */
export const foreign = 'foreign';

const unchecked: Checked = { faults: [], effects: [] };

export class Program {
  private readonly layers: readonly DefinitionLayer[];
  private readonly byDefinition = new Map<Definition, readonly Declared[] | typeof foreign>();
  private readonly byName = new Map<string, readonly (Declared | typeof foreign)[]>();
  private readonly results = new Map<Declared, Checked>();
  private depth = 0;

  /** `written` are the layers of the user and of releases, the first of which wins. */
  constructor(
    readonly environment: Environment,
    written: readonly DefinitionLayer[],
  ) {
    this.layers = [...written, standardSignatures];
  }

  declarationsIn(definition: Definition, layer: DefinitionLayer): readonly Declared[] | typeof foreign {
    let found = this.byDefinition.get(definition);
    if (!found) {
      const parsed =
        definition.dialect === 'asl1' && this.environment.parser.declarations(definition.source, 'asl1');
      const isUsable = parsed && !parsed.diagnostics.some(isError);
      found = isUsable ? parsed.tree.map((declaration) => ({ declaration, definition, layer })) : foreign;
      this.byDefinition.set(definition, found);
    }
    return found;
  }

  /** All that declares `name`, as itself or as a literal of an enumeration. Those that win come first. */
  named(name: string): readonly (Declared | typeof foreign)[] {
    let found = this.byName.get(name);
    if (!found) {
      const all = this.layers.flatMap((layer) =>
        layer
          .find(name)
          .flatMap<Declared | typeof foreign>((definition) => this.declarationsIn(definition, layer)),
      );
      found = all.filter((item) => item === foreign || declares(item.declaration, name));
      this.byName.set(name, found);
    }
    return found;
  }

  /** The type, the global variable or the enumeration that `name` stands for. */
  global(name: string): Declared | undefined {
    const found = this.named(name).find((item) => item === foreign || item.declaration.kind !== 'routine');
    return found === foreign ? undefined : found;
  }

  hasGlobal(name: string): boolean {
    return this.global(name) !== undefined;
  }

  routines(name: string): Declared<Ast.RoutineDeclaration>[] {
    return this.named(name).filter(isRoutine);
  }

  /** Whether a routine that is not written in ASL1 might answer to `name`. The standard library is. */
  mayBeForeign(name: string): boolean {
    if (this.named(name).includes(foreign)) return true;
    if (standardSignatures.find(name).length > 0) return false;
    return this.environment.definitionsOf(name).some(({ layer }) => !this.layers.includes(layer));
  }

  typeNamed(name: string): Type {
    const declared = this.global(name);
    return (declared?.declaration.name === name && this.check(declared).type) || unknownType;
  }

  /** Gives nothing for a declaration whose check is under way, or that lies at the end of too long a chain. */
  check(declared: Declared): Checked {
    const known = this.results.get(declared);
    if (known || this.depth >= limits.nesting) return known ?? unchecked;
    this.results.set(declared, unchecked);
    this.depth++;
    const scope = new Scope(this, declared.definition.source);
    const result = { ...checkDeclaration(scope, declared), faults: scope.faults, effects: scope.effects };
    this.depth--;
    this.results.set(declared, result);
    return result;
  }
}

export function isRoutine(item: Declared | typeof foreign): item is Declared<Ast.RoutineDeclaration> {
  return item !== foreign && item.declaration.kind === 'routine';
}

export function literalsOf(declaration: Ast.Declaration): readonly string[] {
  return declaration.kind === 'type' && declaration.type?.kind === 'enumeration'
    ? declaration.type.literals
    : [];
}

function declares(declaration: Ast.Declaration, name: string): boolean {
  return declaration.name === name || literalsOf(declaration).includes(name);
}

function checkDeclaration(scope: Scope, declared: Declared): Pick<Checked, 'type' | 'variable'> {
  const { declaration } = declared;
  if (declaration.kind === 'type') return { type: checkTypeDeclaration(scope, declaration) };
  if (declaration.kind === 'global') return { variable: checkGlobal(scope, { ...declared, declaration }) };
  checkRoutine(scope, declaration);
  return {};
}
