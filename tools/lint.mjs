import { install, run, runTool } from './workspace.mjs';

install();
run(process.execPath, ['tools/import-circles.mjs']);
// The boundary rule reads Nx's project graph, and passes silently when there is none.
runTool('nx', ['show', 'projects', '--json'], { silent: true });
runTool('eslint', ['--max-warnings=0', ...(process.argv.length > 2 ? process.argv.slice(2) : ['.'])]);
