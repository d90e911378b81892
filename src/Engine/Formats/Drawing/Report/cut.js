// Cuts the picture down to the firm claims, or to what lies around some variables, by the rules of GraphParts.
const hasFirmPart = result.edges.some((edge) => edge.isFirm) && result.edges.some((edge) => edge.isFirm === false);

function setCut({ isFirmOnly = byId('firm').checked, around = byId('around').value, direction, depth }) {
    byId('firm').checked = isFirmOnly;
    byId('around').value = around;
    if (direction) {
        byId('direction').value = direction;
        byId('depth').value = depth ?? (direction === 'near' ? 1 : Infinity);
    }
    showResult();
}

function cutButtons(node) {
    const button = (direction, text) => html('button', { type: 'button', onclick: () => setCut({ around: facts.variables[node], direction }) }, text);
    return html('p', { class: 'cuts' }, 'Draw only', button('near', 'its neighbours'), button('up', 'its causes'), button('down', 'its effects'));
}

// A name, or else names and patterns with commas between.
function variablesNamed(text) {
    const matching = (pattern) => {
        if (positions.has(pattern)) return [positions.get(pattern)];
        const source = pattern.trim().replace(/[\\^$.+()[\]{}|/]/g, '\\$&').replace(/\*+/g, '.*').replaceAll('?', '.');
        const expression = new RegExp(`^${source}$`, 'isu');
        return [...facts.variables.keys()].filter((node) => [facts.variables[node], shortName(facts.variables[node])].some((name) => expression.test(name)));
    };
    const whole = matching(text);
    const named = (whole.length > 0 ? whole : text.split(',').flatMap(matching)).map((node) => facts.variables[node]);

    // A duplicate column has no edges of its own, so the one that stands for it comes along.
    const standIns = facts.duplicates.filter((group) => group.some((name) => named.includes(name))).map(([first]) => first);
    return [...new Set([...named, ...standIns])].map((name) => positions.get(name));
}

// A step through a hidden cause counts as one.
function walk(starts, steps, depth) {
    const next = facts.variables.map(() => []);
    for (const [from, to] of steps) next[from].push(to);
    const reached = new Set(starts);
    const enter = (nodes) => nodes.flatMap((node) => next[node]).filter((node) => !reached.has(node) && reached.add(node));
    for (let front = starts, taken = 0; taken < depth && front.length > 0; taken++) {
        front = enter(front);
        front.push(...enter(front.filter((node) => hiddenAt.has(node))));
    }
    return [...reached];
}

function vicinity(named, edges, direction, depth) {
    const ends = edges.map(({ known }) => [positions.get(known.from), positions.get(known.to)]);
    if (direction === 'near') return walk(named, ends.flatMap(([a, b]) => [[a, b], [b, a]]), depth);

    // A chain of steps that may each be causal need not be so as a whole, so only possible causes and effects are entered.
    const steps = ends.flatMap(([a, b], i) => [[a, b], [b, a]].filter((_, way) => edges[i].mayLead[way]));
    const causes = new Set(named.flatMap((node) => [...causesOf(node).all]));
    const effects = new Set([...facts.variables.keys()].filter((node) => named.some((cause) => mayCause(cause, node))));
    return [
        ...(direction === 'down' ? [] : walk(named, steps.filter(([from]) => causes.has(from)).map(([from, to]) => [to, from]), depth)),
        ...(direction === 'up' ? [] : walk(named, steps.filter(([, to]) => effects.has(to)), depth)),
    ];
}

// The variables and edges that the controls ask for, or null for all.
function chosenPart(named, isFirmOnly) {
    if (named.length === 0 && !isFirmOnly) return null;
    const edges = result.edges.filter((edge) => !isFirmOnly || edge.isFirm !== false);
    const pairs = edges.map(({ known }) => pairOf(known));
    const nodes = new Set(named.length > 0 ? vicinity(named, edges, byId('direction').value, Number(byId('depth').value)) : pairs.flatMap(endsOf));
    return { nodes, pairs: new Set(pairs.filter((pair) => endsOf(pair).every((node) => nodes.has(node)))) };
}

function cutNote(part, isUnknown) {
    const unknown = isUnknown ? `No variable is named ${byId('around').value}. ` : '';
    if (!part) return unknown;
    const measured = [...part.nodes].filter((node) => !hiddenAt.has(node)).length;
    const shown = `${number(measured)} of ${counted(facts.variables.length - hiddenAt.size, 'variable')} and ${number(part.pairs.size)} of ${counted(result.edges.length, 'edge')}`;
    return `${unknown}This shows ${shown}. A link or a cause that is not shown may still exist.`;
}

function drawCut() {
    const [text, isFirmOnly] = [byId('around').value, byId('firm').checked];
    const named = text === '' ? [] : variablesNamed(text);
    const part = chosenPart(named, isFirmOnly);
    byId('direction').hidden = byId('depth').hidden = named.length === 0;
    byId('uncut').hidden = !part;
    byId('cut-note').textContent = cutNote(part, text !== '' && named.length === 0);
    drawLegend(result, isFirmOnly);
    mount(part ? resultPicture.cloneNode(true) : resultPicture);
    drawStage(lastStage, false);
    if (!part) return;
    boxes.forEach((box, node) => box.classList.toggle('absent', !part.nodes.has(node)));
    for (const [pair, { group }] of lines) {
        for (const shape of [group, delays.get(pair)]) shape?.classList.toggle('absent', !part.pairs.has(pair));
    }
    arrange(part);
}

function prepareCut() {
    byId('firm-choice').hidden = !hasFirmPart;
    fill(byId('names'), {}, facts.variables.map((name) => html('option', { value: shortName(name) })));
    for (const id of ['firm', 'around', 'depth']) byId(id).addEventListener('change', showResult);
    byId('direction').addEventListener('change', ({ target }) => setCut({ direction: target.value }));
    byId('uncut').addEventListener('click', () => setCut({ isFirmOnly: false, around: '' }));
}

// A graph too large to read opens on its firm claims.
function cutIfCrowded() {
    if (hasFirmPart && !viewport.isReadable()) setCut({ isFirmOnly: true });
}
