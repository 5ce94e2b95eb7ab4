// Run from the top of the checkout, so that it covers every script in the project.
import js from "@eslint/js";
import globals from "globals";

const host = "lib/Renkou.Editor/host/**";

export default [
  { ignores: ["**/artifacts/", "**/bin/", "**/obj/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "max-len": ["error", 140], semi: "error" } },
  { files: ["lib/**/*.js"], ignores: [host], languageOptions: { globals: globals.browser } },
  { files: [`${host}/*.js`], languageOptions: { sourceType: "commonjs", globals: globals.node } },
  { files: ["tests/**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
