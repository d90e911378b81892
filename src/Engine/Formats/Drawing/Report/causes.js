// A variable's causes, ranked, with their numbers.
function route({ steps, through, later, isAgainstArrow }) {
    if (isAgainstArrow) return quiet('only if the doubtful arrow between them is wrong');
    const unnamed = steps - 1 - through.length;
    const names = through.map((name, i) => [i > 0 && ', ', isolated(shortName(name))]);
    return quiet(steps === 1 ? 'directly' : ['through ', names, unnamed > 0 && ` and ${number(unnamed)} more`], later && `, ${later} later`);
}

function rankedTable(kind, causes) {
    const strengthText = (strength) => (strength < 0.005 ? '<0.01' : number(strength, 2));
    const columns = [['Strength', 'strength', strengthText], ['Confidence', 'confidence', (confidence) => number(confidence, 2)]]
        .filter(([, key]) => causes.some((cause) => cause[key] !== undefined));
    const row = (cause) => html('tr', {},
        html('th', { scope: 'row' }, nameLink(cause.cause), route(cause)),
        columns.map(([, key, text]) => html('td', {}, cause[key] === undefined ? '–' : text(cause[key]))));
    return html('table', { id: kind, class: 'ranked' },
        html('tr', {}, html('th', { scope: 'col' }, 'Cause'), columns.map(([title]) => html('th', { scope: 'col' }, title))),
        causes.map(row));
}

function noCauses(node) {
    const name = facts.variables[node];
    const standIn = facts.duplicates.find((group) => group.includes(name, 1))?.[0];
    if (standIn !== undefined) return html('p', {}, 'It records the same thing as ', nameLink(standIn), ', which has the edges of both.');
    return !hiddenAt.has(node) && html('p', {}, 'No measured variable was found that may cause it.');
}

function causeSections(node) {
    const { all, definite } = causesOf(node);
    const { first, count } = facts.ranked[node] ?? { first: [], count: all.size };
    if (count === 0) return noCauses(node);

    // Those past the ranked ones are only named.
    const named = new Set(first.map(({ cause }) => cause));
    const rest = [...all].filter((other) => !named.has(facts.variables[other]));
    function kindSection(kind, title, isDefinite) {
        const ranked = first.filter((cause) => cause.isDefinite === isDefinite);
        const others = rest.filter((other) => definite.has(other) === isDefinite);
        return ranked.length + others.length > 0 && [
            html('h3', {}, html('span', { class: `key ${kind}` }), title),
            ranked.length > 0 && rankedTable(kind, ranked),
            others.length > 0 && list(others, variableLink, { class: 'names' }, 20),
        ];
    }

    return [
        kindSection('definite', 'Definite causes', true),
        kindSection('possible', 'Possible causes', false),
        first.some(({ strength }) => strength !== undefined) && html('p', { class: 'quiet' }, 'Strength, from 0 to 1, ranks the causes. It is not the size of an effect.'),
    ];
}
