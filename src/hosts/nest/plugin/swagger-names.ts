// Our constraints under the names that Swagger's plugin knows. These decorators are only read, and never run.
import type * as TypeScript from "typescript";
import { Decorators } from "./decorators.ts";

interface Use {
  /** The text of each argument. */
  args: string[];
  /** The text of each option in the first argument. */
  options: Record<string, string | undefined>;
  /** The first argument, if it is a regular expression whose flags change no match. */
  pattern: string | undefined;
  isList: boolean;
  isInteger: boolean;
}

const call = (name: string, argument: string | undefined): string =>
  argument === undefined ? "" : `@${name}(${argument}) `;
const size = ({ isList }: Use, min?: string, max?: string): string =>
  call(isList ? "ArrayMinSize" : "MinLength", min) + call(isList ? "ArrayMaxSize" : "MaxLength", max);

const NAMES: Record<string, (use: Use) => string> = {
  Min: ({ args }) => call("Min", args[0]),
  Max: ({ args }) => call("Max", args[0]),
  Range: ({ args }) => call("Min", args[0]) + call("Max", args[1]),
  // Swagger's plugin has no exclusive bound.
  Positive: ({ isInteger }) => call("Min", isInteger ? "1" : "0"),
  Negative: ({ isInteger }) => call("Max", isInteger ? "-1" : "0"),
  PositiveOrZero: () => call("Min", "0"),
  NegativeOrZero: () => call("Max", "0"),
  MultipleOf: ({ args }) => call("IsDivisibleBy", args[0]),
  MinLength: (use) => size(use, use.args[0]),
  MaxLength: (use) => size(use, undefined, use.args[0]),
  Size: (use) => size(use, use.options.min, use.options.max),
  NotEmpty: (use) => (use.isList ? size(use, "1") : ""),
  Unique: () => call("ArrayUnique", ""),
  OneOf: ({ args }) => call("IsIn", args[0]),
  Pattern: ({ pattern }) => call("Matches", pattern && JSON.stringify(`^(?:${pattern})$`)),
  Contains: ({ pattern }) => call("Matches", pattern && JSON.stringify(pattern)),
  Email: () => call("IsEmail", ""),
  Url: () => call("IsUrl", ""),
  Uri: () => call("IsUrl", ""),
  Uuid: () => call("IsUUID", ""),
  Base64: () => call("IsBase64", ""),
  CreditCard: () => call("IsCreditCard", ""),
  Json: () => call("IsJSON", ""),
};

/** The text that stands for one of our decorators. It is empty if Swagger's plugin knows nothing like it. */
export function asClassValidator(
  ts: typeof TypeScript,
  checker: TypeScript.TypeChecker,
  decorator: TypeScript.Decorator,
): string {
  const decorators = new Decorators(ts, checker);
  const member = decorator.parent;
  const translate = NAMES[decorators.ourName(decorator)!];
  if (!translate || !ts.isPropertyDeclaration(member)) return "";
  const args = decorators.argumentsOf(decorator);
  const [first] = args;
  const options = first && ts.isObjectLiteralExpression(first) ? first.properties : [];
  const type = checker.getNonNullableType(checker.getTypeAtLocation(member));
  return translate({
    args: args.map((argument) => argument.getText()),
    options: Object.fromEntries(
      options.map((one) => [
        one.name?.getText(),
        (ts.isPropertyAssignment(one) ? one.initializer : one).getText(),
      ]),
    ),
    pattern:
      first && ts.isRegularExpressionLiteral(first) ? /^\/(.*)\/[dguy]*$/.exec(first.text)?.[1] : undefined,
    isList: checker.isArrayLikeType(type),
    isInteger: decorators.on(member).some((other) => decorators.ourName(other) === "Integer"),
  });
}
