export function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, k) => text.charCodeAt(k));
}

/** Of what assemble.mjs has gzipped. */
export async function unpacked(base64: string): Promise<Uint8Array<ArrayBuffer>> {
  const stream = new Blob([fromBase64(base64)])
    .stream()
    .pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export function toBase64(bytes: Uint8Array): string {
  const block = 0x2000; // A call takes only so many arguments.
  let text = "";
  for (let at = 0; at < bytes.length; at += block) {
    text += String.fromCharCode(...bytes.subarray(at, at + block));
  }
  return btoa(text);
}

/** Hands a file to the browser's downloads. */
export function saveAs(name: string, bytes: Uint8Array<ArrayBuffer>): void {
  // Without the mark, Excel reads Korean in a CSV file by the system's code page.
  const needsMark = () => bytes[0] !== 0xef && bytes.some((byte) => byte > 127) && isUtf8(bytes);
  const mark = name.endsWith(".csv") && needsMark() ? "\uFEFF" : "";
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([mark, bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function isUtf8(bytes: Uint8Array): boolean {
  return !new TextDecoder().decode(bytes).includes("\uFFFD");
}
