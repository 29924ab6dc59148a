// Draws the marks of a bondlib.explore.Picture on a canvas, as _paint.py does for print.
window.bondlibPicture = (() => {
  "use strict";
  const POINT = 4 / 3; // pixels
  const OUTLINE = "#5f6670";

  function shade(palette, share) {
    const place = share * (palette.length - 1);
    const below = Math.min(Math.floor(place), palette.length - 2);
    const channel = (colour, i) => parseInt(colour.slice(1 + 2 * i, 3 + 2 * i), 16);
    const mixed = [0, 1, 2].map((i) => {
      const [from, to] = [channel(palette[below], i), channel(palette[below + 1], i)];
      return Math.round(from + (to - from) * (place - below));
    });
    return `rgb(${mixed})`;
  }

  function trace(pen, points) {
    pen.beginPath();
    let isDown = false;
    for (const [x, y] of points) {
      const isGap = Number.isNaN(x + y);
      if (!isGap) pen[isDown ? "lineTo" : "moveTo"](x, y);
      isDown = !isGap;
    }
  }

  function traceRing(pen, [x, y], inner, outer, [from, to]) {
    const [start, end] = [(-from * Math.PI) / 180, (-to * Math.PI) / 180];
    pen.beginPath();
    pen.arc(x, y, outer, start, end, true);
    if (to - from >= 360) pen.moveTo(x + inner * Math.cos(end), y + inner * Math.sin(end));
    pen.arc(x, y, inner, end, start, false);
    pen.closePath();
  }

  // A stroke in the fill's own colour hides the seams between the parts of a field.
  function fill(pen, colour, edge = colour) {
    Object.assign(pen, { fillStyle: colour, strokeStyle: edge, lineWidth: 0.7 * POINT });
    pen.fill();
    pen.stroke();
  }

  function stroke(pen, points, colour, width) {
    trace(pen, points);
    Object.assign(pen, { strokeStyle: colour, lineWidth: width * POINT });
    pen.stroke();
  }

  function arrowHead(pen, [x0, y0], [x1, y1], colour) {
    const size = Math.min(6, Math.hypot(x1 - x0, y1 - y0));
    const angle = Math.atan2(y0 - y1, x0 - x1);
    const barb = (turn) => [x1 + size * Math.cos(angle + turn), y1 + size * Math.sin(angle + turn)];
    trace(pen, [barb(0.42), [x1, y1], barb(-0.42)]);
    pen.closePath();
    fill(pen, colour);
  }

  // A run is a piece of text, whether it is italic, and how far it is lowered.
  function label(pen, [[x, y], target], { runs, colour }, size) {
    const font = ([, italic, drop]) =>
      `${italic ? "italic " : ""}${drop ? 0.75 * size : size}px sans-serif`;
    const widths = runs.map((run) => Object.assign(pen, { font: font(run) }).measureText(run[0]).width);
    const width = widths.reduce((sum, one) => sum + one, 0);
    if (target) {
      const [dx, dy] = [target[0] - x, target[1] - y];
      const clear = Math.min((width / 2 + 3) / Math.abs(dx), (0.7 * size) / Math.abs(dy), 1);
      stroke(pen, [[x + clear * dx, y + clear * dy], target], colour, 0.6);
    }
    let left = x - width / 2;
    runs.forEach((run, i) => {
      Object.assign(pen, { font: font(run), fillStyle: colour, textBaseline: "middle" });
      pen.fillText(run[0], left, y + 0.3 * size * run[2]);
      left += widths[i];
    });
  }

  function field(pen, points, shares, columns, palette) {
    shares.forEach((share, cell) => {
      if (Number.isNaN(share)) return;
      const corner = cell + Math.floor(cell / (columns - 1));
      trace(pen, [0, 1, columns + 1, columns].map((step) => points[corner + step]));
      pen.closePath();
      fill(pen, shade(palette, share));
    });
  }

  function draw(canvas, [left, right, bottom, top], marks, palettes) {
    const width = canvas.clientWidth;
    const zoom = width / (right - left);
    const density = Math.max(devicePixelRatio, 2);
    canvas.width = Math.round(density * width);
    canvas.height = Math.round(density * zoom * (top - bottom));
    const pen = canvas.getContext("2d");
    pen.scale(density, density);
    pen.lineJoin = "round";
    const place = (x, y) => [zoom * (x - left), zoom * (top - y)];

    for (const { kind, x, y, shares, style } of marks) {
      const points = Array.from(x, (value, i) => place(value, y[i]));
      pen.setLineDash(style.dashed ? [5, 3] : []);
      if (kind === "shape") {
        trace(pen, points);
        pen.closePath();
        fill(pen, style.fill, OUTLINE);
      } else if (kind === "ring") {
        traceRing(pen, points[0], zoom * style.radii[0], zoom * style.radii[1], style.degrees);
        fill(pen, style.fill, OUTLINE);
      } else if (kind === "line") {
        stroke(pen, points, style.colour, style.width);
      } else if (kind === "arrow") {
        stroke(pen, points, style.colour, style.both ? 0.8 : 1.2);
        arrowHead(pen, points[0], points[1], style.colour);
        if (style.both) arrowHead(pen, points[1], points[0], style.colour);
      } else if (kind === "label") {
        label(pen, points, style, width < 340 ? 12 : 13);
      } else if (kind === "field") {
        field(pen, points, shares, style.columns, palettes[style.scale]);
      } else if (kind === "ring_field") {
        shares.forEach((share, i) => {
          if (Number.isNaN(share)) return;
          traceRing(pen, place(...style.centre), zoom * x[i], zoom * x[i + 1], [0, 360]);
          fill(pen, shade(palettes[style.scale], share));
        });
      }
    }
  }

  return { draw };
})();
