/** The options of `inlaid/babel` and of the bundler plugins. */
export interface Options {
  /** The languages to emit. The first is the constructors'. Default: `["en"]`. */
  locales?: readonly string[];
  /** Templates by language and key. They replace built-in ones, add languages, and define keys of your own. */
  messages?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** What to throw in place of a plain `Error`: a global's name, or an export of a module. */
  errorClass?: string | { from: string; name: string };
  /** Modules whose imports, used as decorators, are composed constraints. */
  constraintsFrom?: readonly string[];
  /** Whether imported types are read from their files. Default: `true`, with a warning where Babel's host may keep stale output. */
  followImports?: boolean;
  /** Whether doc comments become `description` and `deprecated` in JSON Schemas. Default: `false`. */
  descriptions?: boolean;
}
