// Written from the formats' descriptions. Each takes an object of file names and contents.
import { crc32, deflateRawSync } from 'node:zlib';

const numbers = (...fields) =>
  Buffer.concat(
    fields.map(([value, bytes]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntLE(value, 0, bytes);
      return field;
    }),
  );

/** Every member is dated 1 February 2024. */
export function zipOf(files) {
  const [parts, directory] = [[], []];
  let offset = 0;
  for (const [text, content] of Object.entries(files)) {
    const [name, data] = [Buffer.from(text), Buffer.from(content)];
    const packed = deflateRawSync(data);
    const date = ((2024 - 1980) << 9) | (2 << 5) | 1;
    const sizes = numbers([crc32(data), 4], [packed.length, 4], [data.length, 4], [name.length, 2], [0, 2]);
    const common = Buffer.concat([numbers([20, 2], [0x800, 2], [8, 2], [12 << 11, 2], [date, 2]), sizes]);
    const local = Buffer.concat([Buffer.from('PK\x03\x04'), common, name, packed]);
    directory.push(Buffer.from('PK\x01\x02\x14\0'), common, Buffer.alloc(10), numbers([offset, 4]), name);
    parts.push(local);
    offset += local.length;
  }
  const list = Buffer.concat(directory);
  const end = numbers([0, 4], [parts.length, 2], [parts.length, 2], [list.length, 4], [offset, 4], [0, 2]);
  return Buffer.concat([...parts, list, Buffer.from('PK\x05\x06'), end]);
}

export function tarOf(files) {
  const blocks = Object.entries(files).flatMap(([name, content]) => {
    const [data, header] = [Buffer.from(content), Buffer.alloc(512)];
    header.write(name);
    header.write(data.length.toString(8).padStart(11, '0'), 124);
    header.write((Date.UTC(2024, 1, 1) / 1000).toString(8), 136);
    header.write('        0', 148);
    header.write('ustar\x0000', 257);
    const sum = header.reduce((total, byte) => total + byte);
    header.write(`${sum.toString(8).padStart(6, '0')}\0`, 148);
    return [header, data, Buffer.alloc((512 - (data.length % 512)) % 512)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}
