import type * as t from "@babel/types";
import type { Argument, Constant, Parameter } from "../../../checks/check.ts";
import { plainKey, unwrap } from "../../code/syntax-tree.ts";
import { suggest } from "../../diagnostics.ts";
import { fold, NOT_CONSTANT, type Folded } from "../constants.ts";
import { importedValue } from "./composed-imports.ts";
import { definitionOf } from "../declarations.ts";
import { scopeAt } from "../names/scope.ts";
import type { Owner, Reader } from "../reader.ts";

/** An argument as written, with its value if that is constant. */
export interface Given {
  node: t.Node;
  value: Folded | typeof NOT_CONSTANT;
}

export interface GivenOptions {
  values: Record<string, Argument<Constant>>;
  /** The options that may turn out undefined. */
  uncertain: string[];
}

export const COMMON_OPTIONS: Record<string, Parameter> = {
  message: { expects: "a string", accepts: (value): value is string => typeof value === "string" },
  groups: {
    expects: "an array of one or more strings",
    accepts: (value): value is string[] =>
      Array.isArray(value) && value.length > 0 && value.every((group) => typeof group === "string"),
    syntax: ["array"],
  },
};

const SYNTAX: Partial<Record<t.Node["type"], NonNullable<Parameter["syntax"]>[number]>> = {
  ArrayExpression: "array",
  ObjectExpression: "object",
  ArrowFunctionExpression: "function",
  FunctionExpression: "function",
  ClassExpression: "class",
};

/** Reads the arguments of one decorator. After a mistake, `failed` is set and the results mean nothing. */
export class ArgumentReader {
  failed = false;

  constructor(
    private readonly reader: Reader,
    private readonly owner: Owner,
    private readonly decorator: string,
  ) {}

  refuse(node: t.Node, message: string, fix: string): undefined {
    this.failed = true;
    return this.reader.diagnostics.add(node, message, fix);
  }

  list(nodes: readonly t.Node[]): Given[] {
    return nodes.flatMap((node): Given[] => {
      if (node.type !== "SpreadElement") return [this.given(node)];
      const items = fold(node.argument, this.owner.path);
      if (Array.isArray(items)) return items.map((value: Constant) => ({ node, value }));
      this.refuse(node, `The arguments of @${this.decorator} cannot be counted.`, "Pass them one by one.");
      return [];
    });
  }

  /** Has an expression evaluated once, with its owner, and returns the name that holds the result. */
  compute(name: string, value: t.Node): t.Identifier {
    const computed = { name: this.reader.names.hidden(name), value: value as t.Expression };
    this.owner.computed.push(computed);
    return this.reader.t.identifier(computed.name);
  }

  /** For a decorator that takes no arguments. */
  none([given]: readonly Given[]): void {
    if (given) this.refuse(given.node, `@${this.decorator} takes no arguments.`, "Remove this one.");
  }

  /** A synchronous function, with its source where that can be found. `example` shows the decorator in use. */
  function(
    decorator: t.Node,
    node: t.Node | undefined,
    example: string,
  ): { value: t.Identifier; source?: t.Function } | undefined {
    const { t } = this.reader;
    const { path } = this.owner;
    const isOurs =
      node && this.reader.imports.exportNamedBy(node.type === "CallExpression" ? node.callee : node, path);
    const imported = node && importedValue(node, scopeAt(path));
    const source =
      node &&
      (imported?.kind === "function" ? imported.node : (definitionOf(node, path)?.node ?? unwrap(node)));
    const isOther = source && (SYNTAX[source.type] ?? "function") !== "function";
    if (
      !node ||
      isOurs ||
      isOther ||
      node.type === "SpreadElement" ||
      this.given(node).value !== NOT_CONSTANT
    )
      return this.refuse(decorator, `@${this.decorator} needs a function first.`, `Write ${example}.`);
    if (t.isFunction(source) && (source.async || source.generator)) {
      const message = `The function of @${this.decorator} must return its result at once.`;
      return this.refuse(node, message, "Make it a plain function. Do asynchronous work before or after.");
    }
    return {
      value: this.compute(this.decorator.toLowerCase(), node),
      source: t.isFunction(source) ? source : undefined,
    };
  }

  argument(name: string, parameter: Parameter, { node, value }: Given): Argument<Constant> {
    if (value === NOT_CONSTANT) {
      const syntax = SYNTAX[unwrap(node).type];
      if (!syntax || parameter.syntax?.includes(syntax)) return this.compute(name, node);
    } else {
      const constant = value instanceof Map && parameter.takesEnum ? [...value.values()] : value;
      if (!(constant instanceof Map) && parameter.accepts(constant as Constant)) return constant as Constant;
    }
    return this.refuse(
      node,
      `\`${name}\` of @${this.decorator} must be ${parameter.expects}.`,
      `Pass ${parameter.expects}.`,
    );
  }

  /** Reads what follows the required arguments: at most an options object. */
  options(parameters: Record<string, Parameter>, [given, extra]: readonly Given[]): GivenOptions {
    const options: GivenOptions = { values: {}, uncertain: [] };
    const names = Object.keys(parameters);
    if (extra) this.refuse(extra.node, `@${this.decorator} is given too many arguments.`, "Remove this one.");
    if (!given || given.value === undefined) return options;

    const properties = this.properties(given);
    if (properties) {
      for (const [name, property, key] of properties) {
        if (!names.includes(name)) {
          this.refuse(key, `@${this.decorator} has no option \`${name}\`.`, suggest(name, names));
        } else if (property.value !== undefined)
          options.values[name] = this.argument(name, parameters[name]!, property);
      }
    } else if (given.value === NOT_CONSTANT && (SYNTAX[unwrap(given.node).type] ?? "object") === "object") {
      const { t } = this.reader;
      const object = this.compute("options", given.node);
      for (const name of names) {
        const value = t.optionalMemberExpression(t.cloneNode(object), t.identifier(name), false, true);
        options.values[name] = this.compute(name, value);
        options.uncertain.push(name);
      }
    } else {
      const fix = `Pass an object with any of: ${names.join(", ")}.`;
      this.refuse(given.node, `@${this.decorator} takes an options object here.`, fix);
    }
    return options;
  }

  private given(node: t.Node): Given {
    return { node, value: fold(node, this.owner.path) };
  }

  private properties({ node, value }: Given): [name: string, value: Given, key: t.Node][] | undefined {
    const object = unwrap(node);
    if (object.type === "ObjectExpression") {
      const plain = object.properties.flatMap((property): [string, Given, t.Node][] => {
        if (property.type !== "ObjectProperty") return [];
        const name = plainKey(property.key, property.computed);
        return name === undefined ? [] : [[name, this.given(property.value), property.key]];
      });
      if (plain.length === object.properties.length) return plain;
    }
    if (!(value instanceof Map)) return undefined;
    return [...(value as Map<string, Folded>)].map(([name, held]) => [name, { node, value: held }, node]);
  }
}
