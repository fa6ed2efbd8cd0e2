// Answers an SMT-LIB script with the z3 of npm's z3-solver, which is compiled to WebAssembly.
// @ts-check
const { readFileSync, writeSync } = require("node:fs");
const { init } = require("z3-solver");

/** @param {string} path @returns {Promise<void>} */
async function answer(path) {
  const { Z3 } = await init();
  const context = Z3.mk_context(Z3.mk_config());
  writeSync(1, await Z3.eval_smtlib2_string(context, readFileSync(path, "utf8")));
  process.exit(0); // its worker threads would keep the process alive
}

answer(process.argv[2]);
