// The curves of a pinned frame, drawn faintly under those of the present one.

const FAINT = 0.33;
const PAPER = "#FFFFFF";

/** The start and the length of a panel along x or y: in pixels, and in its own units. */
function spans(panel, axis) {
  const [left, top, width, height] = panel.getAttribute("viewBox").split(" ").map(Number);
  const [low, high] = panel.dataset.axes.split(" ").map(Number).slice(2 * axis);
  // The panel reaches 1 px beyond its axes at the sides, and 2 px above and below.
  const [start, length] = axis ? [top + height - 2, 4 - height] : [left + 1, width - 2];
  return { start, low, pixelsPerUnit: length / (high - low) };
}

function rescaling(from, to, axis) {
  const [was, is] = [spans(from, axis), spans(to, axis)];
  const factor = is.pixelsPerUnit / was.pixelsPerUnit;
  return [factor, is.start + (was.low - is.low) * is.pixelsPerUnit - factor * was.start];
}

export function addGhosts(picture, pinned) {
  const earlier = pinned.querySelectorAll("svg svg");
  picture.querySelectorAll("svg svg").forEach((panel, i) => {
    if (!panel.dataset.subject || panel.dataset.subject !== earlier[i]?.dataset.subject) return;
    const [[a, e], [d, f]] = [0, 1].map((axis) => rescaling(earlier[i], panel, axis));
    const ghost = document.createElementNS(panel.namespaceURI, "g");
    ghost.setAttribute("class", "ghost");
    ghost.setAttribute("opacity", FAINT);
    ghost.setAttribute("transform", `matrix(${a} 0 0 ${d} ${e} ${f})`);
    for (const path of earlier[i].querySelectorAll(`path:not([stroke="${PAPER}"])`)) {
      const isBars = /^m.*m/.test(path.getAttribute("d"));
      if (!path.hasAttribute("stroke") && !isBars) continue; // a shaded area would tint this one
      const line = ghost.appendChild(path.cloneNode());
      line.setAttribute("stroke", path.getAttribute("stroke") ?? path.getAttribute("fill"));
      line.setAttribute("fill", "none");
      // The lines keep their width, however the axes have changed.
      line.setAttribute("vector-effect", "non-scaling-stroke");
      const scale = path.transform.baseVal[0].matrix.a;
      line.setAttribute("stroke-width", path.getAttribute("stroke-width") * scale || 1.5);
      const dashes = path.getAttribute("stroke-dasharray")?.split(" ");
      if (dashes) line.setAttribute("stroke-dasharray", dashes.map((x) => x * scale).join(" "));
    }
    panel.prepend(ghost);
  });
  const numbers = [...pinned.querySelectorAll(".readouts b")].map((each) => each.innerHTML);
  const note = picture.querySelector(".note");
  if (note && numbers.length) note.innerHTML = `Pinned (faint): ${numbers.join(", ")}`;
}
