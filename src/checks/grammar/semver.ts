import { whole } from "./source.ts";

// Semantic Versioning 2.0.0. Dots stand in the class, and what they part is checked apart, which keeps loops flat.
const NUMBER = String.raw`(?:0|[1-9]\d*)`;
const IDENTIFIERS = String.raw`[\dA-Za-z-][\dA-Za-z.-]*`;
const NONE_IS_EMPTY = String.raw`(?!.*\.(?![^.+]))`;
const NO_LEADING_ZERO = String.raw`(?!(?:[^+]*\.)?0\d\d*(?![^.+]))`;

export const SEMVER = whole(
  String.raw`${NONE_IS_EMPTY}${NUMBER}\.${NUMBER}\.${NUMBER}(?:-${NO_LEADING_ZERO}${IDENTIFIERS})?(?:\+${IDENTIFIERS})?`,
);
