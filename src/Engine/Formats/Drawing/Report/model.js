// The facts that the page was written with, indexed by pair of variables.
const facts = JSON.parse(document.getElementById('facts').textContent);
const positions = new Map(facts.variables.map((name, node) => [name, node]));
const sum = (values) => values.reduce((total, value) => total + value, 0);

// With time a pair may have several edges, each in a slot of its own, numbered as EdgePlace does.
const pairCount = facts.variables.length ** 2;
const pairKey = (a, b, slot = 0) => slot * pairCount + Math.min(a, b) * facts.variables.length + Math.max(a, b);
const endsOf = (pair) => [Math.floor((pair % pairCount) / facts.variables.length), pair % facts.variables.length];

function pairOf({ from, to, lag = 0, delaySeconds = 0 }) {
    const [a, b] = [positions.get(from), positions.get(to)];
    return pairKey(a, b, lag > 0 || delaySeconds > 0 ? 2 * lag + (a < b ? 1 : 2) : 0);
}

const columnsByName = new Map((facts.columns ?? []).map((column) => [column.name, column]));

const levelOrders = new Map((facts.levelOrders ?? []).map(({ name, levels }) => [name, levels]));

// Sorts items that each stand for a level of the variable, if its levels have an order of their own.
function inLevelOrder(name, items, levelOf = (level) => level) {
    const order = levelOrders.get(name) ?? [];
    const place = (item) => (order.includes(levelOf(item)) ? order.indexOf(levelOf(item)) : order.length);
    return [...items].sort((a, b) => place(a) - place(b));
}

const shortName = (name) => (name.startsWith(facts.sharedStart) ? name.slice(facts.sharedStart.length) : name);
const lastStage = facts.stages.length - 1;
const result = facts.stages[lastStage];

// The firm hidden causes are variables, which only the last stage has.
const hiddenAt = new Map(facts.hiddenCauses.filter(({ name }) => positions.has(name)).map((cause) => [positions.get(cause.name), cause]));
const crossTables = new Map((facts.crossTables ?? []).map((table) => [pairOf(table), table]));

for (const stage of facts.stages) {
    stage.edgeAt = new Map(stage.edges.map((edge) => [pairOf(edge.known), edge]));
    stage.linked = new Set([...stage.edgeAt.keys()].map((pair) => pair % pairCount));
    stage.changesAt = new Map();
    for (const change of stage.changes) {
        stage.changesAt.set(pairOf(change), [...(stage.changesAt.get(pairOf(change)) ?? []), change]);
    }
}

// 'added', 'removed' or 'turned' since the stage before, or null.
function changeAt(stage, pair) {
    const [before, after] = [facts.stages[stage - 1]?.edgeAt.get(pair)?.known, facts.stages[stage].edgeAt.get(pair)?.known];
    if (stage === 0 || (!before && !after)) return null;
    if (!before || !after) return before ? 'removed' : 'added';
    return before.from === after.from && before.type === after.type ? null : 'turned';
}

const causeBits = facts.causes.map((sets) => sets.map((text) => atob(text)));
const hasBit = (bytes, node) => ((bytes.charCodeAt(node >> 3) >> (node & 7)) & 1) === 1;
const mayCause = (cause, effect) => hasBit(causeBits[effect][0], cause);

function causesOf(node) {
    const [all, definite] = causeBits[node].map((bytes) => new Set([...facts.variables.keys()].filter((other) => hasBit(bytes, other))));
    return { all, definite };
}

// Why the variable is not linked to each other one at a stage, as a map from that other one.
function absencesOf(node, stage) {
    const reasons = new Map();
    for (const group of facts.removals ?? []) {
        for (const row of group.pairs.filter(([a, b]) => a === node || b === node)) {
            const given = row.slice(2 + group.scores.length).filter((_, i) => i % 2 === 0).map((other) => facts.variables[other]);
            reasons.set(row[0] + row[1] - node, group.reason + given.join(', '));
        }
    }
    for (const change of facts.stages.slice(0, stage + 1).flatMap((earlier) => earlier.changes)) {
        const [a, b] = endsOf(pairOf(change));
        if (!change.after && (a === node || b === node)) reasons.set(a + b - node, change.reason);
    }
    return [...reasons].filter(([other]) => !facts.stages[stage].linked.has(pairKey(node, other))).sort(([a], [b]) => a - b);
}

// Children are appended as nodes or as text, never parsed, so no name can become markup.
function fill(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) {
        if (name === 'onclick') element.addEventListener('click', value);
        else element.setAttribute(name, value);
    }
    for (const child of children.flat(Infinity)) {
        if (child || child === 0) element.append(child);
    }
    return element;
}

const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) => fill(document.createElementNS(byId('picture').namespaceURI, tag), attributes, children);
const byId = (id) => document.getElementById(id);
const number = (value, digits = 0) => Number(value).toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });
const percent = (share) => `${number(100 * share)}%`;
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
