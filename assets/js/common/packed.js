// Arrays as `packed` in Python sends them.

export function bytes(base64) {
  const text = atob(base64);
  const decoded = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) decoded[at] = text.charCodeAt(at);
  return decoded.buffer;
}

export const floats = (base64) => new Float32Array(bytes(base64));
export const integers = (base64) => new Int32Array(bytes(base64));
