import type { BabelFile, NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { GLOBALS } from "../code/globals.ts";
import { Names } from "../code/names.ts";
import { rootName, unwrap, visit, visitPaths, wrapped } from "../code/syntax-tree.ts";
import type { Babel } from "../code/templates.ts";
import type { Diagnostics } from "../diagnostics.ts";
import { ClassImports } from "../imports/class-imports.ts";
import type { Project } from "../imports/project.ts";
import { PACKAGE, specifierOf } from "../mentions.ts";
import { FUNCTIONS, type Call, type ClassModel, type Definition, type Module } from "../model/module.ts";
import type { Settings } from "../settings.ts";
import { hasParserPlugin } from "../syntax.ts";
import { readClass } from "./classes.ts";
import { classNamedBy } from "./declarations.ts";
import { completeTypes } from "./complete.ts";
import { ForeignDefinitions } from "./foreign.ts";
import { planJson } from "./json/index.ts";
import { declarationOf, Lineage } from "./layout/lineage.ts";
import { DECORATORS, EXPORTS, Imports, mentionIn, TRAITS, TYPES } from "./imports.ts";
import { openScopes } from "./names/scope.ts";
import type { Reader } from "./reader.ts";
import { readRules } from "./decorators/rules.ts";
import { TypeReader } from "./types/index.ts";
import { applicationOf, readComposed } from "./decorators/uses.ts";
import { readValidatedType } from "./decorators/validated.ts";

const TYPE_POSITIONS =
  /^TS(?:TypeReference|QualifiedName|TypeQuery|ExpressionWithTypeArguments|InterfaceHeritage|ClassImplements)$/;

const TYPE_DECLARATIONS =
  /^TS(?:TypeAliasDeclaration|InterfaceDeclaration|TypeParameter|IndexSignature|DeclareFunction)$/;

/** Types have names of their own, so `type Email` may stand beside `@Email`. */
const isErased = (path: NodePath): boolean => path.isTSType() || TYPE_DECLARATIONS.test(path.type);

/** Turns a file into its model. It changes nothing. */
export function read(
  babel: Babel,
  file: BabelFile,
  project: Project,
  settings: Settings,
  diagnostics: Diagnostics,
): Module {
  const { types: t } = babel;
  const program = file.path;
  const imports = new Imports(t, program.node, settings.constraintsFrom, diagnostics);
  const shadowed = new Set(GLOBALS.filter((name) => program.scope.hasReference(name)));
  const taken = new Set<string>();
  const extended = new Set<string | undefined>();
  visit(t, program.node, (node) => {
    if (node.type === "Identifier" || node.type === "JSXIdentifier") taken.add(node.name);
    // Babel's scopes leave out these two.
    else if (node.type === "TSEnumDeclaration" || node.type === "TSModuleDeclaration") {
      if (node.id.type === "Identifier" && GLOBALS.includes(node.id.name)) shadowed.add(node.id.name);
    } else if ("superClass" in node && node.superClass) extended.add(rootName(unwrap(node.superClass)));
    else if (specifierOf(node) === PACKAGE && !imports.understood.has(node)) refuseImport(diagnostics, node);
  });

  const names = new Names(taken);
  const referenced = new Set<string>();
  const classes = new Map<t.Class, ClassModel>();
  const classImports = new ClassImports(t, project, names, referenced);
  const foreign = new ForeignDefinitions(babel, () => reader);
  const lineage = new Lineage(() => reader, classes, foreign, classImports);
  openScopes(program, project.top);
  const reader: Reader = {
    t,
    diagnostics,
    imports,
    referenced,
    types: new TypeReader(referenced, lineage),
    names,
    decorators: new Set(),
    understood: new Set(),
    composed: new Map(),
    foreign,
    needsTypes: ({ id, decorators }) =>
      decorators?.some((one) => imports.hasLocal(rootName(applicationOf(one).callee) ?? "")) ||
      (id ? extended.has(id.name) : extended.size > 0),
    isTypeScript: hasParserPlugin(file.opts.parserOpts, "typescript"),
    hostTakesParameterDecorators: hasParserPlugin(file.opts.parserOpts, "decorators-legacy"),
  };

  const { definitions, calls } = readProgram(reader, program);
  for (const model of definitions) if (model.kind === "class") classes.set(model.path.node, model);
  for (const model of classes.values()) lineage.inheritConstraints(model);
  for (const model of classes.values()) if (model.validated) lineage.layOut(model);
  completeTypes(definitions);
  for (const model of classes.values()) if (model.validated) model.json = planJson(reader, model);

  for (const model of classes.values()) reportToBase(reader, classImports, model);

  const { decorators } = reader;
  return {
    program,
    names,
    shadowed,
    referenced,
    imports: imports.statements,
    definitions,
    classes,
    calls,
    decorators,
    added: classImports.added,
    adoptions: classImports.adoptions,
  };
}

/** A class that its base in another file holds makes itself known to that base once it is defined. */
function reportToBase({ t, names }: Reader, imports: ClassImports, model: ClassModel): void {
  const declaration = declarationOf(model);
  const { name, scope } = declaration;
  if (!model.path.node.superClass || scope !== scope.root || !t.isValidIdentifier(name)) return;
  if (!scope.file.modules!.quietly(() => imports.isAwaited(declaration))) return;
  const adopt = t.optionalMemberExpression(t.identifier(name), t.stringLiteral("~adopt"), true, false);
  const value = t.optionalCallExpression(adopt, [t.stringLiteral(name), t.identifier(name)], true);
  model.computed.push({ name: names.hidden("adopted"), value });
}

function readProgram(
  reader: Reader,
  program: NodePath<t.Program>,
): { definitions: Definition[]; calls: Call[] } {
  const { imports, understood } = reader;
  const definitions: Definition[] = [];
  const calls: Call[] = [];
  const mentions: NodePath<t.Identifier>[] = [];

  const readCall = (path: NodePath<t.CallExpression>): void => {
    const exported = imports.exportNamedBy(path.node.callee, path);
    if (!exported || understood.has(exported.mention)) return;
    const name = FUNCTIONS.find((candidate) => candidate === exported.name);
    const [first] = path.node.arguments;
    if (name && (!first || first.type === "SpreadElement")) {
      reader.diagnostics.add(
        path.node,
        `\`${name}\` is missing its first argument.`,
        "Pass it, and write the arguments out without `...`.",
      );
    } else if (name) calls.push({ name, node: path.node, subject: classNamedBy(first!, path) });
    else if (exported.name === "constraint") definitions.push(readComposed(reader, path)!);
    else if (exported.name === "rules") definitions.push(readRules(reader, path));
    else if (exported.name === "validated") definitions.push(readValidatedType(reader, path));
    else return;
    understood.add(exported.mention);
  };
  const mayBeOurs = (node: t.Node): node is t.Identifier =>
    node.type === "Identifier" && imports.hasLocal(node.name) && !understood.has(node);

  visitPaths(reader.t, program, (node, path) => {
    if (imports.understood.has(node) && node.type === "ImportDeclaration") return false;
    if (node.type === "ClassDeclaration" || node.type === "ClassExpression") {
      definitions.push(readClass(reader, path() as NodePath<t.Class>));
    } else if (node.type === "CallExpression" && mayBeOurs(mentionIn(node.callee))) {
      readCall(path() as NodePath<t.CallExpression>);
    } else if (mayBeOurs(node) && imports.binds(node.name, path())) {
      mentions.push(path() as NodePath<t.Identifier>);
    }
    return true;
  });

  for (const path of mentions) if (!understood.has(path.node)) refuseMention(reader, path);
  return { definitions: definitions.toSorted((a, b) => a.path.node.end! - b.path.node.end!), calls };
}

function refuseImport(diagnostics: Diagnostics, node: t.Node): void {
  if ("exportKind" in node && node.exportKind === "type") return;
  if (node.type.startsWith("Export")) {
    const fix = 'Import from "inlaid" in each file. To share a constraint, export `constraint(...)`.';
    diagnostics.add(node, "inlaid cannot be re-exported: other files would go unchecked.", fix);
  } else {
    const fix = 'Use `import { ... } from "inlaid"` or `const { ... } = require("inlaid")` at the top level.';
    diagnostics.add(node, "inlaid is compiled away, so it cannot be loaded in this way.", fix);
  }
}

/** Reports one of our names that stands where it would have to exist at run time. */
function refuseMention(reader: Reader, path: NodePath<t.Identifier>): void {
  const { diagnostics, imports } = reader;
  const isExport = path.parent.type === "ExportSpecifier" && path.key === "local";
  const isAssigned = path.key === "left" && path.parent.type === "AssignmentExpression";
  if (!isAssigned && !reader.t.isReferenced(path.node, path.parent, path.parentPath.parent)) return;
  if (
    TYPE_POSITIONS.test(path.parent.type) ||
    path.findParent((outer) => isErased(outer) || imports.statements.has(outer.node as t.Statement))
  )
    return;
  const whole = wrapped(path).key === "object" ? wrapped(path).parentPath! : path;
  const name = (imports.exportNamedBy(whole.node, path) ?? imports.exportNamedBy(path.node, path))?.name;
  // A type is no fault, and an unknown name has its error already.
  if (name !== undefined && (TYPES.includes(name) || !EXPORTS.includes(name))) return;

  const decorator = path.findParent((outer) => outer.isDecorator());
  if (isExport) refuseImport(diagnostics, path.parentPath.parent);
  else if (name === undefined) {
    diagnostics.add(
      path.node,
      "The inlaid namespace does not exist at run time.",
      `Write ${path.node.name}.Name where you use it.`,
    );
  } else if (!DECORATORS.includes(name)) {
    diagnostics.add(
      whole.node,
      `\`${name}\` is compiled away, so it cannot be used as a value.`,
      "Call it where you need it, with its arguments written out.",
    );
  } else if (
    decorator &&
    !reader.decorators.has(decorator.node) &&
    unwrap(applicationOf(decorator.node).callee) === whole.node
  ) {
    diagnostics.add(
      decorator.node,
      "A constraint cannot be enforced outside a class.",
      "Put it on a class member or its parameter.",
    );
  } else {
    const fix = ["Valid", "Validated", "Unchecked", "When", ...TRAITS].includes(name)
      ? "Use it as a decorator."
      : `Use it as a decorator, or compose it: constraint(${name}...).`;
    diagnostics.add(whole.node, `\`${name}\` is compiled away, so it cannot be used as a value.`, fix);
  }
}
