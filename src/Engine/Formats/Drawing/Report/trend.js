// The plot of an edge's trend: a curve along a number, or a row for each level of a category.
function trendPlot(trend, sentence) {
    const width = 356;
    const mostLabelLength = 18;
    const accent = '#1d5fa8';
    const grey = '#64748b';
    const isChance = trend.effectLevel !== undefined;
    const hasOthers = trend.heldFixed.length > 0;

    function shape(name, attributes, ...children) {
        const element = document.createElementNS(document.querySelector('svg').namespaceURI, name);
        Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
        element.append(...children.flat(Infinity).filter(Boolean));
        return element;
    }

    // Maps numbers onto a stretch of the picture, with ticks at round ones.
    function axis(numbers, start, end) {
        const low = Math.min(...numbers);
        const span = Math.max(...numbers) - low || 1;
        const power = 10 ** Math.floor(Math.log10(span / 4));
        const step = power * [1, 2, 5, 10].find((factor) => span / (power * factor) <= 5);
        const first = Math.ceil(low / step);
        const count = Math.floor((low + span) / step) - first + 1;
        const ticks = Array.from({ length: count }, (_, i) => (first + i) * step);
        return { at: (value) => start + ((value - low) / span) * (end - start), ticks };
    }

    const plain = (value) => String(Number(value.toPrecision(10)));
    const heightText = (value) => (isChance ? `${plain(value * 100)}%` : plain(value));
    const label = (x, y, anchor, ...text) => shape('text', { x, y, 'text-anchor': anchor, 'font-size': 11, fill: '#334155' }, text);
    const rule = (x1, y1, x2, y2) => shape('line', { x1, y1, x2, y2, stroke: '#e2e8f0' });
    const heights = [...trend.estimates, ...(hasOthers ? trend.observed : []), ...(isChance ? [0] : [])];

    function curves() {
        const bottom = 170;
        const y = axis(heights, bottom, 10);
        const left = 12 + 6.5 * Math.max(...y.ticks.map((tick) => heightText(tick).length));
        const x = axis(trend.values, left, width - 20);
        const pointsOf = (series) => series.map((height, i) => `${x.at(trend.values[i])},${y.at(height)}`).join(' ');
        const line = (series, style) => shape('polyline', { points: pointsOf(series), fill: 'none', 'stroke-linejoin': 'round', ...style });
        return [bottom + 24, [
            y.ticks.map((tick) => [rule(left, y.at(tick), width - 20, y.at(tick)), label(left - 6, y.at(tick) + 4, 'end', heightText(tick))]),
            x.ticks.map((tick) => [rule(x.at(tick), 10, x.at(tick), bottom), label(x.at(tick), bottom + 16, 'middle', plain(tick))]),
            hasOthers && line(trend.observed, { class: 'observed', stroke: grey, 'stroke-width': 1.5, 'stroke-dasharray': '4 3' }),
            line(trend.estimates, { class: 'estimate', stroke: accent, 'stroke-width': 2.5 }),
        ]];
    }

    function levels() {
        const rowHeight = 20;
        const bottom = trend.levels.length * rowHeight + 4;
        const shortened = (level) => ([...level].length > mostLabelLength ? `${[...level].slice(0, mostLabelLength - 1).join('')}…` : level);
        const left = 20 + 6.5 * Math.max(...trend.levels.map((level) => shortened(level).length));
        const x = axis(heights, left, width - 20);
        const row = (level, i) => {
            const cy = (i + 0.6) * rowHeight;
            return [
                rule(left, cy, width - 20, cy),
                label(left - 12, cy + 4, 'end', shortened(level), shape('title', {}, level)),
                hasOthers && shape('circle', { class: 'observed', cx: x.at(trend.observed[i]), cy, r: 4, fill: '#fff', stroke: grey, 'stroke-width': 1.5 }),
                shape('circle', { class: 'estimate', cx: x.at(trend.estimates[i]), cy, r: 4.5, fill: accent }),
            ];
        };
        const ticks = x.ticks.map((tick) => [rule(x.at(tick), 2, x.at(tick), bottom), label(x.at(tick), bottom + 14, 'middle', heightText(tick))]);
        return [bottom + 20, [ticks, trend.levels.map(row)]];
    }

    const [height, parts] = trend.values ? curves() : levels();
    const name = (text) => html('bdi', {}, text);
    const measure = isChance ? ['The chance of ', name(trend.effect), ' = ', name(trend.effectLevel)] : ['The mean of ', name(trend.effect)];
    const key = hasOthers && ' Blue is with its other causes held fixed, and grey with nothing held fixed.';
    return [
        html('h3', {}, 'Which way it goes'),
        html('p', { id: 'trend' }, `${sentence}.`),
        shape('svg', { id: 'trend-plot', viewBox: `0 0 ${width} ${height}`, width: '100%', style: 'max-width: 480px', role: 'img', 'aria-label': sentence }, parts),
        html('p', { class: 'quiet' }, measure, trend.values ? ' along ' : ' at each level of ', name(trend.cause), '.', key),
    ];
}
