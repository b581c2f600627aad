import { helper } from "../../../checks/code.ts";

/** What `parse` passes to a constructor to show that it has checked the inputs. It never leaves its module. */
export const parsed = helper("parsed")`{}`;

/** In a subclass's constructor there is no `this` until `super` has been called. */
export const thisIfAny = helper("thisIfAny")`function (read) {
  try {
    return read();
  } catch {
    return undefined;
  }
}`;

/** A decorator for an accessor that must stay one, in the standard and in the legacy protocol. */
export const beforeSet = helper("beforeSet")`function (check) {
  return (target, context, descriptor) => {
    const { set } = descriptor ?? target;
    return {
      ...descriptor,
      set(value) {
        check.call(this, value);
        set.call(this, value);
      },
    };
  };
}`;
