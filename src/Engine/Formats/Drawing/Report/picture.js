// Puts a picture in the frame, and restyles its shapes for a stage and a selection.
const placeOf = ({ dataset }) => pairKey(Number(dataset.start), Number(dataset.end), Number(dataset.slot ?? 0));

// Edges are reached by keyboard through the panel, which lists them, and so need not each be a tab stop.
function prepared(picture) {
    picture.querySelectorAll('.variable').forEach((box) => fill(box, { tabindex: 0, role: 'button' }, []));
    for (const group of picture.querySelectorAll('.edge')) {
        const [title, path] = group.children;
        fill(group, { tabindex: -1, role: 'button' }, []);
        title.after(svg('path', { class: 'grip', d: path.getAttribute('d') }));
    }
    return picture;
}

const resultPicture = prepared(byId('scene').firstElementChild);
const ownStagesPicture = byId('stages-picture').content.querySelector('g');
const stagesPicture = ownStagesPicture ? prepared(document.adoptNode(ownStagesPicture)) : resultPicture;

// The shapes of the picture that is in the frame.
let boxes, lines, delays;

function mount(picture) {
    if (!picture.isConnected) byId('scene').firstElementChild.replaceWith(picture);
    boxes = [...picture.querySelectorAll('.variable')];
    delays = new Map([...picture.querySelectorAll('.delay')].map((label) => [placeOf(label), label]));
    lines = new Map([...picture.querySelectorAll('.edge')].map((group) => {
        const [title, grip, path, ...marks] = group.children;
        return [placeOf(group), { group, title, grip, path, marks, start: Number(group.dataset.start) }];
    }));
}

// Tells each label how far it may grow before it meets a neighbour in its row, or the next row.
function limitGrowth() {
    const labels = boxes.filter((box) => !box.classList.contains('absent')).map((box) => {
        const { x, y, width, height } = box.querySelector('rect').getBBox();
        const texts = [...box.querySelectorAll('text')];
        const length = Math.max(1, ...texts.map((text) => text.getComputedTextLength()));
        return { box, x: x + width / 2, y: y + height / 2, length, lineCount: texts.length };
    }).sort((a, b) => a.y - b.y || a.x - b.x);
    const rows = [...new Set(labels.map(({ y }) => y))];
    labels.forEach(({ box, x, y, length, lineCount }, i) => {
        const beside = [labels[i - 1], labels[i + 1]].filter((other) => other?.y === y).map((other) => (Math.abs(other.x - x) - 8) / ((other.length + length) / 2));
        const row = rows.indexOf(y);
        const between = [rows[row - 1], rows[row + 1]].filter((other) => other !== undefined).map((other) => (0.6 * Math.abs(other - y)) / (18 * lineCount));
        box.style.setProperty('--most-growth', Math.max(1, Math.min(3, ...beside, ...between)).toFixed(2));
        box.style.setProperty('--middle', `${x}px ${y}px`);
    });
}

function applyLook({ group, path, marks }, look, reversed) {
    group.setAttribute('stroke', look.colour);
    fill(path, { 'stroke-width': look.width, 'stroke-dasharray': look.dashes }, []);
    marks.forEach((mark, end) => {
        const [kind, colour, width] = look.marks[reversed ? 1 - end : end];
        fill(mark, { class: kind, d: facts.outlines[kind.toLowerCase()], fill: colour, 'stroke-width': width }, []);
    });
}

// A change is named as well as coloured.
function badge([{ path }, change]) {
    const { x, y } = path.getPointAtLength(path.getTotalLength() / 2);
    return svg('text', { class: 'badge', x, y: y + 4 }, change);
}

function drawStage(stage, markChanges) {
    const changed = [];
    for (const [pair, line] of lines) {
        const change = markChanges ? changeAt(stage, pair) : null;
        const edge = facts.stages[change === 'removed' ? stage - 1 : stage].edgeAt.get(pair);
        line.group.setAttribute('class', `edge ${edge ? change ?? '' : 'absent'}`);
        delays.get(pair)?.classList.toggle('absent', !edge);
        if (change) changed.push([line, change]);
        if (!edge) continue;
        const { from, type, to } = edge.known;
        applyLook(line, edge.look, positions.get(from) !== line.start);
        if (change === 'removed') line.path.setAttribute('stroke-dasharray', '2 4');
        line.title.textContent = `${from} ${type} ${to}: ${change === 'removed' ? 'removed at this stage' : edge.meaning}`;
    }

    for (const node of hiddenAt.keys()) boxes[node].classList.toggle('absent', stage < lastStage);
    byId('badges').replaceChildren(...changed.map(badge));
}

function drawLegend({ legend, legendNote }, isFirmOnly) {
    byId('legend').replaceChildren(...legend.filter(({ isFirm }) => !isFirmOnly || isFirm !== false).map(({ text, look }) => {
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
        delays.get(other)?.classList.toggle('faded', group.classList.contains('faded'));
    }
}
