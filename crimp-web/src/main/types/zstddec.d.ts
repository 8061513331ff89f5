// What is used of zstddec, which the build copies into the package.
export class ZSTDDecoder {
  init(): Promise<void>;
  decode(frames: Uint8Array, room: number): Uint8Array;
}
