// The page's state, and the clicks and keys that change it.
const state = { stage: lastStage, isInStages: false, selection: {}, match: -1 };

function panelFor({ node, pair }) {
    if (node === undefined && pair === undefined) return state.isInStages ? stageDetails(state.stage) : findings();
    const back = html('button', { type: 'button', class: 'link back', onclick: () => select({}) }, state.isInStages ? '← This stage' : '← All findings');
    return [back, node !== undefined ? variableDetails(state.stage, node) : edgeDetails(state.stage, pair)];
}

function select(selection) {
    const panel = byId('details');
    const hadFocus = panel.contains(document.activeElement);
    state.selection = selection;
    drawSelection(state.stage, selection);
    panel.replaceChildren();
    fill(panel, {}, panelFor(selection));
    panel.scrollTop = 0;
    if (hadFocus) panel.focus();
}

const shapeOf = ({ node, pair }) => boxes[node] ?? lines.get(pair)?.group;
const isDrawn = (selection) => shapeOf(selection)?.classList.contains('absent') === false;

// What a cut hides is brought back.
function follow(selection) {
    if (!isDrawn(selection) && !state.isInStages) setCut({ around: '' });
    if (!isDrawn(selection) && !state.isInStages) setCut({ isFirmOnly: false });
    select(selection);
    if (isDrawn(selection)) viewport.reveal(shapeOf(selection));
}

function showTab(isInStages) {
    state.isInStages = isInStages;
    byId('show-findings').setAttribute('aria-pressed', !isInStages);
    byId('show-stages').setAttribute('aria-pressed', isInStages);
    byId('cut').hidden = isInStages;
    byId('method').hidden = !isInStages;
    byId('cut-note').hidden = isInStages;
}

function showStage(stage) {
    if (!facts.stages[stage]) return;
    const isEntering = !state.isInStages;
    state.stage = stage;
    showTab(true);
    [...byId('stages').children].forEach((button, i) => button.setAttribute('aria-pressed', i === stage));
    mount(stagesPicture);
    drawStage(stage, true);
    if (isEntering) limitGrowth();
    drawLegend(facts.stages[stage], false);
    select(state.selection);
    search();
    if (isEntering) viewport.fit();
}

function showResult() {
    state.stage = lastStage;
    showTab(false);
    drawCut();
    limitGrowth();
    select(isDrawn(state.selection) ? state.selection : {});
    search();
    viewport.fit();
}

// The findings come after the last stage.
function step(by) {
    const target = (state.isInStages ? state.stage : facts.stages.length) + by;
    if (target === facts.stages.length) showResult();
    else showStage(target);
}

// Marks the variables whose names hold the text, and gives them, an exact match first.
function search() {
    const plain = (text) => text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '').toLowerCase();
    const text = plain(byId('search').value.trim());
    const found = [...facts.variables.keys()].filter((node) => boxes[node].classList.toggle('match', text !== '' && plain(facts.variables[node]).includes(text)));
    byId('matches').textContent = text === '' ? '' : `${number(found.length)} found`;
    return found.sort((a, b) => (plain(facts.variables[b]) === text) - (plain(facts.variables[a]) === text));
}

function clear() {
    byId('search').value = '';
    search();
    select({});
}

function selectionAt(target) {
    const shape = target.closest('.variable, .edge');
    return !shape ? {} : shape.matches('.edge') ? { pair: placeOf(shape) } : { node: Number(shape.dataset.variable) };
}

const panStep = 80;
const pictureKeys = new Map([['ArrowLeft', [panStep, 0]], ['ArrowRight', [-panStep, 0]], ['ArrowUp', [0, panStep]], ['ArrowDown', [0, -panStep]]]);
const pageKeys = new Map([
    ['+', () => viewport.zoom(1.3)],
    ['=', () => viewport.zoom(1.3)],
    ['-', () => viewport.zoom(1 / 1.3)],
    ['0', viewport.fit],
    ['[', () => step(-1)],
    [']', () => step(1)],
    ['/', () => byId('search').select()],
]);

addEventListener('keydown', (event) => {
    const isShortcut = event.metaKey || (event.ctrlKey !== event.altKey && !'[]'.includes(event.key));
    if (isShortcut || byId('columns').open) return;
    if (event.key === 'Escape') {
        const shape = boxes[state.selection.node];
        clear();
        if (event.target === byId('search')) byId('picture').focus();
        else if (byId('details').contains(document.activeElement)) shape?.focus();
    } else if (event.target === byId('search')) {
        const found = event.key === 'Enter' ? search() : [];
        if (found.length > 0) follow({ node: found[++state.match % found.length] });
        return;
    } else if (event.target.matches('#around, select')) return;
    else if (pageKeys.has(event.key)) pageKeys.get(event.key)();
    else if (pictureKeys.has(event.key) && !byId('details').contains(event.target)) viewport.pan(...pictureKeys.get(event.key));
    else return;
    event.preventDefault();
});

byId('picture').addEventListener('click', ({ target }) => select(selectionAt(target)));
byId('scene').addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    select(selectionAt(event.target));
    byId('details').focus();
});
byId('view').addEventListener('focusin', ({ target }) => target.matches('.variable:focus-visible') && viewport.reveal(target));
byId('search').addEventListener('input', () => {
    state.match = -1;
    search();
});
byId('zoom-in').addEventListener('click', pageKeys.get('+'));
byId('zoom-out').addEventListener('click', pageKeys.get('-'));
byId('zoom-fit').addEventListener('click', viewport.fit);
byId('show-columns').hidden = !facts.columns;
byId('show-columns').addEventListener('click', () => {
    if (!byId('columns').querySelector('table')) byId('columns').append(columnTable());
    byId('columns').showModal();
});
byId('stages').hidden = facts.stages.length === 1;
fill(byId('stages'), {}, facts.stages.map(({ title }, stage) => html('button', { type: 'button', onclick: () => showStage(stage) }, `${stage + 1} ${title}`)));
for (const [id, show] of [['show-findings', showResult], ['show-stages', () => showStage(0)]]) {
    byId(id).addEventListener('click', () => {
        state.selection = {};
        show();
    });
}

byId('summary').textContent = summary();
prepareCut();
showResult();
cutIfCrowded();
