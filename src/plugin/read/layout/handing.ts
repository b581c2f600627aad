import type * as t from "@babel/types";
import { plainKey, unwrap } from "../../code/syntax-tree.ts";
import type { Layout, OuterBase, Slot } from "../../model/module.ts";
import type { ConstructorFlow } from "../constructors/constructor-flow.ts";
import { isMutable } from "./likeness.ts";

/** Which inputs `super(...)` gets as they are. */
export class Handing {
  /** By the base's name for each. No input stands behind a name that is given something else. */
  private readonly names = new Map<string, string | undefined>();
  /** Set if the object of inputs is handed on: those that it lacks. */
  private lacking?: readonly string[];
  /** The inputs that something later in the same object may replace. */
  private readonly doubtful = new Set<string>();
  private isObjectDoubtful = false;

  constructor(
    private readonly flow: ConstructorFlow,
    base: Layout | undefined,
  ) {
    for (const [index, argument] of (flow.superArguments() ?? []).map(unwrap).entries()) {
      if (argument.type === "SpreadElement") break;
      const input = flow.inputIn(argument);
      const theirs = base && !base.outerBase?.givesConstructor ? base.positional[index] : input;
      if (theirs !== undefined) this.names.set(theirs, input);
      else if (argument.type === "ObjectExpression") this.readObject(argument);
      else this.lacking ??= flow.propsIn(argument);
    }
  }

  /** The input that a base gets under one of its names. */
  inputFor(theirs: string): string | undefined {
    if (this.names.has(theirs)) return this.names.get(theirs);
    return this.lacking?.includes(theirs) === false ? theirs : undefined;
  }

  isSure(theirs: string, canBeAltered: boolean): boolean {
    const isDoubtful = this.names.has(theirs) ? this.doubtful.has(theirs) : this.isObjectDoubtful;
    return !isDoubtful && this.flow.keeps(this.inputFor(theirs)!, canBeAltered);
  }

  /** What a base gets whose inputs only the run tells. `further` is how it stands to the nearest base in this file. */
  toOuterBase(further: OuterBase, slots: readonly Slot[]): OuterBase {
    const inputs = slots.filter((slot) => slot.isInput);
    const known = [...this.names.keys(), ...inputs.map((slot) => slot.name), ...this.flow.named.keys()];
    const same = [...new Set(known)].filter((name) => this.inputFor(name) === name);
    const isWhole = this.lacking && [...this.names].every(([theirs, ours]) => theirs === ours);
    const doubtful = same.filter((name) => {
      const type = inputs.find((slot) => slot.name === name)?.type;
      return !this.isSure(name, !type || isMutable(type));
    });
    const isAllDoubtful =
      further.doubtful === "all" || (isWhole && (this.isObjectDoubtful || this.flow.mayReplaceAny));
    return {
      handed: isWhole ? further.handed : same,
      doubtful: isAllDoubtful ? "all" : [...new Set([...further.doubtful, ...doubtful])],
      givesConstructor: false,
    };
  }

  private readObject({ properties }: t.ObjectExpression): void {
    for (const property of properties) {
      const key = property.type === "SpreadElement" ? undefined : plainKey(property.key, property.computed);
      if (key !== undefined) {
        this.names.set(
          key,
          property.type === "ObjectProperty" ? this.flow.inputIn(property.value) : undefined,
        );
        this.doubtful.delete(key);
        continue;
      }
      const lacking = property.type === "SpreadElement" ? this.flow.propsIn(property.argument) : undefined;
      this.isObjectDoubtful = !lacking;
      this.lacking = lacking ?? this.lacking;
      for (const [name, input] of this.names) {
        if (!lacking || (!lacking.includes(name) && input !== name)) this.doubtful.add(name);
      }
    }
  }
}
