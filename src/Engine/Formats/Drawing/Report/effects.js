// What setting each cause would do to a variable: a bar for each level, with its interval. All causes share one axis.
function effectBars({ now, isRate, overall, causes }) {
    const rowHeight = 20;
    const levels = causes.flatMap((cause) => cause.levels);
    const left = Math.max(30, 12 + plot.textWidth(levels.map(({ level }) => plot.shortened(level))));
    const right = plot.width - 14 - plot.textWidth(levels.map(({ text }) => text));
    const ends = levels.flatMap(({ lower, upper, observed }) => [lower, upper, observed]).filter((end) => end !== undefined);
    const x = plot.axis([...ends, overall, ...(isRate ? [0] : [])], left, right);

    // A rate's bar starts at none. A mean may lie far from 0, so its bar starts at the mean as things are.
    const base = isRate ? 0 : overall;
    const span = (name, from, to, y, height) =>
        svg('rect', { class: name, x: x.at(Math.min(from, to)), width: Math.max(1, Math.abs(x.at(to) - x.at(from))), y: y - height / 2, height });
    const interval = (lower, upper, y) => svg('path', { class: 'interval', d: `M${x.at(lower)},${y - 4}v8m0,-4H${x.at(upper)}m0,-4v8` });

    function row({ level, estimate, lower, upper, observed, meaning, text }, i) {
        const y = (i + 0.5) * rowHeight;
        return svg('g', { class: 'setting' },
            svg('title', {}, meaning),
            plot.label(left - 8, y + 4, 'end', plot.shortened(level)),
            estimate !== undefined ? [span('bar', base, estimate, y, 14), interval(lower, upper, y)] : lower !== undefined && span('range', lower, upper, y, 12),
            observed !== undefined && svg('circle', { class: 'observed', cx: x.at(observed), cy: y, r: 2.5 }),
            plot.label(plot.width, y + 4, 'end', text));
    }

    function bars({ cause, later, notes, levels: unordered }) {
        const own = inLevelOrder(cause, unordered, ({ level }) => level);
        const bottom = own.length * rowHeight;
        const tick = (value) => [plot.rule(x.at(value), 0, x.at(value), bottom), plot.label(x.at(value), bottom + 12, 'middle', plot.amount(value, isRate))];
        return html('div', { class: 'effect' },
            html('p', {}, 'If you set ', nameLink(cause), later && quiet(` for one step, then ${later}`)),
            plot.picture({}, bottom + 16, own.map(({ meaning }) => meaning).join(' '),
                x.ticks.map(tick),
                own.map(row),
                svg('line', { class: 'now', x1: x.at(overall), x2: x.at(overall), y1: 0, y2: bottom })),
            notes.map((note) => html('p', { class: 'quiet' }, note)));
    }

    return [
        html('p', {}, now),
        html('p', { class: 'quiet' }, 'A bar shows what that would be, with its 95% interval. A pale band is a range that the graph leaves open. ',
            'The dashed line is how things are, and a ring is what merely goes with the level.'),
        causes.map(bars),
    ];
}

function effectSection(node, causeCount) {
    const effects = facts.effects?.[node];
    return (causeCount > 0 || effects) && facts.askEffects && html('div', { id: 'effects' },
        html('h3', {}, 'What would change it'),
        effects && effectBars(effects),
        html('p', { class: 'quiet' }, effects?.causes.length < causeCount && 'These are its nearest causes. ', facts.askEffects));
}
