import { build } from './workspace.mjs';

// npm runs `prepare` at the end of the install that `build` itself may start.
if (!process.env.CHANCERY_INSTALLING) build();
