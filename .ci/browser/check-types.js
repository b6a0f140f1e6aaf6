// tsc reports on every file that a checked file imports, whatever "exclude" says. This reports on the checked files only.
import path from "node:path";
import ts from "typescript";
import uncheckedFiles from "./unchecked-files.json" with { type: "json" };

const root = path.resolve(import.meta.dirname, "../..");
const unchecked = new Set(uncheckedFiles.map((file) => path.resolve(root, file)));
const { config } = ts.readConfigFile(path.join(import.meta.dirname, "tsconfig.json"), ts.sys.readFile);
const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, import.meta.dirname);
const faults = [...errors, ...ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options))]
  .filter(({ file }) => !file || !unchecked.has(path.resolve(file.fileName)));

console.log(ts.formatDiagnostics(faults, { getCanonicalFileName: (name) => name, getCurrentDirectory: () => root, getNewLine: () => "\n" }));
process.exitCode = faults.length ? 1 : 0;
