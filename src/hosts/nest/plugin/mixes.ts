// Finds where a request would pass by the checks of a `@Validated` class. Only the whole program shows these: a mapped
// type leaves no trace of its source at run time, and the stock pipe never calls us.
import type * as TypeScript from "typescript";
import { MAPPED_TYPES } from "../../../plugin/read/types/nest.ts";
import { Decorators, nodesIn } from "./decorators.ts";

type Class = TypeScript.ClassDeclaration;
type Parameter = TypeScript.ParameterDeclaration;

const REQUEST_DATA = ["Body", "Query", "Param", "Args", "Payload", "MessageBody"];

export function findMixes(ts: typeof TypeScript, program: TypeScript.Program): TypeScript.Diagnostic[] {
  const checker = program.getTypeChecker();
  const decorators = new Decorators(ts, checker);
  const diagnostics = new Map<TypeScript.Node, TypeScript.Diagnostic>();
  function report(
    node: TypeScript.Node,
    message: string,
    fix: string,
    category = ts.DiagnosticCategory.Error,
  ): void {
    const place = { file: node.getSourceFile(), start: node.getStart(), length: node.getWidth() };
    diagnostics.set(node, { ...place, category, code: 0, messageText: `inlaid: ${message}\nFix: ${fix}` });
  }

  const isValidated = (type: Class): boolean =>
    decorators.on(type).some((decorator) => decorators.ourName(decorator) === "Validated");
  const nameOf = (type: Class): string => type.name?.text ?? "the default export";
  const classesOf = (symbol?: TypeScript.Symbol): Class[] =>
    symbol?.declarations?.filter(ts.isClassDeclaration) ?? [];
  const classesNamedIn = (node: TypeScript.Node): Class[] =>
    nodesIn(node, ts.isIdentifier).flatMap((name) => classesOf(decorators.symbolOf(name)));
  const classOf = (parameter: Parameter): Class | undefined =>
    classesOf(checker.getNonNullableType(checker.getTypeAtLocation(parameter)).getSymbol())[0];

  /** A `@Validated` class that an `extends` clause leads to, through bases, constants and mapped types. */
  function validatedBehind(node: TypeScript.Node, seen = new Set<TypeScript.Node>()): Class | undefined {
    if (seen.has(node)) return undefined;
    seen.add(node);
    let next: readonly (TypeScript.Node | undefined)[];
    if (ts.isClassDeclaration(node)) {
      if (isValidated(node)) return node;
      next = [node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]];
    } else if (ts.isCallExpression(node))
      next = decorators.isFrom(node.expression, "@nestjs/", MAPPED_TYPES) ? node.arguments : [];
    else if (ts.isVariableDeclaration(node)) next = [node.initializer];
    else if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))
      next = decorators.symbolOf(node)?.declarations ?? [];
    // Parentheses, casts and type arguments.
    else next = [(node as { expression?: TypeScript.Node }).expression];
    return next.map((one) => one && validatedBehind(one, seen)).find(Boolean);
  }

  const inspected = new Set<Class>();
  /** A class that is left to class-validator may not take its members from one of ours, nor hold one. */
  function inspect(type: Class): void {
    if (inspected.has(type) || isValidated(type)) return;
    inspected.add(type);
    const fix = `Add @Validated to ${nameOf(type)}, or run \`inlaid migrate\`.`;
    const base = validatedBehind(type);
    if (base) {
      const message = `${nameOf(type)} takes members from ${nameOf(base)}, whose constraints class-validator cannot check.`;
      return report(type.name ?? type, message, fix);
    }
    const members = checker.getTypeAtLocation(type).getProperties();
    for (const member of members.flatMap(({ declarations = [] }) =>
      declarations.filter(ts.isPropertyDeclaration),
    )) {
      const built = decorators.find(member, "class-transformer/", ["Type"]);
      if (!built && !decorators.find(member, "class-validator/", ["ValidateNested"])) continue;
      for (const held of [built, member.type].flatMap((node) => (node ? classesNamedIn(node) : []))) {
        const message = `${nameOf(type)} holds ${nameOf(held)}, whose constraints class-validator cannot check.`;
        if (isValidated(held)) report(member.name, message, fix);
        else inspect(held);
      }
    }
  }

  /** Nest hands a pipe the class that TypeScript has written into the metadata, if it has written one. */
  function warnIfNoClass(parameter: Parameter, source: TypeScript.Decorator): void {
    const { type } = parameter;
    const named = type && classesNamedIn(type).find(isValidated);
    const hasOwnPipe = decorators.argumentsOf(source).some((argument) => !ts.isStringLiteralLike(argument));
    if (!named || hasOwnPipe) return;
    const isClass = ts.isTypeReferenceNode(type) && classesOf(decorators.symbolOf(type.typeName)).length > 0;
    const [binding] = (isClass && checker.getSymbolAtLocation(type.typeName)?.declarations) || [];
    if (isClass && !(binding && ts.isTypeOnlyImportDeclaration(binding))) return;
    report(
      type,
      `Nest gives a global pipe no class for this parameter, so it is not checked as ${nameOf(named)}.`,
      isClass
        ? `Import ${nameOf(named)} without \`type\`.`
        : `Give it its own pipe: new InlaidPipe({ expectedType: validated<${type.getText()}>() }).`,
      ts.DiagnosticCategory.Warning,
    );
  }

  const files = program.getSourceFiles().filter((file) => !file.isDeclarationFile);
  const parameters = files
    .filter(({ text }) => REQUEST_DATA.some((name) => text.includes(name)))
    .flatMap((file) => nodesIn(file, ts.isParameter))
    .filter((parameter) => decorators.find(parameter, "@nestjs/", REQUEST_DATA));
  for (const parameter of parameters) {
    const type = classOf(parameter);
    if (type) inspect(type);
    warnIfNoClass(parameter, decorators.find(parameter, "@nestjs/", REQUEST_DATA)!);
  }

  /** A pipe in the decorator of a parameter, a handler or a controller gets those within it. Any other may get all. */
  function classesGivenTo(pipe: TypeScript.Node): Class[] {
    const holder = ts.findAncestor(pipe, ts.isDecorator)?.parent;
    const within = parameters.filter((one) => ts.findAncestor(one, (node) => node === holder));
    const isLocal = holder && (within.length > 0 || !decorators.find(holder, "@nestjs/", ["Module"]));
    return (isLocal ? within : parameters).flatMap((parameter) => classOf(parameter) ?? []);
  }

  const isUse = (name: TypeScript.Node): boolean =>
    !ts.findAncestor(
      name,
      (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isTypeReferenceNode(node),
    );
  const names = files
    .filter(({ text }) => /ValidationPipe|ParseArrayPipe/.test(text))
    .flatMap((file) => nodesIn(file, ts.isIdentifier))
    .filter(isUse);
  for (const name of names) {
    const isStock = decorators.isFrom(name, "@nestjs/common/", ["ValidationPipe"]);
    if (!isStock && !decorators.isFrom(name, "@nestjs/common/", ["ParseArrayPipe"])) continue;
    const made = ts.isPropertyAccessExpression(name.parent) ? name.parent.parent : name.parent;
    // Those in `expectedType` and `items`.
    const named = ts.isNewExpression(made) ? classesNamedIn(made) : [];
    named.forEach(inspect);
    const given = [...named, ...(isStock ? classesGivenTo(name) : [])].find(isValidated);
    if (!given) continue;
    report(
      name,
      `${isStock ? "ValidationPipe" : "ParseArrayPipe"} cannot check ${nameOf(given)}, which is @Validated.`,
      isStock
        ? 'Use InlaidPipe from "inlaid/nest" in its place. It takes the same options.'
        : `Use new InlaidPipe({ expectedType: validated<${nameOf(given)}[]>() }) in its place.`,
    );
  }
  return [...diagnostics.values()];
}
