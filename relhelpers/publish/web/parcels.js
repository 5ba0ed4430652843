// Loading what publish/parcels.py packed. A <script> works from a folder too, where fetch fails.

const NOT_FINITE = new Set(["NaN", "Infinity", "-Infinity"]);
const NEARLY_IN_VIEW = "600px 0px";

export const NOT_LOADED = "This part could not be loaded. Check your connection, and try again.";

export function parseWithNaN(json) {
  return JSON.parse(json, (_, value) => NOT_FINITE.has(value) ? Number(value) : value);
}

/** The JSON text of the parcel at `address`. */
export async function loadParcel(address) {
  const script = Object.assign(document.createElement("script"), { src: address });
  try {
    await new Promise((resolve, reject) => {
      Object.assign(script, { onload: resolve, onerror: reject });
      document.head.append(script);
    });
  } finally {
    script.remove();
  }
  const text = atob(script.parcel);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(unpacked).text();
}

export function whenNearlyInView(element, action) {
  const watcher = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    watcher.disconnect();
    action();
  }, { rootMargin: NEARLY_IN_VIEW });
  watcher.observe(element);
}
