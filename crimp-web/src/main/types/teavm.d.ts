// What is used of TeaVM's runtime, which the build copies into the package.
export function load(wasm: BufferSource): Promise<{ exports: Record<string, Function> }>;
