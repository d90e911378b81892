// What the side panel and the table of columns say.
const mostListed = 300;
const mostLevelsListed = 30;

const isolated = (text) => html('bdi', {}, text);
const quiet = (...children) => html('span', { class: 'quiet' }, children);
const edgeText = ({ from, type, to, lag }) => [isolated(shortName(from)), ' ', html('span', { class: 'symbol' }, type), ' ', isolated(shortName(to)), lag > 0 && ` (lag ${lag})`];
const link = (target, ...children) => html('button', { type: 'button', class: 'link', onclick: () => follow(target) }, children);
const variableLink = (node) => link({ node }, isolated(shortName(facts.variables[node])));

// A part of a graph may name variables that it does not draw.
const nameLink = (name) => (positions.has(name) ? variableLink(positions.get(name)) : html('strong', {}, isolated(shortName(name))));
const edgeLink = (edge) => link({ pair: pairOf(edge) }, edgeText(edge));
const factTable = (rows) => html('table', { class: 'facts' }, rows.filter(Boolean).map(([label, ...value]) => html('tr', {}, html('th', { scope: 'row' }, label), html('td', {}, value))));

// The first items, and a button for the rest unless there is just one more.
function list(items, describe, attributes = {}, most = mostListed) {
    const shown = items.length === most + 1 ? items.length : most;
    const element = html('ul', attributes, items.slice(0, shown).map((item) => html('li', {}, describe(item))));
    const showRest = () => {
        more.remove();
        fill(element, {}, items.slice(shown).map((item) => html('li', {}, describe(item))));
        element.children[shown].querySelector('button')?.focus();
    };
    const more = html('li', {}, html('button', { type: 'button', class: 'more', onclick: showRest }, `Show ${number(items.length - shown)} more`));
    return fill(element, {}, [items.length > shown && more]);
}

const section = (title, items, describe, attributes) => items.length > 0 && [html('h3', {}, title), list(items, describe, attributes)];
const byStrength = (edges) => [...edges].sort((a, b) => (b.known.strength ?? 0) - (a.known.strength ?? 0));
const confidenceText = ({ confidence }) => (confidence === undefined ? '' : ` (confidence ${number(confidence, 2)})`);
const edgeItem = (edge) => [edgeLink(edge.known), quiet(edge.meaning + confidenceText(edge.known))];

function changeText(change) {
    const what = !change.after ? 'Removed' : !change.before ? 'Added' : `Turned from ${change.before}`;
    return `${what}: ${change.reason}${change.score === undefined ? '' : ` (score ${number(change.score, 1)})`}`;
}

function edgeSections(edges) {
    const [doubtful, stated] = [edges.filter((edge) => edge.isFirm === false), edges.filter((edge) => edge.isFirm !== false)];
    const title = stated.some((edge) => edge.isFirm) ? 'Firm edges' : 'Edges';
    return html('div', { id: 'edges' },
        section(`${title}, the strongest first`, byStrength(stated), edgeItem),
        section('Doubtful edges', byStrength(doubtful), edgeItem, { id: 'doubtful' }));
}

function stageDetails(stage) {
    const { title, about, edges, changes, nearMisses } = facts.stages[stage];
    const shown = (change) => ({ ...change, type: change.after ?? change.before });
    const changeItem = (change) => [lines.has(pairOf(change)) ? edgeLink(shown(change)) : edgeText(shown(change)), quiet(changeText(change))];
    return [
        html('h2', {}, title),
        html('p', {}, about),
        stage < lastStage && html('p', { class: 'quiet' }, `This is stage ${stage + 1} of ${facts.stages.length}. The findings come from the last one alone.`),
        stage > 0 && (section('Changes at this stage', changes, changeItem, { id: 'changes' }) || html('p', { id: 'changes' }, 'This stage changed nothing.')),
        stage === 0 && section('How the data was read', facts.reading, (note) => note, { id: 'reading' }),
        edgeSections(edges),
        section('Near misses', nearMisses, (edge) => [edgeText(edge), quiet(`Not in the graph, but in ${percent(edge.stability)} of the resamples`)]),
    ];
}

