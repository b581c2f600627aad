// What Nest's mapped types do at run time for a class without class-validator's metadata. test/hosts runs the real ones.

function mapped(sources, keeps = () => true) {
  return class {
    constructor() {
      for (const Source of sources) {
        try {
          for (const [key, value] of Object.entries(new Source()))
            if (value !== undefined && keeps(key)) this[key] ??= value;
        } catch {
          // A source that needs arguments lends no defaults.
        }
      }
    }
  };
}

export const mappedTypes = {
  PartialType: (Source) => mapped([Source]),
  PickType: (Source, keys) => mapped([Source], (key) => keys.includes(key)),
  OmitType: (Source, keys) => mapped([Source], (key) => !keys.includes(key)),
  IntersectionType: (...sources) => mapped(sources.filter((one) => one !== mappedTypes.InputType)),
  InputType: () => () => {},
};
