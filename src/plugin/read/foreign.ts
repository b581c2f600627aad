import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { isKnown } from "../../checks/check.ts";
import { Names } from "../code/names.ts";
import { visitPaths } from "../code/syntax-tree.ts";
import type { Babel } from "../code/templates.ts";
import { Diagnostics } from "../diagnostics.ts";
import type { ClassModel, Layout, Member, Slot } from "../model/module.ts";
import { isPortable, type Use } from "../model/uses.ts";
import { readClass } from "./classes.ts";
import { Imports } from "./imports.ts";
import { openScopes, scopeAt, type Declaration, type Scope } from "./names/scope.ts";
import type { Reader } from "./reader.ts";
import { readComposed } from "./decorators/uses.ts";

/** Reads the classes and composed constraints of other files as their own compilation does. Their faults are reported there. */
export class ForeignDefinitions {
  private readonly models = new Map<t.Node, ClassModel | undefined>();
  private readonly parts = new Map<t.Node, readonly Use[] | undefined>();

  constructor(
    private readonly babel: Babel,
    private readonly reader: () => Reader,
  ) {}

  modelOf({ node, scope }: Declaration): ClassModel | undefined {
    if (scope.isAmbient || ("declare" in node && node.declare)) return undefined;
    if (!this.models.has(node)) {
      const program = this.programOf(scope.root);
      const path = program && this.pathTo(node as t.Class, program);
      this.models.set(node, path && readClass(this.readerFor(program), path));
    }
    return this.models.get(node);
  }

  /** The parts of a composed constraint. */
  partsOf(node: t.CallExpression, scope: Scope): readonly Use[] | undefined {
    if (this.parts.has(node) || !scope.file.ast) return this.parts.get(node);
    const program = this.programOf(scope.root);
    const path = program && this.pathTo(node, program);
    // Composed constraints may name each other in a circle.
    this.parts.set(node, undefined);
    this.parts.set(node, path && readComposed(this.readerFor(program), path)?.uses);
    return this.parts.get(node);
  }

  private programOf(top: Scope): NodePath<t.Program> | undefined {
    const { ast, code, path } = top.file;
    try {
      if (!top.path) openScopes(new this.babel.File({ filename: path }, { code, ast: ast! }).path, top);
    } catch {
      // Babel refuses a file that declares a name twice.
    }
    return top.path as NodePath<t.Program> | undefined;
  }

  private pathTo<T extends t.Node>(target: T, program: NodePath): NodePath<T> | undefined {
    let found: NodePath | undefined;
    visitPaths(this.babel.types, program, (node, path) => {
      if (node === target) found = path();
      return !found && node.start! <= target.start! && target.end! <= node.end!;
    });
    return found as NodePath<T> | undefined;
  }

  private readerFor(program: NodePath<t.Program>): Reader {
    const own = this.reader();
    const diagnostics = new Diagnostics();
    return {
      ...own,
      diagnostics,
      imports: new Imports(own.t, program.node, own.imports.constraintsFrom, diagnostics),
      names: new Names(),
      referenced: new Set(),
      decorators: new Set(),
      understood: new Set(),
      composed: new Map(),
      isTypeScript: /\.[cm]?tsx?$/.test(scopeAt(program).file.path!),
      needsTypes: () => true,
    };
  }
}

export function canBeCopied({ slots, tests }: Layout): boolean {
  const isCopied = ({ uses, label, transforms }: Slot): boolean =>
    uses.every(isPortable) && isKnown(label?.text) && !transforms;
  return tests.length === 0 && slots.every(isCopied);
}

/** A base in another file with no validator: its fields are no inputs, and its constructor sees to what cannot be copied. */
export function withoutFieldInputs(model: ClassModel): ClassModel {
  const portable = (member: Member): Member => {
    const uses = member.uses.filter(isPortable);
    const isPinned =
      uses.length < member.uses.length && member.type.shapes.some(({ kind }) => kind === "unseen");
    return {
      ...member,
      checkedBy: uses.length < member.uses.length ? model.name : undefined,
      label: isKnown(member.label?.text) ? member.label : undefined,
      uses: isPinned ? [...uses, { kind: "unchecked", name: "Unchecked", node: member.node }] : uses,
    };
  };
  const { constructorMethod } = model;
  return {
    ...model,
    tests: [],
    closedFields: model.fields.filter((field) => field.isPublic).map(({ name }) => name),
    fields: model.fields.map((field) => ({ ...portable(field), isPublic: false })),
    constructorMethod: constructorMethod && {
      ...constructorMethod,
      parameters: constructorMethod.parameters.map(portable),
    },
  };
}
