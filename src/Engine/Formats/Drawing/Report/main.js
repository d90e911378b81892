// The page's state, and the clicks and keys that change it.
const state = { stage: facts.stages.length - 1, markChanges: false, selection: {}, match: -1 };

function select(selection) {
    const { stage, markChanges } = state;
    const { node, pair } = (state.selection = selection);
    const panel = byId('details');
    const hadFocus = panel.contains(document.activeElement);
    drawSelection(stage, selection);
    panel.replaceChildren();
    fill(panel, {}, node !== undefined ? variableDetails(stage, node) : pair !== undefined ? edgeDetails(stage, pair) : stageDetails(stage, markChanges));
    panel.scrollTop = 0;
    if (hadFocus) panel.focus();
}

function follow(selection) {
    select(selection);
    const shape = boxes[selection.node] ?? lines.get(selection.pair).group;
    if (!shape.classList.contains('absent')) viewport.reveal(shape);
}

// The page opens on the plain result. Changes are marked once the reader steps through the stages.
function showStage(stage, markChanges = true) {
    if (!facts.stages[stage]) return;
    Object.assign(state, { stage, markChanges });
    [...byId('stages').children].forEach((button, i) => button.setAttribute('aria-pressed', markChanges ? i === stage : i === facts.stages.length));
    const parts = [counted(facts.variables.length - hiddenAt.size, 'variable'), counted(facts.stages[stage].edges.length, 'edge'), facts.rows && counted(facts.rows, 'row')];
    byId('summary').textContent = parts.filter(Boolean).join(', ');
    drawStage(stage, markChanges);
    select(state.selection);
}

const showResult = () => showStage(facts.stages.length - 1, false);

function step(by) {
    const target = (state.markChanges ? state.stage : facts.stages.length) + by;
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

function makeSelectable(shape, selection, tabindex) {
    fill(shape, { tabindex, role: 'button', onclick: () => select(selection) }, []);
    shape.addEventListener('keydown', (event) => {
        if (event.key !== 'Enter' && event.key !== ' ') return;
        event.preventDefault();
        select(selection);
        byId('details').focus();
    });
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
    } else if (pageKeys.has(event.key)) pageKeys.get(event.key)();
    else if (pictureKeys.has(event.key) && !byId('details').contains(event.target)) viewport.pan(...pictureKeys.get(event.key));
    else return;
    event.preventDefault();
});

// Edges are reached by keyboard through the panel, which lists them, and so need not each be a tab stop.
boxes.forEach((box, node) => makeSelectable(box, { node }, 0));
lines.forEach(({ group }, pair) => makeSelectable(group, { pair }, -1));
byId('view').addEventListener('focusin', ({ target }) => target.matches('.variable:focus-visible') && viewport.reveal(target));
byId('picture').addEventListener('click', (event) => event.target === byId('picture') && select({}));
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
fill(byId('stages'), {}, [
    facts.stages.map(({ title }, stage) => html('button', { type: 'button', onclick: () => showStage(stage) }, `${stage + 1} ${title}`)),
    html('button', { type: 'button', onclick: showResult }, 'Result'),
]);
showResult();
viewport.fit();
