import { createRequire } from 'node:module';
import { build, bundle } from './workspace.mjs';

build();
// npm moves to the checkout; file arguments are relative to where the command was typed.
if (process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
createRequire(import.meta.url)(bundle);
