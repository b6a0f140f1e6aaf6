import js from "@eslint/js";
import globals from "globals";
import uncheckedFiles from "./unchecked-files.json" with { type: "json" };

export default [
  { ignores: uncheckedFiles },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      curly: "error",
      eqeqeq: "error",
      "no-eval": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      // Names from a log must stay text.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: "Use html() from dom.js." })),
      ],
    },
  },
];
