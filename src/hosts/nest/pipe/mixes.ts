// The mixes of our classes and class-validator's that cannot be checked. Each is a fault of the application and not
// of the request, so Nest logs it and answers 500.

export const mixes = {
  subclass: ({ name }: Function): Error =>
    new Error(`inlaid: ${name} extends a @Validated class, and has no validator. Add @Validated to ${name}.`),

  mapped: ({ name }: Function): Error =>
    new Error(
      `inlaid: ${name} extends a mapped type of a @Validated class, whose constraints class-validator cannot check. ` +
        `Add @Validated to ${name}.`,
    ),

  holder: ({ name }: Function, cause?: unknown): Error =>
    new Error(
      `inlaid: ${name} is left to class-validator, which cannot check the @Validated class that it holds. ` +
        `Add @Validated to ${name}, or run \`inlaid migrate\`.`,
      cause ? { cause } : {},
    ),

  ruleOnNoInput: ({ name }: Function, property: string): Error =>
    new Error(
      `inlaid: ${name}.${property} has a rule of class-validator, but is not an input of ${name} and would be dropped. ` +
        `Add @Validated to the class that declares it, or remove the rule.`,
    ),

  noStockPipe: ({ name }: Function): Error =>
    new Error(
      `inlaid: nothing can check a parameter of the class ${name}. Add @Validated to it, or install ` +
        `class-validator and class-transformer.`,
    ),
};
