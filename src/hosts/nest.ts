// `inlaid/nest`: the one module of ours that an application loads. The plugin for Nest's CLI is `nest/plugin.ts`.
import { ValidationPipe } from "@nestjs/common";
import type { ArgumentMetadata, ValidationError, ValidationPipeOptions } from "@nestjs/common";
import { safeParse } from "../helpers/link/entry.ts";
import { isValidationError } from "../helpers/link/errors.ts";
import { canLoad, hasAnyRules, nestedClasses, ruledProperties } from "./nest/pipe/class-validator.ts";
import { errorsOf, nestedAt } from "./nest/pipe/errors.ts";
import { inputsOf, unknownKeys } from "./nest/pipe/inputs.ts";
import { isMappedFromOurs } from "./nest/pipe/mapped.ts";
import { mixes } from "./nest/pipe/mixes.ts";
import { classOf, isOurs, isValidator, partsOf, pathOf } from "./nest/pipe/values.ts";

export interface InlaidPipeOptions extends Omit<ValidationPipeOptions, "expectedType"> {
  /** What to parse in place of the parameter's class: a class, or the result of `validated<T>()`. */
  expectedType?: ValidationPipeOptions["expectedType"] | { readonly "~rules": unknown };
}

/**
 * Takes the place of Nest's `ValidationPipe`, with its options and the shape of its reply. It parses a parameter whose
 * class is `@Validated`, and treats any other as `ValidationPipe` does.
 *
 * @example app.useGlobalPipes(new InlaidPipe({ transform: true, whitelist: true }));
 */
export class InlaidPipe extends ValidationPipe {
  readonly #validatorPackage: InlaidPipeOptions["validatorPackage"];
  readonly #hasStock: boolean;

  constructor(options?: InlaidPipeOptions) {
    super(options as ValidationPipeOptions);
    this.#validatorPackage = options?.validatorPackage;
    this.#hasStock = Boolean(options?.validatorPackage) || canLoad();
  }

  // oxlint-disable-next-line no-explicit-any -- As in `ValidationPipe`, which subclasses rely on.
  override async transform(value: unknown, metadata: ArgumentMetadata): Promise<any> {
    const type = this.expectedType ?? metadata.metatype;
    if (!type || !this.toValidate({ ...metadata, metatype: type as never }))
      return super.transform(value, metadata);
    if (!isValidator(type)) return this.#leaveToStock(type, value, metadata);

    // As in the stock pipe, a request without a body has an empty one.
    const given = value ?? {};
    const { groups, whitelist, forbidNonWhitelisted } = this.validatorOptions;
    const result = safeParse(type, given, groups?.length ? { groups } : undefined);
    const parsed = result.success ? result.data : undefined;
    const unknown = whitelist && forbidNonWhitelisted ? unknownKeys(type, given, parsed) : [];
    const issues = result.success ? unknown : unknown.concat(result.issues);
    const root = metadata.data ?? metadata.type;
    if (issues.length > 0)
      throw await this.exceptionFactory(errorsOf(issues, given, root, this.validatorOptions));

    const pending = hasAnyRules() ? this.#applyOtherRules(parsed) : [];
    const errors = pending.length > 0 ? (await Promise.all(pending)).flat() : [];
    if (errors.length > 0) throw await this.exceptionFactory(errors);
    return parsed;
  }

  /** class-validator's decorators may be left on a class of ours, on its base or on an instance that it holds. */
  #applyOtherRules(parsed: unknown): Promise<ValidationError[]>[] {
    const ruled = partsOf(parsed).filter(({ value }) => {
      const type = classOf(value);
      const properties = type ? ruledProperties(type) : [];
      const dropped = isValidator(type) && properties.find((name) => !inputsOf(type).has(name));
      if (dropped) throw mixes.ruleOnNoInput(type, dropped);
      return properties.length > 0;
    });
    return ruled.map(async (part) => {
      // On Nest 12 the stock pipe has the package at hand only once it has validated something itself.
      const { validate } = await super.loadValidator(this.#validatorPackage);
      const errors = await validate(part.value, {
        ...this.validatorOptions,
        whitelist: false,
        validationError: { target: false, ...this.validatorOptions.validationError },
      });
      return nestedAt(pathOf(part), errors);
    });
  }

  async #leaveToStock(type: Function, value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    if (isOurs(type)) throw mixes.subclass(type);
    if (isMappedFromOurs(type)) throw mixes.mapped(type);
    if (!this.#hasStock) throw mixes.noStockPipe(type);
    try {
      return await super.transform(value, metadata);
    } catch (error) {
      // class-transformer has called a constructor of ours without its inputs.
      throw isValidationError(error) ? mixes.holder(type, error) : error;
    }
  }

  /** class-transformer makes an empty instance and then fills it, which passes by every check of ours. */
  protected override validate(
    object: object,
    options?: ValidationPipeOptions,
  ): Promise<ValidationError[]> | ValidationError[] {
    for (const type of new Set(partsOf(object).map(({ value }) => classOf(value)))) {
      if (typeof type !== "function") continue;
      if (isOurs(type)) throw mixes.holder(object.constructor);
      if (isMappedFromOurs(type)) throw mixes.mapped(type);
      // Without `@Type`, such a field keeps the plain data, in which class-validator finds nothing to check.
      if (nestedClasses(type).some(isOurs)) throw mixes.holder(type);
    }
    return super.validate(object, options);
  }

  // The stock pipe ends the process without these two packages. An application that has moved whole needs neither.

  // oxlint-disable-next-line no-explicit-any -- Nest does not export the types, and they differ by version.
  protected override loadValidator(given?: any): any {
    return given || canLoad() ? super.loadValidator(given) : {};
  }

  // oxlint-disable-next-line no-explicit-any -- Likewise.
  protected override loadTransformer(given?: any): any {
    return given || canLoad() ? super.loadTransformer(given) : {};
  }
}
