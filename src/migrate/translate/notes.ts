// All that the report can say of a class that has moved.

/** Where the moved class gives another verdict, value or message. */
export const DIFFERENCES = {
  messages:
    "Built-in messages have inlaid's wording and order. A value that is missing or of the wrong type gets one message.",
  body: "A body that is no object is refused, even if every field is optional. A field that is left out is no key of the result.",
  unknownKeys: "Keys that the class does not declare are dropped. Without `whitelist`, they were kept.",
  instance:
    "The handler gets an instance, with its defaults and transforms applied. Without `transform`, it got plain data.",
  email:
    "@Email refuses a quoted local part and symbols beyond ASCII. It takes a last label of one letter, or with digits or hyphens.",
  uuid: "@Uuid wants a version and variant of RFC 9562. Older releases of validator.js took any hex digits.",
  objectId: "@ObjectId refuses `0x` or `0h` and 22 digits, which @IsMongoId took.",
  length: "A variation selector counts as a character, so a red heart emoji has two.",
  enumNames: "The names of a numeric enum's members are refused. @IsEnum took them beside the values.",
  nestedShape:
    "A nested value must be one object or a flat list of objects, as it is declared. @ValidateNested took either, lists of lists, and a `null` in a list if the pipe skipped those.",
  conversion:
    "A `null` or a list inside a list is converted as any other element. @Type left the one, and went into the other.",
  objectInList:
    "An object in a list, or in place of one, stays an object. `enableImplicitConversion` made an empty list of it.",
  transform:
    "A transform does not run on `null`, which is judged as it is. An exception from it is a 400, and if it gives `undefined`, the default applies.",
  plainObject:
    "The value stays a plain object. @Type made an instance of it, which nothing checked for want of @ValidateNested.",
  strippedDefault: "The field keeps its initial value, which `whitelist` used to delete.",
  customAbsence: "The field is required, as it is declared. Its custom validator used to decide that.",
  customResult:
    "The custom validator passes only by returning `true`. Any truthy value, or a promise of one, used to pass.",
  typeMessage: "A value of the wrong type gets inlaid's message, in place of the one that was given.",
  computedMessage: "The message is computed, so tokens such as `$value` in it are not filled in.",
} as const;

/** Where it means the same, in a way that is worth a look. */
export const REMARKS = {
  calls:
    "inlaid has no equal rule, so @Is calls class-validator's function or your validator. Keep class-validator installed.",
  unchecked:
    "No rule held the field to its declared type, so it is @Unchecked. Remove that to have the type checked.",
  notInput: "The field had no rule, so `whitelist` stripped it. It is @NotInput.",
  droppedGroup: "A rule is in a group that no pipe checks, so it is dropped.",
} as const;

export type Note = keyof typeof DIFFERENCES | keyof typeof REMARKS;
