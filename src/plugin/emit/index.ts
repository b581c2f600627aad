import { Names } from "../code/names.ts";
import type { Babel } from "../code/templates.ts";
import { Writer } from "../code/writer.ts";
import type { Module } from "../model/module.ts";
import type { Settings } from "../settings.ts";
import { emitCall } from "./calls.ts";
import { emitClass } from "./classes/class.ts";
import { NO_DATA_OPTIONS, type Emitter, type Output } from "./emitter.ts";
import { Hoisting } from "./hoisting.ts";
import { importsOf, useErrorClass } from "./imports.ts";
import { finishProgram, freeGlobalThis, isModule } from "./program.ts";
import { Nestings } from "./validators/forms.ts";
import { emitComposed, emitRules, emitType, shapeValidator } from "./validators/objects.ts";
import { classesWithSchema, Reach } from "./validators/recursion.ts";
import { Explanations } from "./values/explanations.ts";
import { Messages } from "./values/messages.ts";

/**
 * Rewrites the file in place, from a model that has been verified. Babel's scopes are then out of date. An ES module
 * imports its helpers from `sharedHelpers`, if there is such a module.
 */
export function emit(babel: Babel, module: Module, settings: Settings, sharedHelpers?: string): void {
  freeGlobalThis(module);
  const source = isModule(module) ? sharedHelpers : undefined;
  const writer = new Writer(babel, module.names, module.shadowed, source !== undefined);
  const errorImport = useErrorClass(writer, module, settings.errorClass);
  const messages = new Messages(writer, settings.phrasebook);
  const output: Output = {
    writer,
    module,
    messages,
    explanations: new Explanations(writer, messages, settings.phrasebook),
    reach: new Reach(module),
    nestings: new Nestings(),
    shapeValidators: new Map(),
  };
  const computedNames = new Set(
    module.definitions.flatMap(({ computed }) => computed.map(({ name }) => name)),
  );
  const laterNames = new Set(computedNames);
  const described = classesWithSchema(module);
  const referenced = new Names(module.referenced);

  for (const call of module.calls) emitCall(output, call);
  for (const definition of module.definitions) {
    for (const { name } of definition.computed) laterNames.delete(name);
    const hoisting = new Hoisting(writer, definition, computedNames, laterNames);
    const validated = "validated" in definition && definition.validated;
    const isClass = definition.kind === "class";
    const emitter: Emitter = {
      ...output,
      hoisting,
      // What is declared inside a function cannot be shared.
      shapeValidators: hoisting.isTopLevel ? output.shapeValidators : new Map(),
      options: validated
        ? { ...validated, jsonSchema: isClass ? described.has(definition) : validated.jsonSchema }
        : NO_DATA_OPTIONS,
      reserved: new Names(validated && isClass && definition.name ? [definition.name] : [], referenced),
      validatorOf: (shape, valid) => shapeValidator(emitter, shape, definition.path.node, valid),
    };
    if (definition.kind === "class") emitClass(emitter, definition);
    else if (definition.kind === "rules") emitRules(emitter, definition);
    else if (definition.kind === "type") emitType(emitter, definition);
    else emitComposed(emitter, definition);
    hoisting.close();
  }
  finishProgram(module, [...importsOf(writer, module, source, errorImport), ...writer.declarations]);
}
