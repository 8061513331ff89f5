// The mirror of Expected.java, for Node and for the browser.

function mix(sum, word) {
  const product = Math.imul(sum ^ word, 0x9e3779b1);
  return (product << 13) | (product >>> 19);
}

function hashColumn({ field, values, nulls }) {
  const wide = values.BYTES_PER_ELEMENT === 8;
  const words =
    values.BYTES_PER_ELEMENT >= 4
      ? new Int32Array(values.buffer, values.byteOffset, values.byteLength / 4)
      : values;
  let sum = 1;
  for (let row = 0; row < values.length; row++) {
    if (nulls?.[row]) {
      sum = mix(sum, 0x5eed);
    } else if (Array.isArray(values)) {
      const entry = values[row];
      for (let i = 0; i < entry.length; i++) {
        sum = mix(sum, typeof entry === "string" ? entry.charCodeAt(i) : entry[i]);
      }
      sum = mix(sum, -1);
    } else if (field.type === "f16" && Number.isNaN(values[row])) {
      // The JVM's getFloat drops the payload of such a NaN, which the module keeps.
      sum = mix(sum, 0x7fc00000);
    } else {
      sum = wide ? mix(mix(sum, words[2 * row]), words[2 * row + 1]) : mix(sum, words[row]);
    }
  }
  return sum;
}

function hashTable(table) {
  const nodes = table.rows === 0 ? [] : table.fields.map((_, index) => table.read(index));
  let sum = 0;
  for (const node of nodes) {
    sum = mix(sum, hashColumn(node));
    nodes.push(...node.children);
  }
  return sum;
}

export function hashFile(file) {
  return [file, ...file.streams()].map(hashTable).join(",");
}
