// Brings the figures of bondlib.explore to life on the static site. _site.py writes their data.
(() => {
  "use strict";
  const GAP = 0xffff;
  const CROWD = 150;
  const MARKERS = {
    circle: '<circle cx="14" cy="6" r="4"/>',
    square: '<rect x="10" y="2" width="8" height="8"/>',
    band: '<path d="M0 6H28" stroke-width="12" opacity="0.25"/>',
    triangle: '<path d="M14 1.5L19 10.5H9Z"/>',
  };

  function add(parent, tag, properties = {}) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  function unpack([low, high, text], log) {
    const bytes = new DataView(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)).buffer);
    return Float64Array.from({ length: bytes.byteLength / 2 }, (_, i) => {
      const step = bytes.getUint16(2 * i, true);
      const value = step === GAP ? NaN : low + ((high - low) * step) / (GAP - 1);
      return log ? 10 ** value : value;
    });
  }

  // Bokeh's own choice leaves a logarithmic axis of a decade or two almost without ticks.
  function logTicks(low, high) {
    const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
    const steps = last - first <= 2 ? [1, 2, 5] : [1];
    const labels = new Map();
    const stride = Math.ceil((last - first) / 7);
    for (let power = stride * Math.ceil(first / stride); power <= last; power += stride) {
      const raised = [...String(power)].map((c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[c] ?? "⁻").join("");
      for (const step of steps) {
        const tick = Number(`${step}e${power}`);
        const long = Math.max(-first, last) > 4;
        labels.set(tick, long ? `${step > 1 ? `${step}×` : ""}10${raised}` : String(tick));
      }
    }
    return { ticker: new Bokeh.FixedTicker({ ticks: [...labels.keys()] }), labels };
  }

  function setRange(range, axis, log, start, end) {
    if (log && (range.start !== start || range.end !== end || !axis.ticker.ticks)) {
      const { ticker, labels } = logTicks(start, end);
      axis.setv({ ticker, major_label_overrides: labels });
    }
    range.setv({ start, end });
  }

  function addLegend(parent, series) {
    const list = add(parent, "ul", { className: "explorer-legend" });
    for (const { label, colour, style, dash } of series) {
      const mark = MARKERS[style] ?? `<path d="M0 6H28" stroke-dasharray="${dash.join(" ")}"/>`;
      const item = add(list, "li", {
        innerHTML: `<svg viewBox="0 0 28 12" aria-hidden="true">${mark}</svg>`,
      });
      item.firstChild.style.stroke = `var(--explorer-${colour})`;
      item.append(label);
    }
  }

  function makePanel(parent, spec, arrays) {
    addLegend(parent, spec.series);
    const host = add(parent, "div", { className: "explorer-plot", role: "img", ariaLabel: spec.alt });
    host.classList.toggle("explorer-square", spec.square);
    const plot = Bokeh.Plotting.figure({
      sizing_mode: "stretch_both",
      tools: [],
      toolbar_location: null,
      x_range: new Bokeh.Range1d({ start: 1, end: 10 }),
      y_range: new Bokeh.Range1d({ start: 1, end: 10 }),
      x_axis_type: spec.x.log ? "log" : "linear",
      y_axis_type: spec.y.log ? "log" : "linear",
      x_axis_label: spec.x.label,
      y_axis_label: spec.y.label,
      background_fill_color: null,
      border_fill_color: null,
      outline_line_color: null,
      // Room for the widest tick labels, so that none clips and the frame stays put.
      min_border_left: 62,
      min_border_right: 18,
      min_border_top: 8,
    });
    const renderers = spec.series.map(({ style, dash }) => {
      const source = new Bokeh.ColumnDataSource({ data: { x: [], y: [] } });
      const common = { x: { field: "x" }, y: { field: "y" }, source };
      if (style === "band") return plot.patch({ ...common, line_alpha: 0, fill_alpha: 0.2 });
      return dash
        ? plot.line({ ...common, line_width: 2, line_dash: dash, line_join: "round" })
        : plot.scatter({ ...common, marker: style, size: 8, line_width: 1.5, fill_color: null });
    });
    const [[xAxis], [yAxis]] = [plot.xaxis, plot.yaxis];
    for (const axis of [xAxis, yAxis]) axis.ticker.desired_num_ticks = 5;
    for (const grid of plot.xgrid) grid.setv({ axis: xAxis, ticker: null });
    for (const grid of plot.ygrid) grid.setv({ axis: yAxis, ticker: null });

    return {
      mount: () => Bokeh.Plotting.show(plot, host),
      update([[x0, x1, y0, y1], places]) {
        setRange(plot.x_range, xAxis, spec.x.log, x0, x1);
        setRange(plot.y_range, yAxis, spec.y.log, y0, y1);
        places.forEach(([x, y], i) => {
          renderers[i].data_source.data = {
            x: unpack(arrays[x], spec.x.log),
            y: unpack(arrays[y], spec.y.log),
          };
          // A crowd of markers would hide the lines among them.
          const isCrowd = renderers[i].data_source.data.x.length > CROWD;
          if (isCrowd && "marker" in renderers[i].glyph.properties) {
            renderers[i].glyph.setv({ size: 4, line_width: 1, line_alpha: 0.55 });
          }
        });
      },
      // A canvas cannot use the style sheet's colours by itself.
      paint() {
        const styles = getComputedStyle(host);
        const colour = (name) => styles.getPropertyValue(`--explorer-${name}`).trim();
        spec.series.forEach((series, i) => {
          const part = series.style === "band" ? "fill_color" : "line_color";
          renderers[i].glyph[part] = colour(series.colour);
        });
        for (const grid of [...plot.xgrid, ...plot.ygrid]) grid.grid_line_color = colour("grid");
        for (const axis of [xAxis, yAxis]) {
          axis.setv({
            axis_line_color: colour("grey"),
            major_tick_line_color: colour("grey"),
            minor_tick_line_color: null,
            major_label_text_color: colour("ink"),
            major_label_text_font_size: "12px",
            axis_label_text_color: colour("ink"),
            axis_label_text_font_style: "normal",
          });
        }
      },
    };
  }

  function makePicture(parent, spec, { arrays, marks, styles, texts }) {
    parent.className = spec.wide ? "explorer-picture explorer-wide" : "explorer-picture";
    const canvas = add(parent, "canvas", { role: "img" });
    const ticks = spec.scales.map(({ label, palette }) => {
      const scale = add(parent, "div", { className: "explorer-scale" });
      add(scale, "i").style.background = `linear-gradient(to right, ${palette})`;
      const ends = [0, 1, 2].map(() => add(scale, "span"));
      add(scale, "div", { textContent: label });
      return ends;
    });
    let redraw;
    return {
      mount: () => new ResizeObserver(() => redraw()).observe(parent),
      update([edges, places, limits, alt]) {
        const unpacked = places.map((place) => {
          const [style, ...data] = marks[place];
          const [x, y, shares] = data.map((at) => unpack(arrays[at], false));
          return { kind: styles[style].kind, style: styles[style], x, y, shares };
        });
        limits.forEach(([low, high], i) =>
          [low, (low + high) / 2, high].forEach((value, end) => {
            ticks[i][end].textContent = String(Number(value.toPrecision(3))).replace("-", "−");
          }),
        );
        canvas.ariaLabel = texts[alt];
        canvas.style.aspectRatio = (edges[1] - edges[0]) / (edges[3] - edges[2]);
        const palettes = spec.scales.map((scale) => scale.palette);
        redraw = () => bondlibPicture.draw(canvas, edges, unpacked, palettes);
        redraw();
      },
      // The style sheet turns a picture dark, as it does a sketch.
      paint() {},
    };
  }

  function addPlayButton(row, input, label) {
    const button = add(row, "button", { type: "button", className: "explorer-play" });
    let timer = null;
    function setPlaying(isPlaying) {
      clearInterval(timer);
      // A run takes about five seconds, however many steps it has.
      timer = isPlaying ? setInterval(step, Math.min(5000 / input.max, 500)) : null;
      button.textContent = isPlaying ? "Pause" : "Play";
      button.ariaLabel = `${button.textContent}: ${label}`;
    }
    function moveTo(position) {
      input.value = position;
      input.dispatchEvent(new Event("input", { bubbles: true }));
    }
    function step() {
      moveTo(input.valueAsNumber + 1);
      if (input.value === input.max) setPlaying(false);
    }
    let isFresh = true;
    button.addEventListener("click", () => {
      if (!timer && (isFresh || input.value === input.max)) moveTo(0);
      isFresh = false;
      setPlaying(!timer);
    });
    input.addEventListener("input", (event) => {
      if (!event.isTrusted) return;
      isFresh = false;
      setPlaying(false);
    });
    setPlaying(false);
  }

  // Each maker adds a control, and returns a function that reads its position.
  function makeSlider(parent, { label, texts, start, kind }) {
    const row = add(parent, "div", { className: "explorer-slider" });
    add(row, "span", { textContent: label });
    const track = add(row, "div", { className: "explorer-track" });
    const input = add(track, "input", { type: "range", max: texts.length - 1, value: start });
    input.ariaLabel = label;
    if (kind === "play") addPlayButton(track, input, label);
    const shown = add(row, "b", { ariaHidden: "true" });
    return () => {
      shown.textContent = input.ariaValueText = texts[input.value];
      return input.valueAsNumber;
    };
  }

  let groups = 0;
  function makeButtons(parent, { label, texts, start }) {
    const row = add(parent, "div", { className: "explorer-choice" });
    add(row, "span", { textContent: label });
    const group = add(row, "div", { role: "radiogroup", ariaLabel: label });
    const name = `explorer-choice-${groups++}`;
    const inputs = texts.map((text, i) => {
      const button = add(group, "label");
      const input = add(button, "input", { type: "radio", name, checked: i === start });
      button.append(text);
      return input;
    });
    return () => inputs.findIndex((input) => input.checked);
  }

  function makeList(parent, { label, texts, start }) {
    const row = add(parent, "label", { className: "explorer-choice" });
    add(row, "span", { textContent: label });
    const list = add(row, "select");
    for (const text of texts) add(list, "option", { textContent: text });
    list.selectedIndex = start;
    return () => list.selectedIndex;
  }

  const CONTROLS = { slider: makeSlider, play: makeSlider, buttons: makeButtons, list: makeList };

  async function start(figure) {
    const data = JSON.parse(figure.querySelector("script").textContent);
    const { sliders, layout, frames, arrays, texts } = data;
    const live = Object.assign(document.createElement("div"), { className: "explorer-live" });
    figure.prepend(live);
    const controls = add(live, "div", { className: "explorer-controls" });
    const positions = sliders.map((slider) => CONTROLS[slider.kind](controls, slider));
    const grid = add(live, "div", { className: "explorer-panels" });
    const panels = layout.panels.map((spec) => {
      const cell = add(grid, "div");
      return spec.scales ? makePicture(cell, spec, data) : makePanel(cell, spec, arrays);
    });
    const status = add(live, "div", { role: "status" });
    const readout = add(status, "ul", { className: "explorer-readout" });
    const values = layout.readout.map((name) =>
      add(add(readout, "li", { textContent: `${name}: ` }), "b"),
    );
    const cautions = add(status, "ul", { className: "explorer-cautions" });

    function update() {
      const index = positions.reduce((sum, at, i) => sum * sliders[i].texts.length + at(), 0);
      const [drawings, numbers, warnings] = frames[index];
      panels.forEach((panel, i) => panel.update(drawings[i]));
      values.forEach((value, i) => (value.textContent = numbers[i]));
      cautions.replaceChildren();
      for (const place of warnings) add(cautions, "li", { textContent: texts[place] });
    }
    const paint = () => panels.forEach((panel) => panel.paint());

    update();
    paint();
    controls.addEventListener("input", update);
    new MutationObserver(paint).observe(document.documentElement, {
      attributeFilter: ["data-theme"],
    });
    await Promise.all(panels.map((panel) => panel.mount()));
    figure.classList.add("explorer-ready");
  }

  document.addEventListener("DOMContentLoaded", () => {
    Bokeh.set_log_level("warn");
    document.querySelectorAll("figure.explorer").forEach(start);
  });
})();
