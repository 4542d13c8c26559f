// RIFF is the container of WAV, WebP and AVI. It has a size, and then named chunks of data.
import { type FileView, MAX_BYTES_CHECKED } from "../file-view.ts";
import { type Field, type FileFormat, uint32 } from "../format.ts";

const FIRST_CHUNK = 12;
const CHUNK_HEADER_BYTES = 8;

export const wav = riff("WAV audio", "wav", "WAVE", (size) => [
  [12, "fmt ?\0\0\0???\0???\0???\0?\0?\0"],
  [16, "\x10\0\0\0\x01\0"],
  [36, `data${uint32(size - 44)}`],
]);
export const webp = riff("a WebP image", "webp", "WEBPVP8", (size) => [
  [15, ` ${uint32(size - 20)}???\x9d\x01*`],
  [15, "X\n\0\0\0?\0\0\0"],
  [15, `L?${uint32(size - 20).slice(1)}/`],
]);
export const avi = riff("an AVI video", "avi", "AVI LIST", () => [[20, "hdrlavih8\0\0\0"]]);

function riff(
  kind: string,
  extension: string,
  form: string,
  fields: (size: number) => Field[],
): FileFormat {
  return {
    kind,
    extension,
    headers: [`RIFF????${form}`],
    fields: ({ size }) => [[4, uint32(size - CHUNK_HEADER_BYTES)], ...fields(size)],
    isValid,
  };
}

function isValid(file: FileView): boolean {
  const end = CHUNK_HEADER_BYTES + file.littleEndian(4, 4);
  if (!(end > FIRST_CHUNK && end <= file.size)) return false;
  let chunk = FIRST_CHUNK;
  while (chunk < Math.min(end, MAX_BYTES_CHECKED)) {
    if (!/^[\w ]{4}$/.test(file.text(chunk, 4))) return false;
    const length = file.littleEndian(chunk + 4, 4);
    // Chunks are padded to an even length, though some encoders do not pad the last chunk.
    chunk += CHUNK_HEADER_BYTES + length + (length % 2);
  }
  return chunk <= end + 1;
}
