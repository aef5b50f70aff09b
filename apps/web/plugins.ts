// One line for each plugin.
export {};
