import { elementsOf, expect, keysOf } from "../../model/expectation.ts";
import { isLeaf } from "../../model/leaves.ts";
import type { ClassModel, Constrained, Module } from "../../model/module.ts";
import { holdsItself, isCollection, typeOf, type Shape } from "../../model/types.ts";
import { slotsOf } from "../../model/views.ts";

type Value = Pick<Constrained, "type" | "uses">;

/** Follows where data can lead in one module, through each class and shape once. */
export class Reach {
  /** The classes that have been reached so far. */
  readonly classes = new Set<ClassModel>();
  private readonly unbounded = new Map<Shape | ClassModel, boolean>();
  private readonly subclasses = new Map<unknown, ClassModel[]>();

  constructor(private readonly module: Module) {
    for (const model of module.classes.values()) {
      if (model.base) this.subclasses.set(model.base, [...(this.subclasses.get(model.base) ?? []), model]);
    }
  }

  /** Whether data for these values can go on without end: round a cycle of types, or into another file. */
  isUnbounded(values: readonly Value[], rest?: Shape): boolean {
    return [...values, ...(rest ? [{ type: typeOf(rest), uses: [] }] : [])]
      .map((value) => this.follow(value))
      .includes(true);
  }

  private enter(place: Shape | ClassModel, explore: () => boolean): boolean {
    if (!this.unbounded.has(place)) {
      // To meet it again before it is done is to have gone round.
      this.unbounded.set(place, true);
      this.unbounded.set(place, explore());
    }
    return this.unbounded.get(place)!;
  }

  private followClass(model: ClassModel): boolean {
    return this.enter(model, () => {
      this.classes.add(model);
      // An instance is checked by the validator of its own class.
      const bySubclasses = (this.subclasses.get(model.path.node) ?? []).map((subclass) =>
        this.followClass(subclass),
      );
      const bySlots = model.validated !== undefined && this.isUnbounded(model.layout!.slots);
      return (
        bySlots ||
        bySubclasses.includes(true) ||
        model.layout?.outerBase !== undefined ||
        Boolean(model.openInputs?.size)
      );
    });
  }

  private follow(value: Value): boolean {
    const { shapes, deep } = expect(value.type, value.uses, true);
    return deep && shapes.map((shape) => this.followShape(shape, value)).includes(true);
  }

  private followShape(shape: Shape, { type, uses }: Value): boolean {
    if (shape.kind === "class") {
      const model = shape.declaration && this.module.classes.get(shape.declaration);
      const typed = shape.typedInputs?.() ?? [];
      return [
        this.enter(shape, () => this.isUnbounded(typed)),
        model ? this.followClass(model) : !isLeaf(shape),
      ].includes(true);
    }
    if (shape.kind === "object") {
      return this.enter(shape, () => this.isUnbounded(slotsOf(shape), shape.rest));
    }
    if (!isCollection(shape)) return false;
    if (shape.alternatives)
      return this.isUnbounded(shape.alternatives.map((one) => ({ type: { ...type, shapes: [one] }, uses })));
    const explore = (): boolean => this.isUnbounded([elementsOf(shape, uses), keysOf(shape, uses)]);
    // With constraints, a shape may lead elsewhere than it does without. Only one that holds itself needs a stop.
    if (uses.some((use) => "uses" in use) || !holdsItself(shape)) return explore();
    this.enter(shape, explore);
    return true;
  }
}

/** The classes that ask for a schema, and those of this file that they hold or extend. */
export function classesWithSchema(module: Module): Set<ClassModel> {
  const described = new Set([...module.classes.values()].filter((model) => model.validated?.jsonSchema));
  const reach = new Reach(module);
  for (const one of module.definitions)
    if (one.kind === "type" && one.validated.jsonSchema) reach.isUnbounded([one.slot]);
  for (let before = -1; described.size > before;) {
    before = described.size;
    for (const model of described) {
      reach.isUnbounded([...(model.layout?.slots ?? []), ...(model.typedInputs ?? [])]);
      const base = model.layout?.outerBase && model.base && module.classes.get(model.base);
      if (base) described.add(base);
    }
    for (const model of reach.classes) described.add(model);
  }
  return described;
}
