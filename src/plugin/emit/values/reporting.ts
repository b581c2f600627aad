import type { Expression, Identifier, Statement } from "@babel/types";
import type { Piece } from "../../../checks/code.ts";
import { descend, descendOrThrow, fail, firstFitting, inGroups } from "../../../checks/helpers.generated.ts";
import { locate, when } from "../../code/statements.ts";
import type { Emitter } from "../emitter.ts";
import type { Subject } from "./frame.ts";
import { anyOf, groupsOf } from "./groups.ts";
import type { Sink } from "./sinks.ts";
import { underLabel } from "./subjects.ts";

interface Variables {
  run: Identifier;
  /** Any failure clears it. */
  ok: Identifier;
  parse?: Identifier;
}

/** For `validate`, `check` and `parse`. Where it `mayLackRun`, a constructor uses the same code, and a failure throws. */
export function reporting(
  emitter: Emitter,
  followsTypes: boolean,
  { run, ok, parse }: Variables,
  mayLackRun = false,
): Sink {
  const { writer, explanations } = emitter;
  const { js, statements } = writer;
  const clear = (flags: readonly Identifier[], result: Expression): Statement[] =>
    statements`${[ok, ...flags].reduceRight((value, flag) => js`${flag} = ${value}`, result)};`;
  const along = (path: Subject["path"], step: Statement): Statement[] => [
    ...(path.length > 0 ? statements`${writer.call(js`${run}.path.push`, path)};` : []),
    step,
    ...path.flatMap(() => statements`${run}.path.pop();`),
  ];

  return {
    stops: false,
    explains: true,
    followsTypes,
    run,
    mayLackRun,
    parse,
    selects: (groups) => js`${inGroups}(${groupsOf(emitter, groups ?? ["default"])}, ${run}.groups)`,
    fail(frame, subject, failure) {
      const selected = anyOf(emitter, [
        failure.selected ?? false,
        (failure.isStructural && subject.isReliedOn) ?? false,
      ]);
      const explained = explanations.of(failure, subject.value, frame);
      const reported = writer.call(fail, [
        run,
        placeOf(emitter, subject),
        ...explained,
        selected || undefined,
      ]);
      return clear(failure.isStructural ? subject.flags : [], locate(reported, failure.node));
    },
    descend(frame, subject, validator) {
      const { path, value, flags, node } = subject;
      const type = underLabel(emitter, subject, validator);
      const result = frame.local(`${value.name}Result`);
      const keep = (call: Expression): Statement => frame.declare(result, locate(call, node));
      // Unlike a helper's, a call in place meets one class, so an engine can inline it.
      const walk = frame.sink.mayLackRun
        ? [keep(writer.call(descendOrThrow, [run, path, type, value, parse]))]
        : along(path, keep(writer.call(js`${type}["~walk"]`, [value, run, parse])));
      return [
        ...walk,
        ...when(
          js`${result} === undefined`,
          clear(flags, js`false`),
          parse ? frame.assign(value, result) : [],
        ),
      ];
    },
    apply(subject, composed, self, { isForced, isStructural }) {
      let within: Expression = run;
      if (isForced) within = js`{ ...${run}, groups: undefined, muted: false }`;
      else if (isStructural && subject.isReliedOn)
        within = js`${subject.isReliedOn} ? { ...${run}, muted: false } : ${run}`;
      const walked = writer.call(descend, [
        within,
        subject.path,
        underLabel(emitter, subject, composed),
        subject.value,
        ...self,
      ]);
      return when(js`${walked} === undefined`, clear(isStructural ? subject.flags : [], js`false`));
    },
    choose: ({ value }, types) => writer.call(firstFitting, [types, value, run, parse]),
  };
}

/** The shortest form that `fail` can make the path and the name of. */
function placeOf({ messages }: Emitter, { path, name }: Subject): Piece {
  const isFromMember = path.length > 0 && name[0] === path[0] && name.length === 3 * path.length - 2;
  if (!isFromMember) return { path, name: messages.join(name) };
  return path.length === 1 ? path[0] : path;
}
