// The plot of an edge's trend: a curve along a number, or a row for each level of a category.
function trendPlot(trend, sentence) {
    const { width, axis, label, rule, shortened, textWidth } = plot;
    const accent = '#1d5fa8';
    const grey = '#64748b';
    const isChance = trend.effectLevel !== undefined;
    const hasOthers = trend.heldFixed.length > 0;
    const heightText = (value) => plot.amount(value, isChance);
    const heights = [...trend.estimates, ...(hasOthers ? trend.observed : []), ...(isChance ? [0] : [])];

    function curves() {
        const bottom = 170;
        const y = axis(heights, bottom, 10);
        const left = 12 + textWidth(y.ticks.map(heightText));
        const x = axis(trend.values, left, width - 20);
        const pointsOf = (series) => series.map((height, i) => `${x.at(trend.values[i])},${y.at(height)}`).join(' ');
        const line = (series, style) => svg('polyline', { points: pointsOf(series), fill: 'none', 'stroke-linejoin': 'round', ...style });
        return [bottom + 24, [
            y.ticks.map((tick) => [rule(left, y.at(tick), width - 20, y.at(tick)), label(left - 6, y.at(tick) + 4, 'end', heightText(tick))]),
            x.ticks.map((tick) => [rule(x.at(tick), 10, x.at(tick), bottom), label(x.at(tick), bottom + 16, 'middle', plot.amount(tick))]),
            hasOthers && line(trend.observed, { class: 'observed', stroke: grey, 'stroke-width': 1.5, 'stroke-dasharray': '4 3' }),
            line(trend.estimates, { class: 'estimate', stroke: accent, 'stroke-width': 2.5 }),
        ]];
    }

    function levels() {
        const rowHeight = 20;
        const bottom = trend.levels.length * rowHeight + 4;
        const left = 20 + textWidth(trend.levels.map(shortened));
        const x = axis(heights, left, width - 20);
        const row = (i, place) => {
            const level = trend.levels[i];
            const cy = (place + 0.6) * rowHeight;
            return [
                rule(left, cy, width - 20, cy),
                label(left - 12, cy + 4, 'end', shortened(level), svg('title', {}, level)),
                hasOthers && svg('circle', { class: 'observed', cx: x.at(trend.observed[i]), cy, r: 4, fill: '#fff', stroke: grey, 'stroke-width': 1.5 }),
                svg('circle', { class: 'estimate', cx: x.at(trend.estimates[i]), cy, r: 4.5, fill: accent }),
            ];
        };
        const ticks = x.ticks.map((tick) => [rule(x.at(tick), 2, x.at(tick), bottom), label(x.at(tick), bottom + 14, 'middle', heightText(tick))]);
        return [bottom + 20, [ticks, inLevelOrder(trend.cause, [...trend.levels.keys()], (i) => trend.levels[i]).map(row)]];
    }

    const [height, parts] = trend.values ? curves() : levels();
    const name = (text) => html('bdi', {}, text);
    const measure = isChance ? ['The chance of ', name(trend.effect), ' = ', name(trend.effectLevel)] : ['The mean of ', name(trend.effect)];
    const key = hasOthers && ' Blue is with its other causes held fixed, and grey with nothing held fixed.';
    return [
        html('h3', {}, 'Which way it goes'),
        html('p', { id: 'trend' }, `${sentence}.`),
        plot.picture({ id: 'trend-plot' }, height, sentence, parts),
        html('p', { class: 'quiet' }, measure, trend.values ? ' along ' : ' at each level of ', name(trend.cause), '.', key),
    ];
}
