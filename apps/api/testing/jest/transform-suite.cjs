const { compile } = require('./typescript.cjs');

/** Jest runs the suite's own file. All that the file imports comes from the worker: see `environment.cjs`. */
module.exports = {
  process(source, filename) {
    const { code, map } = compile(source, filename, true);
    return { code: code.replace('"use strict";', '$& require = requireInWorker(__filename);'), map };
  },
};
