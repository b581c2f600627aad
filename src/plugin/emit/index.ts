import { Names } from "../code/names.ts";
import type { Babel } from "../code/templates.ts";
import { Writer } from "../code/writer.ts";
import type { Module } from "../model/module.ts";
import { lazy } from "../model/types.ts";
import type { Settings } from "../settings.ts";
import { emitCall } from "./calls.ts";
import { emitClass } from "./class.ts";
import { classDeclarations } from "./class-imports.ts";
import { dataOnlyClasses } from "./data-only.ts";
import { NO_DATA_OPTIONS, type Emitter, type Output } from "./emitter.ts";
import { walkOnceHelper } from "./helpers/depth.ts";
import { errorHelpers } from "./helpers/errors.ts";
import { report } from "./helpers/run.ts";
import { emitComposed, emitRules, shapeValidator } from "./objects.ts";
import { ErrorClass, finishProgram, freeGlobalThis } from "./program.ts";
import { classesWithSchema, Reach } from "./recursion.ts";
import { sharableMembers } from "./shared-checks.ts";
import { Site } from "./site.ts";
import { Texts } from "./texts.ts";

/** Rewrites the file in place, from a model that has been verified. Babel's scopes are then out of date. */
export function emit(babel: Babel, module: Module, settings: Settings): Writer {
  freeGlobalThis(module);
  const writer = new Writer(babel, module.names, module.shadowed);
  const texts = new Texts(writer, settings.phrasebook);
  const errorClass = new ErrorClass(writer, module, settings.errorClass);
  const output: Output = {
    writer,
    module,
    texts,
    reach: new Reach(module),
    errors: errorHelpers(writer, errorClass.reference),
    walkOnce: lazy(() => walkOnceHelper(writer, texts)),
    shapeValidators: new Map(),
  };
  const dataOnly = dataOnlyClasses(writer, module);
  if (
    [...module.classes.values()].some((model) => sharableMembers(model).length > 0 && !dataOnly.has(model))
  ) {
    writer.substitute(report, output.errors.reportOrThrow);
  }
  const computedNames = new Set(
    module.definitions.flatMap(({ computed }) => computed.map(({ name }) => name)),
  );
  const described = classesWithSchema(module);
  const referenced = new Names(module.referenced);

  for (const call of module.calls) {
    const model = call.subject && module.classes.get(call.subject);
    emitCall(output, call, model && dataOnly.get(model)?.lister);
  }
  for (const definition of module.definitions) {
    const site = new Site(writer, definition, computedNames);
    const validated = definition.kind === "class" && definition.validated;
    const emitter: Emitter = {
      ...output,
      site,
      // What is declared inside a function cannot be shared.
      shapeValidators: site.isTopLevel ? output.shapeValidators : new Map(),
      options: validated ? { ...validated, jsonSchema: described.has(definition) } : NO_DATA_OPTIONS,
      reserved: new Names(validated && definition.name ? [definition.name] : [], referenced),
      validatorOf: (shape, valid) => shapeValidator(emitter, shape, definition.path.node, valid),
    };
    if (definition.kind === "class") emitClass(emitter, definition, dataOnly.get(definition));
    else if (definition.kind === "rules") emitRules(emitter, definition);
    else emitComposed(emitter, definition);
    site.close();
  }
  finishProgram(module, [
    ...errorClass.declarations(),
    ...classDeclarations(writer, module),
    ...writer.declarations,
  ]);
  return writer;
}
