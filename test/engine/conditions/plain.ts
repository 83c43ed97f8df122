/** Data with plain objects in place of its Maps. */
export function toJsonObject(data) {
  if (data instanceof Map) return Object.fromEntries([...data].map(([key, item]) => [key, toJsonObject(item)]));
  return Array.isArray(data) ? data.map(toJsonObject) : data;
}
