// For all of the project's JavaScript. Its patterns start from the project's root.

import js from "@eslint/js";
import globals from "globals";

/** @type {import("eslint").Linter.Config[]} */
export default [
  { ignores: ["build/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    ignores: ["src/web/package/**", "src/web/playground/**"],
    languageOptions: { globals: globals.node },
  },
  { files: ["src/web/package/**"], languageOptions: { globals: globals["shared-node-browser"] } },
  {
    files: ["src/web/playground/**", "tests/web/**"],
    languageOptions: { globals: globals.browser },
  },
  {
    // Users' text stays text as long as no string is ever read as markup.
    files: ["src/web/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
];
