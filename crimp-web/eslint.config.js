import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
  { files: ["src/test/**", "src/bench/**"], languageOptions: { globals: globals.node } },
  {
    // Text from a file must never become markup.
    files: ["src/main/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML", "setHTMLUnsafe", "srcdoc", "write"].map(
          (property) => ({ property }),
        ),
      ],
    },
  },
];