function levelsText({ name, levels }) {
    const shown = inLevelOrder(name, levels).slice(0, mostLevelsListed).map((level, i) => [i > 0 && ', ', html('bdi', { class: 'level' }, level)]);
    return [shown, levels.length > mostLevelsListed && ` and ${number(levels.length - mostLevelsListed)} more`];
}

const hiddenDetails = (cause) => [
    html('p', { id: 'meaning' }, `This is not in the table: ${cause.meaning}${confidenceText(cause)}.`),
    section('Its states', cause.states, (state) => state, { id: 'states' }),
];

function variableDetails(stage, node) {
    const column = columnsByName.get(facts.variables[node]);
    const hidden = hiddenAt.get(node);
    const edges = facts.stages[stage].edges.filter((edge) => endsOf(pairOf(edge.known)).includes(node));
    const absences = absencesOf(node, stage);
    return [
        html('h2', {}, isolated(facts.variables[node])),
        !state.isInStages && cutButtons(node),
        column && factTable([['Levels', levelsText(column)], ['Read', column.readAs], column.missingCount > 0 && ['Missing', counted(column.missingCount, 'row')]]),
        hidden && hiddenDetails(hidden),
        causeSections(node),
        !facts.stages[stage].isPag && html('p', { class: 'quiet' }, 'Causes are read from the final PAG, since some arrows before it are arbitrary.'),
        !hidden && effectSection(node, causesOf(node).all.size),
        section('Its edges', byStrength(edges), edgeItem, { id: 'edges' }),
        !facts.removals && facts.columns && html('p', { class: 'quiet' }, facts.whyAbsent),
        facts.removals && absences.length > 0 && html('details', { id: 'absences' }, html('summary', {}, 'Why it is not linked to the others'),
            list(absences, ([other, reason]) => [variableLink(other), quiet(reason)])),
    ];
}

// Rows are the edge's left variable. A cell is shaded by how far it is above or below what chance would give.
function crossTable(table, { from, to, association }) {
    const flipped = table.from !== from;
    const [ofRows, ofColumns] = flipped ? [table.toLevels, table.fromLevels] : [table.fromLevels, table.toLevels];
    const rows = inLevelOrder(from, ofRows.keys(), (r) => ofRows[r]);
    const columns = inLevelOrder(to, ofColumns.keys(), (c) => ofColumns[c]);
    const [rowLevels, columnLevels] = [rows.map((r) => ofRows[r]), columns.map((c) => ofColumns[c])];
    const counts = rows.map((r) => columns.map((c) => (flipped ? table.counts[c][r] : table.counts[r][c])));
    const [rowSums, columnSums] = [counts.map(sum), columnLevels.map((_, c) => sum(counts.map((row) => row[c])))];
    const cell = (count, r, c) => {
        const lift = (count * sum(rowSums)) / (rowSums[r] * columnSums[c]);
        const isTop = association?.fromLevel === rowLevels[r] && association.toLevel === columnLevels[c];
        const element = html('td', { class: isTop ? 'top' : '' }, number(count), rowSums[r] > 0 && quiet(percent(count / rowSums[r])));
        if (Number.isFinite(lift)) element.style.background = `rgb(${lift > 1 ? '245 158 11' : '96 165 250'} / ${Math.min(0.55, Math.abs(Math.log(lift)) * 0.4)})`;
        return element;
    };
    return [
        html('h3', {}, 'Rows with each pair of levels'),
        html('div', { class: 'scroll', tabindex: 0 }, html('table', { class: 'cross' },
            html('tr', {}, html('th', { rowspan: 2 }, isolated(from)), html('th', { colspan: columnLevels.length }, isolated(to))),
            html('tr', {}, columnLevels.map((level) => html('th', { scope: 'col' }, isolated(level)))),
            counts.map((row, r) => html('tr', {}, html('th', { scope: 'row' }, isolated(rowLevels[r])), row.map((count, c) => cell(count, r, c)))))),
        html('p', { class: 'quiet' }, 'Percentages add up from left to right. Amber is more than chance would give, and blue less. These are associations, not the size of an effect.'),
    ];
}

