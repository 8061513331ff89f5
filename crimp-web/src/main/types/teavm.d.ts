// What is used of TeaVM's runtime, which the build copies into the package.
export function load(
  wasm: BufferSource,
  options: { installImports(imports: Record<string, object>): void },
): Promise<{ exports: Record<string, Function> }>;
