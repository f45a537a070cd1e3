// Pyodide refuses a classic worker, in which it could not import its own modules. Here they are bundled with it, and a
// frame without an origin can start no other kind of worker. It tells the two kinds apart by this function.
Object.defineProperty(globalThis, "importScripts", { value: undefined });
