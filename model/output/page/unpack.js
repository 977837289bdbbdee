// SPDX-License-Identifier: GPL-2.0-only
// The reverse of magp-packer.h: puts the keys back, as schema.json names them.

// No XML file can hold the first of these, and the rest would turn the text around them backwards.
const UNPRINTABLE = /[^\t\n -\ufffd]|[\u202a-\u202e\u2066-\u2069]/g;

function unpacker(schema, type) {
  const orNull = (read) => (value) => (value === null ? null : read(value));
  if (Array.isArray(type)) {
    const readItem = unpacker(schema, type[0]);
    return (items) => items.map(readItem);
  }
  if (typeof type === "string") {
    const printable = (text) => text.replace(UNPRINTABLE, "\ufffd");
    return schema[type] ? unpacker(schema, schema[type]) : type === "text" ? printable : (v) => v;
  }
  if (type["*"]) {
    return (pairs) => pairs;
  }
  const fields = Object.entries(type).map(
    ([key, own]) => [key.replace("?", ""), orNull(unpacker(schema, own))]);
  return (values) => {
    const object = {};
    fields.forEach(([key, read], i) => {
      object[key] = read(values[i]);
    });
    return object;
  };
}

export function unpackReport() {
  const read = (id) => JSON.parse(document.getElementById(id).textContent);
  return unpacker(read("schema"), "report")(read("data"));
}
