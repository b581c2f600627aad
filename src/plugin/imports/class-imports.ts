import type * as t from "@babel/types";
import type { Names } from "../code/names.ts";
import type { Babel } from "../code/templates.ts";
import { mentions, PACKAGE } from "../mentions.ts";
import type { AddedImport, Adoption } from "../model/module.ts";
import { open } from "../read/names/exports.ts";
import { isImport, lookUp, resolve } from "../read/names/resolve.ts";
import type { Declaration, Scope } from "../read/names/scope.ts";
import { classIn, lineageOf } from "../read/types/class-syntax.ts";
import type { Named } from "../read/types/classes.ts";
import { Circles, isSubclassIn } from "./circles.ts";
import type { Project } from "./project.ts";
import { routeTo } from "./routes.ts";
import { runTimeOf } from "./run-time.ts";

/** Gives the classes of other files names in this one. */
export class ClassImports {
  /** Generated code may turn out not to need them all. */
  readonly added: AddedImport[] = [];
  readonly adoptions: Adoption[] = [];
  private readonly known = new Map<t.Node, Named>();
  private readonly circles: Circles;

  constructor(
    private readonly t: Babel["types"],
    private readonly project: Project,
    private readonly names: Names,
    private readonly referenced: Set<string>,
  ) {
    this.circles = new Circles(t, project);
  }

  /** The name of a class, or of a namespace that holds one, for code at `site`. */
  nameOf(declaration: Declaration, site: Scope): Named {
    const { node } = declaration;
    const written = this.writtenName(declaration, site);
    if (written !== undefined) {
      this.referenced.add(written);
      return { name: written };
    }
    if (!this.known.has(node)) this.known.set(node, this.add(declaration));
    return this.known.get(node)!;
  }

  /** Whether a base in another file holds a class of this one, and waits to be told of it. */
  isAwaited(declaration: Declaration): boolean {
    const modules = lineageOf(declaration).map(({ scope }) => scope.root);
    return modules.some(
      (module) =>
        module !== this.project.top &&
        this.project
          .quietly(() => this.circles.classesHeldIn(module))
          .some(({ node }) => node === declaration.node),
    );
  }

  /** An import of the user's will do if it is loaded anyway, or if it is the one that we would add. */
  private writtenName(declaration: Declaration, site: Scope): string | undefined {
    const { top } = this.project;
    const { used } = runTimeOf(this.t, top);
    const module = declaration.scope.root;
    const candidates = top.names().filter((name) => {
      const [binding] = lookUp(name, "value", site);
      if (binding?.scope !== top || binding.statement?.type !== "ImportDeclaration" || !isImport(binding))
        return false;
      const { source } = binding.statement;
      const isSpelt = name === declaration.name || binding.node.type === "ImportDefaultSpecifier";
      return isSpelt && (used.has(name) || this.project.quietly(() => open(source.value, top)) === module);
    });
    const name = candidates.find((one) => {
      const { parts, isTypeOnly } = this.project.quietly(() => resolve([one], "value", site));
      return !isTypeOnly && (classIn(parts) ?? parts[0])?.node === declaration.node;
    });
    if (name === undefined || used.has(name)) return name;
    return isSubclassIn(top, declaration) || this.circles.breaksIfImported(module) ? undefined : name;
  }

  private add(declaration: Declaration): Named {
    const { top } = this.project;
    const { name, scope } = declaration;
    const file = this.project.nameOf(scope.file);
    const isSubclass = isSubclassIn(top, declaration);
    if (isSubclass && mentions(scope.file.code, [PACKAGE]) && scope === scope.root) {
      const base = lineageOf(declaration).find((one) => one.scope.root === top)!;
      const local = this.names.hidden(name);
      this.adoptions.push({ base: base.node as t.Class, name, local });
      return { name: local };
    }
    const route = routeTo(declaration, this.project);
    if (!route) return { reason: `no module that this one can import exports the class ${name} of ${file}` };
    if (isSubclass || this.circles.breaksIfImported(route.module))
      return {
        reason: `to import the class ${name} of ${file} would close a circle of modules that cannot load`,
      };
    const local = this.names.hidden(route.member ? route.name : name);
    this.added.push({ local, name: route.name, specifier: route.specifier });
    return { name: local, member: route.member };
  }
}
