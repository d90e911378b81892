using CausalDiscovery.Graphs;

namespace CausalDiscovery.Evaluation;

/// <summary>Reads the Bayesian Interchange Format, as bnlearn, pgmpy and JavaBayes write it. Blocks may come in any order.</summary>
internal sealed class BifReader(BifTokens tokens, RunContext context)
{
    private readonly OrderedVariables _variables = [];
    private readonly Dictionary<string, BifTable> _tables = [];
    private string? _name;

    public static BayesianNetwork Read(string text, string path, RunContext context)
    {
        var reader = new BifReader(new(text, path), context);
        reader.ReadBlocks();
        return new(reader._name is null or "unknown" ? Path.GetFileName(path).Split('.')[0] : reader._name, reader.Nodes());
    }

    private void ReadBlocks()
    {
        do
        {
            int line = tokens.Line;
            if (tokens.Accept("variable"))
            {
                ReadVariable(line);
            }
            else if (tokens.Accept("probability"))
            {
                ReadProbability(line);
            }
            else if (tokens.Accept("network"))
            {
                _name = tokens.Names("{", wanted: 1).FirstOrDefault();
                ReadBody(() => throw tokens.Unexpected("'property' or '}'"));
            }
            else
            {
                throw tokens.Unexpected("'network', 'variable' or 'probability'");
            }
        }
        while (!tokens.AtEnd || _variables.Count == 0);
    }

    private void ReadBody(Action readEntry)
    {
        while (!tokens.Accept("}"))
        {
            context.ThrowIfCancelled();
            if (!tokens.SkipProperty())
            {
                readEntry();
            }
        }

        tokens.Accept(";");
    }

    private void ReadVariable(int line)
    {
        string name = tokens.Name();
        if (_variables.TryGetValue(name, out BifVariable? earlier))
        {
            throw tokens.Fault("DuplicateVariable", line, $"The variable '{name}' is already declared on line {earlier.Line}. Keep one of the two.");
        }

        string[]? levels = null;
        tokens.Expect("{");
        ReadBody(() => levels = levels is null ? ReadLevels(name) : throw tokens.Unexpected("'}'"));
        _variables.Add(new(name, levels ?? throw tokens.Fault("InvalidLevels", line, $"'{name}' has no levels. Add a line such as: type discrete [ 2 ] {{ no, yes }};"), line));
    }

    private string[] ReadLevels(string name)
    {
        int line = tokens.Line;
        Array.ForEach(["type", "discrete", "["], tokens.Expect);
        double declared = tokens.Number("the number of levels");
        Array.ForEach(["]", "{"], tokens.Expect);
        string[] levels = tokens.Names("}", wanted: (int)declared);
        tokens.Accept(";");
        HashSet<string> seen = [];
        return levels.Length != declared ? throw tokens.Fault("InvalidLevels", line, $"'{name}' is declared with {declared} levels but lists {levels.Length}. Make the two agree.")
            : levels.Length is 0 or > ushort.MaxValue ? throw tokens.Fault("InvalidLevels", line, $"'{name}' has {levels.Length} levels. Give it from 1 to {ushort.MaxValue:N0}.")
            : Array.Find(levels, level => !seen.Add(level)) is { } twice ? throw tokens.Fault("InvalidLevels", line, $"'{name}' lists the level '{twice}' twice. Rename one.")
            : levels;
    }

    private void ReadProbability(int line)
    {
        tokens.Expect("(");
        string child = tokens.Name();
        _ = tokens.Accept("|") || tokens.Accept(",");
        var table = new BifTable(child, tokens.Names(")"), line, tokens);
        if (!_tables.TryAdd(child, table))
        {
            throw tokens.Fault("DuplicateTable", line, $"'{child}' already has probabilities on line {_tables[child].Line}. Keep one of the two blocks.");
        }

        tokens.Expect("{");
        ReadBody(table.ReadEntry);
    }

    private NetworkNode[] Nodes()
    {
        string[] names = [.. _variables.Select(variable => variable.Name)];
        foreach (BifTable table in _tables.Values)
        {
            CheckNames(table, names);
        }

        BifTable[] tables = [.. _variables.Select(variable => _tables.GetValueOrDefault(variable.Name)
            ?? throw tokens.Fault("MissingTable", variable.Line, $"The variable '{variable.Name}' has no probability block. Add one, or check that the file is whole."))];
        Dictionary<string, int> place = names.Select((name, index) => (name, index)).ToDictionary();
        if (Cycles.Directed(names.Length, node => Array.ConvertAll(tables[node].Parents, parent => place[parent])) is { } cycle)
        {
            throw tokens.Fault("NetworkHasCycle", cycle.Max(node => tables[node].Line), $"This closes the cycle {PathText.Of(cycle, names, (_, _) => "-->")}. Take one of its edges out.");
        }

        long room = BifTable.MostProbabilities;
        return Array.ConvertAll(tables, table =>
        {
            context.ThrowIfCancelled();
            BifVariable variable = _variables[table.Child];
            double[] probabilities = table.Probabilities(variable, Array.ConvertAll(table.Parents, parent => _variables[parent]), room);
            room -= probabilities.Length;
            return new NetworkNode(variable.Name, variable.Levels, table.Parents, probabilities);
        });
    }

    private void CheckNames(BifTable table, string[] names)
    {
        HashSet<string> seen = [];
        if (!_variables.Contains(table.Child))
        {
            throw tokens.Fault("UnknownVariable", table.Line, $"No variable '{table.Child}' is declared. The variables are {Names.List(names)}.");
        }

        if (Array.Find(table.Parents, parent => !_variables.Contains(parent)) is { } unknown)
        {
            throw tokens.Fault("UnknownParent", table.Line, $"The parent '{unknown}' of '{table.Child}' is not declared. The variables are {Names.List(names)}.");
        }

        if (Array.Find(table.Parents, parent => !seen.Add(parent)) is { } twice)
        {
            throw tokens.Fault("DuplicateParent", table.Line, $"'{twice}' is listed twice as a parent of '{table.Child}'. Keep one.");
        }
    }

    private sealed class OrderedVariables : System.Collections.ObjectModel.KeyedCollection<string, BifVariable>
    {
        protected override string GetKeyForItem(BifVariable item) => item.Name;
    }
}

/// <summary>A variable block.</summary>
internal sealed record BifVariable(string Name, string[] Levels, int Line);
