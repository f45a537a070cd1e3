/**
 * Creates the function that formats a value much as Node's console does. Its source text is evaluated inside QuickJS,
 * so it must use nothing from outside itself.
 */
export function createInspect(): (value: unknown) => string {
  const MAX_DEPTH = 2;
  const MAX_ITEMS = 100;
  const LINE_WIDTH = 72;

  const quote = (text: string) =>
    text.includes("'") ? JSON.stringify(text) : `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"')}'`;

  function format(value: unknown, parents: object[]): string {
    if (typeof value === "string") return quote(value);
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value === "function") {
      if (/^class\b/.test(String(value))) return `[class ${value.name || "(anonymous)"}]`;
      return value.name ? `[Function: ${value.name}]` : "[Function (anonymous)]";
    }
    if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
    if (parents.includes(value)) return "[Circular]";
    if (value instanceof RegExp) return String(value);
    if (value instanceof Date) return Number.isNaN(value.getTime()) ? "Invalid Date" : value.toISOString();
    if (value instanceof Error) {
      const frames = (value.stack ?? "").split("\n").filter((line) => line && !line.includes("(present:"));
      return [String(value), ...frames.slice(0, 10)].join("\n");
    }
    const name: string = Object.getPrototypeOf(value)?.constructor?.name ?? "Object";
    return parents.length > MAX_DEPTH ? `[${name}]` : formatContainer(value, name, [...parents, value]);
  }

  function formatContainer(value: object, name: string, parents: object[]): string {
    const inner = (item: unknown) => format(item, parents);
    if (value instanceof Map) {
      return wrap(`${name}(${value.size}) {`, [...value], ([key, item]) => `${inner(key)} => ${inner(item)}`, "}");
    }
    if (value instanceof Set) return wrap(`${name}(${value.size}) {`, [...value], inner, "}");
    if (Array.isArray(value)) return wrap("[", value, inner, "]");
    if (ArrayBuffer.isView(value) && Symbol.iterator in value) {
      const items = Object.values(value);
      return wrap(`${name}(${items.length}) [`, items, inner, "]");
    }
    const property = ([key, item]: [string, unknown]) =>
      `${/^[a-z_$][\w$]*$/i.test(key) ? key : quote(key)}: ${inner(item)}`;
    return wrap(name === "Object" ? "{" : `${name} {`, Object.entries(value), property, "}");
  }

  function wrap<Item>(open: string, items: Item[], formatItem: (item: Item) => string, close: string): string {
    if (items.length === 0) return open + close;
    const parts = Array.from(items.slice(0, MAX_ITEMS), (item) => formatItem(item));
    if (items.length > MAX_ITEMS) parts.push(`... ${items.length - MAX_ITEMS} more items`);
    const line = `${open} ${parts.join(", ")} ${close}`;
    if (!line.includes("\n") && (line.length <= LINE_WIDTH || typeof items[0] === "number")) return line;
    return `${open}\n${parts.join(",\n").replace(/^/gm, "  ")}\n${close}`;
  }

  return (value) => format(value, []);
}
