// What the side panel's plots share.
const plot = {
    width: 356,
    mostLabelLength: 18,

    // Maps numbers onto a stretch of the picture, with ticks at round ones.
    axis(numbers, start, end) {
        const low = Math.min(...numbers);
        const span = Math.max(...numbers) - low || 1;
        const power = 10 ** Math.floor(Math.log10(span / 4));
        const step = power * [1, 2, 5, 10].find((factor) => span / (power * factor) <= 5);
        const first = Math.ceil(low / step);
        const count = Math.floor((low + span) / step) - first + 1;
        const ticks = Array.from({ length: count }, (_, i) => (first + i) * step);
        return { at: (value) => start + ((value - low) / span) * (end - start), ticks };
    },

    amount: (value, isRate) => `${Number((isRate ? 100 * value : value).toPrecision(10))}${isRate ? '%' : ''}`,
    shortened: (text) => ([...text].length > plot.mostLabelLength ? `${[...text].slice(0, plot.mostLabelLength - 1).join('')}…` : text),
    textWidth: (texts) => 6.5 * Math.max(...texts.map((text) => text.length)),
    label: (x, y, anchor, ...text) => svg('text', { x, y, 'text-anchor': anchor, 'font-size': 11, fill: '#334155' }, text),
    rule: (x1, y1, x2, y2) => svg('line', { x1, y1, x2, y2, stroke: '#e2e8f0' }),
    picture: (attributes, height, meaning, ...parts) =>
        svg('svg', { ...attributes, class: 'plot', viewBox: `0 0 ${plot.width} ${height}`, role: 'img', 'aria-label': meaning }, parts),
};
