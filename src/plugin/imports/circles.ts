import type * as t from "@babel/types";
import { visit } from "../code/syntax-tree.ts";
import type { Babel } from "../code/templates.ts";
import { mentions, PACKAGE } from "../mentions.ts";
import { open } from "../read/names/exports.ts";
import { isImport, resolve } from "../read/names/resolve.ts";
import { namesOf, Scope, type Declaration } from "../read/names/scope.ts";
import { classIn, lineageOf } from "../read/types/class-syntax.ts";
import { isInstalled } from "./paths.ts";
import type { Project } from "./project.ts";
import { runTimeOf } from "./run-time.ts";

type Edges = (module: Scope) => readonly Scope[];

/** Tells whether an import that we add would make a circle of modules fail that loads without it. */
export class Circles {
  private readonly written = remembering((module) => this.readWritten(module));
  private readonly needs = remembering((module) => this.readNeeds(module));
  /** The classes that the checks of a module's classes may have to name. */
  readonly classesHeldIn = remembering((module) => this.readClasses(module));
  private readonly all = remembering((module) => [
    ...this.written(module),
    ...this.classesHeldIn(module)
      .filter((one) => !isSubclassIn(module, one))
      .map(({ scope }) => scope.root)
      .filter((other) => other !== module && mayLeadBack(other)),
  ]);

  constructor(
    private readonly t: Babel["types"],
    private readonly project: Project,
  ) {}

  breaksIfImported(target: Scope): boolean {
    const { top } = this.project;
    const after: Edges = (module) => (module === top ? [...this.all(top), target] : this.all(module));
    return this.project.quietly(() => {
      if (!mayLeadBack(target) || this.written(top).includes(target)) return false;
      const reached = reach(target, after);
      if (!reached.has(top)) return false;
      // The order in which a circle loads depends on where it is entered.
      const circle = [...reach(top, reversed(reached, after))];
      if (!circle.some((module) => this.needs(module).some((other) => circle.includes(other)))) return false;
      return circle.some((entry) => !this.loads(entry, after) && this.loads(entry, this.written));
    });
  }

  private loads(entry: Scope, edges: Edges): boolean {
    const started = new Set<Scope>();
    const unfinished = new Set<Scope>();
    const load = (module: Scope): boolean => {
      if (started.has(module)) return true;
      started.add(module);
      unfinished.add(module);
      const isReady = (other: Scope): boolean => started.has(other) && !unfinished.has(other);
      if (!edges(module).every(load)) return false;
      unfinished.delete(module);
      return this.needs(module).every(isReady);
    };
    return load(entry);
  }

  private readWritten(module: Scope): Scope[] {
    const opened = runTimeOf(this.t, module).loads.map((specifier) => open(specifier, module));
    return opened.filter((other) => other instanceof Scope).filter(mayLeadBack);
  }

  /** The modules that must have finished before this one runs. A function exists from the start. */
  private readNeeds(module: Scope): Scope[] {
    return [...runTimeOf(this.t, module).needed]
      .filter((name) => module.own(name).some(isImport))
      .flatMap((name) => resolve([name], "value", module).parts)
      .filter(({ node }) => node.type !== "FunctionDeclaration")
      .map(({ scope }) => scope.root)
      .filter(mayLeadBack);
  }

  private readClasses(module: Scope): Declaration[] {
    if (!mentions(module.file.code, [PACKAGE])) return [];
    const found = new Map<t.Node, Declaration>();
    const seen = new Set<t.Node>();
    const search = (root: t.Node, scope: Scope): void =>
      visit(this.t, root, (node) => {
        const name =
          node.type === "TSTypeReference" ? node.typeName : "expression" in node && node.expression;
        const names =
          typeof name === "object" && name && node.type.startsWith("TS") ? namesOf(name) : undefined;
        const parts = names ? resolve(names, "type", scope).parts : [];
        const held = classIn(parts);
        if (held) found.set(held.node, held);
        for (const part of held ? [] : parts.filter((one) => !seen.has(one.node) && mayLeadBack(one.scope))) {
          seen.add(part.node);
          search(part.node, part.scope);
        }
      });
    for (const name of module.names()) {
      const own = classIn(module.own(name));
      if (!own || !hasDecorators(this.t, own.node)) continue;
      for (const { node, scope } of lineageOf(own))
        for (const annotation of annotationsOf(node as t.Class)) search(annotation, scope);
    }
    return [...found.values()];
  }
}

/** Whether a class extends one of the module's, which must then load first. */
export function isSubclassIn(module: Scope, declaration: Declaration): boolean {
  const [own, ...bases] = lineageOf(declaration);
  return own!.scope.root !== module && bases.some(({ scope }) => scope.root === module);
}

function hasDecorators(types: Babel["types"], root: t.Node): boolean {
  let found = false;
  visit(types, root, (node) => !(found ||= node.type === "Decorator") && node.type !== "BlockStatement");
  return found;
}

/** The types of a class's fields, of its constructor's parameters, and those that it gives its base. */
function annotationsOf(node: t.Class): t.Node[] {
  const given = (node as { superTypeArguments?: t.Node }).superTypeArguments ?? node.superTypeParameters;
  const members = node.body.body.flatMap((member): t.Node[] => {
    if ("params" in member) return member.kind === "constructor" ? member.params : [];
    return "typeAnnotation" in member && member.typeAnnotation && !member.static
      ? [member.typeAnnotation]
      : [];
  });
  return given ? [given, ...members] : members;
}

function mayLeadBack({ file }: Scope): boolean {
  return !file.isAmbient && (!file.ast || !isInstalled(file.path!));
}

function reach(from: Scope, edges: Edges): Set<Scope> {
  const reached = new Set([from]);
  for (const module of reached) for (const next of edges(module)) reached.add(next);
  return reached;
}

function reversed(modules: ReadonlySet<Scope>, edges: Edges): Edges {
  const importers = new Map([...modules].map((module): [Scope, Scope[]] => [module, []]));
  for (const module of modules) for (const next of edges(module)) importers.get(next)!.push(module);
  return (module) => importers.get(module)!;
}

function remembering<T>(compute: (module: Scope) => T): (module: Scope) => T {
  const results = new Map<Scope, T>();
  return (module) => {
    if (!results.has(module)) results.set(module, compute(module));
    return results.get(module)!;
  };
}
