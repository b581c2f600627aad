// Reads decorators from TypeScript's syntax, by what their names are bound to.
import type * as TypeScript from "typescript";
import { PACKAGE } from "../../../plugin/mentions.ts";

export class Decorators {
  readonly #ts: typeof TypeScript;
  readonly #checker: TypeScript.TypeChecker;

  constructor(ts: typeof TypeScript, checker: TypeScript.TypeChecker) {
    this.#ts = ts;
    this.#checker = checker;
  }

  on(node: TypeScript.Node): readonly TypeScript.Decorator[] {
    return (this.#ts.canHaveDecorators(node) && this.#ts.getDecorators(node)) || [];
  }

  argumentsOf({ expression }: TypeScript.Decorator): readonly TypeScript.Expression[] {
    return this.#ts.isCallExpression(expression) ? expression.arguments : [];
  }

  calleeOf({ expression }: TypeScript.Decorator): TypeScript.Expression {
    return this.#ts.isCallExpression(expression) ? expression.expression : expression;
  }

  /** The name that we export a decorator under, if it is ours. Ours cannot be exported again by a project's file. */
  ourName(decorator: TypeScript.Decorator): string | undefined {
    const ts = this.#ts;
    const callee = this.calleeOf(decorator);
    const isMember = ts.isPropertyAccessExpression(callee);
    const [binding] =
      this.#checker.getSymbolAtLocation(isMember ? callee.expression : callee)?.declarations ?? [];
    const specifier = ts.findAncestor(binding, ts.isImportDeclaration)?.moduleSpecifier;
    if (!binding || (specifier as TypeScript.StringLiteral | undefined)?.text !== PACKAGE) return undefined;
    if (isMember) return callee.name.text;
    return ts.isImportSpecifier(binding) ? (binding.propertyName ?? binding.name).text : undefined;
  }

  /** What a name stands for, behind imports and exports. */
  symbolOf(name: TypeScript.Node): TypeScript.Symbol | undefined {
    const symbol = this.#checker.getSymbolAtLocation(name);
    return symbol && symbol.flags & this.#ts.SymbolFlags.Alias
      ? this.#checker.getAliasedSymbol(symbol)
      : symbol;
  }

  /** Whether `name` stands for one of `exports` of a package whose name starts with `from`. */
  isFrom(name: TypeScript.Node, from: string, exports: readonly string[]): boolean {
    const symbol = this.symbolOf(name);
    const file = symbol?.declarations?.[0]?.getSourceFile().fileName;
    return Boolean(symbol && exports.includes(symbol.name) && file?.includes(`/${from}`));
  }

  find(node: TypeScript.Node, from: string, exports: readonly string[]): TypeScript.Decorator | undefined {
    return this.on(node).find((decorator) => this.isFrom(this.calleeOf(decorator), from, exports));
  }
}

/** The nodes within `root`, itself too, that pass `test`. */
export function nodesIn<T extends TypeScript.Node>(
  root: TypeScript.Node,
  test: (node: TypeScript.Node) => node is T,
): T[] {
  const found: T[] = [];
  (function visit(node: TypeScript.Node): void {
    if (test(node)) found.push(node);
    node.forEachChild(visit);
  })(root);
  return found;
}
