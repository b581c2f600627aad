// The set-up of a TypeScript project that uses inlaid. `npm start` compiles playground/model with it.
export default {
  presets: [["@babel/preset-typescript", { allowDeclareFields: true, rewriteImportExtensions: true }]],
  plugins: ["inlaid/babel"],
};
