// A panel's chart: one plot for each unit, stacked over a common x axis that can be zoomed.

import { download } from './csv.js';
import { element } from './dom.js';
import { brief, clock, reading, titled } from './format.js';

const HEIGHT = 286;
const MIN_PLOT_HEIGHT = 110;
const X_AXIS_HEIGHT = 42;
const MIN_DRAG_PIXELS = 6;
const LOG_DECADES = 6;
const FONT = '11px system-ui, "Liberation Sans", sans-serif';

const timeTick = seconds => Number.isInteger(seconds) ? clock(seconds * 1000) : '';
const themed = name => () => getComputedStyle(document.documentElement).getPropertyValue(name);

/** Lines are smoother off the pixel grid, but only on it does uPlot thin out points that share a pixel. */
const isDense = picture => picture.x.values.length > 4000;

export class Chart {
  #box = element('div', { className: 'plots' });
  #plots = [];
  #shape = '';
  #picture = null;
  #zoom = null;
  #output;
  #buttons;
  #reset;

  constructor(panel) {
    const button = (text, title, onclick) => element('button', { title, ariaLabel: title, onclick }, text);
    const csv = panel.querySelector('.csv');
    csv.onclick = () => this.#download();
    this.#reset = button('Fit', 'Show all', () => this.zoomTo(null));
    const zoomIn = button('+', 'Zoom in', () => this.#zoomBy(0.5));
    const zoomOut = button('−', 'Zoom out', () => this.#zoomBy(2));
    csv.before(zoomIn, zoomOut, this.#reset);
    this.#buttons = [zoomIn, zoomOut, csv];
    this.#output = panel.querySelector('output');
    panel.append(this.#box);
    new ResizeObserver(() => this.#plots.forEach(plot => plot.setSize({ width: this.#box.clientWidth, height: plot.height })))
      .observe(this.#box);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#draw());
  }

  /** Shows a line of text in place of the plots. */
  showText(text) {
    this.#picture = null;
    this.#rebuild(text, () => this.#box.append(element('p', {}, text)));
    this.#draw();
  }

  /**
   * Shows a picture: x has name, unit, values and perhaps isTime; each trace has name, unit, color and values,
   * with null for a missing one, and perhaps shift (how far to the right of x its values were taken) and leastSpan
   * (of its axis, as a share of its size). Also caption, fileName, and perhaps height, log (for y), breaks (true for
   * each point that no line may lead to) and marks (each with at and label).
   */
  show(picture) {
    this.#picture = picture;
    const units = [...new Set(picture.traces.map(trace => trace.unit))];
    const looks = picture.traces.map(trace => [trace.name, trace.unit, trace.color, trace.shift, trace.leastSpan]);
    const shape = [picture.x.name, picture.x.unit, picture.log, isDense(picture), looks];
    this.#rebuild(JSON.stringify(shape), () => {
      const height = Math.max(MIN_PLOT_HEIGHT, Math.floor(((picture.height ?? HEIGHT) - X_AXIS_HEIGHT) / units.length));
      this.#plots = units.map((unit, i) => this.#plot(unit, height, i === units.length - 1));
    });
    this.#draw();
  }

  zoomTo(range) {
    const [first, last] = this.#extent();
    const inside = range && [Math.max(range[0], first), Math.min(range[1], last)];
    this.#zoom = inside && inside[0] < inside[1] && (inside[0] > first || inside[1] < last) ? inside : null;
    this.#draw();
  }

  #zoomBy(factor) {
    const [from, to] = this.#zoom ?? this.#extent();
    const change = (to - from) * (factor - 1) / 2;
    // Two samples are the least that can be drawn as a line.
    const [first, last] = this.#extent();
    if (factor > 1 || (to - from) * factor * this.#picture.x.values.length > last - first) {
      this.zoomTo([from - change, to + change]);
    }
  }

  #extent() {
    const values = this.#picture?.x.values ?? [0];
    const [first, last] = [values[0], values[values.length - 1]];
    return first < last ? [first, last] : [first - 1, first + 1];
  }

  #rebuild(shape, build) {
    if (shape === this.#shape) return;
    this.#shape = shape;
    this.#plots.forEach(plot => plot.destroy());
    this.#plots = [];
    this.#box.replaceChildren();
    build();
  }

  #tracesIn(unit) {
    return this.#picture.traces.filter(trace => trace.unit === unit);
  }

  #draw() {
    const [first, last] = this.#extent();
    if (this.#zoom && (this.#zoom[1] <= first || this.#zoom[0] >= last)) this.#zoom = null;
    this.#buttons.forEach(button => { button.disabled = !this.#picture; });
    this.#reset.disabled = !this.#zoom;
    for (const plot of this.#plots) {
      plot.setData([this.#picture.x.values, ...this.#tracesIn(plot.unit).map(trace => trace.values)]);
    }
    this.#readOut();
  }

  #xText(value) {
    const x = this.#picture.x;
    return x.isTime ? clock(value * 1000) : `${reading(value)} ${x.unit}`;
  }

  /** Shows the values under the pointer, or else what the chart is of. */
  #readOut() {
    const i = this.#plots.map(plot => plot.cursor.idx).find(index => index != null);
    const picture = this.#picture;
    if (picture && i < picture.x.values.length) {
      const values = picture.traces.map(({ name, unit, values, shift }) => [
        name, values[i] === null ? 'missing' : `${reading(values[i])} ${unit}`,
        ...shift ? [`at ${this.#xText(picture.x.values[i] + shift)}`] : [],
      ].join(' '));
      this.#output.value = [this.#xText(picture.x.values[i]), ...values].join(' · ');
    } else {
      this.#output.value = this.#zoom?.map(value => this.#xText(value)).join(' to ') ?? picture?.caption ?? '';
    }
  }

  #plot(unit, height, isLowest) {
    const { x, log } = this.#picture;
    const { leastSpan } = this.#tracesIn(unit)[0];
    const line = { stroke: themed('--grid'), width: 1 };
    const axis = { stroke: themed('--faint'), grid: line, ticks: { ...line, size: 4 }, font: FONT, labelFont: FONT, labelSize: 16 };
    const xTicks = (_, ticks) => ticks.map(tick => x.isTime ? timeTick(tick) : brief(tick));
    const decades = log && { splits: decadesOf, filter: (_, ticks) => ticks };
    const plot = new uPlot({
      width: this.#box.clientWidth,
      height: height + (isLowest ? X_AXIS_HEIGHT : 0),
      padding: [8, 22, isLowest ? 0 : 6, 6],
      legend: { show: false },
      pxAlign: isDense(this.#picture) ? 1 : 0,
      cursor: {
        y: false, drag: { setScale: false, dist: MIN_DRAG_PIXELS }, bind: { dblclick: () => () => this.zoomTo(null) },
        // The pointer's dots cannot be shifted.
        ...this.#tracesIn(unit).some(trace => trace.shift) && { points: { show: false } },
      },
      scales: {
        x: { time: Boolean(x.isTime), range: () => this.#zoom ?? this.#extent() },
        y: log ? { distr: 3, range: logRange } : { range: (_, least, most) => linearRange(least, most, leastSpan) },
      },
      axes: [
        isLowest
          ? { ...axis, label: titled(x.name, x.unit), size: X_AXIS_HEIGHT - 16, space: 75, values: xTicks }
          : { ...axis, size: 0, space: 75, values: () => [], ticks: { show: false } },
        {
          ...axis, ...decades, label: unit, size: 54, space: 26, ticks: { show: false },
          values: (_, ticks) => ticks.map(tick => log && tick < 1e-3 ? tick.toExponential(0) : brief(tick)),
        },
      ],
      series: [{}, ...this.#tracesIn(unit).map(trace => ({
        stroke: themed(trace.color), width: 1.25, paths: shifted(uPlot.paths.linear(), trace.shift),
        points: { size: 4, fill: themed(trace.color), paths: shifted(uPlot.paths.points(), trace.shift) },
        gaps: (own, _series, _first, _last, missing) => [...missing, ...this.#gaps(own)].sort((a, b) => a[0] - b[0]),
      }))],
      hooks: {
        setCursor: [() => this.#readOut()],
        setSelect: [own => this.#zoomToSelection(own)],
        draw: [own => drawMarks(own, this.#picture?.marks ?? [], own === this.#plots[0])],
      },
    }, [], this.#box);
    plot.unit = unit;
    selectByTouch(plot);
    return plot;
  }

  #gaps(plot) {
    // uPlot draws later, when the picture may be gone.
    const { x, breaks = [] } = this.#picture ?? {};
    const position = i => plot.valToPos(x.values[i], 'x', true);
    return breaks.flatMap((isBreak, i) => isBreak && i > 0 ? [[position(i - 1), position(i)]] : []);
  }

  #zoomToSelection(plot) {
    const { left, width } = plot.select;
    plot.setSelect({ width: 0, height: 0 }, false);
    if (width >= MIN_DRAG_PIXELS) this.zoomTo([plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x')]);
  }

  #download() {
    const { x, traces, fileName } = this.#picture;
    const first = x.isTime
      ? { title: 'time', values: x.values.map(seconds => new Date(seconds * 1000).toISOString()) }
      : { title: titled(x.name, x.unit), values: x.values };
    const columns = traces.map(trace => ({ title: titled(trace.name, trace.unit), values: trace.values }));
    const ownTimes = traces.filter(trace => trace.shift).map(trace => ({
      title: titled(`${x.name} of ${trace.name}`, x.unit), values: x.values.map(value => value + trace.shift),
    }));
    download(fileName, [first, ...columns, ...ownTimes]);
  }
}

/** Draws a line down the plot at each mark. They are elements, so that their labels stay text. */
function drawMarks(plot, marks, withLabels) {
  const { min, max } = plot.scales.x;
  plot.over.querySelectorAll('.mark').forEach(mark => mark.remove());
  for (const { at, label } of marks.filter(mark => mark.at >= min && mark.at <= max)) {
    const mark = element('div', { className: 'mark' }, ...withLabels ? [element('span', {}, label)] : []);
    mark.style.left = `${100 * (at - min) / (max - min)}%`;
    plot.over.append(mark);
  }
}

/** uPlot has one x for all series, so a series that was sampled later is moved after it has been laid out. */
function shifted(layOut, shift) {
  return !shift ? layOut : (plot, ...rest) => {
    const paths = layOut(plot, ...rest);
    const move = new DOMMatrix().translate(plot.valToPos(shift, 'x', true) - plot.valToPos(0, 'x', true), 0);
    const moved = path => {
      const copy = new Path2D();
      copy.addPath(path, move);
      return copy;
    };
    return { ...paths, stroke: paths.stroke && moved(paths.stroke), fill: paths.fill && moved(paths.fill) };
  };
}

/** uPlot counts ticks without end over a span that is infinite, or too small to add to its ends. */
function linearRange(least, most, leastSpan = 0) {
  const size = Math.max(Math.abs(least), Math.abs(most));
  if (least === null || !(size < 1e30)) return [-1, 1];
  const margin = (size * leastSpan - (most - least)) / 2;
  if (margin > 0) return uPlot.rangeNum(least - margin, most + margin, 0.1, true);
  const isFlat = most - least <= size * 1e-7;
  return uPlot.rangeNum(least, isFlat ? least : most, 0.1, true);
}

/** Whole decades. They stop short of a flat signal's spectrum, which is only rounding error. */
function logRange(_, least, most) {
  const top = most > 0 ? Math.min(Math.max(Math.ceil(Math.log10(most)), -9), 20) : 0;
  return [10 ** (top - LOG_DECADES), 10 ** top];
}

/** uPlot's own logarithmic ticks never end below some size. */
function decadesOf(_, axis, bottom) {
  return Array.from({ length: LOG_DECADES + 1 }, (_, i) => bottom * 10 ** i);
}

/** uPlot listens only to the mouse. */
function selectByTouch(plot) {
  let from = 0;
  const position = event => event.changedTouches[0].clientX - plot.over.getBoundingClientRect().left;
  const select = (event, done) => plot.setSelect({
    left: Math.min(from, position(event)), width: Math.abs(position(event) - from), top: 0, height: plot.over.clientHeight,
  }, done);
  plot.over.addEventListener('touchstart', event => { from = position(event); }, { passive: true });
  plot.over.addEventListener('touchmove', event => select(event, false), { passive: true });
  plot.over.addEventListener('touchend', event => select(event, true), { passive: true });
  // The browser cancels the pointer when it takes the gesture for scrolling.
  plot.over.addEventListener('pointercancel', () => { from = NaN; });
}