function evidence({ known, later, directionConfidence, claimStability }) {
    const has = (key) => known[key] !== undefined;
    const shares = Object.entries(known.typeShares ?? {}).map(([type, share], i) => [i > 0 && ', ', html('span', { class: 'symbol' }, type), ` ${percent(share)}`]);
    const rows = [
        later && ['Delay', later],
        has('confidence') && ['Confidence', number(known.confidence, 2), ' ', quiet('the chance that the edge is as drawn; firm from 0.90')],
        directionConfidence !== undefined && ['Of which', `the link ${number(known.support.link, 2)}, its direction ${number(directionConfidence, 2)}`],
        has('share') && ['Share', `${percent(known.share)} of the events of `, isolated(known.to)],
        has('strength') && !has('share') && ['Strength', number(known.strength, 2), ' ', quiet('from 0, unrelated, to 1')],
        has('information') && ['Information', number(known.information, 1), ' ', quiet('above 0 is beyond chance')],
        has('rows') && ['Rows', number(known.rows)],
        has('stability') && ['Stability', `linked in ${percent(known.stability)} of the resamples`,
            claimStability < known.stability && `, with these marks in ${percent(claimStability)}`],
        shares.length > 0 && ['Found as', shares],
        ...['from', 'to'].map((end) => has(`${end}Probability`) && ['Arrowhead', `${percent(known[`${end}Probability`])} likely at `, isolated(known[end])]),
        ...['from', 'to'].map((end) => known[`${end}MarkIsKnowledge`] && ['Knowledge', 'decided the mark at ', isolated(known[end])]),
        known.isImplied && ['Implied', 'not learned, but follows from other edges'],
    ];
    return rows.some(Boolean) && [html('h3', {}, 'Evidence'), factTable(rows)];
}

function edgeDetails(stage, pair) {
    const present = facts.stages[stage].edgeAt.get(pair);
    const edge = present ?? facts.stages.map((other) => other.edgeAt.get(pair)).findLast(Boolean);
    const history = facts.stages.flatMap(({ title, changesAt }) => (changesAt.get(pair) ?? []).map((change) => [title, quiet(changeText(change))]));
    return [
        html('h2', {}, edgeText(edge.known)),
        html('p', { id: 'meaning' }, present ? `${edge.meaning}.` : 'The two are not linked at this stage.'),
        edge.trend && trendPlot(edge.known.trend, edge.trend),
        evidence(edge),
        edge.association && html('p', { id: 'association' }, `${edge.association}.`, edge.known.trend?.isReversed && ' That is with nothing held fixed, which turns it round here.'),
        crossTables.has(pair) && crossTable(crossTables.get(pair), edge.known),
        section('Through the stages', history, (item) => item),
        section('Its variables', endsOf(pair), variableLink, { class: 'names' }),
    ];
}

const columnTable = () => html('table', {},
    html('tr', {}, ['Column', 'Read', 'Levels', 'Missing'].map((title) => html('th', { scope: 'col' }, title))),
    facts.columns.map((column) => html('tr', {}, html('th', { scope: 'row' }, isolated(column.name)),
        [column.readAs, levelsText(column), number(column.missingCount)].map((value) => html('td', {}, value)))),
    (facts.leftOut ?? []).map((column) => html('tr', {}, html('th', { scope: 'row' }, isolated(column.name)), html('td', { colspan: 3 }, `left out: ${column.takenFor}`))));
