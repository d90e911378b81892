// Restyles the drawn shapes for a stage and a selection.
const boxes = [...document.querySelectorAll('#scene .variable')];
const lines = new Map([...document.querySelectorAll('#scene .edge')].map((group) => {
    const [title, path, ...marks] = group.children;
    const grip = svg('path', { class: 'grip', d: path.getAttribute('d') });
    const [start, end] = [Number(group.dataset.start), Number(group.dataset.end)];
    title.after(grip);
    return [pairKey(start, end), { group, title, path, marks, start }];
}));

function applyLook({ group, path, marks }, look, reversed) {
    group.setAttribute('stroke', look.colour);
    fill(path, { 'stroke-width': look.width, 'stroke-dasharray': look.dashes }, []);
    marks.forEach((mark, end) => {
        const [kind, colour, width] = look.marks[reversed ? 1 - end : end];
        fill(mark, { class: kind, d: facts.outlines[kind.toLowerCase()], fill: colour, 'stroke-width': width }, []);
    });
}

// A change is named as well as coloured.
function badge(line, text) {
    line.badge?.remove();
    if (!text) return;
    line.badge = line.group.appendChild(svg('text', { class: 'badge', x: line.middle.x, y: line.middle.y + 4 }, text));
}

function drawStage(stage, markChanges) {
    const badges = [];
    for (const [pair, line] of lines) {
        const change = markChanges ? changeAt(stage, pair) : null;
        const edge = facts.stages[change === 'removed' ? stage - 1 : stage].edgeAt.get(pair);
        line.group.setAttribute('class', `edge ${edge ? change ?? '' : 'absent'}`);
        badges.push([line, change]);
        if (!edge) continue;
        const { from, type, to } = edge.known;
        applyLook(line, edge.look, positions.get(from) !== line.start);
        if (change === 'removed') line.path.setAttribute('stroke-dasharray', '2 4');
        line.title.textContent = `${from} ${type} ${to}: ${change === 'removed' ? 'removed at this stage' : edge.meaning}`;
    }

    // Measured in one go: a measurement between two changes has the browser lay out the whole page again.
    for (const [line, change] of badges) if (change) line.middle ??= line.path.getPointAtLength(line.path.getTotalLength() / 2);
    for (const [line, change] of badges) badge(line, change);
    drawLegend(facts.stages[stage]);
}

function drawLegend({ legend, legendNote }) {
    byId('legend').replaceChildren(...legend.map(({ text, look }) => {
        const path = svg('path', { d: 'M26 10H64' });
        const marks = ['translate(26 10) rotate(180)', 'translate(64 10)'].map((transform) => svg('path', { transform }));
        const group = svg('g', {}, path, marks);
        applyLook({ group, path, marks }, look, false);
        return html('div', {}, svg('svg', { width: 92, height: 20, 'aria-hidden': true }, svg('text', { y: 14.5 }, 'A'), group, svg('text', { x: 80, y: 14.5 }, 'B')), text);
    }), html('div', { class: 'quiet' }, legendNote));
}

function drawSelection(stage, { node, pair }) {
    const causes = node === undefined ? null : causesOf(node);
    const isLit = (other) => other === node || causes.all.has(other);
    const ends = pair === undefined ? [] : endsOf(pair);
    boxes.forEach((box, other) => {
        box.classList.toggle('selected', other === node);
        box.classList.toggle('definite', causes?.definite.has(other) ?? false);
        box.classList.toggle('possible', causes !== null && causes.all.has(other) && !causes.definite.has(other));
        box.classList.toggle('faded', causes ? !isLit(other) : ends.length > 0 && !ends.includes(other));
    });
    for (const [other, { group }] of lines) {
        const mayCarry = causes && endsOf(other).every(isLit) && facts.stages[stage].edgeAt.get(other)?.known.type !== '<->';
        group.classList.toggle('selected', other === pair);
        group.classList.toggle('faded', causes ? !mayCarry : pair !== undefined && other !== pair);
    }
}
