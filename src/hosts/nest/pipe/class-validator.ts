// What the pipe asks of class-validator, which an application may not have.
import { createRequire } from "node:module";

interface Storage {
  hasValidationMetaData: boolean;
  getTargetValidationMetadatas(type: Function): { type: string; propertyName: string }[];
}

/** Every copy of class-validator keeps its decorators here. */
const storage = (): Storage | undefined =>
  (globalThis as { classValidatorMetadataStorage?: Storage }).classValidatorMetadataStorage;

export const hasAnyRules = (): boolean => storage()?.hasValidationMetaData ?? false;

/** `IsOptional`, `ValidateIf` and `Allow` refuse nothing. Nest's mapped types add them by themselves. */
const HARMLESS = new Set(["conditionalValidation", "whitelistValidation"]);

const ruled = new WeakMap<Function, readonly string[]>();

/** The properties of a class, inherited ones too, on which class-validator may refuse a value. */
export function ruledProperties(type: Function): readonly string[] {
  let names = ruled.get(type);
  if (!names) {
    const rules = storage()!.getTargetValidationMetadatas(type);
    names = [...new Set(rules.filter((rule) => !HARMLESS.has(rule.type)).map((rule) => rule.propertyName))];
    ruled.set(type, names);
  }
  return names;
}

const nested = new WeakMap<Function, readonly unknown[]>();

/** The declared classes of the properties that have `@ValidateNested()`, as far as TypeScript has recorded them. */
export function nestedClasses(type: Function): readonly unknown[] {
  if (!nested.has(type)) {
    const { getMetadata } = Reflect as {
      getMetadata?(key: string, target: object, property: string): unknown;
    };
    const rules = storage()?.getTargetValidationMetadatas(type) ?? [];
    const classes = rules
      .filter((rule) => rule.type === "nestedValidation")
      .map((rule) => getMetadata?.("design:type", type.prototype, rule.propertyName));
    nested.set(type, classes);
  }
  return nested.get(type)!;
}

let areInstalled: boolean | undefined;

/** Whether the stock pipe would find its two packages. A bundle may hold them with none installed. */
export function canLoad(): boolean {
  return hasAnyRules() || (areInstalled ??= ["class-validator", "class-transformer"].every(isInstalled));
}

function isInstalled(name: string): boolean {
  try {
    const nest = createRequire(import.meta.url).resolve("@nestjs/common");
    return Boolean(createRequire(nest).resolve(name));
  } catch {
    return false;
  }
}
